#include "time/step_limits.hpp"

#include <algorithm>
#include <set>

#include "accuracy/rounding.hpp"
#include "tuning/time.hpp"

namespace graze {
namespace {

double radius_of(const Boundary& boundary) { return boundary.shape.contour().disc.radius; }

/// The most that any of its points moves across the curve.
double sweep_of(const Boundary& body, RigidPair motion) {
  const bool is_round = body.shape.contour().is_circle();
  return length(motion.linear) + (is_round ? 0 : std::abs(motion.angular) * radius_of(body));
}

}  // namespace

double least_radius(const Model& model) {
  double least = model.is_channel() ? model.channel_width() / 2 : infinity;
  for (int curve = 0; curve < model.curve_count(); ++curve)
    least = std::min(least, radius_of(model.boundary(curve)));
  return least;
}

/// No step can do better than the rounding of the coordinates.
double allowed_error(const Instant& instant, const Gap& gap) {
  return std::max(allowed_gap_error(gap.contact.gap, gap.size, instant.model.tolerance),
                  instant.graph->scene().contour(gap.contact.curves[0]).rounding());
}

std::vector<double> allowed_errors(const Instant& instant) {
  const Model& model = instant.model;
  const auto within = [&](double radius) { return model.tolerance * radius * Vector(1, 1); };
  Configuration allowed;
  for (const Boundary& body : model.bodies)
    allowed.bodies.push_back({within(radius_of(body)), model.tolerance});
  allowed.periods.fill(within(least_radius(model)));
  allowed.tracers.assign(instant.configuration.tracers.size(), allowed.periods[0]);
  for (const Ring& ring : instant.configuration.rings) {
    const double error = allowed_shape_error(instant, count_of(allowed.rings));
    allowed.rings.emplace_back(ring.size(), Vector(error, error));
  }
  return allowed.reals();
}

double allowed_shape_error(const Instant& instant, int body) {
  const double tolerance = instant.model.tolerance;
  return std::min(tolerance * radius_of(instant.model.bodies[body]),
                  allowed_gap_share(tolerance) * instant.rings[body].clearances.narrowest.width);
}

double gap_error_ratio(const Instant& instant, const Configuration& error) {
  double ratio = 0;
  for (const Gap& gap : instant.gaps)
    ratio = std::max(ratio, std::abs(gap.opening(error)) / allowed_error(instant, gap));
  return ratio;
}

double error_ratio(const Instant& instant, const Configuration& error) {
  double ratio = gap_error_ratio(instant, error);
  for (int body = 0; body < count_of(error.bodies); ++body) {
    const auto [shift, turn] = error.bodies[body];
    ratio = std::max(
        ratio, std::max(length(shift) / radius_of(instant.model.bodies[body]), std::abs(turn)) /
                   instant.model.tolerance);
    if (error.deforms(body))
      ratio = std::max(ratio, largest(error.rings[body]) / allowed_shape_error(instant, body));
  }
  return ratio;
}

double stiff_error_ratio(const Instant& start, const Instant& end, const Configuration& error) {
  const double step = end.time - start.time;
  const auto is_stiff = [&](const Push& push) {
    return push.gap.can_yield && push.rate() * step > 1;
  };
  std::set<std::array<int, 2>> held;  // at the end
  double ratio = 0;
  for (const Instant* instant : {&start, &end}) {
    for (const Push& push : instant->pushes) {
      const auto& [gap, force, stiffness, total] = push;
      if (instant == &end && push.rate() * step > tuning::mild_step)
        held.insert(gap.contact.curves);
      if (!is_stiff(push)) continue;
      const double depth =
          (std::abs(force) + gap.resistance * std::abs(gap.opening(instant->rates))) / stiffness;
      const double allowed =
          std::max(tuning::stiff_force_error * depth,
                   instant->graph->scene().contour(gap.contact.curves[0]).rounding());
      ratio = std::max(ratio, std::abs(gap.opening(error)) / allowed);
    }
  }
  for (const Push& push : start.pushes) {
    if (!is_stiff(push) || held.contains(push.gap.contact.curves)) continue;
    const double missed = step / 2 * std::abs(push.gap.opening(end.rates));
    ratio = std::max(ratio, missed / allowed_error(start, push.gap));
  }
  return ratio;
}

double finest_allowed_error(const Instant& instant) {
  double finest = instant.model.tolerance * least_radius(instant.model);
  for (const Gap& gap : instant.gaps) finest = std::min(finest, allowed_error(instant, gap));
  return finest;
}

double longest_travel(const Instant& instant) {
  double longest = infinity;
  if (instant.model.curve_count() == 1) return longest;
  for (int k = 0; k < count_of(instant.model.bodies); ++k) {
    const Boundary& body = instant.model.bodies[k];
    const double sweep = body.given().motion ? sweep_of(body, instant.rates.bodies[k]) : 0;
    if (sweep > 0) longest = std::min(longest, tuning::most_travel * radius_of(body) / sweep);
  }
  // A cell's strain carries the copies of bodies that are not free.
  const bool has_guided_copies = !std::ranges::all_of(
      instant.model.bodies,
      [](const Boundary& body) { return body.traits().floats || body.traits().is_two_sided; });
  if (has_guided_copies && !is_zero(instant.rates.periods)) {
    const auto [along_x, along_y] = instant.model.background.gradient;
    const double sweep =
        (length(along_x) + length(along_y)) * instant.graph->scene().lattice().cell_radius();
    longest = std::min(longest, tuning::most_travel * least_radius(instant.model) / sweep);
  }
  return longest;
}

double longest_step(const Instant& instant) {
  double longest = std::min(longest_travel(instant), instant.longest_approach);
  for (const Gap& gap : instant.gaps) {
    const double closing = -gap.opening(instant.rates);
    if (closing > 0) longest = std::min(longest, tuning::most_closing * gap.contact.gap / closing);
  }
  return longest;
}

bool leaps_a_gap(const Instant& start, const Configuration& end) {
  const Configuration& before = start.configuration;
  return std::ranges::any_of(start.gaps, [&](const Gap& gap) {
    const auto travel = [&](int side) {
      const int curve = gap.contact.curves[side];
      return curve < count_of(end.bodies) ? end.bodies[curve].linear - before.bodies[curve].linear
                                          : 0;
    };
    const Vector drift = gap.periods[0] * (end.periods[0] - before.periods[0]) +
                         gap.periods[1] * (end.periods[1] - before.periods[1]);
    return dot(gap.normal, travel(0) - travel(1) - drift) > gap.contact.gap + gap.size;
  });
}

double first_step(const Instant& instant) {
  double rate = 0;
  for (int body = 0; body < count_of(instant.model.bodies); ++body) {
    const auto [velocity, spin] = instant.rates.bodies[body];
    rate =
        std::max({rate, length(velocity) / radius_of(instant.model.bodies[body]), std::abs(spin)});
    if (instant.rates.deforms(body))
      rate = std::max(rate,
                      largest(instant.rates.rings[body]) / radius_of(instant.model.bodies[body]));
  }
  return rate > 0 ? tuning::first_step_share / rate : infinity;
}

}  // namespace graze
