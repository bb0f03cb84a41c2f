#include "api/public_problem.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problem/validation.hpp"

namespace graze {
namespace {

Law law_of(const Potential& data) { return dirichlet({data.function()}); }
Law law_of(const Velocity& data) { return dirichlet({data.function()}); }
Law law_of(const Flux& data) { return neumann({data.function()}); }
Law law_of(const Traction& data) { return neumann({data.function()}); }
Law law_of(const Floating& floating) { return rigid_body({.load = {floating.charge}}); }
Law law_of(const Free& free) {
  return rigid_body({.data = free.slip, .load = {free.force, free.torque}});
}

template <class... Conditions>
Boundary to_boundary(Equation equation, const Surface<Conditions...>& surface, Side domain) {
  if (is_flow(equation) ? surface.inclusion.has_value() : surface.drop || surface.vesicle) {
    throw InputError("an Inclusion is for Laplace, and a Drop for Stokes, as is a Vesicle");
  }
  if ((surface.condition.index() > 0) + (surface.inclusion || surface.drop) +
          surface.moving.has_value() + surface.vesicle.has_value() + !surface.sides.empty() >
      1) {
    throw InputError(
        "a body has more than one of `condition`, `inclusion`, `drop`, `moving`, `vesicle` and "
        "`sides`; reset the others");
  }
  const auto law_for = [](const auto& condition) {
    return std::visit([](const auto& kind) { return law_of(kind); }, condition);
  };
  if (!surface.sides.empty()) {
    check_side_count(surface.shape, count_of(surface.sides));
    std::vector<Law> laws(surface.sides.size());
    std::ranges::transform(surface.sides, laws.begin(), law_for);
    return {.shape = surface.shape,
            .law = side_by_side(std::move(laws), domain),
            .nodes = surface.nodes,
            .has_sides = true};
  }
  if (const auto& moving = surface.moving)
    return {surface.shape, moving_body({moving->velocity, moving->angular_velocity}),
            surface.nodes};
  if (const auto& inclusion = surface.inclusion)
    return {surface.shape, two_sided({inclusion->conductivity}), surface.nodes};
  if (const auto& drop = surface.drop) {
    return {surface.shape,
            two_sided({drop->viscosity}, {.data = drop->tension.function(), .load = {drop->force}}),
            surface.nodes};
  }
  if (const auto& membrane = surface.vesicle) {
    return {
        surface.shape,
        vesicle({membrane->viscosity}, {.load = {membrane->force}, .bending = membrane->bending}),
        surface.nodes};
  }
  return {surface.shape, law_for(surface.condition), surface.nodes};
}

/// What the two equations have in common.
template <class Problem>
Model common_model(Equation equation, const Problem& problem, const Settings& settings) {
  Model model{.equation = equation,
              .tolerance = settings.tolerance,
              .net = problem.infinity.net,
              .constant = problem.infinity.constant,
              .field_only = settings.field_only,
              .periodic = problem.periodic};
  for (const auto& body : problem.bodies) {
    Boundary& boundary = model.bodies.emplace_back(to_boundary(equation, body, Side::exterior));
    boundary.origin = fmt::format("bodies[{}]", model.bodies.size() - 1);  // messages count from 1
  }
  if (problem.wall) model.walls = {to_boundary(equation, *problem.wall, Side::interior)};
  if (problem.channel)
    model.add_channel(to_boundary(equation, problem.channel->lower, Side::interior),
                      to_boundary(equation, problem.channel->upper, Side::interior));
  for (const auto& [at, strength] : problem.background.sources) {
    model.background.sources.push_back({at, strength});
  }
  return model;
}

}  // namespace

Model to_model(const LaplaceProblem& problem, const Settings& settings) {
  Model model = common_model(Equation::laplace, problem, settings);
  const Vector gradient = problem.background.gradient;
  model.background.gradient = {gradient.real(), gradient.imag()};
  return model;
}

Model to_model(const StokesProblem& problem, const Settings& settings) {
  Model model = common_model(Equation::stokes, problem, settings);
  model.viscosity = problem.viscosity;
  const auto [du_dx, du_dy, dv_dx, dv_dy] = problem.background.gradient;
  model.background.gradient = {Vector(du_dx, dv_dx), Vector(du_dy, dv_dy)};
  return model;
}

}  // namespace graze
