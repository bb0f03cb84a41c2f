// Bodies that close in on each other: lubrication, repulsion, and the runs that have to stop.
#include "support/cells.hpp"
#include "support/runs.hpp"

namespace graze::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

Repulsion spring(double range, double strength) {
  return {range, [=](double gap) { return strength * (range / gap - 1); }};
}

TEST(Contact, AGapFarBelowTheToleranceKeepsItsRelativeAccuracy) {
  // Lubrication gives d(gap^-1/2)/dt = F / (3 pi mu).
  const Film film = filmed(pushed_pair(1e-3), {.end = 1000, .every = 1000}, {.tolerance = 1e-4});
  EXPECT_NEAR(1 / std::sqrt(gap_of_pair(film.last())), std::sqrt(1e3) + 1000 / (3 * pi * viscosity),
              2);
  EXPECT_EQ(film.last().bodies[0].centroid.imag(), 0);  // though the pair is unstable
  EXPECT_NEAR(film.report.least_gap, gap_of_pair(film.last()), 1e-14);
}

TEST(Contact, AnOffsetAboveTheToleranceTipsThePairOver) {
  StokesProblem problem = pushed_pair(0.1);
  problem.bodies[1].shape = circle({1.05, 1e-3}, 1);
  const Film film =
      filmed(problem, {.end = 60, .every = 60, .repulsion = spring(0.1, 10)}, {.tolerance = 1e-4});
  EXPECT_GT(film.last().bodies[1].centroid.imag(), 0.05);
}

TEST(Contact, AStiffRepulsionHoldsAPairAtRestInFewSteps) {
  const Film film =
      filmed(pushed_pair(0.11), {.end = 1e4, .every = 1e4, .repulsion = spring(0.1, 1e4)},
             {.tolerance = 1e-6});
  EXPECT_NEAR(gap_of_pair(film.last()), 0.1 / (1 + 1e-4), 1e-8);
  EXPECT_LT(film.report.steps, 60);  // an explicit method would take 3 million
  EXPECT_THAT(film.last().solution.body(0).fluid_force, IsNear(0.0, 1e-4));
}

TEST(Contact, AWallOfARepulsionIsMetWithoutABlowUp) {
  const Repulsion hard{0.02, [](double gap) { return 2e6 * (0.02 - gap); }};
  const Film film =
      filmed(pushed_pair(1), {.end = 500, .every = 100, .repulsion = hard}, {.tolerance = 1e-4});
  EXPECT_NEAR(gap_of_pair(film.last()), 0.02 - 5e-7, 1e-6);
  EXPECT_LT(film.report.steps + film.report.rejected, 150);
}

TEST(Contact, APairLetsGoOnTimeOnceItsLoadTurns) {
  const auto gap_after = [](double tolerance) {
    const auto turn = [](double time, std::span<const Placement> /*bodies*/, StokesProblem& now) {
      now.bodies[0].condition = Free{1 - time / 47};
      now.bodies[1].condition = Free{time / 47 - 1};
    };
    const Repulsion hard{0.1, [](double gap) { return 1e6 * (0.1 - gap); }};
    return gap_of_pair(filmed(pushed_pair(0.101),
                              {.end = 60, .every = 60, .repulsion = hard, .update = turn},
                              {.tolerance = tolerance})
                           .last());
  };
  // The same impulse, 13^2 / 94, on a pair that starts at the range.
  const double known = gap_of_pair(
      filmed(pushed_pair(0.1, -1), {.end = 169.0 / 94, .every = 9}, {.tolerance = 1e-7}).last());
  EXPECT_NEAR(gap_after(1e-5), known, 1e-4);
}

TEST(Contact, ARepulsionThatJumpsAtItsRangeDoesNotChatter) {
  const Repulsion step{0.1, [](double /*gap*/) { return 3.0; }};
  const Film film =
      filmed(pushed_pair(0.11), {.end = 100, .every = 100, .repulsion = step}, {.tolerance = 1e-5});
  EXPECT_NEAR(gap_of_pair(film.last()), 0.1, 2e-4);
  EXPECT_LT(film.report.steps + film.report.rejected, 100);
}

TEST(Contact, AnEllipseComesToRestOnAChannelsWall) {
  auto problem =
      channel_of<StokesProblem>(5, {wavy_wall(5, 0), Velocity()}, {wavy_wall(5, 3), Velocity()});
  problem.add_body(ellipse({1, 0.9}, {1, 0.6}, 0.3), Free{{0, -5}});
  const Film film =
      filmed(problem, {.end = 300, .every = 300, .repulsion = spring(0.2, 5)}, {.tolerance = 1e-3});
  EXPECT_NEAR(film.last().bodies[0].centroid.imag(), 0.6 + 0.1, 1e-3);
  EXPECT_NEAR(film.last().bodies[0].angle, -0.3, 1e-3);
}

TEST(Contact, TheRepulsionReachesBeyondTheContactsOfASolve) {
  const Film film = filmed(pushed_pair(3), {.end = 200, .every = 200, .repulsion = spring(4, 1)},
                           {.tolerance = 1e-4});
  EXPECT_NEAR(gap_of_pair(film.last()), 2, 1e-3);
}

TEST(Contact, TheViscosityIncludesTheStressOfTheRepulsion) {
  // A disc that faces its own copy feels no net force, and the flow is that without repulsion.
  const Vector along = std::polar(2.1, 3 * pi / 4);
  auto problem = cell_of<StokesProblem>({along, -2.0 * turned(along)}, {circle(0, 1)}, {Free()});
  problem.background = shear(2);
  const Film film =
      filmed(problem, {.end = 1e-3, .every = 1, .repulsion = spring(0.2, 7)}, {.tolerance = 1e-6});
  const CellResults& cell = film.snapshots[0].solution.cell();
  const double added = 7 * 2.1 / 2 / (2 * 2.1 * 2.1) / 2;  // -F_x r_y / (A rate)
  EXPECT_NEAR(cell.repulsion_viscosity.value_or(0), added, 1e-10);
  EXPECT_NEAR(cell.viscosity.value_or(0),
              solved(problem, 1e-7).cell().viscosity.value_or(0) + added, 1e-4);
}

TEST(Contact, AStirrerThatWouldGrazeABodyStopsThereWithBothNames) {
  StokesProblem problem;
  problem.set_wall(circle(0, 6), Velocity());
  problem.add_body(circle({-2, 0.99}, 0.5), Moving{1});
  problem.add_body(circle(0, 0.5), Velocity());
  const Film film =
      filmed(problem, {.end = 4, .every = 4}, {.tolerance = 1e-2, .accept_shortfall = true});
  EXPECT_NEAR(film.report.reached, 2 - std::sqrt(1 - 0.99 * 0.99), 1e-2);
  EXPECT_EQ(film.last().time, film.report.reached);
  EXPECT_GT(film.report.least_gap, 0);
  EXPECT_THAT(film.report.report.shortfall,
              AllOf(HasSubstr("body 1"), HasSubstr("body 2"), HasSubstr("at the time 1.8")));
}

TEST(Contact, AGapThatClosesWithoutEndStopsTheRunWithAdvice) {
  EXPECT_THAT([] { filmed(pushed_pair(1e-6), {.end = 1e5, .every = 1e5}, {.tolerance = 1e-2}); },
              testing::ThrowsMessage<ShortfallError>(
                  AllOf(HasSubstr("has closed to"), HasSubstr("Add a `repulsion`"))));
}

}  // namespace
}  // namespace graze::test
