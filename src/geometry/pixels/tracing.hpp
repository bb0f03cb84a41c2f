#pragma once

#include <vector>

#include "geometry/plane.hpp"

namespace graze {

/// A picture of solid and pore. Pixel (x, y) covers the unit square from that point up and right.
struct SolidMap {
  int width = 0;
  int height = 0;
  std::vector<float> solidity;  ///< at x + width y; positive in the solid, and 0 on its outline
  bool wraps_x = false;         ///< it goes on across the border. If not, pore lies beyond
  bool wraps_y = false;
};

/// The outlines of a map's blobs, and what was done to get simple ones.
struct Tracing {
  /// Counter-clockwise polygons in pixels, which do not meet, by their first pixels in reading
  /// order. One that wraps goes on beyond the border, and has its middle within.
  std::vector<std::vector<Vector>> outlines;
  int specks = 0;       ///< blobs of under 4 pixels, which are left out
  int holes = 0;        ///< filled, with any blobs in them
  int cut_blobs = 0;    ///< closed along a border that does not wrap
  int longest_cut = 0;  ///< the most pixel sides that one blob has on such borders
};

/// Marching squares, in a time linear in the pixels. Pixels that share only a corner are joined if
/// either is part of a line one pixel thin. Throws InputError if a blob joins its own copy.
Tracing trace_blobs(SolidMap map);

/// The centre of the box around a polygon.
Vector middle_of(std::span<const Vector> polygon);

/// Of a polygon; positive if it runs counter-clockwise.
double signed_area(std::span<const Vector> polygon);

}  // namespace graze
