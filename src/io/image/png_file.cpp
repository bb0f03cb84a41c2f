#include "io/image/png_file.hpp"

#include <fmt/format.h>
#include <png.h>

#include <array>
#include <cerrno>
#include <cmath>
#include <csetjmp>
#include <cstdio>
#include <memory>
#include <system_error>

#include "io/text/limits.hpp"
#include "io/text/text.hpp"

namespace graze::io {
namespace {

constexpr std::size_t pixel_bytes = 8;  // red, green, blue and alpha, of 16 bits each

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

/// Owns libpng's state, and turns its errors into exceptions.
class Decoder {
 public:
  Decoder(std::FILE* file, std::string name)
      : png(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error,
                                   [](png_structp, png_const_charp) {})),
        info(png_create_info_struct(png)),
        file_(file),
        name_(std::move(name)) {
    if (info == nullptr) throw std::bad_alloc();
    png_init_io(png, file);
  }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() { png_destroy_read_struct(&png, &info, nullptr); }

  /// libpng leaves `calls` by longjmp, so they must hold nothing with a destructor.
  template <class Calls>
  void run(const Calls& calls) {
    if (setjmp(png_jmpbuf(png)) != 0) {
      refuse_at(name_, "the PNG is damaged: " + (std::feof(file_) != 0 ? "it ends early" : error_));
    }
    calls();
  }

  png_structp png;
  png_infop info;

 private:
  static void on_error(png_structp state, png_const_charp message) {
    static_cast<Decoder*>(png_get_error_ptr(state))->error_ = message;
    png_longjmp(state, 1);
  }

  std::FILE* file_;
  std::string name_;
  std::string error_;
};

/// A PNG starts with its signature, and then a chunk with its width and height.
void check_header(std::FILE* file, const std::string& name) {
  std::array<png_byte, 24> start{};
  const std::size_t count = std::fread(start.data(), 1, start.size(), file);
  if (std::ferror(file) != 0 || std::fseek(file, 0, SEEK_SET) != 0)
    refuse_at(name, "cannot read the file: " + std::generic_category().message(errno));
  if (png_sig_cmp(start.data(), 0, 8) != 0)
    refuse_at(name, "this is not a PNG file; save the picture as PNG");
  if (count < start.size()) return;
  const std::int64_t width = png_get_uint_32(&start[16]);
  const std::int64_t height = png_get_uint_32(&start[20]);
  if (std::max(width, height) > limits::pixels_a_side || width * height > limits::pixels) {
    refuse_at(name, fmt::format("the picture has {} by {} pixels, and the limits are {} in all and "
                                "{} a side; crop it or scale it down",
                                width, height, limits::pixels, limits::pixels_a_side));
  }
}

/// The weights are those of ITU-R BT.709.
std::uint16_t shade_of(const png_byte* pixel, int backdrop) {
  const auto sample = [&](int k) { return 256 * pixel[2 * k] + pixel[2 * k + 1]; };
  const double luma = 0.2126 * sample(0) + 0.7152 * sample(1) + 0.0722 * sample(2);
  return static_cast<std::uint16_t>(std::lround(backdrop + (luma - backdrop) * sample(3) / white));
}

/// The pixels that one pass over the file holds. Rows count from the top.
struct Pass {
  int column = 0;
  int row = 0;
  int column_step = 1;
  int row_step = 1;
};

std::vector<Pass> passes_of(bool is_interlaced) {
  if (!is_interlaced) return {Pass()};
  std::vector<Pass> passes(PNG_INTERLACE_ADAM7_PASSES);
  for (int k = 0; k < PNG_INTERLACE_ADAM7_PASSES; ++k) {
    passes[k] = {PNG_PASS_START_COL(k), PNG_PASS_START_ROW(k), 1 << PNG_PASS_COL_SHIFT(k),
                 1 << PNG_PASS_ROW_SHIFT(k)};
  }
  return passes;
}

}  // namespace

GreyImage read_png(const std::filesystem::path& path, int backdrop) {
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
  if (!file)
    refuse_at(path.string(), "cannot read the file: " + std::generic_category().message(errno));
  check_header(file.get(), path.string());

  Decoder decoder(file.get(), path.string());
  png_structp png = decoder.png;
  png_infop info = decoder.info;
  decoder.run([&] { png_read_info(png, info); });
  GreyImage image;
  image.width = static_cast<int>(png_get_image_width(png, info));
  image.height = static_cast<int>(png_get_image_height(png, info));
  if (png_get_color_type(png, info) != PNG_COLOR_TYPE_PALETTE)
    image.white_in_file = (1 << png_get_bit_depth(png, info)) - 1;
  const auto width = static_cast<std::size_t>(image.width);
  image.shades.resize(width * image.height);
  decoder.run([&] {
    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, white, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
  });

  std::vector<png_byte> bytes(pixel_bytes * width);
  for (const Pass& pass : passes_of(png_get_interlace_type(png, info) != PNG_INTERLACE_NONE)) {
    if (pass.column >= image.width) continue;  // an empty pass has no rows in the file
    for (int y = image.height - 1 - pass.row; y >= 0; y -= pass.row_step) {
      decoder.run([&] { png_read_row(png, bytes.data(), nullptr); });
      const png_byte* pixel = bytes.data();
      for (std::size_t x = pass.column; x < width; x += pass.column_step, pixel += pixel_bytes)
        image.shades[x + width * y] = shade_of(pixel, backdrop);
    }
  }
  decoder.run([&] { png_read_end(png, nullptr); });
  return image;
}

}  // namespace graze::io
