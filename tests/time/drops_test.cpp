// Drops in time, against closed forms.
#include "support/membranes.hpp"

namespace graze::test {
namespace {

using testing::HasSubstr;

/// D' = (2 E - tension D / (viscosity R)) / (1 + contrast).
TEST(DropsInTime, DeformAsTheLinearTheorySays) {
  constexpr double rate = 1e-3;
  for (const double contrast : {0.0, 0.2, 1.0, 30.0}) {
    const double time = 2 * viscosity * (1 + contrast) / 3;
    const StokesProblem problem =
        lone(circle(1, 2), Drop{contrast * viscosity, Tension(3)}, extension(rate));
    const double known = 4 * rate * viscosity / 3 * (1 - std::exp(-1));
    EXPECT_NEAR(body_after(time, problem, 1e-8).deformation / known, 1, 2e-5) << contrast;
  }
}

/// It stays an ellipse. For the area pi and m = (a - b) / (a + b), by the midpoint rule on
/// m' = 2 (E - tension m K(m) sqrt(1 - m^2) / (pi viscosity)) (1 - m^2) / (1 + m^2).
double deformation_of_bubble(double time, double rate, double tension) {
  const auto slope = [=](double m) {
    const double pull =
        tension * m * std::comp_ellint_1(m) * std::sqrt(1 - m * m) / (pi * viscosity);
    return 2 * (rate - pull) * (1 - m * m) / (1 + m * m);
  };
  constexpr int steps = 20'000;
  double m = 0;
  for (int k = 0; k < steps; ++k) m += time / steps * slope(m + time / (2 * steps) * slope(m));
  return m;
}

TEST(DropsInTime, AnInviscidBubbleIsTheKnownEllipseInAnyUnits) {
  for (const auto& [size, rate] : {std::pair(1.0, 1.0), {2e-5, 300}}) {
    const Film film =
        filmed(lone(circle(0, size), Drop{0, Tension(5 * size * rate)}, extension(rate)),
               {.end = 1 / rate, .every = 0.25 / rate}, {.tolerance = 1e-7});
    for (const Snapshot& now : film.snapshots) {
      const double m = deformation_of_bubble(now.time * rate, 1, 5);
      EXPECT_NEAR(now.solution.body(0).deformation, m, 3e-7);
      const double stretch = std::sqrt((1 + m) / (1 - m));
      for (const double t : {0.0, 0.7, 1.5, 4.0}) {
        const Vector point = now.problem.bodies[0].shape.position(t) / size;
        EXPECT_NEAR(std::hypot(point.real() / stretch, point.imag() * stretch), 1, 1e-6);
      }
    }
    EXPECT_LT(film.report.area_correction, 1e-6);
  }
}

TEST(DropsInTime, AtRestLoseSurfaceAndNodesUntilTheyAreRound) {
  const Film film = filmed(lone(ellipse(0, {2, 0.5}), Drop{0.3, Tension(1)}),
                           {.end = 16, .every = 2}, {.tolerance = 1e-5});
  for (std::size_t k = 1; k < film.snapshots.size() - 2; ++k) {
    EXPECT_LT(film.snapshots[k].solution.body(0).perimeter,
              film.snapshots[k - 1].solution.body(0).perimeter);
  }
  const StokesSolution::Body last = film.last().solution.body(0);
  EXPECT_NEAR(last.perimeter, two_pi, 1e-8);
  EXPECT_LT(2 * last.nodes, film.snapshots[0].solution.body(0).nodes);
}

/// With no contrast and no tension, its curve is a line of tracers.
TEST(DropsInTime, OfTheSameFluidGoWithTheFlowAndGainNodes) {
  const Film film = filmed(lone(circle({0, 1}, 1), Drop(), shear(1)),
                           {.end = 2, .every = 2, .tracers = {{0, 1.5}}}, {.tolerance = 1e-5});
  const StokesSolution::Body last = film.last().solution.body(0);
  EXPECT_NEAR(last.deformation, std::sqrt(0.5), 1e-4);
  EXPECT_NEAR(last.inclination, pi / 8, 1e-4);
  EXPECT_GT(last.nodes, 2 * film.snapshots[0].solution.body(0).nodes);
  EXPECT_THAT(film.last().bodies[0].centroid, IsNear(Vector(2, 1), 1e-5));
  EXPECT_THAT(film.last().tracers[0], IsNear(Vector(3, 1.5), 1e-5));
}

/// Nothing damps the ripples that the fluid carries along it.
TEST(DropsInTime, InARotationTurnRigidly) {
  const StokesProblem problem =
      lone(ellipse(0, {2, 1}), Drop(), {.gradient = {.du_dy = -1, .dv_dx = 1}});
  const StokesSolution::Body last = body_after(7, problem, 1e-4);
  EXPECT_NEAR(last.inclination, 7 - two_pi, 1e-3);
  EXPECT_NEAR(last.deformation, 1.0 / 3, 1e-3);
  EXPECT_LT(last.nodes, 100);
}

TEST(DropsInTime, StopTheRunWhereTheyPinchOff) {
  const Shape dumbbell = curve([](double t) {
    return Vector(2 * std::cos(t), std::sin(t) * (0.01 + std::pow(std::cos(t), 2)));
  });
  StokesProblem problem = lone(circle({0, 5}, 1), Drop(), extension(1));
  problem.add_body(dumbbell, Drop());
  // The neck of 0.02 closes as exp(-time).
  EXPECT_THAT([&] { filmed(problem, {.end = 5, .every = 5}, {.tolerance = 1e-3}); },
              testing::ThrowsMessage<std::runtime_error>(testing::AllOf(
                  HasSubstr("body 2 (bodies[1]) pinches off"), HasSubstr("at the time 0."))));
}

TEST(DropsInTime, WithANegativeTensionAreRefused) {
  EXPECT_THAT(
      [] {
        filmed(lone(circle(0, 1), Drop{1, Tension(-1)}), {.end = 1}, {});
      },
      IsRefusedWith("is negative"));
}

}  // namespace
}  // namespace graze::test
