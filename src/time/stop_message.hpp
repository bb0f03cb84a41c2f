#pragma once

#include <string>

#include "time/instant/instant.hpp"

namespace graze {

/// The least ratio of a gap to the narrowest that the solves resolve in motion.
double room_left(const Instant& instant);

/// Why a run cannot go on from this instant, and what would help. `cause` is what the solver or the
/// stepper saw, and may be empty.
std::string stop_message(const Instant& instant, const std::string& cause, bool has_repulsion);

}  // namespace graze
