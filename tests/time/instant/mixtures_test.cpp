// Bodies that deform beside rigid ones, walls, copies and a repulsion.
#include "support/membranes.hpp"

namespace graze::test {
namespace {

const Repulsion repulsion{0.1, [](double gap) { return 5 * (0.1 / gap - 1); }};

TEST(Mixtures, MoveAlikeOnAnyRanks) {
  StokesProblem problem{.viscosity = viscosity};
  problem.set_wall(circle(0, 2.5), Velocity());
  problem.add_body(ellipse({-0.9, 0}, {0.7, 1}), Vesicle{2, 0.05, {3, 0}});
  problem.add_body(circle({-0.9, 0.3}, 0.3), Free{.torque = 1});
  problem.add_body(circle({0.38, 0.1}, 0.5), Drop{0.2, Tension(1)});
  problem.add_body(circle({0.4, -1.3}, 0.4), Moving{{0, 0.5}});
  const Motion motion{.end = 0.1, .every = 0.1, .repulsion = repulsion};
  const Film shared = filmed(problem, motion, {.tolerance = 1e-4});
  const Film alone = filmed(problem, motion, {.tolerance = 1e-4}, PETSC_COMM_SELF);
  EXPECT_GT(distance(shared.last(), shared.snapshots[0]), 0.04);
  EXPECT_LT(distance(shared.last(), alone.last()), 1e-4);
  for (const int body : {0, 2}) {
    EXPECT_NEAR(shared.last().solution.body(body).deformation,
                alone.last().solution.body(body).deformation, 1e-4);
  }
}

TEST(Mixtures, ARepulsionCarriesADropThatRestsOnAWall) {
  StokesProblem problem{.viscosity = viscosity};
  problem.set_wall(circle(0, 2), Velocity());
  problem.add_body(circle({0, -1.42}, 0.5), Drop{0.3, Tension(10), {0, -5}});
  const Film film =
      filmed(problem, {.end = 60, .every = 60, .repulsion = repulsion}, {.tolerance = 1e-3});
  EXPECT_NEAR(film.report.least_gap, 0.05, 1e-3);
  EXPECT_THAT(film.last().solution.body(0).fluid_force, IsNear(0.0, 0.05));
}

TEST(Mixtures, ACellOfOneVesicleMovesAsACellOfTwo) {
  const auto film_of = [](int count) {
    StokesProblem problem{.background = shear(1), .periodic = Periodic{{1.3 * count, {0, 1.2}}}};
    for (int k = 0; k < count; ++k)
      problem.add_body(ellipse(1.3 * k, {0.6, 0.35}, 0.3), Vesicle{3, 0.01});
    return filmed(problem,
                  {.end = 0.2,
                   .every = 0.2,
                   .repulsion = Repulsion{0.2, [](double gap) { return 0.2 - gap; }}},
                  {.tolerance = 1e-4});
  };
  const StokesSolution one = film_of(1).last().solution;
  const StokesSolution two = film_of(2).last().solution;
  EXPECT_NEAR(one.body(0).inclination, two.body(1).inclination, 3e-4);
  EXPECT_NEAR(one.cell().viscosity.value(), two.cell().viscosity.value(), 3e-3);
  EXPECT_NE(one.cell().repulsion_viscosity.value(), 0);
}

TEST(Mixtures, GoOnFromASnapshot) {
  const auto tension = [](const BoundaryPoint& at) { return 3 + std::cos(at.t); };
  const StokesProblem problem = lone(ellipse(0, {1.2, 0.8}), Drop{1, Tension(tension)}, shear(1));
  const Film whole = filmed(problem, {.end = 1, .every = 0.5}, {.tolerance = 1e-6});
  const Film rest = filmed(whole.snapshots[1].problem, {.end = 1, .every = 0.5, .start = 0.5},
                           {.tolerance = 1e-6});
  EXPECT_LT(distance(whole.last(), rest.last()), 1e-5);
  EXPECT_THAT(rest.last().problem.bodies[0].shape.position(1),
              IsNear(whole.last().problem.bodies[0].shape.position(1), 1e-5));
}

}  // namespace
}  // namespace graze::test
