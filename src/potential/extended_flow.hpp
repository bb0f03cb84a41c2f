#pragma once

#include <span>
#include <vector>

#include "potential/extended_curve.hpp"
#include "potential/layer.hpp"

namespace graze {

/// The Stokes velocity of the layers on one curve, with nodes and both steps in extended precision.
///
/// In a gap each curve's own flow is far larger and steeper than their sum, and rounding the nodes
/// alone makes errors in it that lubrication then amplifies. This is several times slower than
/// double precision, so it serves only to compute residuals.
class ExtendedFlow {
 public:
  ExtendedFlow(ExtendedCurve curve, Side side, double unit_length, const Densities& densities);

  /// Adds the velocity at the points origin + offsets.
  void add_to(const ExtendedVector& origin, std::span<const ExtendedVector> offsets,
              std::span<ExtendedVector> velocities) const;

 private:
  FieldKind kind_;
  BasicLayer<Extended> layer_;
  std::vector<ExtendedVector> residues_;
  ExtendedVector pole_;  // see green_of_pole
};

}  // namespace graze
