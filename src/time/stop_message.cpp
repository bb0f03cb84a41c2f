#include "time/stop_message.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problem/forcing.hpp"
#include "tuning/time.hpp"

namespace graze {
namespace {

/// Whether the gap's curve `end` stays, and may let fluid out of the domain there.
bool drains(const Instant& instant, const Gap& gap, int end) {
  const Boundary& boundary = instant.model.boundary(gap.contact.curves[end]);
  if (boundary.has_rigid_motion() || boundary.traits().is_two_sided) return false;
  if (boundary.traits().fixes_stress) return true;
  if (!boundary.given().data) return false;
  const Contour& contour = boundary.shape.contour();
  const Jet jet = contour(gap.contact.t[end]);
  const Vector velocity =
      boundary.given().data(boundary_point(contour, gap.contact.t[end], jet.z, jet.dz));
  return dot(velocity, gap.push(end).linear) > tuning::blamed_gap * length(velocity);
}

const char* advice_on(const Instant& instant, const Gap& gap, bool has_repulsion) {
  if (!gap.can_yield || (gap.contact.curves[0] == gap.contact.curves[1] && !gap.deforms))
    return "Change the given motion, which no `repulsion` can alter";
  if (drains(instant, gap, 0) || drains(instant, gap, 1)) {
    return "Fluid can leave the domain there, and bodies cannot. A `repulsion` holds them back, "
           "and "
           "a periodic `channel` lets them pass";
  }
  return has_repulsion
             ? "Give the `repulsion` more force or range, unless a given motion leaves them no room"
             : "Add a `repulsion` to keep them apart";
}

std::optional<std::string> reached_source(const Instant& instant) {
  const Scene& scene = instant.graph->scene();
  const std::vector<PointSource>& sources = instant.model.background.sources;
  std::optional<std::string> found;
  for (int k = 0; k < count_of(sources); ++k) {
    scene.curves_around(sources[k].at, [&](Copy copy) {
      const double radius = scene.contour(copy.curve).disc.radius;
      if (scene.nearest(copy, sources[k].at).distance < tuning::blamed_gap * radius)
        found = fmt::format("{} has reached background source {}", instant.model.name(copy.curve),
                            k + 1);
    });
  }
  return found;
}

}  // namespace

double room_left(const Instant& instant) {
  double room = infinity;
  for (const Gap& gap : instant.gaps)
    room = std::min(room, gap.relative() / (gap.can_yield ? tuning::least_moving_gap
                                                          : tuning::least_forced_gap));
  return room;
}

std::string stop_message(const Instant& instant, const std::string& cause, bool has_repulsion) {
  const std::string seen = cause.empty() ? "" : " (" + cause + ")";
  if (const std::optional<std::string> source = reached_source(instant))
    return fmt::format("at the time {:.9g} {}{}", instant.time, *source, seen);
  const Gap* gap = instant.tightest_gap();
  if (gap == nullptr || gap->relative() > tuning::blamed_gap)
    return fmt::format("the run cannot go on from the time {:.9g}: {}", instant.time, cause);
  const int curve = gap->contact.curves[0];
  return fmt::format(
      "at the time {:.9g} the gap between {} has closed to {:.2g}, near {}, and cannot be resolved "
      "further{}. {}",
      instant.time, instant.model.names(curve, gap->contact.across(0)), gap->contact.gap,
      instant.graph->scene().contour(curve).place_of(gap->contact.t[0]), seen,
      advice_on(instant, *gap, has_repulsion));
}

}  // namespace graze
