// Inclusions, against closed forms, dualities and their jump conditions.
#include "support/cells.hpp"
#include "support/packing.hpp"
#include "support/random.hpp"

namespace graze::test {
namespace {

constexpr std::array contrasts{0.0, 1e-12, 1e-3, 0.5, 1.0, 1.999, 2.0, 30.0, 1e6, 1e12};

LaplaceProblem in_a_field() { return {.background = {.gradient = {1, 0}}}; }

TEST(Inclusion, AnEllipseHasAUniformFieldInsideToAllDigitsAtAnyContrast) {
  constexpr double a = 2;
  constexpr double b = 0.5;
  const Shape shape = ellipse(0, {a, b});
  for (const double k : contrasts) {
    SCOPED_TRACE(k);
    LaplaceProblem problem = in_a_field();
    problem.add_body(shape, Inclusion{k});
    const LaplaceSolution solution = solved(problem);
    const double inside = (a + b) / (a + k * b);
    for (const double depth : {1e-10, 1e-3, 0.1}) {
      for (const LaplaceField& field : solution.evaluate(points_beside(shape, -depth))) {
        EXPECT_THAT(field.gradient, IsNear(inside, 1e-9 * inside));
      }
    }
    EXPECT_THAT(solution.body(0).dipole, IsNear(pi * a * b * (1 - k) * inside, 1e-10));
    EXPECT_EQ(solution.body(0).charge, 0);
    EXPECT_LE(solution.report().total_iterations, 2);
  }
}

/// Beside a conductor at a potential, across a gap of 1e-3.
template <class Condition>
LaplaceSolution beside_an_electrode(const Condition& condition) {
  LaplaceProblem problem = in_a_field();
  problem.infinity.net = 1;
  problem.add_body(circle({-1.001, 0}, 1), Potential(1));
  problem.add_body(ellipse({1.5, 0}, {1.5, 0.8}), condition);
  return solved(problem);
}

TEST(Inclusion, ExtremesAreTheInsulatorAndTheFloatingConductor) {
  for (const auto& [inclusion, limit] :
       {std::pair(beside_an_electrode(Inclusion{0}), beside_an_electrode(Flux())),
        {beside_an_electrode(Inclusion{1e14}), beside_an_electrode(Floating())}}) {
    EXPECT_THAT(inclusion.body(1).dipole, IsNear(limit.body(1).dipole, 1e-9));
    EXPECT_NEAR(inclusion.constant_at_infinity(), limit.constant_at_infinity(), 1e-10);
  }
}

TEST(Inclusion, AContrastOfOneDoesNothing) {
  LaplaceProblem problem = cell_of<LaplaceProblem>(skew_cell, three_shapes(),
                                                   {Potential(1), Floating{0.3}, Potential(0)});
  problem.background.gradient = {0.3, 1};
  const LaplaceSolution bare = solved(problem);
  problem.add_body(ellipse({0.3, 0.32}, {0.48, 0.45}), Inclusion{1});
  const LaplaceSolution wrapped = solved(problem);
  EXPECT_THAT(wrapped.cell().mean_current.value_or(0),
              IsNear(bare.cell().mean_current.value_or(1), 1e-10));
  EXPECT_NEAR(wrapped.body(1).potential, bare.body(1).potential, 1e-10);
  EXPECT_NEAR(wrapped.body(3).charge, 0.3, 1e-15);
  const Vector in_a_copy = Vector(-0.13, 0.32) + 2.0 * skew_cell[1];
  EXPECT_NEAR(wrapped.evaluate(in_a_copy).potential, bare.evaluate(in_a_copy).potential, 1e-10);
}

/// Each shell turns the conductivity of all within it into that of a larger disc.
TEST(Inclusion, ConcentricShellsActAsOneDisc) {
  const std::vector<std::pair<double, double>> shells{
      {0.5, 0}, {0.9, 1e9}, {0.901, 1e-5}, {0.99, 3}, {1, 1e4}};
  LaplaceProblem problem = in_a_field();
  double whole = 0;
  double inner_radius = 0;
  for (const auto& [radius, k] : shells) {
    problem.add_body(circle(0, radius), Inclusion{k});
    const double reflected =
        inner_radius > 0 ? std::pow(inner_radius / radius, 2) * (whole - k) / (whole + k) : 0;
    whole = k * (1 + reflected) / (1 - reflected);
    inner_radius = radius;
  }
  const LaplaceSolution solution = solved(problem, 1e-8);
  EXPECT_THAT(solution.body(4).dipole, IsNear(two_pi * (1 - whole) / (1 + whole), 1e-8));
}

TEST(Inclusion, ACoatingLiesInSeriesWithTheRestOfACoaxialLine) {
  for (const double k : {1e-12, 1e-3, 5.0, 1e12}) {
    SCOPED_TRACE(k);
    LaplaceProblem problem;
    problem.add_body(circle(0, 1), Potential(7));
    problem.add_body(circle(0, 2), Inclusion{k});
    problem.set_wall(circle(0, 4), Potential(3));
    const LaplaceSolution solution = solved(problem, 1e-9);
    const double charge = two_pi * 4 / (std::numbers::ln2 * (1 + 1 / k));
    EXPECT_NEAR(solution.body(0).charge, charge, 1e-9 * charge);
    EXPECT_NEAR(solution.body(1).charge, charge, 1e-9 * charge);
    EXPECT_NEAR(solution.wall().charge, -charge, 1e-9 * charge);
    EXPECT_NEAR(solution.evaluate(1.5).potential, 7 - charge * std::log(1.5) / (two_pi * k), 1e-8);
  }
}

/// By symmetry the constant at infinity is the electrode's potential, at any conductivity.
TEST(Inclusion, AnElectrodeBehindANearInsulatorFixesTheLevelOrSaysThatItCannot) {
  const auto behind = [](double k) {
    LaplaceProblem problem = in_a_field();
    problem.add_body(circle({0, 0.1}, 0.5), Potential(2));
    problem.add_body(circle(0, 1), Inclusion{k});
    problem.add_body(ellipse({0, 2.5}, {1, 0.5}), Floating());
    problem.add_body(circle({3, 0}, 0.5), Floating{1});
    problem.add_body(circle({-3, 0}, 0.5), Floating{-1});
    return solve(PETSC_COMM_WORLD, problem, {.tolerance = 1e-6, .accept_shortfall = true});
  };
  const LaplaceSolution firm = behind(1e-7);
  EXPECT_TRUE(firm.report().converged);
  EXPECT_NEAR(firm.constant_at_infinity(), 2, 1e-6);
  EXPECT_THAT(behind(1e-12).report().shortfall, testing::HasSubstr("behind a contrast of 1e+12"));
}

/// Outside, it looks like 2 / (1 + k) of the charge where it is, and the rest at the centre.
TEST(Inclusion, AChargeInsideADiscHasItsImages) {
  for (const double k : {1e-4, 0.5, 80.0, 1e9}) {
    LaplaceProblem problem{.background = {.sources = {{0.99, 1}}}};
    problem.add_body(circle(0, 1), Inclusion{k});
    const LaplaceSolution solution = solved(problem, 1e-9);
    const double share = 2 / (1 + k);
    EXPECT_NEAR(solution.evaluate(1.5).potential,
                -(share * std::log(0.51) + (1 - share) * std::log(1.5)) / two_pi, 1e-8);
    EXPECT_NEAR(solution.body(0).charge, 1, 1e-14);
    EXPECT_THAT(solution.body(0).dipole, IsNear(0.99 * share, 1e-8));
  }
}

TEST(Inclusion, AHugeFieldInANearInsulatorHidesNoErrorOutside) {
  const auto leak = [](double k, bool by_source) {
    LaplaceProblem problem;
    problem.set_wall(circle(0, 3), Potential(0));
    problem.add_body(circle(0, 1), Inclusion{k});
    if (by_source) {
      problem.background.sources = {{0, 1}};
    } else {
      problem.add_body(circle(0, 0.5), Floating{1});
    }
    return solve(PETSC_COMM_WORLD, problem, {.tolerance = 1e-6, .accept_shortfall = true});
  };
  for (const bool by_source : {false, true}) {
    const LaplaceSolution mild = leak(1e-6, by_source);
    EXPECT_TRUE(mild.report().converged);
    EXPECT_NEAR(mild.evaluate(2).potential, std::log(1.5) / two_pi, 1e-7);
    EXPECT_THAT(leak(1e-16, by_source).report().shortfall, testing::HasSubstr("contrast of 1e+16"));
  }
}

TEST(Inclusion, ThePotentialAndTheCurrentAreContinuousAroundBodiesOfEveryCondition) {
  const Shape outer = pebble(0, 2);
  const Shape inner = ellipse({-0.6, 0}, {0.9, 0.7}, 0.3);
  for (const auto& [k_outer, k_inner] : {std::pair(0.05, 40.0), {300.0, 0.2}, {4.0, 1e5}}) {
    LaplaceProblem problem = in_a_field();
    problem.add_body(outer, Inclusion{k_outer});
    problem.add_body(inner, Inclusion{k_inner});
    problem.add_body(circle({-0.6, 0.1}, 0.3), Floating{0.4});
    problem.add_body(circle({0.9, 0.5}, 0.3), Potential(0.5));
    problem.add_body(circle({0.9, -0.5}, 0.3), Flux(0.01));
    problem.add_body(circle({3.2, 0}, 1), Potential(-1));
    const LaplaceSolution solution = solved(problem);
    const auto expect_continuity = [&](const Shape& shape, double outside, double inside) {
      const auto out = solution.evaluate(points_beside(shape, 1e-12));
      const auto in = solution.evaluate(points_beside(shape, -1e-12));
      const std::vector<Vector> far = points_beside(shape, 1);
      const std::vector<Vector> on = points_beside(shape, 0);
      for (int k = 0; k < count_of(on); ++k) {
        EXPECT_NEAR(out[k].potential, in[k].potential, 1e-9);
        EXPECT_NEAR(outside * dot(out[k].gradient, far[k] - on[k]),
                    inside * dot(in[k].gradient, far[k] - on[k]), 1e-7);
      }
    };
    expect_continuity(outer, 1, k_outer);
    expect_continuity(inner, k_outer, k_inner);
    EXPECT_NEAR(solution.evaluate({-0.6, 0.4}).potential, solution.body(2).potential, 1e-10);
    EXPECT_NEAR(solution.evaluate({0.9, 0.8}).potential, 0.5, 1e-10);
    EXPECT_NEAR(solution.body(4).charge, -0.01 * k_outer * two_pi * 0.3, 1e-9);
    const auto nodes = solution.boundary();
    EXPECT_NEAR(-integral(nodes, 0, [](const auto& node) { return node.flux; }).real(),
                solution.body(0).charge, 1e-8);
    const Vector dipole = integral(nodes, 0, [](const auto& node) {
      return node.potential * node.point.normal -
             (node.point.position - node.point.centroid) * node.flux;
    });
    EXPECT_THAT(solution.body(0).dipole, IsNear(dipole, 1e-8));
  }
}

/// Inverting every conductivity turns K into K / det K.
TEST(Inclusion, RandomCellsObeyKellersDuality) {
  for (const unsigned seed : {1U, 2U}) {
    const Packing packing = pack({.count = 8,
                                  .grains = Grains::ellipses,
                                  .least_gap = 3e-3,
                                  .seed = seed,
                                  .is_periodic = true});
    const auto tensor = [&](double sign) {
      Random random(seed);
      LaplaceProblem problem{.periodic = Periodic{{packing.period, Vector(0, packing.period)}}};
      for (const Shape& shape : packing.bodies)
        problem.add_body(shape, Inclusion{std::pow(10.0, sign * random.uniform(-4, 4))});
      problem.add_body(circle(packing.bodies[0].centroid(), 0.25), Inclusion{std::pow(7.0, sign)});
      return conductivity_tensor(PETSC_COMM_WORLD, problem, {.tolerance = 1e-9});
    };
    const EffectiveTensor first = tensor(1);
    const EffectiveTensor dual = tensor(-1);
    const double determinant = cross(first.along_x, first.along_y);
    EXPECT_THAT(dual.along_x, IsNear(first.along_x / determinant, 1e-8));
    EXPECT_THAT(dual.along_y, IsNear(first.along_y / determinant, 1e-8));
  }
}

/// Its gap is 5e-7.
TEST(Inclusion, HelsingsArrayHasNineDigits) {
  LaplaceProblem problem{.periodic = Periodic{square_cell}};
  problem.add_body(circle(0, std::sqrt(1 - 1e-6) / 2), Inclusion{1000});
  EXPECT_THAT(conductivity_tensor(PETSC_COMM_WORLD, problem, {.tolerance = 1e-9}).along_x,
              IsNear(243.00597813292, 2.4e-7));
}

TEST(Inclusion, CapacitancesThroughInclusionsAreReciprocal) {
  LaplaceProblem problem;
  problem.add_body(pebble(0, 1.5), Inclusion{20});
  problem.add_body(circle({0.4, 0.2}, 0.5), Floating());
  problem.add_body(circle({2.8, 0}, 1), Inclusion{0.1});
  problem.add_body(ellipse({2.9, 0.3}, {0.5, 0.2}), Potential());
  problem.set_wall(circle(1, 4), Potential());
  const BodyMatrix matrix = capacitance_matrix(PETSC_COMM_WORLD, problem, {.tolerance = 1e-10});
  ASSERT_THAT(matrix.bodies, testing::ElementsAre(1, 3));
  EXPECT_LT(matrix(0, 1), -0.01);
  EXPECT_NEAR(matrix(0, 1), matrix(1, 0), 1e-9);
}

TEST(Inclusion, ALayeredChannelCarriesTheCurrentThatCrossesASection) {
  auto problem =
      channel_of<LaplaceProblem>(3, {wavy_wall(3, -1), Flux()}, {wavy_wall(3, 1), Flux()});
  problem.background.gradient = -1;
  problem.add_body(ellipse({0.3, 0.1}, {1, 0.7}, 0.2), Inclusion{8});
  problem.add_body(circle({0.5, 0}, 0.4), Inclusion{0.3});
  const LaplaceSolution solution = solved(problem);
  // The field is even across an insulating wall, so the midpoint rule is spectral.
  std::vector<Vector> section(200);
  for (int k = 0; k < count_of(section); ++k) section[k] = {1.8, -1 + (k + 0.5) / 100};
  double current = 0;
  for (const LaplaceField& field : solution.evaluate(section))
    current -= field.gradient.real() / 100;
  EXPECT_NEAR(solution.cell().current.value_or(0), current, 1e-9);
}

TEST(Inclusion, BadMaterialsAndPlacesAreRefusedByName) {
  const auto with = [](auto outer, auto inner, Vector center) {
    return [=] {
      LaplaceProblem problem{.periodic = Periodic{{5, {0, 5}}}};
      problem.add_body(circle(0, 2), outer);
      problem.add_body(circle(center, 1), inner);
      solved(problem);
    };
  };
  EXPECT_THAT(with(Inclusion{-2}, Flux(), 0), IsRefusedWith("conductivity is negative"));
  EXPECT_THAT(with(Inclusion{infinity}, Flux(), 0), IsRefusedWith("conductivity is inf"));
  EXPECT_THAT(with(Flux(), Inclusion{2}, 0), IsRefusedWith("which has no inside"));
  EXPECT_THAT(with(Inclusion{2}, Flux(), 1.5), IsRefusedWith("overlap by 0.5"));
  EXPECT_THAT(with(Inclusion{2}, Flux(), -1.5), IsRefusedWith("overlap by 0.5"));
  EXPECT_THAT(with(Inclusion{2}, Flux(), 1), IsRefusedWith("touch"));
  EXPECT_THAT(with(Inclusion{2}, Flux(), 5), IsRefusedWith("move it by (-5, 0)"));
  EXPECT_THAT(with(Inclusion{0}, Potential(1), 0), IsRefusedWith("conductivity is 0"));
}

}  // namespace
}  // namespace graze::test
