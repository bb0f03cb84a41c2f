#pragma once

#include "geometry/corners/corners.hpp"
#include "problem/model.hpp"

// The data of a curve with corners are taken on its sharp sides, where the user means them.

namespace graze {

/// Otherwise its data, if any, are taken on the analytic curve.
bool has_data_by_side(const Boundary& boundary);

/// In the user's units, at a share of a side of the SharpCurve. Zero if it has none.
Vector data_on_side(const Boundary& boundary, int side, double share);

/// The right side of the row at t. Values are weighted means of the sides' values. Stresses and
/// outflows add up with each side's own speed, which keeps every total.
Vector blended_data(const Boundary& boundary, Equation equation, double t, double viscosity);

/// By how much the u that two sides give differs at their corner, over the range of all that the
/// curve gives. It is 0 if either gives a stress.
std::vector<double> jumps_at_corners(const Boundary& boundary);

}  // namespace graze
