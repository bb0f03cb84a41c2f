#pragma once

#include <span>
#include <vector>

#include "preconditioner/blocks/self_block.hpp"

namespace graze {

/// Appends the columns that the unknowns of `source` have in the joint block of these curves,
/// which it is one of. Each costs Steps 1 and 2. Periodic copies and the terms at infinity are left
/// out, and a wall is pinned. The blocks must not be those of a network.
void append_columns(const Scene& scene, SelfBlocks& blocks, int source, std::span<const int> curves,
                    std::vector<double>& entries);

}  // namespace graze
