#include "time/ring_points.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "time/step_limits.hpp"
#include "tuning/deformation.hpp"

namespace graze {
namespace {

/// By body: the least that is allowed to its shape, to its neck or to any of its gaps.
std::vector<double> allowed_shape_errors(const Instant& instant) {
  std::vector<double> allowed(instant.rings.size());
  for (int body = 0; body < count_of(allowed); ++body)
    allowed[body] = allowed_shape_error(instant, body);
  for (const Gap& gap : instant.gaps) {
    for (const int curve : gap.contact.curves) {
      if (instant.configuration.deforms(curve))
        allowed[curve] = std::min(allowed[curve], allowed_error(instant, gap));
    }
  }
  return allowed;
}

}  // namespace

Repointing repointed(const Instant& start, Configuration end) {
  Repointing result{std::move(end)};
  const std::vector<double> errors = allowed_shape_errors(start);
  for (int body = 0; body < count_of(errors); ++body) {
    Ring& ring = result.configuration.rings[body];
    if (ring.empty() || start.model.bodies[body].nodes > 0) continue;
    const double allowed = std::max(errors[body], start.graph->scene().contour(body).rounding());
    const double tail = tail_of(ring) / allowed;
    const Ring even = evened(ring);
    const int count = points_for(even, tuning::settled_tail * allowed);
    if (tail <= tuning::growing_tail && count > tuning::ring_shrinkage * count_of(ring)) continue;
    result.is_too_late =
        result.is_too_late || (tail > tuning::refused_tail && count > count_of(ring));
    if (count > tuning::most_ring_points) {
      result.obstacle = fmt::format(
          "{} has left the tolerance's reach, since its shape needs over {} points. A looser "
          "tolerance goes further",
          start.model.name(body), tuning::most_ring_points);
    }
    ring = with_points(even, count);
  }
  return result;
}

int needed_points(const Instant& instant, int body) {
  const Ring& ring = instant.configuration.rings[body];
  if (instant.model.bodies[body].nodes == 0) return count_of(ring);
  return std::min(count_of(ring),
                  points_for(ring, tuning::growing_tail * allowed_shape_error(instant, body)));
}

std::optional<std::string> closed_neck(const Instant& instant) {
  for (int body = 0; body < count_of(instant.rings); ++body) {
    const Ring& ring = instant.configuration.rings[body];
    const auto [t, width] = instant.rings[body].clearances.narrowest;
    if (ring.empty() || width > tuning::least_neck * count_of(ring) * length(ring[1] - ring[0]))
      continue;
    return fmt::format("{} pinches off or touches itself: its neck near {} has closed to {:.2g}",
                       instant.model.name(body), instant.graph->scene().contour(body).place_of(t),
                       width);
  }
  return std::nullopt;
}

}  // namespace graze
