#include <fmt/format.h>

#include <algorithm>

#include "accuracy/verdict.hpp"
#include "geometry/plane.hpp"
#include "solver/solver.hpp"

namespace graze {
namespace {

/// The model with its conductors, or its rigid bodies, held at rest, and nothing to drive it.
Model at_rest(const Model& model) {
  Model rest{
      .equation = model.equation, .viscosity = model.viscosity, .tolerance = model.tolerance};
  const auto held = [](const Boundary& boundary) {
    return Boundary{boundary.shape,
                    has_response(boundary) ? boundary.law->held({}) : boundary.law->with({}),
                    boundary.nodes, boundary.origin};
  };
  for (const Boundary& body : model.bodies) rest.bodies.push_back(held(body));
  for (const Boundary& wall : model.walls) rest.walls.push_back(held(wall));
  if (model.periodic) rest.periodic = Periodic{model.periodic->periods};
  return rest;
}

Vector unit_motion(int motion, const BoundaryPoint& point) {
  return RigidPair::unit(motion).at(point.position - point.centroid);
}

}  // namespace

BodyMatrix response_matrix(MPI_Comm comm, const Model& model, bool verbose,
                           const std::string& options_prefix) {
  const Model rest = at_rest(model);
  const int motions = rigid_count(model.equation);
  BodyMatrix matrix;
  for (int body = 0; body < count_of(rest.bodies); ++body) {
    if (rest.bodies[body].traits().is_mixed()) {
      throw InputError(fmt::format(
          "{} has `sides` of two kinds, and so no capacitance or resistance", model.name(body)));
    }
    if (has_response(model.bodies[body])) matrix.bodies.push_back(body);
  }
  if (matrix.bodies.empty()) {
    throw InputError(
        "a capacitance or resistance matrix needs a body that is neither two-sided nor given a "
        "flux or a traction");
  }
  matrix.size = motions * count_of(matrix.bodies);
  const std::size_t size = matrix.size;
  matrix.entries.resize(size * size);

  ModelSolver solver(comm, rest, verbose, options_prefix);
  for (int column = 0; column < matrix.size; ++column) {
    Model driven = rest;
    Law& law = driven.bodies[matrix.bodies[column / motions]].law;
    law = law->held({[motion = column % motions](const BoundaryPoint& point) {
      return unit_motion(motion, point);
    }});
    const ModelSolution solution = solver.solve(std::move(driven));
    merge(solution.report, matrix.report);
    for (int row = 0; row < matrix.size; ++row) {
      const CurveResult& result = solution.curves[matrix.bodies[row / motions]];
      matrix.entries[row * size + column] =
          as_result(model.equation, {result.load, result.torque}).reals()[row % motions];
    }
  }
  if (model.is_open_space() && matrix.bodies.size() == 1) {
    std::erase(matrix.report.warnings, carried_along(model.equation));
    matrix.report.warnings.emplace_back(
        is_flow(model.equation)
            ? "a lone body in open space has no resistance to translation in two dimensions "
              "(Stokes' paradox), so those entries are 0. Put a wall around it"
            : "a lone conductor in open space has no capacitance in two dimensions, so the matrix "
              "is 0. Put a wall with a potential around it, or add a second conductor");
  }
  if (model.is_cell() && matrix.bodies.size() == 1) {
    matrix.report.warnings.emplace_back(
        "a lone body and all its copies can move, or change their potential, with the whole cell "
        "at no cost, so those entries are 0. See the `effective` tensor instead");
  }
  return matrix;
}

}  // namespace graze
