#include "problem/periodic_validation.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graze {
namespace {

// The near copies of a cell, of a body or of a channel's bodies grow in number with these ratios.
constexpr double most_aspect = 1000;
constexpr double most_periods_a_body = 50;
// Along a wall, `wound` grows by exp(2 pi) for each period of depth, and squares of it must not
// overflow.
constexpr double most_periods_deep = 10;
// The nodes of a wall resolve the width all along it.
constexpr double most_widths_long = 1e5;

void check_drive(const Model& model, const Periodic& periodic) {
  const auto& [periods, pressure_gradient, mean_velocity, discharge] = periodic;
  if (!is_flow(model.equation) && (pressure_gradient || mean_velocity || discharge)) {
    throw InputError(
        "`pressure_gradient`, `mean_velocity` and `discharge` are for Stokes; Laplace is driven by "
        "the background's `gradient`");
  }
  if (!is_finite(pressure_gradient.value_or(0)) || !is_finite(mean_velocity.value_or(0)) ||
      !std::isfinite(discharge.value_or(0))) {
    throw InputError("the pressure gradient, the mean velocity or the discharge is not finite");
  }
  if (model.is_cell() && discharge)
    throw InputError("`discharge` is for a channel; a cell has a `mean_velocity`");
  if (model.is_channel() && mean_velocity)
    throw InputError("`mean_velocity` is for a cell; a channel has a `discharge`");
  if (pressure_gradient && (mean_velocity || discharge)) {
    throw InputError(fmt::format("give `pressure_gradient` or `{}`, and graze finds the other",
                                 discharge ? "discharge" : "mean_velocity"));
  }
  if (model.is_channel() && model.pressure_gradient().imag() != 0) {
    throw InputError("a channel's `pressure_gradient` must be along x");
  }
  if (discharge && model.count(&LawTraits::fixes_level) == 0) {
    throw InputError("a `discharge` needs a wall or a body of given velocity to resist it");
  }
}

/// The known solution has to answer the same drive, or its error on the curves would mean nothing.
void check_exact(const Model& model, const Periodic& periodic, const FreeField& exact) {
  const auto& gradient = model.background.gradient;
  if (exact.gradient[0] != gradient[0] || (model.is_cell() && exact.gradient[1] != gradient[1])) {
    throw InputError("with periods, `exact` needs the same `gradient` as the background");
  }
  if (model.is_channel() && (model.pressure_gradient() != 0.0 || periodic.discharge)) {
    throw InputError("`exact` has no pressure gradient, so a channel with it takes no drive");
  }
  if (model.is_cell() && is_flow(model.equation) && periodic.mean_velocity != Vector()) {
    throw InputError(
        "the flow of `exact` has mean zero in a cell, so give `mean_velocity: [0, 0]`");
  }
  Vector net;
  double size = 0;
  for (const PointSource& source : exact.sources) {
    net += source.strength;
    size += length(source.strength);
  }
  if (model.is_cell() && !is_flow(model.equation) && length(net) > 1e-12 * size) {
    throw InputError("the sources of `exact` have a net charge, which cannot repeat");
  }
}

double depth_of(const Contour& wall) {
  const int count = 16 * wall.degree();
  double depth = 0;
  for (int j = 0; j < count; ++j)
    depth = std::max(depth, std::abs(wall(two_pi * j / count).z.imag()));
  return depth;
}

void check_channel(const Model& model, double period) {
  if (model.walls.size() != 2)
    throw InputError("one period makes a channel, which needs `channel` with its two walls");
  const int lower = count_of(model.bodies);
  for (const int wall : {lower, lower + 1}) {
    const Contour& contour = model.boundary(wall).shape.contour();
    if (std::abs(std::abs(contour.period()) - period) > 8 * epsilon * period) {
      throw InputError(
          fmt::format("{} does not repeat with the period {:g}", model.name(wall), period));
    }
    if (depth_of(contour) > most_periods_deep * period) {
      throw InputError(fmt::format("{} is more than {:g} periods from its mean height",
                                   model.name(wall), most_periods_deep));
    }
  }
  const double width = model.channel_width();
  if (width <= 0) {
    throw InputError(
        fmt::format("{} crosses or lies above {}", model.name(lower), model.name(lower + 1)));
  }
  if (period > most_widths_long * width) {
    throw InputError(
        fmt::format("the channel is {:.3g} times as long as wide, and the limit is {:g}. Are the "
                    "period and the walls in the same unit?",
                    period / width, most_widths_long));
  }
  if (!model.bodies.empty() && width > 10 * most_aspect * period) {
    throw InputError(
        fmt::format("a channel with bodies may be {:g} periods wide at most", 10 * most_aspect));
  }
  if (is_flow(model.equation) && model.background.gradient[0] != 0.0) {
    throw InputError("in a channel the background's flow must not change along x");
  }
}

}  // namespace

