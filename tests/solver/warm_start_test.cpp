// Solves of a moving scene give what cold ones do, for fewer iterations.
#include "api/public_problem.hpp"
#include "geometry/contour.hpp"
#include "solver/solver.hpp"
#include "support/cells.hpp"

namespace graze::test {
namespace {

constexpr double tolerance = 1e-8;

/// A rod, whose inverse is kept and turned, beside a disc and a wall.
Model scene_at(double time) {
  static const Shape rod = ellipse(0, {1, 0.05});
  static const Shape wall = circle(0, 2);
  StokesProblem problem{.viscosity = viscosity};
  problem.set_wall(wall, Velocity());
  problem.add_body(placed(rod, {{0.1 * time, 0}, std::polar(1.0, time)}), Free{{1, 2}});
  problem.add_body(circle(std::polar(1.49, 2 - 0.2 * time), 0.5), Free{.torque = 1});
  return to_model(problem, {.tolerance = tolerance});
}

ModelSolution solve_at(ModelSolver& solver, double time, Rigour rigour = {}) {
  const Model model = scene_at(time);
  return solver.solve_moved(std::make_shared<ContactGraph>(PETSC_COMM_WORLD, model), model, rigour);
}

TEST(WarmStart, SavesIterationsAndChangesNoResult) {
  ModelSolver solver(PETSC_COMM_WORLD, scene_at(0));
  for (const double time : {0.0, 0.002, 0.004, 0.006}) solve_at(solver, time);
  const ModelSolution warm = solve_at(solver, 0.008, {false, 0.1 * tolerance, infinity});
  const ModelSolution cold = ModelSolver(PETSC_COMM_WORLD, scene_at(0.008)).solve();
  EXPECT_LE(2 * warm.report.total_iterations, cold.report.total_iterations);
  for (const int body : {0, 1})
    EXPECT_THAT(warm.curves[body].motion, IsNear(cold.curves[body].motion, tolerance));
}

TEST(WarmStart, AJumpCostsNoMoreThanAColdSolve) {
  ModelSolver solver(PETSC_COMM_WORLD, scene_at(0));
  solve_at(solver, 0);
  const ModelSolution warm = solve_at(solver, pi - 0.1);
  const ModelSolution cold = ModelSolver(PETSC_COMM_WORLD, scene_at(pi - 0.1)).solve();
  EXPECT_LE(warm.report.total_iterations, cold.report.total_iterations + 1);
  EXPECT_NEAR(warm.curves[0].spin, cold.curves[0].spin, tolerance);
}

TEST(WarmStart, AKeptInverseIsStillExactAfterATurn) {
  const Shape rod = ellipse(0, {1, 0.05});
  const auto turned_by = [&](double angle) {
    StokesProblem problem{.background = shear(1)};
    problem.add_body(placed(rod, {0, std::polar(1.0, angle)}), Free());
    return to_model(problem, {.tolerance = 1e-4});
  };
  ModelSolver solver(PETSC_COMM_WORLD, turned_by(0));
  for (const double angle : {0.0, 1.0}) {
    const Model model = turned_by(angle);
    const auto graph = std::make_shared<ContactGraph>(PETSC_COMM_WORLD, model);
    EXPECT_LE(solver.solve_moved(graph, model, {}).report.total_iterations, 3);
  }
}

}  // namespace
}  // namespace graze::test
