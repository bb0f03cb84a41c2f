#pragma once

#include <optional>
#include <string>

#include "time/instant/instant.hpp"

namespace graze {

/// The rings after a step, with the points that their shapes and their gaps now demand.
struct Repointing {
  Configuration configuration;
  /// Some ring lacked so many that the step has to be taken again, with these.
  bool is_too_late = false;
  /// Why the run cannot go on, if a ring would need more than the limit.
  std::optional<std::string> obstacle = {};
};

/// `start` is that of the step. Fixed nodes stay as they are.
Repointing repointed(const Instant& start, Configuration end);

/// Those that a ring has, or fewer if they are fixed and its shape could do with fewer.
int needed_points(const Instant& instant, int body);

/// Says so if a drop or a vesicle has a neck that is too thin to go on with.
std::optional<std::string> closed_neck(const Instant& instant);

}  // namespace graze
