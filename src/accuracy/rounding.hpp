#pragma once

#include "discretisation/discretisation.hpp"

namespace graze {

/// NaN counts as infinite, so that it cannot hide in a maximum.
double largest(std::span<const Vector> values);

/// The size of double precision's errors in u, and a generous bound on the relative error that gaps
/// make of them.
struct Rounding {
  std::vector<double> on_pieces;  // in the residual, with that of the data
  double in_field = 0;
  double amplified = 0;
  double in_round_gaps = 0;  // as if no gap were longer than that between discs
};

/// Collective, and so is the next.
Rounding expected_rounding(const Discretisation& discretisation, const Forcing& forcing,
                           const NodeValues& unknowns);

/// A generous bound on what the lattice sums' rounding makes of a cell's mean velocity.
double lattice_rounding(const Discretisation& discretisation, const Forcing& forcing,
                        const NodeValues& unknowns);

}  // namespace graze
