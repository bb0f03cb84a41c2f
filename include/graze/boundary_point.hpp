#pragma once

#include <graze/types.hpp>

namespace graze {

/// Where boundary data are wanted.
struct BoundaryPoint {
  Vector position;
  Vector normal;    ///< unit length, out of the curve's own interior, on the wall too
  double t = 0;     ///< the shape's parameter
  Vector centroid;  ///< of the area that the curve encloses
  int side = 0;     ///< of a polygon, from 0
};

}  // namespace graze
