// Drops, against closed forms, reciprocity and their jump conditions.
#include "support/cells.hpp"

namespace graze::test {
namespace {

constexpr std::array viscosity_ratios{0.0, 1e-9, 0.3, 1.0, 1.999, 2.0, 99.0, 100.0, 1e6, 1e12};

StokesProblem fluid() { return {.viscosity = viscosity}; }

Tension falling_along_x(double mean) {
  return Tension([=](const BoundaryPoint& point) { return mean - point.position.real(); });
}

Vector traction(const StokesField& field, Vector normal) {
  return {field.stress.xx * normal.real() + field.stress.xy * normal.imag(),
          field.stress.xy * normal.real() + field.stress.yy * normal.imag()};
}

TEST(Drop, SwimsDownAGradientOfTensionToAllDigitsAtAnyContrast) {
  for (const double contrast : viscosity_ratios) {
    SCOPED_TRACE(contrast);
    StokesProblem problem = fluid();
    problem.add_body(circle(0, 1), Drop{contrast * viscosity, falling_along_x(5)});
    const StokesSolution solution = solved(problem);
    const double speed = 1 / (4 * viscosity * (1 + contrast));
    EXPECT_THAT(solution.body(0).velocity, IsNear(speed, 1e-11 * speed));
    EXPECT_THAT(solution.evaluate(0).velocity, IsNear(2 * speed, 1e-11 * speed));
    EXPECT_NEAR(solution.evaluate(0).pressure, 5, 1e-10);
  }
}

/// At its centre the rate of strain is 2 / (1 + contrast) times that far away.
TEST(Drop, ACircleInShearHasItsStressletAndItsStressAtAnyContrast) {
  for (const double contrast : viscosity_ratios) {
    SCOPED_TRACE(contrast);
    StokesProblem problem = fluid();
    problem.background = shear(1);
    problem.add_body(circle({3, 2}, 1), Drop{contrast * viscosity, Tension(1e9)});
    const StokesSolution solution = solved(problem);
    EXPECT_NEAR(solution.body(0).stresslet.xy, two_pi * viscosity * (contrast - 1) / (contrast + 1),
                1e-10);
    EXPECT_THAT(solution.body(0).velocity, IsNear(2.0, 1e-11));
    const StokesField center = solution.evaluate({3, 2});
    EXPECT_NEAR(center.stress.xy, 2 * viscosity * contrast / (1 + contrast), 1e-10);
    EXPECT_NEAR(center.vorticity, -1, 1e-10);
    EXPECT_NEAR(center.pressure, 1e9, 1e-5);
  }
}

/// In a rate of strain the inside of an ellipse strains uniformly .
TEST(Drop, AnEllipseInAStretchingFlowStretchesUniformly) {
  constexpr double a = 1.5;
  constexpr double b = 0.6;
  for (const double contrast : viscosity_ratios) {
    SCOPED_TRACE(contrast);
    StokesProblem problem = fluid();
    problem.background.gradient = {.du_dx = 1, .dv_dy = -1};
    problem.add_body(ellipse(0, {a, b}), Drop{contrast * viscosity});
    const double rate = std::pow(a + b, 2) / (a * a + 2 * contrast * a * b + b * b);
    const std::vector<Vector> points = points_beside(problem.bodies[0].shape, -1e-7);
    const std::vector<StokesField> fields = solved(problem).evaluate(points);
    for (int k = 0; k < count_of(points); ++k) {
      EXPECT_THAT(fields[k].velocity, IsNear(rate * std::conj(points[k]), 1e-10));
      EXPECT_NEAR(fields[k].stress.xx - fields[k].stress.yy, 4 * contrast * viscosity * rate, 1e-8);
    }
  }
}

TEST(Drop, ReportsTheEllipseOfItsShape) {
  StokesProblem problem = fluid();
  problem.add_body(ellipse(0, {1, 2}, 0.3), Drop());
  problem.add_body(ellipse(4, {1, 2}), Drop());
  problem.add_body(circle(8, 1), Free());
  const StokesSolution solution = solved(problem);
  EXPECT_NEAR(solution.body(0).area, two_pi, 1e-14);
  EXPECT_NEAR(solution.body(0).perimeter, 8 * std::comp_ellint_2(std::sqrt(0.75)), 1e-12);
  EXPECT_NEAR(solution.body(0).deformation, 1.0 / 3, 1e-14);
  EXPECT_NEAR(solution.body(0).inclination, 0.3 - pi / 2, 1e-14);
  EXPECT_EQ(solution.body(1).inclination, pi / 2);
  EXPECT_TRUE(std::isnan(solution.body(2).area));
}

template <class Condition>
StokesSolution settling_beside_a_wall(const Condition& condition) {
  StokesProblem problem = fluid();
  problem.add_body(ellipse({0, -1.99}, {1.4, 1}), condition);
  problem.set_wall(circle(0, 3), Velocity([](const BoundaryPoint& at) {
                     return turned(at.normal) * (1 + at.normal.real());
                   }));
  return solved(problem, 1e-9);
}

TEST(Drop, AVeryViscousOneIsAFreeBody) {
  const auto drop = settling_beside_a_wall(Drop{1e15, Tension(2), {0.3, -1}}).body(0);
  const auto solid = settling_beside_a_wall(Free{{0.3, -1}}).body(0);
  EXPECT_THAT(drop.velocity, IsNear(solid.velocity, 1e-9));
  EXPECT_NEAR(drop.stresslet.xx, solid.stresslet.xx, 1e-7);
  EXPECT_THAT(drop.fluid_force, IsNear(solid.fluid_force, 1e-15));
}

/// Its pressure is the one that keeps its area.
TEST(Drop, AnInviscidOneIsABubble) {
  const StokesSolution drop = settling_beside_a_wall(Drop{0});
  const StokesSolution bubble = settling_beside_a_wall(Traction());
  EXPECT_THAT(drop.evaluate(1).velocity, IsNear(bubble.evaluate(1).velocity, 1e-8));
  EXPECT_NEAR(drop.evaluate(1).pressure - drop.evaluate({0, -2}).pressure,
              bubble.evaluate(1).pressure, 1e-7);
}

/// The force on one moves the other as that on the other moves the one.
TEST(Drop, MobilitiesAreReciprocal) {
  const Vector first(0.3, -1);
  const Vector second(1, 0.6);
  const auto solution = [](Vector on_drop, Vector on_core) {
    StokesProblem problem = fluid();
    problem.add_body(pebble({-1.2, 0}, 1), Drop{.viscosity = 0.1, .force = on_drop});
    problem.add_body(circle({1, 0}, 1), Drop{.viscosity = 20});
    problem.add_body(ellipse({1.2, 0.1}, {0.6, 0.3}, 1), Free{on_core});
    problem.set_wall(circle(0, 3), Velocity());
    return solved(problem);
  };
  EXPECT_NEAR(dot(second, solution(first, 0).body(2).velocity),
              dot(first, solution(0, second).body(0).velocity), 1e-11);
}

TEST(Drop, TheTractionJumpsByItsForceAroundBodiesOfEveryCondition) {
  constexpr double radius = 2;
  const Vector weight(0.4, -1);
  for (const double inside : {0.03, 1.0, 6.0, 500.0}) {
    for (const int fixed : {0, 1, 2, 3}) {
      SCOPED_TRACE(testing::Message() << inside << ", " << fixed);
      StokesProblem problem = fluid();
      problem.background = shear(0.5);
      problem.add_body(circle(0, radius), Drop{inside, falling_along_x(3), weight});
      problem.add_body(ellipse({-0.8, 0.2}, {0.8, 0.5}, 0.4),
                       Drop{.tension = Tension(1), .force = 0.2});
      problem.add_body(circle({-0.8, 0.3}, 0.2), Free{{0, 0.5}, 0.1});
      problem.add_body(circle({3.1, 0}, 1), Velocity());
      if (fixed % 2 == 1) problem.add_body(circle({0.9, 0.7}, 0.4), Velocity(0.1, 0.2));
      if (fixed > 1)
        problem.add_body(circle({0.8, -0.8}, 0.4),
                         Traction([](const BoundaryPoint& at) { return -2.0 * at.normal; }));
      const StokesSolution solution = solved(problem, 1e-10);

      const std::vector<Vector> on = points_beside(problem.bodies[0].shape, 0, 7);
      const auto out = solution.evaluate(on);
      const auto in = solution.evaluate(points_beside(problem.bodies[0].shape, -1e-12, 7));
      for (int k = 0; k < count_of(on); ++k) {
        const Vector n = on[k] / radius;
        const Vector force = n.imag() * turned(n) - (3 - on[k].real()) / radius * n +
                             dot(weight, on[k]) / (pi * radius * radius) * n;
        EXPECT_THAT(in[k].velocity, IsNear(out[k].velocity, 1e-9));
        EXPECT_THAT(traction(in[k], n) - traction(out[k], n), IsNear(force, 1e-7));
      }
      const auto nodes = solution.boundary();
      EXPECT_THAT(integral(nodes, 0, [](const auto& node) { return node.traction; }),
                  IsNear(solution.body(0).fluid_force, 1e-7));
      const Vector torque = integral(
          nodes, 0, [](const auto& node) { return cross(node.point.position, node.traction); });
      EXPECT_NEAR(torque.real(), solution.body(0).fluid_torque, 1e-7);
      const Vector stresslet = integral(nodes, 0, [](const auto& node) {
        return node.traction * node.point.position / 2.0 -
               viscosity * node.velocity * node.point.normal;
      });
      EXPECT_THAT(
          stresslet,
          IsNear(Vector(solution.body(0).stresslet.xx, solution.body(0).stresslet.xy), 1e-7));
      const auto core = solution.body(2);
      EXPECT_THAT(solution.evaluate({-0.6, 0.3}).velocity,
                  IsNear(core.velocity + Vector(0, 0.2 * core.angular_velocity), 1e-9));
      if (fixed % 2 == 1) {
        EXPECT_THAT(solution.evaluate({1.3, 0.7}).velocity, IsNear(Vector(0.1, 0.2), 1e-9));
      }
      if (fixed > 1) {
        EXPECT_THAT(traction(solution.evaluate({1.2, -0.8}), 1), IsNear(-2.0, 1e-7));
      }
    }
  }
}

/// The two equations of a drop, and its two ways with tension, meet at these contrasts.
TEST(Drop, PeriodicResultsAreContinuousInTheContrast) {
  const auto bubble = [](double pressure) {
    return Traction([=](const BoundaryPoint& at) { return -pressure * at.normal; });
  };
  const auto fill = [&](StokesProblem problem, double contrast) {
    problem.viscosity = viscosity;
    problem.add_body(ellipse({0.3, 0}, {0.7, 0.55}, 0.3),
                     Drop{contrast * viscosity, Tension(0.5), {0.2, 0.1}});
    problem.add_body(circle({0.5, 0.1}, 0.2), bubble(1));
    problem.add_body(circle({0, -0.1}, 0.15), Velocity());
    problem.add_body(circle({1.3, 0.4}, 0.2), bubble(0));
    return solved(problem, 1e-10);
  };
  const StokesProblem cell{.background = shear(1),
                           .periodic = Periodic{skew_cell, Vector(-1, 0.3)}};
  auto channel = channel_of<StokesProblem>(2, {wavy_wall(2, -1, 0.1), Velocity()},
                                           {wavy_wall(2, 1), Velocity(1, 0)});
  for (const double contrast : {2.0, 100.0}) {
    const StokesSolution below = fill(cell, contrast * (1 - 1e-12));
    const StokesSolution above = fill(cell, contrast * (1 + 1e-12));
    EXPECT_THAT(above.cell().mean_velocity.value_or(0),
                IsNear(below.cell().mean_velocity.value_or(1), 1e-9));
    EXPECT_NEAR(above.cell().viscosity.value_or(0), below.cell().viscosity.value_or(1), 1e-9);
    const Vector inside(0.2, 0.3);
    const StokesField copy = above.evaluate(inside + skew_cell[1]);
    EXPECT_THAT(copy.velocity, IsNear(below.evaluate(inside).velocity + skew_cell[1].imag(), 1e-9));
    EXPECT_NEAR(copy.pressure, below.evaluate(inside).pressure + dot({-1, 0.3}, skew_cell[1]),
                1e-7);
    EXPECT_NEAR(fill(channel, contrast * (1 - 1e-12)).cell().discharge.value_or(0),
                fill(channel, contrast * (1 + 1e-12)).cell().discharge.value_or(1), 1e-9);
  }
}

TEST(Drop, OneOfTheSameFluidAndWithoutTensionDoesNothing) {
  StokesProblem problem =
      cell_of<StokesProblem>(skew_cell, three_shapes(), {Velocity(), Free{{0, 1}, 0.2}});
  problem.viscosity = viscosity;
  problem.background = shear(1);
  const StokesSolution bare = solved(problem);
  problem.add_body(ellipse({0.3, 0.32}, {0.48, 0.45}), Drop());
  const StokesSolution wrapped = solved(problem);
  EXPECT_NEAR(wrapped.cell().viscosity.value_or(0), bare.cell().viscosity.value_or(1), 1e-10);
  EXPECT_THAT(wrapped.body(1).velocity, IsNear(bare.body(1).velocity, 1e-10));
}

TEST(Drop, APointForceInsideActsAsAFreeBodyThatShrinks) {
  for (const double inside : {0.01, 30.0}) {
    auto problem = channel_of<StokesProblem>(4, {wavy_wall(4, -1.5), Velocity()},
                                             {wavy_wall(4, 1.5), Velocity()});
    problem.add_body(pebble(0, 1), Drop{inside});
    StokesProblem with_source = problem;
    with_source.background.sources = {{{4.3, 0.2}, {1, -2}}};
    problem.add_body(circle({0.3, 0.2}, 1e-5), Free{{1, -2}});
    const StokesSolution point = solved(with_source, 1e-10);
    const StokesSolution body = solved(problem, 1e-8);
    EXPECT_THAT(point.body(0).velocity, IsNear(body.body(0).velocity, 1e-7));
    EXPECT_NEAR(point.body(0).fluid_torque, body.body(0).fluid_torque, 1e-12);
    EXPECT_NEAR(point.body(0).stresslet.xy, body.body(0).stresslet.xy, 1e-7);
    EXPECT_NEAR(point.cell().discharge.value_or(0), body.cell().discharge.value_or(1), 1e-7);
    EXPECT_THAT(point.channel().lower.fluid_force, IsNear(body.channel().lower.fluid_force, 1e-7));
  }
}

TEST(Drop, BadMaterialsAreRefusedByName) {
  const auto around = [](const Drop& drop, const StokesProblem::Body::Condition& core) {
    return [=] {
      StokesProblem problem = fluid();
      problem.add_body(circle(0, 2), drop);
      problem.add_body(circle(0, 1), core);
      solved(problem);
    };
  };
  EXPECT_THAT(around({-1}, Free()), IsRefusedWith("viscosity is negative"));
  EXPECT_THAT(around({0}, Free{1}), IsRefusedWith("viscosity is 0"));
  EXPECT_THAT(around({0}, Traction()), IsRefusedWith("viscosity is 0"));
}

}  // namespace
}  // namespace graze::test
