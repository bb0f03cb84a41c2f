#include "solver/periodic_solves.hpp"

#include <fmt/format.h>

#include "accuracy/verdict.hpp"
#include "problem/periodic_validation.hpp"
#include "tuning/iterations.hpp"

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

Vector flow_of(const ModelSolution& solution) {
  return solution.cell.mean_velocity.value_or(solution.cell.discharge.value_or(0));
}

}  // namespace

ModelSolution solve_for_flow(Model model, const AnotherSolve& solve) {
  // An uneven permeability magnifies the flow's error in the gradient. Where digits are cheap, the
  // solves take some more.
  const double tolerance = model.tolerance;
  if (model.is_cell())
    model.tolerance =
        std::min(tolerance, std::max(tolerance / tuning::flow_margin, tuning::cheap_tolerance));
  Report report;
  std::vector<Multiple> parts;
  const auto solve_finely = [&](Model part, std::span<const Multiple> guess) {
    ModelSolution solution = solve(std::move(part), guess);
    relax_verdict(tolerance, solution.report);
    merge(solution.report, report);
    return solution;
  };
  const auto solve_part = [&](Model part, Vector gradient) {
    part.periodic =
        Periodic{.periods = model.periodic.value().periods, .pressure_gradient = gradient};
    const ModelSolution solution = solve_finely(std::move(part), {});
    parts.push_back({1, solution.field});
    return flow_of(solution);
  };
  const Vector of_x = solve_part(undriven(model), 1);
  const Vector of_y = model.is_cell() ? solve_part(undriven(model), {0, 1}) : Vector(0, 1);
  const std::size_t components = parts.size();
  const bool is_strained = model.is_cell() && !is_zero(model.background.gradient);
  const Vector of_data = has_own_drive(model) || is_strained ? solve_part(model, 0) : 0;

  // Errors of the parts grow in their sum if one direction is nearly blocked, so correct for those.
  const Vector wanted = model.given_flow().value();
  const double size = std::max(length(wanted), length(of_data));
  Vector lack = wanted - of_data;
  Vector gradient;
  for (int round = 1;; ++round) {
    const Vector step = Vector(cross(lack, of_y), cross(of_x, lack)) / cross(of_x, of_y);
    for (std::size_t k = 0; k < components; ++k)
      parts[k].factor = k == 0 ? step.real() : step.imag();
    model.periodic.value().pressure_gradient = gradient += step;
    ModelSolution solution = solve_finely(model, parts);
    lack = wanted - flow_of(solution);
    const bool is_met = length(lack) <= tolerance * size;
    if (model.is_cell() && is_met && size > 0 && report.error_estimate > 0)
      report.error_estimate = std::max(report.error_estimate, length(lack) / size);
    if (!is_met && report.converged && round < tuning::most_corrections) {
      parts.resize(components);
      parts.push_back({1, solution.field});
      continue;
    }
    if (!is_met && report.converged) {
      report.converged = false;
      report.error_estimate = std::max(report.error_estimate, length(lack) / size);
      report.shortfall = fmt::format(
          "the given flow is met only to {:.1e}, since the cell all but blocks one direction",
          length(lack) / size);
    }
    report.iterations = report.total_iterations;  // the last solve only checks their sum
    report.exact_error = solution.report.exact_error;
    solution.report = std::move(report);
    return solution;
  }
}

EffectiveTensor solve_for_tensor(Model model, const AnotherSolve& solve) {
  check_effective(model);
  const Model rest = undriven(std::move(model));
  EffectiveTensor tensor;
  for (const auto& [column, unit] :
       {std::pair(&tensor.along_x, Vector(1)), {&tensor.along_y, Vector(0, 1)}}) {
    Model driven = rest;
    if (is_flow(rest.equation)) {
      driven.periodic.value().pressure_gradient = -unit * rest.viscosity;
    } else {
      driven.background.gradient = {-unit.real(), -unit.imag()};
    }
    const ModelSolution solution = solve(std::move(driven), {});
    merge(solution.report, tensor.report);
    *column =
        (is_flow(rest.equation) ? solution.cell.mean_velocity : solution.cell.mean_current).value();
  }
  if (rest.count(is_flow(rest.equation) ? &LawTraits::fixes_stress : &LawTraits::fixes_level) > 1) {
    tensor.report.warnings.emplace_back(
        is_flow(rest.equation) ? "bodies with a traction trade volume, so the permeability depends "
                                 "on which of their copies are listed, and need not be symmetric"
                               : "bodies with a potential are wired together, so the conductivity "
                                 "depends on which of their copies are listed, and need not be "
                                 "symmetric. Give separate conductors as `floating`");
  }
  return tensor;
}

}  // namespace graze
