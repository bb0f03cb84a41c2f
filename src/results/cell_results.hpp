#pragma once

#include <graze/periodic.hpp>

#include "results/curve_results.hpp"

namespace graze {

/// What the means over a cell or a channel need of a field. It is linear in that, and at unit
/// viscosity.
struct CellSums {
  friend CellSums operator+(const CellSums& a, const CellSums& b) {
    return {a.level + b.level, a.net + b.net, a.moment + b.moment, a.flow + b.flow};
  }

  Vector level = {};
  Vector net = {};
  Vector moment = {};  ///< of all bodies
  double flow = 0;     ///< the integral of u_x, or of -du/dx, over a period of a channel
};

/// Collective. Those of the layers, whose results are given.
CellSums layer_sums(const Discretisation& discretisation, const NodeValues& unknowns,
                    const Loads& loads, const CurveResults& results, double sum_tolerance);

/// Collective. Those of the background and the ambient part.
CellSums background_sums(const Discretisation& discretisation, const Forcing& forcing);

/// In the user's units, from the sums of the whole field.
CellResults cell_results(const Forcing& forcing, const CellSums& sums);

}  // namespace graze
