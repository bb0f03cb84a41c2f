#include "accuracy/cell_errors.hpp"

#include "tuning/estimate.hpp"

namespace graze {

double mean_speed(const Forcing& forcing, const CellSums& sums) {
  const Model& model = forcing.model();
  if (!is_flow(model.equation)) return 0;
  if (model.is_cell()) return length(sums.level - forcing.whole_constant(0));
  return std::abs(sums.flow / model.period_area() - forcing.ambient().motion.linear.real());
}

double cancelling_speed(const Forcing& forcing, Vector net) {
  const Model& model = forcing.model();
  if (!model.periodic || !is_flow(model.equation)) return 0;
  const double width = model.is_channel() ? model.channel_width() : 0;
  return length(net) + length(model.pressure_gradient()) / forcing.viscosity() * width * width / 8;
}

double cancelled_rounding(const Forcing& forcing, Vector net, bool is_extended) {
  const Model& model = forcing.model();
  // Extended sums leave the rounding of each body's near neighbours.
  const double share = is_extended && model.is_cell()
                           ? std::max(1.0 / count_of(model.bodies), tuning::extended_lattice_share)
                           : 1;
  return tuning::lattice_roundings * epsilon * share * cancelling_speed(forcing, net);
}

double mean_flow_floor(const Forcing& forcing, const CellEvidence& evidence, double rounding) {
  if (rounding == 0 || forcing.model().field_only) return 0;
  return rounding / std::max(mean_speed(forcing, evidence.sums),
                             tuning::least_driven * evidence.imposed_scale);
}

double relative_cell_error(const Forcing& forcing, const CellEvidence& evidence,
                           std::span<const CurveResult> results, const CellSums& errors) {
  const Model& model = forcing.model();
  const CellResults found = cell_results(forcing, evidence.sums);
  const CellResults other = cell_results(forcing, evidence.sums + errors);
  double error = 0;
  const auto measure = [&](auto member, double least_size) {
    const auto value = (found.*member).value_or(0);
    const double change = std::abs((other.*member).value_or(0) - value);
    if (change != 0)
      error = std::max(
          error, std::isfinite(change) ? change / std::max(std::abs(value), least_size) : infinity);
  };

  const double speed = tuning::least_driven * evidence.imposed_scale;
  const double area = model.period_area();
  double force = speed;
  for (const CurveResult& result : results) force = std::max(force, length(result.load));
  measure(&CellResults::mean_velocity, speed);
  measure(&CellResults::pressure_gradient, forcing.viscosity() * force / area);
  // A strain or a mean field alone dissipates, so the answer to it cannot vanish.
  const bool may_cancel = has_own_drive(model);
  measure(&CellResults::viscosity, may_cancel ? tuning::least_driven * forcing.viscosity() : 0);

  measure(&CellResults::mean_current, may_cancel ? speed / std::sqrt(area) : 0);
  measure(&CellResults::current, may_cancel ? speed : 0);
  if (model.is_channel()) measure(&CellResults::discharge, speed * model.channel_width());
  return error;
}

}  // namespace graze
