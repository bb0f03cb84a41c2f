// Fields at any distance from the curves.

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>

#include "recipe/trapezoid.hpp"
#include "support/curves.hpp"
#include "support/errors.hpp"
#include "support/known_fields.hpp"
#include "support/solves.hpp"

namespace graze::test {
namespace {

/// The largest errors of velocity, pressure, vorticity and stress, each relative to the largest
/// value of its kind at the points.
std::array<double, 4> relative_errors(const StokesSolution& solution, const Stokeslets& known,
                                      const std::vector<Vector>& points) {
  const auto differences = [](const StokesField& a, const StokesField& b) {
    return std::array{std::abs(a.velocity - b.velocity), std::abs(a.pressure - b.pressure),
                      std::abs(a.vorticity - b.vorticity), difference(a.stress, b.stress)};
  };
  const std::vector<StokesField> flows = solution.evaluate(points);
  std::array<double, 4> result{};
  for (int kind = 0; kind < 4; ++kind) {
    Largest error;
    Largest size;
    for (int k = 0; k < count_of(points); ++k) {
      error.add(differences(flows[k], known(points[k]))[kind]);
      size.add(differences({}, known(points[k]))[kind]);
    }
    result[kind] = error / size;
  }
  return result;
}

/// Prints the table of docs/accuracy.md.
TEST(CloseFields, KeepTheirDigitsDownToTheCurve) {
  const Stokeslets known{viscosity, {{{0.3, 0.1}, {1, -2}}, {{-0.1, -0.2}, {-0.5, 1}}}};
  const Shape shape = curve(star);
  StokesProblem problem{.viscosity = viscosity, .infinity = {.constant = 0}};
  problem.add_body(shape, known.value());
  const StokesSolution solution = solved(problem, 1e-13);
  EXPECT_LT(solution.report().matvec_count, 400);

  std::string table = fmt::format(
      "{} nodes\n| distance | velocity | pressure | vorticity | stress |\n|---|---|---|---|---|\n",
      solution.body(0).nodes);
  for (const double distance : {1.0, 1e-1, 1e-2, 1e-4, 1e-8, 1e-12, 1e-15, 0.0}) {
    const auto [velocity, pressure, vorticity, stress] =
        relative_errors(solution, known, points_beside(shape, distance, 997));
    EXPECT_LT(velocity, 1e-13) << "at distance " << distance;
    EXPECT_LT(std::max({pressure, vorticity, stress}), 1e-10) << "at distance " << distance;
    table += fmt::format("| {:g} | {:.0e} | {:.0e} | {:.0e} | {:.0e} |\n", distance, velocity,
                         pressure, vorticity, stress);
  }
  if (rank_of(PETSC_COMM_WORLD) == 0) fmt::print("{}", table);
}

TEST(CloseFields, AreRightInANarrowGapBetweenUnlikeConditions) {
  const Stokeslets known{viscosity, {{{0.1, 0.05}, {1, -2}}, {{1.9, 0.2}, {-0.5, 1}}}};
  StokesProblem problem{.viscosity = viscosity, .infinity = {.constant = 0}};
  problem.add_body(circle({0, 0}, 1), known.value());
  problem.add_body(circle({2.001, 0}, 1), known.derivative());
  const std::vector<Vector> across{1, 1 + 1e-12, 1.0005, 1.001, {1.0005, 0.03}, {1, 0.1}};
  const auto [velocity, pressure, vorticity, stress] =
      relative_errors(solved(problem, 1e-10), known, across);
  EXPECT_LT(velocity, 1e-10);
  EXPECT_LT(std::max({pressure, vorticity, stress}), 1e-8);
}

/// Example 4 of the paper: a point force at the centre of each of twenty close ellipses.
class TwentyEllipses : public testing::Test {
 protected:
  static constexpr int nodes = 150;

  TwentyEllipses() {
    std::ifstream file(GRAZE_SOURCE_DIR "/examples/twenty-ellipses/ellipses.csv");
    std::string line;
    for (std::getline(file, line); std::getline(file, line);) {
      std::ranges::replace(line, ',', ' ');
      std::istringstream cells(line);
      std::array<double, 7> row{};
      for (double& cell : row) cells >> cell;
      const auto [x, y, a, b, angle, fx, fy] = row;
      shapes.push_back(ellipse({x, y}, {a, b}, angle));
      known.sources.push_back({{x, y}, {fx, fy}});
    }
  }

  std::vector<Vector> points_at(double distance) const {
    std::vector<Vector> points;
    for (const Shape& shape : shapes) {
      for (const Vector point : points_beside(shape, distance)) points.push_back(point);
    }
    return points;
  }

  /// The error of Green's formula u = D[u] - S[traction] by the plain trapezoid rule.
  double plain_error(const std::vector<Vector>& points) const {
    std::vector<Vector> errors(points.size());
    std::ranges::transform(points, errors.begin(), [&](Vector x) { return -known(x).velocity; });
    for (const Shape& shape : shapes) {
      const recipe::Boundary boundary(sampled([&](double t) { return shape.position(t); }, nodes),
                                      shape.centroid());
      std::vector<Vector> forces;
      std::vector<Vector> velocities;
      for (int j = 0; j < nodes; ++j) {
        const StokesField flow = known(boundary.y[j]);
        forces.push_back(-(flow.stress * boundary.normal[j]));
        velocities.push_back(flow.velocity);
      }
      for (int k = 0; k < count_of(points); ++k) {
        errors[k] += recipe::trapezoid::stokes_velocity(boundary, {forces, velocities}, points[k],
                                                        viscosity);
      }
    }
    return largest_difference(errors, std::vector<Vector>(errors.size()));
  }

  std::vector<Shape> shapes;
  Stokeslets known{viscosity, {}};
};

TEST_F(TwentyEllipses, HaveTwelveDigitsAtAnyDistance) {
  ASSERT_EQ(shapes.size(), 20);
  StokesProblem problem{.viscosity = viscosity, .infinity = {.constant = 0}};
  for (const Shape& shape : shapes) problem.add_body(shape, known.value(), nodes);
  const StokesSolution solution = solved(problem, 1e-13);
  for (const double distance : {0.0, 1e-13, 1e-9, 1e-4})
    EXPECT_LT(relative_errors(solution, known, points_at(distance))[0], 1e-12) << distance;
}

TEST_F(TwentyEllipses, DefeatThePlainRuleEvenWithExactData) {
  EXPECT_LT(plain_error(points_beside(circle({0, 0}, 2), 0)), 1e-13);
  EXPECT_GT(plain_error(points_at(1e-4)), 0.1);
}

}  // namespace
}  // namespace graze::test
