#pragma once

#include <span>

#include "discretisation/data_summary.hpp"

namespace graze {

/// Throws InputError unless the data on a channel's walls repeat.
void check_repetition(const Forcing& forcing);

/// Where the laws inside walls or in a cell leave the pressure open, no net flow may enter. Where
/// they leave the level open, the charges, or the forces and torques, must cancel, as must the
/// forces and the pressure gradient of a cell with no fixed body. Throws InputError otherwise.
void check_balance(const Forcing& forcing, const Scene& scene, std::span<const DataSummary> data);

}  // namespace graze
