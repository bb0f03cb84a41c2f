#pragma once

#include "parallel/team.hpp"
#include "preconditioner/blocks/inversion.hpp"
#include "preconditioner/blocks/self_kernel.hpp"

namespace graze {

/// A direct solver whose time and memory are linear in the nodes, but for logarithms.
/// Collective on the team, and so is its application: all have the same values.
CurveInverse hierarchical_inverse(const SelfKernel& kernel, const Team& team);

}  // namespace graze
