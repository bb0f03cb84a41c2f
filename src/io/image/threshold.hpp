#pragma once

#include "io/image/png_file.hpp"

namespace graze::io {

/// The shade that parts a picture's dark pixels from its light ones.
struct Threshold {
  double shade = 0;     ///< meaningless if there is only one
  int shades = 0;       ///< how many different ones there are
  int flat_shades = 0;  ///< how many fill areas, as labels do, and not only edges or noise
};

/// Otsu's method: the split with the largest variance between the two classes, n0 n1 (m1 - m0)^2
/// for counts n and means m. The threshold is (m0 + m1) / 2, where a blurred edge has its middle.
Threshold choose_threshold(const GreyImage& image);

}  // namespace graze::io
