// Vesicles in time, against the balance of energy and the theory of nearly round ones.
#include <fmt/format.h>

#include "support/membranes.hpp"
#include "support/scoped_options.hpp"

namespace graze::test {
namespace {

using Node = StokesSolution::Node;

TEST(VesiclesInTime, AtRestLoseTheEnergyThatTheyGiveTheFluid) {
  const Film film =
      filmed(lone(pebble(0, 1), Vesicle{2, 0.1}), {.end = 0.4, .every = 0.05}, {.tolerance = 1e-6});
  std::vector<double> energies;
  std::vector<double> powers;
  const StokesSolution::Body first = film.snapshots[0].solution.body(0);
  for (const Snapshot& now : film.snapshots) {
    const StokesSolution::Body body = now.solution.body(0);
    EXPECT_NEAR(body.area, first.area, 1e-10);
    EXPECT_NEAR(body.perimeter, first.perimeter, 1e-10);
    energies.push_back(body.bending_energy);
    powers.push_back(integral(now.solution.boundary(), 0, [](const Node& node) {
                       return dot(node.membrane_force, node.velocity);
                     }).real());
  }
  EXPECT_TRUE(std::ranges::is_sorted(energies, std::greater()));
  const double simpson = 0.05 / 3 * (powers[6] + 4 * powers[7] + powers[8]);
  EXPECT_NEAR((energies[6] - energies[8]) / simpson, 1, 1e-3);
  EXPECT_LT(std::max(film.report.area_correction, film.report.length_correction), 1e-5);
}

/// In a unit shear the inclination a of one with the small deformation D obeys
/// 2 a' = cos(2 a) / (D (1 + contrast)) - 1.
TEST(VesiclesInTime, TankTreadBelowTheCriticalContrastAndTumbleAbove) {
  constexpr double deformation = 0.01;
  const auto film_at = [&](double share, double end) {
    const Vesicle vesicle{viscosity * (share / deformation - 1), 20};
    return filmed(lone(ellipse(0, {1 + deformation, 1 - deformation}), vesicle, shear(1)),
                  {.end = end, .every = end / 2}, {.tolerance = 1e-4});
  };
  for (const double share : {0.3, 0.8}) {
    const Film film = film_at(share, 16);
    const double inclination = film.last().solution.body(0).inclination;
    EXPECT_NEAR(std::cos(2 * inclination), share, 0.02);
    EXPECT_NEAR(film.snapshots[1].solution.body(0).inclination, inclination, 2e-3);
    for (const Node& node : film.last().solution.boundary())
      EXPECT_THAT(node.velocity, IsNear(-0.5 * turned(node.point.normal), 0.02));
  }
  // The period is right to 3%; it turns at the rates 5 / 6 and 1 / 6 there.
  const double period = two_pi / std::sqrt(1 - 1 / (1.5 * 1.5));
  const Film film = film_at(1.5, period);
  EXPECT_NEAR(std::abs(film.snapshots[1].solution.body(0).inclination), pi / 2, 0.03 * period / 2);
  EXPECT_NEAR(film.last().solution.body(0).inclination, 0, 0.03 * period / 6);
}

TEST(VesiclesInTime, ConvergeAtTheOrderOfTheirMethod) {
  const Film relaxed = filmed(lone(ellipse(0, {1.2, 0.8}), Vesicle{1, 0.01}, shear(1)),
                              {.end = 0.1, .every = 0.1}, {.tolerance = 1e-6});
  for (const auto& [method, order] : {std::pair("ra34pw2", 3), {"graze4", 4}}) {
    const auto inclination = [&, method = method](double step) {
      const ScopedOptions options(
          fmt::format("-ts_rosw_type {} -ts_adapt_type none -ts_dt {}", method, step));
      return body_after(0.4, relaxed.last().problem, 1e-9).inclination;
    };
    const std::array found{inclination(0.1), inclination(0.05), inclination(0.025)};
    EXPECT_GT(std::log2(std::abs((found[0] - found[1]) / (found[1] - found[2]))), order - 0.4)
        << method;
  }
}

/// An explicit method would need 512 times the steps.
TEST(VesiclesInTime, TakeNoMoreStepsWithEightTimesTheNodes) {
  const auto steps_with = [](int nodes) {
    StokesProblem problem = lone(ellipse(0, {1.3, 0.7}), Vesicle{1, 0.5}, shear(1));
    problem.bodies[0].nodes = nodes;
    const MotionReport report = filmed(problem, {.end = 2, .every = 2}, {.tolerance = 1e-4}).report;
    return report.steps + report.rejected;
  };
  EXPECT_LE(steps_with(256), steps_with(32) + 2);
}

TEST(VesiclesInTime, StopTheRunWhenTheyHaveSwollenToACircle) {
  StokesProblem problem = lone(ellipse(0, {1.2, 1}), Vesicle{1, 1});
  problem.add_body(circle(0, 0.3), Velocity([](const BoundaryPoint& at) { return at.normal; }));
  EXPECT_THAT(
      [&] { filmed(problem, {.end = 1, .every = 1}, {.tolerance = 1e-3}); },
      testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("swollen to a circle")));
}

TEST(VesiclesInTime, WithoutBendingAreRefused) {
  EXPECT_THAT(
      [] {
        filmed(lone(ellipse(0, {2, 1}), Vesicle()), {.end = 1}, {});
      },
      IsRefusedWith("bending"));
}

}  // namespace
}  // namespace graze::test
