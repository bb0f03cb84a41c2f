#pragma once

#include "problem/model.hpp"

namespace graze {

// Each check throws InputError, in the user's terms, and comes out the same on every rank.

/// Throws unless there are one or two, which span a cell or run along x.
void check_periods(std::span<const Vector> periods);

/// Periods, drives and walls that do not go together.
void check_periodic(const Model& model);

/// Throws unless the model has a permeability or a conductivity.
void check_effective(const Model& model);

}  // namespace graze
