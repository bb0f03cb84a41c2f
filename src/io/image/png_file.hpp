#pragma once

#include <cstdint>
#include <filesystem>
#include <vector>

namespace graze::io {

/// The shade of white. Black is 0.
inline constexpr int white = 65535;

struct GreyImage {
  int width = 0;
  int height = 0;
  int white_in_file = 255;            ///< the largest value that the file's samples can have
  std::vector<std::uint16_t> shades;  ///< at x + width y, with y upwards
};

/// Reads any kind of PNG. A colour counts by its luma, with no correction for gamma, and the shade
/// `backdrop` shows through transparent pixels. Throws InputError, which names the file, if that is
/// no PNG, damaged or too large.
GreyImage read_png(const std::filesystem::path& path, int backdrop);

}  // namespace graze::io
