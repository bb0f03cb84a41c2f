#include "time/instant/dynamics.hpp"

#include <fmt/format.h>
#include "geometry/corners/corners.hpp"

namespace graze {
namespace {

constexpr double same_time = 1e-6;  // in spacings of the outputs

void check_times(const Dynamics& dynamics) {
  const double duration = dynamics.end - dynamics.start;
  if (!(duration > 0 && std::isfinite(duration))) {
    throw InputError(fmt::format("the `end` of the time, {:g}, must come after its start, {:g}",
                                 dynamics.end, dynamics.start));
  }
  if (!(dynamics.spacing() > 0 && std::isfinite(dynamics.spacing())))
    throw InputError("`every` must be positive and finite");
  if (duration / dynamics.spacing() > most_outputs + same_time) {
    throw InputError(fmt::format("`every` asks for {:.6g} outputs, and the limit is {}",
                                 duration / dynamics.spacing(), most_outputs));
  }
  if (dynamics.spacing() * same_time < 4 * epsilon * std::abs(dynamics.start))
    throw InputError("the outputs are too close for double precision, so long after the time 0");
}

}  // namespace

double Dynamics::next_output(double time) const {
  const double step = spacing();
  const double next = start + step * (std::floor((time - start) / step + same_time) + 1);
  return next < end - same_time * std::min(step, end - start) ? next : end;
}

void check_dynamics(const Model& model, const Dynamics& dynamics) {
  if (!is_flow(model.equation)) throw InputError("`time` is for Stokes only");
  check_times(dynamics);
  if (model.exact) throw InputError("`exact` is a field of one instant, and cannot go with `time`");
  for (int body = 0; body < count_of(model.bodies); ++body) {
    if (model.bodies[body].traits().is_two_sided &&
        sharp_corners_of(model.bodies[body].shape.contour()) != nullptr) {
      throw InputError(
          fmt::format("{} has sharp corners, which cannot deform in `time`; give a `rounding`",
                      model.name(body)));
    }
    if (!model.bodies[body].traits().is_membrane || model.bodies[body].given().bending > 0)
      continue;
    throw InputError(
        fmt::format("{} is a vesicle without `bending`, which would crumple at once in `time`",
                    model.name(body)));
  }
  if (const auto& repulsion = dynamics.repulsion) {
    if (!(repulsion->range > 0 && std::isfinite(repulsion->range)) || !repulsion->force)
      throw InputError("the `repulsion` needs a positive `range` and a `force`");
    if (model.periodic && repulsion->range > length(model.lattice().periods()[0])) {
      throw InputError(
          "the `range` of the `repulsion` is longer than a period. Are they in the same unit?");
    }
  }
  for (const Vector tracer : dynamics.tracers) {
    if (!is_finite(tracer)) throw InputError("a tracer is not finite");
  }
}

Model model_at(const Model& start, const Dynamics& dynamics, double time,
               const Configuration& configuration) {
  Model model = moved(start, configuration);
  if (dynamics.drive) dynamics.drive(time, model);
  return model;
}

}  // namespace graze