void check_periods(std::span<const Vector> periods) {
  if (periods.empty() || periods.size() > 2) {
    throw InputError("`periods` must list two vectors for a cell, or one for a channel");
  }
  for (const Vector period : periods) {
    if (!(std::abs(period) >= 1e-30 && std::abs(period) <= 1e30)) {
      throw InputError("the lengths of the `periods` must lie between 1e-30 and 1e30");
    }
  }
  if (periods.size() == 1) {
    if (periods[0].imag() != 0)
      throw InputError("a channel's one entry of `periods` must be along x");
    return;
  }
  if (std::abs(cross(periods[0], periods[1])) < 1e-9 * length(periods[0]) * length(periods[1])) {
    throw InputError("the two `periods` are parallel, so they span no cell");
  }
  const auto [shortest, longest] = Lattice(periods).periods();
  if (length(longest) > most_aspect * length(shortest)) {
    throw InputError(
        fmt::format("the `periods` are nearly parallel or very unequal: their cell is {:.3g} times "
                    "as long as wide, and the limit is {:g}",
                    length(longest) / length(shortest), most_aspect));
  }
}

void check_periodic(const Model& model) {
  if (model.walls.size() > 2) throw InputError("give a `wall` or a `channel`, not both");
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    if (model.boundary(curve).shape.contour().is_closed() ||
        (model.is_wall(curve) && model.walls.size() == 2))
      continue;
    throw InputError(model.name(curve) +
                     " is not closed; only the walls of a `channel` may repeat");
  }
  if (model.walls.size() == 2 && !model.is_channel()) {
    throw InputError("a `channel` needs `periodic` with one period, along x");
  }
  if (!model.periodic) return;
  check_periods(model.periodic->periods);
  if (model.walls.size() == 1) {
    throw InputError(
        "a closed `wall` cannot stand beside `periodic`; for walls that repeat, give a `channel`");
  }
  if (model.net || model.constant) throw InputError("`infinity` has no meaning beside `periodic`");
  check_drive(model, *model.periodic);
  if (model.exact) check_exact(model, *model.periodic, *model.exact);
  const double period = length(model.lattice().periods()[0]);
  if (model.is_channel()) check_channel(model, period);
  for (int body = 0; body < count_of(model.bodies); ++body) {
    const Contour& contour = model.bodies[body].shape.contour();
    if (contour.disc.radius <= most_periods_a_body * period / 2) continue;
    throw InputError(
        fmt::format("{} is more than {:g} periods long, and would overlap its copies if it is "
                    "plump. Are they in the same unit?",
                    model.name(body), most_periods_a_body));
  }
}

void check_effective(const Model& model) {
  if (!model.is_cell()) {
    throw InputError(
        "an `effective` permeability or conductivity needs `periodic` with two periods");
  }
  if (is_flow(model.equation) && model.count(&LawTraits::fixes_level) == 0) {
    throw InputError(
        "an `effective` permeability needs a body of given velocity. The effective viscosity needs "
        "only a rate of strain in the background");
  }
}

}  // namespace graze
