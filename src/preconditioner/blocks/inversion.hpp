#pragma once

#include <functional>
#include <span>

#include "geometry/plane.hpp"

namespace graze {

/// How a curve's self block is inverted.
enum class Inversion {
  jump,       ///< it is taken to be its jump, which is exact for a straight curve
  low_modes,  ///< the same, but exact on the lowest Fourier modes
  low_rank,
  dense,
  hierarchical,
};

/// These also keep no reference to their curve, and so may outlive it.
inline bool is_costly(Inversion inversion) {
  return inversion == Inversion::dense || inversion == Inversion::hierarchical;
}

/// An inverse of a matrix on one curve's nodes.
struct CurveInverse {
  std::function<void(std::span<Vector>)> apply;  ///< in place
  double bytes = 0;
  bool is_rounded = false;  ///< to single precision
};

}  // namespace graze
