// Periodic channels, against closed forms and integrals of their own fields.
#include "support/cells.hpp"

namespace graze::test {
namespace {

/// The integral of integrand(field) over the section at x, which meets no body, by Fejer's rule.
template <class Problem, class Integrand>
double across(const Solution<Problem>& solution, Vector lower, Vector upper,
              const Integrand& integrand) {
  constexpr int count = 120;
  std::vector<Vector> points(count);
  for (int k = 0; k < count; ++k)
    points[k] = lower + (upper - lower) * std::pow(std::sin(pi * (k + 0.5) / (2 * count)), 2);
  const std::vector fields = solution.evaluate(points);
  double sum = 0;
  for (int k = 0; k < count; ++k) {
    double weight = 1;
    for (int j = 1; 2 * j <= count; ++j)
      weight -= 2 * std::cos(two_pi * j * (k + 0.5) / count) / (4 * j * j - 1);
    sum += weight / count * integrand(fields[k]);
  }
  return sum * length(upper - lower);
}

TEST(Channel, CarriesPoiseuillesAndCouettesFlowsAtAnyLength) {
  for (const double period : {0.01, 3.0, 500.0}) {
    auto problem = channel_of<StokesProblem>(period, {wavy_wall(period, 1), Velocity()},
                                             {wavy_wall(period, 3), Velocity(5, 0)});
    problem.viscosity = viscosity;
    problem.periodic = {.periods = {period}, .pressure_gradient = -2};
    const StokesSolution solution = solved(problem, 1e-10);
    EXPECT_NEAR(solution.cell().discharge.value_or(0), 5 + 4 / (3 * viscosity), 1e-9) << period;
    EXPECT_THAT(solution.evaluate({77.7, 2}).velocity, IsNear(2.5 + 1 / viscosity, 1e-9));
    EXPECT_THAT(solution.channel().lower.fluid_force / period, IsNear(2 + 2.5 * viscosity, 1e-8));
    EXPECT_THAT(solution.channel().upper.fluid_force / period, IsNear(2 - 2.5 * viscosity, 1e-8));
    EXPECT_LT(solution.report().total_iterations, 10);
  }
}

TEST(Channel, CarriesAFilmUnderAFreeSurface) {
  auto problem = channel_of<StokesProblem>(2, {wavy_wall(2, 0), Velocity()},
                                           {wavy_wall(2, 3), Traction(0, -4)});
  problem.viscosity = viscosity;
  problem.periodic = {.periods = {2}, .discharge = 9};
  const StokesSolution solution = solved(problem);
  EXPECT_THAT(solution.cell().pressure_gradient.value_or(0), IsNear(-viscosity, 1e-10));
  EXPECT_NEAR(solution.evaluate({5, 1}).pressure, 4 - 5 * viscosity, 1e-9);
  EXPECT_THAT(solution.channel().lower.fluid_force, IsNear(Vector(6 * viscosity, -8), 1e-9));
}

/// A flow that repeats: the stream function y exp(-y) cos(x), plus shear.
StokesField wave(Vector at) {
  const double x = at.real();
  const double y = at.imag();
  const double fall = std::exp(-y);
  const double pressure = -2 * viscosity * fall * std::sin(x);
  const double stretch = -2 * viscosity * (1 - y) * fall * std::sin(x);
  const double shear = viscosity * (0.5 + 2 * (y - 1) * fall * std::cos(x));
  return {{(1 - y) * fall * std::cos(x) + 0.5 * y, y * fall * std::sin(x)},
          -pressure,
          0,
          {stretch + pressure, shear, -stretch + pressure}};
}

TEST(Channel, HasAKnownFlowUpToItsWallsUnderEitherCondition) {
  using Condition = StokesProblem::Wall::Condition;
  const Velocity velocity([](const BoundaryPoint& point) { return wave(point.position).velocity; });
  const Traction traction(
      [](const BoundaryPoint& point) { return wave(point.position).stress * point.normal; });
  const Shape lower = wavy_wall(two_pi, -0.5, 0.4, 1);
  const Shape overhanging = periodic_curve(
      two_pi, [](double t) { return Vector(t + 0.7 * std::sin(2 * t), 1.5 + 0.6 * std::cos(t)); });
  for (const Condition& below : {Condition(velocity), Condition(traction)}) {
    for (const Condition& above : {Condition(velocity), Condition(traction)}) {
      auto problem = channel_of<StokesProblem>(two_pi, {lower, below}, {overhanging, above});
      problem.viscosity = viscosity;
      problem.add_body(circle(lower.position(1.5 * pi - 1) + Vector(-two_pi, 0.33), 0.3), velocity);
      const StokesSolution solution = solved(problem, 1e-10);
      std::vector<Vector> points;
      for (const double distance : {0.0, 1e-9, 1e-3}) {
        for (const Vector point : points_beside(lower, -distance))
          points.push_back(point + 2 * two_pi);
        for (const Vector point : points_beside(overhanging, distance)) points.push_back(point);
      }
      const std::vector fields = solution.evaluate(points);
      for (int k = 0; k < count_of(points); ++k) {
        ASSERT_THAT(fields[k].velocity, IsNear(wave(points[k]).velocity, 5e-10))
            << below.index() << above.index();
        ASSERT_NEAR(fields[k].stress.xy, wave(points[k]).stress.xy, 1e-6);
      }
      EXPECT_LT(solution.report().total_iterations, 45);
    }
  }
}

TEST(Channel, ReportsTheFlowThroughASectionAndTheForcesOnItsWalls) {
  const Shape lower = wavy_wall(5, -1, 0.3);
  const Shape upper = wavy_wall(5, 1, 0.2, 2);
  auto problem = channel_of<StokesProblem>(5, {lower, Velocity()}, {upper, Velocity()});
  problem.viscosity = viscosity;
  problem.periodic = {.periods = {5}, .pressure_gradient = -1};
  problem.add_body(ellipse({1.5, 0.1}, {0.6, 0.3}, 1), Free{.force = {1, -2}, .torque = 1});
  problem.add_body(pebble({13, -0.4}, 0.3), Velocity(0.1, 0.2));
  problem.background.sources = {{{3.5, 0.5}, {-1, 0.3}}};
  const StokesSolution solution = solved(problem);
  const double flow = across(solution, lower.position(0), upper.position(0),
                             [](const StokesField& field) { return field.velocity.real(); });
  EXPECT_NEAR(solution.cell().discharge.value_or(0), flow, 1e-10);

  // The traction without the pressure's rise pushes on the fluid, so the wall takes its opposite.
  const std::vector nodes = solution.boundary();
  const auto force = [&](int wall) {
    return -integral(nodes, wall, [](const auto& node) {
      return node.traction - node.point.position.real() * node.point.normal;
    });
  };
  EXPECT_THAT(solution.channel().lower.fluid_force, IsNear(force(2), 1e-8));
  EXPECT_THAT(solution.channel().upper.fluid_force, IsNear(force(3), 1e-8));

  problem.periodic = {.periods = {5}, .discharge = flow};
  EXPECT_THAT(solved(problem).cell().pressure_gradient.value_or(0), IsNear(-1.0, 1e-9));
}

/// Between insulating walls a disc on the axis and its mirror images make a square array.
TEST(Channel, ConductsAsTheCellOfItsMirrorImages) {
  const Shape disc = circle({0.3, 0}, 0.499);
  for (const LaplaceProblem::Body::Condition& condition :
       std::vector<LaplaceProblem::Body::Condition>{Floating(), Flux()}) {
    auto channel =
        channel_of<LaplaceProblem>(1, {wavy_wall(1, -0.5), Flux()}, {wavy_wall(1, 0.5), Flux()});
    channel.add_body(disc, condition);
    auto cell = cell_of<LaplaceProblem>(square_cell, {disc}, {condition});
    channel.background.gradient = cell.background.gradient = 2;
    const LaplaceSolution solution = solved(channel, 1e-10);
    EXPECT_NEAR(solution.cell().current.value_or(0) /
                    solved(cell, 1e-10).cell().mean_current.value_or(0).real(),
                1, 2e-10);
    EXPECT_LT(solution.report().total_iterations, 50);
  }
}

TEST(Channel, ReportsTheCurrentThroughASectionAndTheChargesOnItsWalls) {
  const Shape lower = wavy_wall(2, 0, 0.3);
  const Shape upper = wavy_wall(2, 1.5, 0.2, 2);
  auto problem = channel_of<LaplaceProblem>(2, {lower, Flux()}, {upper, Flux()});
  problem.background.gradient = {-1, 0.4};
  problem.add_body(pebble({1, 0.6}, 0.3), Floating());
  const LaplaceSolution solution = solved(problem);
  EXPECT_NEAR(solution.cell().current.value_or(0),
              across(solution, lower.position(0), upper.position(0),
                     [](const LaplaceField& field) { return -field.gradient.real(); }),
              1e-9);

  problem = channel_of<LaplaceProblem>(2, {wavy_wall(2, 0), Potential(300)},
                                       {wavy_wall(2, 4), Potential(301)});
  problem.add_body(circle({0, 2}, 1e-6), Floating{1});
  EXPECT_NEAR(solved(problem, 1e-8).channel().lower.charge, -0.5 - 0.5, 1e-9);
}

TEST(Channel, TakesFewIterationsWithBodiesAlongItsWalls) {
  auto problem = channel_of<StokesProblem>(30, {wavy_wall(30, 0), Velocity()},
                                           {wavy_wall(30, 3), Velocity(1, 0)});
  for (int k = 0; k < 12; ++k)
    problem.add_body(circle({2.5 * k, k % 3 == 0 ? 1.999 : 1.001}, 1), Free());
  EXPECT_LT(solved(problem, 1e-6).report().total_iterations, 40);
}

TEST(Channel, RepeatsASingleBumpWhereverItLies) {
  const auto discharge = [](double center) {
    const Shape bump = periodic_curve(20, [=](double t) {
      return Vector(10 * t / pi, 0.5 * std::exp(-std::pow((10 * t / pi - center) / 0.5, 2)));
    });
    auto problem =
        channel_of<StokesProblem>(20, {bump, Velocity()}, {wavy_wall(20, 1), Velocity()});
    problem.periodic = {.periods = {20}, .pressure_gradient = -12};
    return solved(problem, 1e-8).cell().discharge.value_or(0);
  };
  EXPECT_LT(discharge(10), 0.9);
  EXPECT_NEAR(discharge(-4), discharge(10), 2e-8);
  EXPECT_THAT([&] { discharge(-14); }, IsRefusedWith("does not repeat"));
}

TEST(Channel, TakesFewIterationsWherePoresLineItsWalls) {
  auto problem =
      channel_of<StokesProblem>(4, {wavy_wall(4, 0), Velocity()}, {wavy_wall(4, 4), Velocity()});
  problem.periodic = {.periods = {4}, .discharge = 1};
  for (int k = 0; k < 16; ++k)
    problem.add_body(circle(Vector(k % 4, 0.5 + (k >> 2)), 0.495 + 0.003 * std::sin(7 * k)),
                     Velocity());
  EXPECT_LT(solved(problem, 1e-4).report().total_iterations, 45);
}

TEST(Channel, IsRefusedByName) {
  const auto refusal = [](const Shape& lower, const Shape& upper, const Velocity& velocity = {}) {
    return [=] { solved(channel_of<StokesProblem>(2, {lower, velocity}, {upper, Velocity()})); };
  };
  const Shape flat = wavy_wall(2, 0);
  const Shape top = wavy_wall(2, 1);
  EXPECT_THAT(refusal(flat, wavy_wall(2, 0.2, 0.3)), IsRefusedWith("cross or touch"));
  EXPECT_THAT(refusal(top, flat), IsRefusedWith("lies above"));
  EXPECT_THAT(refusal(flat, wavy_wall(3, 1)), IsRefusedWith("does not repeat"));
  EXPECT_THAT(refusal(flat, circle(0, 9)), IsRefusedWith("does not repeat"));
  EXPECT_THAT(refusal(flat, top, Velocity(0, 1)), IsRefusedWith("net flow"));
  EXPECT_THAT(refusal(flat, top,
                      Velocity([](const BoundaryPoint& point) { return point.position.real(); })),
              IsRefusedWith("do not repeat"));
  EXPECT_THAT([] { periodic_curve(2, [](double t) { return Vector(t / pi, 0.1 * t); }); },
              IsRefusedWith("does not repeat"));
  EXPECT_THAT(
      [] {
        periodic_curve(two_pi, [](double t) { return Vector(t + 2 * std::sin(t), std::cos(t)); });
      },
      IsRefusedWith("crosses"));
}

}  // namespace
}  // namespace graze::test
