#pragma once

#include "parallel/team.hpp"
#include "preconditioner/blocks/block_kernel.hpp"
#include "preconditioner/blocks/inversion.hpp"

namespace graze {

/// A direct solver whose time and memory are linear in the nodes, but for logarithms.
/// Collective on the team, and so is its application: all have the same values.
CurveInverse hierarchical_inverse(const BlockKernel& kernel, const Team& team);

}  // namespace graze
