// Sharp corners and sides, against the closed forms of polygons and wedges.
#include "problem/corner_errors.hpp"
#include "support/runs.hpp"

namespace graze::test {
namespace {

Shape regular_polygon(int corners) {
  std::vector<Vector> vertices(corners);
  for (int k = 0; k < corners; ++k) vertices[k] = std::polar(1.0, two_pi * k / corners);
  return polygon(vertices);
}

LaplaceSolution charged(const Shape& shape, double tolerance) {
  LaplaceProblem problem{.infinity = {.net = -two_pi}};
  problem.add_body(shape, Potential());
  return solved(problem, tolerance);
}

TEST(Corners, RegularPolygonsHaveTheirCapacity) {
  for (const int n : {3, 5, 12}) {
    const double known = 2 * std::sin(pi / n) * std::tgamma(1.0 / n) /
                         (std::pow(2, 1 + 2.0 / n) * std::sqrt(pi) * std::tgamma(0.5 + 1.0 / n));
    EXPECT_NEAR(charged(regular_polygon(n), 1e-9).constant_at_infinity(), -std::log(known), 1e-9);
  }
}

TEST(Corners, TakeFewNodesMoreForEachDigitAndFewerIfMild) {
  const auto nodes_a_corner = [](int corners, double tolerance) {
    return charged(regular_polygon(corners), tolerance).body(0).nodes / corners;
  };
  EXPECT_LT(nodes_a_corner(4, 1e-8), 3.2 * nodes_a_corner(4, 1e-4));
  EXPECT_LT(2 * nodes_a_corner(24, 1e-4), nodes_a_corner(4, 1e-4));
}

TEST(Corners, HaveTheKnownExponents) {
  EXPECT_NEAR(wedge_exponent(Equation::stokes, 1.5 * pi, false), 0.5444837368, 1e-8);
  EXPECT_NEAR(wedge_exponent(Equation::stokes, pi / 2, true), 0.5946116441, 1e-8);
  EXPECT_NEAR(wedge_exponent(Equation::stokes, pi, true), 0.5, 1e-8);
}

/// u = r^p sin(p a), with u = 0 on the side a = 0, and on the other u = 0 or no flux.
TEST(Corners, AWedgeHasItsSingularField) {
  for (const auto& [degrees, is_mixed] :
       {std::pair(10, false), {350, false}, {100, true}, {180, true}}) {
    const double angle = degrees * pi / 180;
    const double power = (is_mixed ? pi / 2 : pi) / angle;
    const auto known = [=](Vector z) {
      return std::pow(length(z), power) *
             std::sin(power * (std::arg(z * std::polar(1.0, -angle / 2)) + angle / 2));
    };
    std::vector<Vector> vertices{0};
    const int arcs = 1 + degrees / 90;
    for (int k = 0; k <= arcs; ++k) vertices.push_back(std::polar(1.0, angle * k / arcs));
    LaplaceProblem problem;
    problem.set_wall(polygon(vertices), Potential());
    auto& sides = problem.wall.value().sides;
    sides.assign(vertices.size(),
                 Potential([&](const BoundaryPoint& at) { return known(at.position); }));
    sides.front() = Potential();
    sides.back() = Potential();
    if (is_mixed) sides.back() = Flux();
    const std::vector<Vector> points{std::polar(0.011, angle / 3), std::polar(0.011, angle), 0.5,
                                     std::polar(0.7, angle / 2)};
    const LaplaceSolution solution = solved(problem, 1e-6);
    const std::vector<LaplaceField> fields = solution.evaluate(points);
    for (int k = 0; k < count_of(points); ++k)
      EXPECT_NEAR(fields[k].potential, known(points[k]), 1e-6) << degrees;
    EXPECT_NEAR(solution.sides(0).front().charge, -1, 1e-6) << degrees;
  }
}

/// They shrink by exp(pi / Im p), where sin(p angle) = -p sin(angle).
TEST(Corners, ALidDrivesMoffattsEddiesIntoAWedge) {
  constexpr double angle = 0.5;
  Vector p(4.2 / angle, 2.2 / angle);
  for (int step = 0; step < 20; ++step)
    p -= (std::sin(p * angle) + p * std::sin(angle)) /
         (angle * std::cos(p * angle) + std::sin(angle));
  StokesProblem problem{.viscosity = viscosity};
  problem.set_wall(polygon({0, {1, -std::tan(angle / 2)}, {1, std::tan(angle / 2)}}), Velocity());
  problem.wall.value().sides = {Velocity(), Velocity(0, 1), Velocity()};
  std::vector<Vector> axis(400);
  for (int k = 0; k < count_of(axis); ++k) axis[k] = 0.99 * std::exp(-0.005 * k);
  const StokesSolution solution = solved(problem, 1e-8);
  const std::vector<StokesField> fields = solution.evaluate(axis);
  std::vector<double> centres;
  for (int k = 1; k < count_of(axis); ++k) {
    const double before = fields[k - 1].velocity.imag();
    const double after = fields[k].velocity.imag();
    if (before * after < 0) centres.push_back(0.005 * (k + after / (before - after)));
  }
  ASSERT_THAT(centres, testing::SizeIs(3));
  EXPECT_NEAR(centres[2] - centres[1], pi / p.imag(), 1e-3);
  EXPECT_TRUE(std::isinf(solution.sides(0)[1].fluid_force.real()));
}

/// u = speed (1 - y^2), whose pressure is 0 at the outlet, in a box that is given clockwise.
TEST(Sides, OfAPipeHaveTheirForcesAndDischargesInAnyUnits) {
  for (const auto& [size, speed] : {std::pair(1.0, 1.0), {2e-5, 3e-3}}) {
    StokesProblem problem{.viscosity = viscosity};
    problem.set_wall(polygon({size * Vector(0, -1), size * Vector(0, 1), size * Vector(3, 1),
                              size * Vector(3, -1)}),
                     Velocity());
    problem.wall.value().sides = {
        Velocity([size = size, speed = speed](const BoundaryPoint& at) {
          return Vector(speed * (1 - std::norm(at.position.imag() / size)));
        }),
        Velocity(), Traction([size = size, speed = speed](const BoundaryPoint& at) {
          return Vector(0, -2 * viscosity * speed * at.position.imag() / (size * size));
        }),
        Velocity()};
    const std::vector<StokesSolution::SideTotals> sides = solved(problem, 1e-7).sides(0);
    const std::vector<Vector> forces{-12, {6, 9}, 0, {6, -9}};
    for (int k = 0; k < 4; ++k) {
      EXPECT_THAT(sides[k].fluid_force / (viscosity * speed), IsNear(forces[k], 1e-6)) << k;
      EXPECT_NEAR(sides[k].discharge / (size * speed), k % 2 == 1 ? 0 : (k - 1) * 4.0 / 3, 1e-7);
    }
  }
}

TEST(Sides, AnAmbientPressureDrivesNothing) {
  StokesProblem problem{.viscosity = 1e-3};
  problem.set_wall(rectangle(0, {4e-3, 2e-3}), Velocity());
  // The tractions of u = 1 - (y / 1 mm)^2, whose pressure falls by 8 Pa.
  const Traction end([](const BoundaryPoint& at) {
    return Vector(2e3 * at.position.real() - 101325, -2e3 * at.position.imag()) * at.normal.real();
  });
  problem.wall.value().sides = {Velocity(), end, Velocity(), end};
  const StokesSolution solution = solved(problem, 1e-3);
  EXPECT_THAT(solution.evaluate({1.95e-3, 0.9e-3}).velocity, IsNear(0.19, 1e-3));
  EXPECT_NEAR(solution.sides(0)[1].discharge, 4e-3 / 3, 1e-6);
}

/// Two wedges of the angle a, between the radii r and R, have the resistance 2 log(R / r) / a.
TEST(Corners, ThatFaceEachOtherOnOneCurveKeepTheirNeck) {
  const auto resistance = [](double neck) {
    LaplaceProblem problem;
    problem.set_wall(polygon({{-1, -1}, {0, -neck}, {1, -1}, {1, 1}, {0, neck}, {-1, 1}}),
                     Potential());
    problem.wall.value().sides = {Flux(), Flux(), Potential(1), Flux(), Flux(), Potential()};
    return 1 / solved(problem, 1e-3).sides(0)[2].charge;
  };
  EXPECT_NEAR(resistance(1e-5) - resistance(1e-4), 4 / pi * std::log(10), 0.02);
}

/// A quarter turn swaps the two kinds, so the square's conductance is its own inverse.
TEST(Sides, OfABodyMayDifferInKindAndTakeAnotherRightSide) {
  LaplaceProblem problem;
  problem.add_body(rectangle({3, 1}, {2, 2}, 0.4), Potential());
  problem.bodies[0].sides = {Potential(1), Flux(), Potential(), Flux()};
  Solver solver(PETSC_COMM_WORLD, problem, {.tolerance = 1e-3});
  EXPECT_NEAR(solver.solve().sides(0)[0].charge, 1, 1e-3);
  problem.bodies[0].sides[0] = Potential(-2);
  EXPECT_NEAR(solver.solve(problem).sides(0)[2].charge, 2, 2e-3);
}

TEST(Sides, ThatMakeNoSenseAreRefusedByName) {
  const auto solving = [](const Shape& shape,
                          const std::vector<LaplaceProblem::Body::Condition>& sides) {
    LaplaceProblem problem;
    problem.bodies.push_back({.shape = shape, .condition = {}, .sides = sides});
    return [=] { solved(problem); };
  };
  EXPECT_THAT(solving(circle(0, 1), {Flux()}), IsRefusedWith("needs a curve with corners"));
  EXPECT_THAT(solving(regular_polygon(3), {Flux()}), IsRefusedWith("has 3 sides"));
  EXPECT_THAT(solving(regular_polygon(3), {Flux(), Flux(), Floating()}),
              IsRefusedWith("each of the `sides`"));
}

TEST(Corners, SquaresInACellHaveObnosovsConductivity) {
  LaplaceProblem problem{.background = {.gradient = 1}, .periodic = Periodic{{1, {0, 1}}}};
  problem.add_body(rectangle(0, {0.5, 0.5}), Inclusion{0.1});
  EXPECT_NEAR(solved(problem, 1e-7).cell().mean_current.value().real(), -std::sqrt(1.3 / 3.1),
              1e-7);
}

/// By its symmetry it turns as a disc does.
TEST(Corners, ASquareInShearTurnsEvenly) {
  StokesProblem problem{.viscosity = viscosity, .background = shear(1)};
  problem.add_body(rectangle({0, 1}, {1, 1}, 0.2), Free());
  const Film film = filmed(problem, {.end = 1, .every = 1}, {.tolerance = 1e-3});
  EXPECT_NEAR(film.last().bodies[0].angle, -0.5, 1e-4);
  EXPECT_THAT(film.last().problem.bodies[0].shape.position(0),
              IsNear(Vector(1, 1) - std::polar(1.0, -0.3) * Vector(0.5, 0.5), 1e-4));
}

TEST(Corners, ThatTouchAreRefusedUnlessSeparated) {
  LaplaceProblem problem;
  problem.add_body(rectangle(0, {1, 1}), Potential());
  problem.add_body(rectangle({1, 1}, {1, 1}), Potential(1));
  EXPECT_THAT([&] { solved(problem, 1e-3); }, IsRefusedWith("`separate`"));
  separate(problem, 1e-6);
  EXPECT_NEAR(length(problem.bodies[0].shape.position(pi) - problem.bodies[1].shape.position(0)),
              1e-6, 1e-8);
  EXPECT_TRUE(solved(problem, 1e-3).report().converged);
}

}  // namespace
}  // namespace graze::test
