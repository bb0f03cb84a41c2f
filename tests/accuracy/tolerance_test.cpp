// Narrow gaps against closed forms, and what the solver says when it falls short.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <petscsys.h>

#include "geometry/plane.hpp"
#include "solver/solver.hpp"

namespace graze {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

constexpr double viscosity = 0.7;

ModelSolution solve(const Model& model) { return ModelSolver(PETSC_COMM_WORLD, model).solve(); }

/// Two unit discs with opposite values: potentials, or unit speeds towards each other.
Model opposed_discs(Equation equation, double gap, double tolerance, int nodes = 0) {
  Model model{.equation = equation, .viscosity = viscosity, .tolerance = tolerance};
  for (const double side : {-1.0, 1.0}) {
    model.bodies.push_back(
        {.shape = circle({side * (1 + gap / 2), 0}, 1),
         .law = dirichlet({[side](const BoundaryPoint&) { return Vector(-side); }}),
         .nodes = nodes});
  }
  return model;
}

/// The error of the first disc's load, from the solution in bipolar coordinates.
double load_error(const Model& model, const ModelSolution& solution) {
  const long double half_gap = model.bodies[1].shape.centroid().real() - 1;
  const long double xi = 2 * std::asinh(std::sqrt(half_gap / 2));
  const long double exact = model.equation == Equation::laplace
                                ? two_pi / xi
                                : -4 * pi * viscosity / (xi - std::tanh(2 * xi) / 2);
  return std::abs(solution.curves[0].load / static_cast<double>(exact) - 1.0);
}

TEST(Tolerance, IsMetInNarrowGapsWithFewNodes) {
  for (const Equation equation : {Equation::laplace, Equation::stokes}) {
    for (const auto& [gap, tolerance] :
         {std::pair(1e-1, 1e-12), {1e-3, 1e-3}, {1e-3, 1e-9}, {1e-5, 1e-6}}) {
      SCOPED_TRACE(testing::Message() << "gap " << gap << ", tolerance " << tolerance);
      const Model model = opposed_discs(equation, gap, tolerance);
      const ModelSolution solution = solve(model);
      EXPECT_TRUE(solution.report.converged) << solution.report.shortfall;
      EXPECT_LE(load_error(model, solution), tolerance);
      EXPECT_LE(solution.curves[0].nodes, 200);
      EXPECT_LE(solution.report.solves, 2);
    }
  }
}

TEST(Tolerance, EquispacedNodesFailAndAreWarnedOf) {
  const Model model = opposed_discs(Equation::stokes, 1e-4, 1e-6, 128);
  const ModelSolution solution = solve(model);
  EXPECT_TRUE(solution.report.converged);
  EXPECT_GT(load_error(model, solution), 1e-2);
  EXPECT_GT(solution.report.error_estimate, 1e-2);
  EXPECT_THAT(solution.report.warnings, ElementsAre(HasSubstr("128 nodes")));
}

TEST(Tolerance, OutOfReachNamesTheGapAndOneThatCanBeHad) {
  Model model = opposed_discs(Equation::stokes, 1e-5, 1e-14);
  const ModelSolution best = solve(model);
  const std::string& shortfall = best.report.shortfall;
  EXPECT_FALSE(best.report.converged);
  EXPECT_LE(best.report.solves, 2);
  EXPECT_LE(load_error(model, best), best.report.error_estimate);
  ASSERT_THAT(shortfall,
              AllOf(HasSubstr("rounding"), HasSubstr("gap of 1e-05 between body 1 and body 2"),
                    HasSubstr("A tolerance of ")));

  const std::string lead = "A tolerance of ";
  model.tolerance = std::stod(shortfall.substr(shortfall.find(lead) + lead.size()));
  EXPECT_TRUE(solve(model).report.converged);
}

/// Reversibility leaves no force along the line of centres. Double precision gives 5e-6 of the
/// other.
TEST(Tolerance, ExtendedResidualBeatsTheRoundingFloorOfABearing) {
  const Model model{
      .equation = Equation::stokes,
      .viscosity = viscosity,
      .tolerance = 1e-7,
      .bodies = {{.shape = circle(0, 1), .law = dirichlet({[](const BoundaryPoint& point) {
                                           return turned(point.position);
                                         }})}},
      .walls = {{circle({0, 1 - 1e-4}, 2)}}};
  const ModelSolution solution = solve(model);
  EXPECT_TRUE(solution.report.converged) << solution.report.shortfall;
  EXPECT_LT(std::abs(solution.curves[0].load.imag()),
            1e-7 * std::abs(solution.curves[0].load.real()));
}

TEST(Tolerance, AJumpInTheDataIsNamedAndNotRefined) {
  const Model model{
      .walls = {{.shape = circle(0, 1), .law = dirichlet({[](const BoundaryPoint& point) {
                                          return Vector(point.position.real() > 0.6 ? 1 : 0);
                                        }})}}};
  const ModelSolution solution = solve(model);
  EXPECT_FALSE(solution.report.converged);
  EXPECT_EQ(solution.report.solves, 1);
  EXPECT_THAT(solution.report.shortfall, AllOf(HasSubstr("jump"), HasSubstr("the wall"),
                                               testing::ContainsRegex("\\(0.6, -?0.8\\)")));
  // The mean value property.
  EXPECT_NEAR(solution.evaluate(std::array{Vector()})[0].field.value.real(), std::acos(0.6) / pi,
              1e-3);
}

TEST(Tolerance, AKinkInTheDataIsNamed) {
  const Model model{
      .bodies = {{.shape = circle(0, 1), .law = dirichlet({[](const BoundaryPoint& point) {
                                           return Vector(std::abs(point.position.real()));
                                         }})}}};
  EXPECT_THAT(solve(model).report.shortfall,
              AllOf(HasSubstr("kink"), testing::ContainsRegex("\\(0, -?1\\)")));
}

/// The Green's function vanishes on the unit circle, so no charge gives it a potential.
TEST(Tolerance, TheDegenerateUnitOfLengthIsNamed) {
  const Model model{
      .bodies = {{.shape = circle(0, 1),
                  .law = dirichlet({[](const BoundaryPoint&) { return Vector(1); }})}},
      .constant = 0};
  EXPECT_THAT(solve(model).report.shortfall, HasSubstr("unit of length"));
}

TEST(Tolerance, NodesFollowPeakedDataAndNearbySources) {
  const Vector pole = std::polar(1.0001, 2.0);
  const auto harmonic = [&](Vector z) { return Vector((1e-4 / (z - pole)).real()); };
  const Model peaked{
      .tolerance = 1e-9,
      .walls = {{.shape = circle(0, 1), .law = dirichlet({[&](const BoundaryPoint& point) {
                                          return harmonic(point.position);
                                        }})}}};
  const ModelSolution solution = solve(peaked);
  const std::array points{std::polar(0.9999, 2.0), Vector(0.1, 0.2)};
  EXPECT_LT(solution.report.nodes, 1000);
  for (int k = 0; k < count_of(points); ++k)
    EXPECT_LT(std::abs(solution.evaluate(points)[k].field.value - harmonic(points[k])), 1e-9);

  // A charge beside a grounded disc has an image at the inverse point.
  const Model charged{
      .tolerance = 1e-9, .bodies = {{circle(0, 1)}}, .background = {.sources = {{pole, 1}}}};
  const ModelSolution image = solve(charged);
  const Vector probe = std::polar(1.0002, 2.0001);
  EXPECT_LT(image.report.nodes, 500);
  EXPECT_NEAR(image.evaluate(std::array{probe})[0].field.value.real(),
              std::log(std::abs((probe * std::conj(pole) - 1.0) / (probe - pole))) / two_pi, 1e-9);
}

}  // namespace
}  // namespace graze
