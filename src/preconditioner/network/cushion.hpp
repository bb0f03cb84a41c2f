#pragma once

#include <span>
#include <vector>

#include "preconditioner/blocks/ghosted_curves.hpp"
#include "preconditioner/network/force_shapes.hpp"

namespace graze {

/// A sliding body among holding ones in a flow, which takes up the volume that they pump into the
/// pores beside it. If its residual asks for the pressure P, and those pores have the mean pressure
/// p, it grows at the rate Q = compliance (P - p).
class Cushion {
 public:
  Cushion(LocalCurve local, const CurveEquation& equation);

  /// pi (a^2 + b^2) / 2, which is exact for an ellipse with those half-axes.
  double compliance() const { return compliance_; }
  /// P, as a mean over t. Here and below, `residual` has the copies of all ghosted curves.
  double pressure(std::span<const Vector> residual) const;
  /// Takes out the traction of p, which the forces on the holding curves supply. The self block
  /// then turns what is left of P into the growth Q.
  void relieve(double growth, std::span<Vector> residual) const;

 private:
  LocalCurve local_;
  double compliance_;
  std::vector<Vector> normals_;  // as long as dZ/dt, like the rows
  ForceShape gauge_;             // its power is P
};

/// What a throat conducts beyond lubrication. A sliding face gives way, so that it seals nothing
/// however narrow the gap is. A stiff drop does so in proportion to its give.
double leak(const ContactGraph& graph, const Network::Throat& throat);

}  // namespace graze
