// Trajectories, against closed forms and the symmetries of Stokes flow.
#include <fmt/format.h>

#include "support/cells.hpp"
#include "support/runs.hpp"
#include "support/scoped_options.hpp"

namespace graze::test {
namespace {

using testing::HasSubstr;

StokesProblem ellipse_in_shear(double length = 1, double rate = 1) {
  StokesProblem problem{.viscosity = viscosity, .background = shear(rate)};
  problem.add_body(ellipse({0, length}, {2 * length, length}), Free());
  return problem;
}

double jeffery_angle(double strain) {
  return -std::atan2(std::sin(0.4 * strain) / 2, std::cos(0.4 * strain));
}

TEST(Motion, FollowsJefferysOrbitInAnyUnits) {
  for (const auto& [size, rate] : {std::pair(1.0, 1.0), {3e-6, 2e4}, {50, 1e-9}}) {
    const Film film = filmed(ellipse_in_shear(size, rate), {.end = 5 / rate, .every = 2 / rate},
                             {.tolerance = 1e-7});
    ASSERT_THAT(film.snapshots, testing::SizeIs(4));
    for (const Snapshot& now : film.snapshots) {
      EXPECT_NEAR(now.bodies[0].angle, jeffery_angle(rate * now.time), 1e-6);
      EXPECT_THAT(now.bodies[0].centroid / size, IsNear(Vector(rate * now.time, 1), 1e-6));
    }
    EXPECT_EQ(film.report.reached, 5 / rate);
    EXPECT_LT(film.report.steps, 25);
  }
}

TEST(Motion, ConvergesAtTheOrderOfItsMethod) {
  for (const auto& [method, order] : {std::pair("-ts_rk_type 3bs", 3),
                                      {"-ts_rk_type 5dp", 5},
                                      {"-ts_type rosw", 3},
                                      {"-ts_type euler", 1}}) {
    const auto error = [method = method](double step) {
      const ScopedOptions options(fmt::format("{} -ts_adapt_type none -ts_dt {}", method, step));
      const Film film = filmed(ellipse_in_shear(), {.end = 2, .every = 2}, {.tolerance = 1e-11});
      EXPECT_EQ(film.report.steps, std::lround(2 / step));
      EXPECT_THAT(film.report.report.warnings, testing::ElementsAre(HasSubstr("fix the steps")));
      return std::abs(film.last().bodies[0].angle - jeffery_angle(2));
    };
    EXPECT_GT(std::log2(error(0.25) / error(0.125)), order - 0.3) << method;
  }
}

StokesProblem three_in_a_tank() {
  StokesProblem problem{.viscosity = viscosity};
  problem.set_wall(circle(0, 2.5), Velocity());
  problem.add_body(ellipse({-0.9, 0.3}, {0.8, 0.1}, 0.4), Free());
  problem.add_body(circle({0.5, -0.5}, 0.5), Free());
  problem.add_body(pebble({0.6, 1.2}, 0.4), Moving());
  return problem;
}

/// It drives the wall, a load and the stirrer by cos(time).
Motion there_and_back(double end) {
  return {.end = end,
          .every = end,
          .tracers = {{-1, -1}},
          .update = [](double time, std::span<const Placement> bodies, StokesProblem& now) {
            const double drive = std::cos(time);
            now.wall->condition = Velocity(
                [=](const BoundaryPoint& at) { return 0.3 * drive * turned(at.position); });
            now.bodies[1].condition = Free{drive * bodies[1].centroid};
            now.bodies[2].moving = Moving{{-0.2 * drive, 0}, drive};
          }};
}

TEST(Motion, IsReversible) {
  Motion motion = there_and_back(pi);
  motion.every = pi / 2;
  const Film film = filmed(three_in_a_tank(), motion, {.tolerance = 1e-5});
  EXPECT_GT(distance(film.snapshots[1], film.snapshots[0]), 0.5);
  EXPECT_NEAR(film.snapshots[1].bodies[2].angle, 1, 1e-4);
  EXPECT_LT(distance(film.last(), film.snapshots[0]), 2e-4);
  EXPECT_THAT(film.last().tracers[0], IsNear(Vector(-1, -1), 2e-4));
}

TEST(Motion, IsTheSameOnAnyRanksAndAfterARestartFromASnapshot) {
  const Film shared = filmed(three_in_a_tank(), there_and_back(0.4), {.tolerance = 1e-7});
  const Film half =
      filmed(three_in_a_tank(), there_and_back(0.2), {.tolerance = 1e-7}, PETSC_COMM_SELF);
  Motion rest = there_and_back(0.4);
  rest.start = 0.2;
  Snapshot alone = filmed(half.last().problem, rest, {.tolerance = 1e-7}, PETSC_COMM_SELF).last();
  for (int k = 0; k < 3; ++k) alone.bodies[k].angle += half.last().bodies[k].angle;
  EXPECT_LT(distance(alone, shared.last()), 3e-7);
}

TEST(Motion, ASquirmerUnderATorqueSwimsInACircle) {
  StokesProblem problem{.viscosity = viscosity};
  const auto slip = [](const BoundaryPoint& at) { return std::sin(at.t) * turned(at.normal); };
  problem.add_body(circle(0, 1), Free{.torque = 4 * pi * viscosity, .slip = slip});
  const Film film = filmed(problem, {.end = 2, .every = 2}, {.tolerance = 1e-7});
  EXPECT_NEAR(film.last().bodies[0].angle, 2, 1e-6);
  EXPECT_THAT(film.last().bodies[0].centroid,
              IsNear(turned(1.0 - std::polar(1.0, 2.0)) / 2.0, 1e-6));
}

TEST(Motion, ACellShearsWithTheFlowAndComesBackToItself) {
  auto problem = cell_of<StokesProblem>(square_cell, {circle({0, 1}, 0.3)}, {Free()});
  problem.background = shear(1);
  const Film film = filmed(problem, {.end = 3, .every = 0.5}, {.tolerance = 1e-5});
  const auto viscosity_at = [&](int k) {
    return film.snapshots[k].solution.cell().viscosity.value_or(0);
  };
  EXPECT_NEAR(viscosity_at(6), viscosity_at(0), 1e-4);
  EXPECT_NEAR(viscosity_at(5), viscosity_at(1), 1e-4);
  EXPECT_GT(std::abs(viscosity_at(1) - viscosity_at(0)), 0.1);
  EXPECT_THAT(film.last().bodies[0].centroid, IsNear(Vector(3, 1), 1e-5));
  EXPECT_THAT(film.last().problem.periodic.value_or(Periodic()).periods.at(1),
              IsNear(Vector(3, 1), 1e-12));
}

TEST(Motion, TracersFollowAPulsingChannelAndThoseOutsideAreLost) {
  auto problem =
      channel_of<StokesProblem>(2, {wavy_wall(2, -1), Velocity()}, {wavy_wall(2, 1), Velocity()});
  const Motion motion{
      .end = 2,
      .every = 2,
      .tracers = {{0, 0.5}, {0, 2}, {0, 1}},
      .update = [](double time, std::span<const Placement> /*bodies*/, StokesProblem& now) {
        now.periodic->discharge = std::sin(time);
      }};
  const Film film = filmed(problem, motion, {.tolerance = 1e-6});
  EXPECT_THAT(film.last().tracers[0], IsNear(Vector(0.75 * 0.75 * (1 - std::cos(2)), 0.5), 1e-5));
  EXPECT_FALSE(is_finite(film.last().tracers[1]));
  EXPECT_THAT(film.last().tracers[2], IsNear(Vector(0, 1), 1e-5));
  EXPECT_THAT(film.report.report.warnings, testing::ElementsAre(HasSubstr("outside the domain")));
}

TEST(Motion, ATracerThatFlowsOutIsLost) {
  StokesProblem problem;
  problem.set_wall(circle(0, 1), Velocity(1, 0));
  const Film film =
      filmed(problem, {.end = 1.5, .every = 0.75, .tracers = {0}}, {.tolerance = 1e-5});
  EXPECT_THAT(film.snapshots[1].tracers[0], IsNear(Vector(0.75), 1e-5));
  EXPECT_FALSE(is_finite(film.last().tracers[0]));
}

StokesProblem disc_in_a_tank() {
  StokesProblem problem{.viscosity = viscosity};
  problem.set_wall(circle(0, 3), Velocity());
  problem.add_body(circle(0.5, 1), Free());
  return problem;
}

TEST(Motion, NoPulseOrPeriodHidesBetweenTheStages) {
  const auto turn_under = [](const std::function<double(double)>& spin, double end) {
    StokesProblem problem;
    problem.add_body(circle(0, 1), Free());
    const auto update = [&](double time, std::span<const Placement> /*bodies*/,
                            StokesProblem& now) {
      now.bodies[0].condition = Free{.torque = 4 * pi * spin(time)};
    };
    return filmed(problem, {.end = end, .every = end, .update = update}, {.tolerance = 1e-5})
        .last()
        .bodies[0]
        .angle;
  };
  EXPECT_NEAR(turn_under([](double time) { return std::pow(std::sin(4 * pi * time), 2); }, 1), 0.5,
              1e-4);
  EXPECT_NEAR(turn_under([](double time) { return time > 101 && time < 102 ? 1 : 0; }, 3600), 1,
              1e-3);
}

TEST(Motion, AStiffTrapHoldsABodyInFewSteps) {
  const auto trap = [](double /*time*/, std::span<const Placement> bodies, StokesProblem& now) {
    now.bodies[0].condition = Free{-1e5 * (bodies[0].centroid - Vector(0, 0.2))};
  };
  const Film film =
      filmed(disc_in_a_tank(), {.end = 100, .every = 100, .update = trap}, {.tolerance = 1e-3});
  EXPECT_THAT(film.last().bodies[0].centroid, IsNear(Vector(0, 0.2), 1e-3));
  EXPECT_LT(film.report.steps + film.report.rejected, 150);
}

TEST(Motion, ATinyOffsetThatTheSolvesResolveIsNotHeldStill) {
  StokesProblem problem{.background = {.gradient = {.du_dx = -1, .dv_dy = 1}}};
  problem.add_body(ellipse(0, {2, 1}, 1e-7), Free());
  EXPECT_NEAR(filmed(problem, {.end = 30, .every = 30}, {.tolerance = 1e-3}).last().bodies[0].angle,
              pi / 2, 0.01);
}

TEST(Motion, PausesAndGoesOnWithNoOutputTwice) {
  Stepper stepper(PETSC_COMM_WORLD, ellipse_in_shear(), {.end = 1, .every = 0.25},
                  {.tolerance = 1e-3});
  std::vector<double> times;
  const auto note = [&](const Snapshot& now) {
    times.push_back(now.time);
    if (now.time == 0.5 && rank_of(PETSC_COMM_WORLD) == 0) stepper.pause();
  };
  EXPECT_EQ(stepper.run(note).reached, 0.5);
  EXPECT_EQ(stepper.run(note).reached, 1);
  EXPECT_THAT(times, testing::ElementsAre(0, 0.25, 0.5, 0.75, 1));
}

TEST(Motion, MisusesAreRefusedByName) {
  const auto running = [](const Motion& motion, const StokesProblem& problem = ellipse_in_shear()) {
    return [=] { filmed(problem, motion, {}); };
  };
  EXPECT_THAT(running({.end = -1}), IsRefusedWith("must come after its start"));
  EXPECT_THAT(running({.end = 1, .every = 1e-6}), IsRefusedWith("the limit is 100000"));
  EXPECT_THAT(running({.end = 1, .repulsion = Repulsion{0.1}}), IsRefusedWith("`force`"));
  const auto reshape = [](double /*time*/, std::span<const Placement> /*bodies*/,
                          StokesProblem& now) { now.bodies[0].shape = circle(0, 1); };
  EXPECT_THAT(running({.end = 1, .update = reshape}), IsRefusedWith("must not change the shapes"));
  const ScopedOptions options("-ts_type beuler");
  EXPECT_THAT(running({.end = 1}), IsRefusedWith("-ts_type beuler"));
}

}  // namespace
}  // namespace graze::test
