#pragma once

#include <png.h>

#include <functional>
#include <string>
#include <vector>

namespace graze::test {

struct PngFormat {
  int depth = 8;
  int colour_type = PNG_COLOR_TYPE_GRAY;
  bool is_interlaced = false;
};

/// The bytes of a PNG with `sample(column, row, channel)`. Rows count from the top. A palette has
/// white, then black, and then a transparent black.
inline std::string png_of(int width, int height, PngFormat format,
                          const std::function<int(int, int, int)>& sample) {
  std::string bytes;
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  const auto append = [](png_structp state, png_bytep data, std::size_t size) {
    static_cast<std::string*>(png_get_io_ptr(state))->append(data, data + size);
  };
  png_set_write_fn(png, &bytes, append, [](png_structp) {});
  png_set_IHDR(png, info, width, height, format.depth, format.colour_type,
               format.is_interlaced ? PNG_INTERLACE_ADAM7 : PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (format.colour_type == PNG_COLOR_TYPE_PALETTE) {
    const std::vector<png_color> colours{{255, 255, 255}, {0, 0, 0}, {0, 0, 0}};
    const std::vector<png_byte> opacities{255, 255, 0};
    png_set_PLTE(png, info, colours.data(), 3);
    png_set_tRNS(png, info, opacities.data(), 3, nullptr);
  }
  png_write_info(png, info);
  png_set_packing(png);
  for (int pass = png_set_interlace_handling(png); pass > 0; --pass) {
    for (int row = 0; row < height; ++row) {
      std::vector<png_byte> line;
      for (int column = 0; column < width; ++column) {
        for (int channel = 0; channel < png_get_channels(png, info); ++channel) {
          const int value = sample(column, row, channel);
          if (format.depth == 16) line.push_back(value / 256);
          line.push_back(value % 256);
        }
      }
      png_write_row(png, line.data());
    }
  }
  png_write_end(png, nullptr);
  png_destroy_write_struct(&png, &info);
  return bytes;
}

}  // namespace graze::test
