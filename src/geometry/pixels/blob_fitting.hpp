#pragma once

#include <functional>
#include <graze/shape.hpp>
#include <string>
#include <vector>

#include "geometry/lattice.hpp"

namespace graze {

/// Counter-clockwise polygons that meet neither each other nor their copies.
struct BlobOutlines {
  std::vector<std::vector<Vector>> polygons;
  double pixel = 1;  ///< the length of a pixel's side
  Lattice lattice = {};
};

/// A smooth curve for each polygon, within the root-mean-square `distance` of it. A blob is fitted
/// more closely if it would otherwise cross itself, lose a spur, change its area by a tenth, or
/// take half of the gap to a neighbour. Throws InputError, with `name(blob)`, if no fit will do.
std::vector<Shape> fit_blobs(const BlobOutlines& outlines, double distance,
                             const std::function<std::string(int)>& name);

}  // namespace graze
