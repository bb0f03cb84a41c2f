#pragma once

#include "accuracy/check_points.hpp"

namespace graze {

/// The boundary conditions' residual and u on twice the nodes, and the largest u anywhere.
struct Check {
  NodeValues residual;
  NodeValues value;
  double scale = 0;          ///< that in a soft material counts for less
  double imposed_scale = 0;  ///< without the points in gaps
  double largest_value = 0;  ///< in full
};

/// Collective. For the field that the points last evaluated, whose results it completes with the
/// drops' velocities.
Check check_conditions(const Discretisation& discretisation, const Forcing& forcing,
                       const CheckPoints& points, const NodeValues& unknowns, const Loads& loads,
                       CurveResults& results);

/// Collective. The same for a field without forcing: the largest u on and beside each piece.
std::vector<double> largest_values(const Discretisation& discretisation, const CheckPoints& points,
                                   CurveResults& results);

}  // namespace graze
