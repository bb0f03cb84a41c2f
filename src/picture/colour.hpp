#pragma once

#include <cmath>
#include <cstdint>

namespace graze::picture {

/// sRGB with an opacity, each from 0 to 1.
struct Colour {
  double red = 0;
  double green = 0;
  double blue = 0;
  double alpha = 1;

  /// 0xRRGGBB.
  std::uint32_t packed() const {
    const auto byte = [](double part) {
      return static_cast<std::uint32_t>(std::lround(255 * part));
    };
    return byte(red) << 16 | byte(green) << 8 | byte(blue);
  }
};

inline constexpr Colour ink{0.12, 0.12, 0.14};
inline constexpr Colour mark_colour{0.85, 0.15, 0.1};

/// From dark violet at 0 through teal to light yellow at 1. Equal steps look equal, and the
/// lightness rises linearly, so it also reads in grey.
Colour mapped_colour(double share);

}  // namespace graze::picture
