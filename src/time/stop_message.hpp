#pragma once

#include <string>

#include "time/instant.hpp"

namespace graze {

/// Whether a gap that is still closing is past what the solves resolve.
bool has_closed(const Instant& instant);

/// Why a run cannot go on from this instant, and what would help. `cause` is what the solver or the
/// stepper saw, and may be empty.
std::string stop_message(const Instant& instant, const std::string& cause, bool has_repulsion);

}  // namespace graze
