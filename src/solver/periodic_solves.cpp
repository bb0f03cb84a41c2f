#include "solver/periodic_solves.hpp"

#include "problem/periodic_validation.hpp"

namespace graze {
namespace {

/// With no data, loads, background or drive.
Model undriven(Model model) {
  for (auto* curves : {&model.bodies, &model.walls}) {
    for (Boundary& boundary : *curves) boundary.law = boundary.law->with({});
  }
  model.background = {};
  model.exact.reset();
  model.periodic = Periodic{model.periodic.value().periods};
  return model;
}

}  // namespace

ModelSolution solve_for_discharge(Model model, const AnotherSolve& solve) {
  Report report;
  const auto discharge_of = [&](Model driven, double gradient) {
    driven.periodic =
        Periodic{.periods = model.periodic.value().periods, .pressure_gradient = gradient};
    const ModelSolution solution = solve(std::move(driven));
    merge(solution.report, report);
    return solution.cell.discharge.value();
  };
  const double of_gradient = discharge_of(undriven(model), 1);
  const double of_data = has_own_drive(model) ? discharge_of(model, 0) : 0;
  Periodic& periodic = model.periodic.value();
  periodic.pressure_gradient = (periodic.discharge.value() - of_data) / of_gradient;

  ModelSolution solution = solve(model);
  merge(solution.report, report);
  report.exact_error = solution.report.exact_error;
  solution.report = std::move(report);
  return solution;
}

EffectiveTensor solve_for_tensor(const Model& model, const AnotherSolve& solve) {
  check_effective(model);
  const Model rest = undriven(model);
  // One set-up serves one kind of drive, which may be the mean velocity.
  const bool is_inverse = is_flow(model.equation) && !model.net_is_given();
  EffectiveTensor tensor;
  for (const auto& [column, unit] :
       {std::pair(&tensor.along_x, Vector(1)), {&tensor.along_y, Vector(0, 1)}}) {
    Model driven = rest;
    if (!is_flow(rest.equation)) {
      driven.background.gradient = {-unit.real(), -unit.imag()};
    } else if (is_inverse) {
      driven.periodic.value().mean_velocity = -unit / rest.viscosity;
    } else {
      driven.periodic.value().pressure_gradient = -unit * rest.viscosity;
    }
    const ModelSolution solution = solve(std::move(driven));
    merge(solution.report, tensor.report);
    const CellResults& cell = solution.cell;
    *column = (!is_flow(rest.equation) ? cell.mean_current
               : is_inverse            ? cell.pressure_gradient
                                       : cell.mean_velocity)
                  .value();
  }
  if (!is_inverse) return tensor;
  const auto [x, y, report] = tensor;
  return {Vector(y.imag(), -x.imag()) / cross(x, y), Vector(-y.real(), x.real()) / cross(x, y),
          report};
}

}  // namespace graze
