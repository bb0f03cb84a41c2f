#pragma once

#include "discretisation/discretisation.hpp"

namespace graze {

/// What each body that can has to give up, so that the totals are those that are given.
struct Excess {
  Vector strength = {};  ///< of a body that fixes the level
  double outflow = 0;    ///< of one that fixes the stress
};

/// Collective. Sets the terms of `sources` that belong to no curve, for the conditions at infinity
/// or on a cell's means. Where a total is given, its excess stands for the unknown constant that
/// goes with it: the level for the strength, and the pressure for a cell's outflow.
Excess settle_far_field(const Discretisation& discretisation, const NodeValues& unknowns,
                        const Loads& loads, Sources& sources);

}  // namespace graze
