// Bad problems are refused with their cause. Every rank runs these checks, so every rank throws.

#include <limits>

#include "solver/solver.hpp"
#include "support/solves.hpp"

namespace graze::test {
namespace {

constexpr double nan = std::numeric_limits<double>::quiet_NaN();

template <class Problem>
auto solving(const Problem& problem, double tolerance = 1e-8) {
  return [=] { solved(problem, tolerance); };
}

auto solving(const Model& model) {
  return [=] { ModelSolver(PETSC_COMM_WORLD, model).solve(); };
}

/// Each test spoils one of three valid problems around the unit disc.
class Refusal : public testing::Test {
 protected:
  const Shape disc = circle({0, 0}, 1);
  const Shape wall = circle({0, 0}, 3);
  LaplaceProblem laplace{.bodies = {{disc, Potential{1}}}};
  StokesProblem stokes{.viscosity = viscosity, .bodies = {{disc, Velocity{0, 0}}}};
  Model model{.bodies = {{.shape = disc}}};
};

TEST_F(Refusal, OfNoCurves) {
  EXPECT_THAT(solving(LaplaceProblem{}), IsRefusedWith("neither bodies nor a wall"));
}

TEST_F(Refusal, OfBadNumbers) {
  for (const double tolerance : {0.0, 1.0, nan})
    EXPECT_THAT(solving(laplace, tolerance), IsRefusedWith("tolerance must lie between 0 and 1"));
  for (const double bad : {0.0, -1.0, infinity, nan}) {
    stokes.viscosity = bad;
    EXPECT_THAT(solving(stokes), IsRefusedWith("viscosity must be positive and finite"));
  }
  for (const int nodes : {-1, fewest_nodes - 1, most_nodes + 1}) {
    laplace.bodies[0].nodes = nodes;
    EXPECT_THAT(solving(laplace), IsRefusedWith("body 1 (bodies[0]): nodes must be from 4"));
  }
}

TEST_F(Refusal, OfLoadsThatAreNotFinite) {
  laplace.bodies[0].condition = Floating{nan};
  EXPECT_THAT(solving(laplace), IsRefusedWith("charge, force or torque is not finite"));
  stokes.bodies[0].condition = Free{.torque = infinity};
  EXPECT_THAT(solving(stokes), IsRefusedWith("charge, force or torque is not finite"));
}

TEST_F(Refusal, OfDataThatAreNotFiniteOnOneCurve) {
  laplace.add_body(circle({3, 0}, 1),
                   Flux{[](const BoundaryPoint& at) { return std::sqrt(at.position.imag()); }});
  EXPECT_THAT(solving(laplace), IsRefusedWith("data of body 2 (bodies[1]) are not finite"));
}

TEST_F(Refusal, OfABadBackground) {
  laplace.background = {.gradient = {nan, 0}};
  EXPECT_THAT(solving(laplace), IsRefusedWith("background gradient is not finite"));
  laplace.background = {.sources = {{{2, 0}, infinity}}};
  EXPECT_THAT(solving(laplace), IsRefusedWith("background source is not finite"));
  stokes.background = {.gradient = {.du_dx = 1, .dv_dy = 0.5}};
  EXPECT_THAT(solving(stokes), IsRefusedWith("divergence (trace) 1.5"));
}

TEST_F(Refusal, OfSourcesOutsideTheDomain) {
  laplace.set_wall(wall, Potential{0});
  for (const auto& [at, phrase] : {std::pair{0.5, "source 2 at (0.5, 0) lies inside body 1"},
                                   {1, "lies on a curve"},
                                   {3, "lies on a curve"},
                                   {4, "lies outside the wall"}}) {
    laplace.background.sources = {{{2, 0}, 1}, {at, 1}};
    EXPECT_THAT(solving(laplace), IsRefusedWith(phrase));
  }
}

TEST_F(Refusal, OfABadKnownSolution) {
  model.bodies[0].law = dirichlet({.exact = true});
  EXPECT_THAT(solving(model), IsRefusedWith("there is no known solution"));
  model.exact = FreeField{.sources = {{2, 1}}};
  EXPECT_THAT(solving(model), IsRefusedWith("exact source 1 at (2, 0) lies in the domain"));
  model.exact = FreeField{.sources = {{0, nan}}};
  EXPECT_THAT(solving(model), IsRefusedWith("exact source is not finite"));
}

TEST_F(Refusal, OfARigidWall) {
  model.walls = {{.shape = wall, .law = rigid_body()}};
  EXPECT_THAT(solving(model),
              IsRefusedWith("the wall: only a body can be free, floating or two-sided"));
}

TEST_F(Refusal, OfABadInfinity) {
  laplace.infinity = {.constant = nan};
  EXPECT_THAT(solving(laplace), IsRefusedWith("infinity is not finite"));
  laplace.infinity = {.net = 1, .constant = 0};
  EXPECT_THAT(solving(laplace), IsRefusedWith("give `net` or `constant`"));
  laplace.infinity = {.net = 1};
  laplace.bodies[0].condition = Floating{1};
  EXPECT_THAT(solving(laplace), IsRefusedWith("with no body of given potential"));
  laplace.set_wall(wall, Potential{0});
  EXPECT_THAT(solving(laplace), IsRefusedWith("no meaning inside a wall"));
}

TEST_F(Refusal, OfAUniformStreamPastAFixedBody) {
  stokes.infinity = {.net = 0, .constant = Vector(1, 0)};
  EXPECT_THAT(solving(stokes), IsRefusedWith("Stokes' paradox"));
}

TEST_F(Refusal, OfANetFlowThroughAClosedDomain) {
  const auto outward = [](const BoundaryPoint& at) { return at.normal; };
  stokes.set_wall(wall, Velocity{outward});
  EXPECT_THAT(solving(stokes), IsRefusedWith("net flow of 18.8496 out of the domain"));
  stokes.set_wall(wall, Velocity{0, 0});
  stokes.bodies[0].condition = Free{.slip = outward};
  EXPECT_THAT(solving(stokes), IsRefusedWith("net flow of 6.28319 into the domain"));
}

TEST_F(Refusal, OfUnbalancedCharges) {
  laplace.bodies[0].condition = Floating{2};
  laplace.background.sources = {{{2, 0}, 0.5}};
  laplace.set_wall(wall, Flux{0});
  EXPECT_THAT(solving(laplace), IsRefusedWith("their net charge is 2.5"));
}

TEST_F(Refusal, OfUnbalancedForcesOrTorques) {
  stokes.set_wall(wall, Traction{});
  stokes.bodies[0].condition = Free{.force = {1, -2}};
  EXPECT_THAT(solving(stokes), IsRefusedWith("net force of (1, -2)"));
  stokes.background.sources = {{{2, 0}, {-1, 2}}};
  EXPECT_THAT(solving(stokes), IsRefusedWith("net torque of 4"));
}

TEST_F(Refusal, OfCurvesThatMeet) {
  const auto beside = [&](const Shape& other) {
    LaplaceProblem problem = laplace;
    problem.add_body(circle({0, -9}, 1), Potential{0});
    problem.add_body(other, Potential{0});
    return solving(problem);
  };
  EXPECT_THAT(beside(circle(std::polar(1.9999, 0.1), 1)),
              IsRefusedWith("body 1 (bodies[0]) and body 3 (bodies[2]) overlap by 0.0001"));
  EXPECT_THAT(beside(circle({2, 0}, 1)), IsRefusedWith("touch or overlap near"));
  EXPECT_THAT(beside(circle({2, 0}, 1)), IsRefusedWith("`separate` shrinks"));
  EXPECT_THAT(beside(circle({0.1, 0}, 0.5)),
              IsRefusedWith("body 3 (bodies[2]) lies inside body 1"));
}

TEST_F(Refusal, OfABodyThatIsNotWithinTheWall) {
  laplace.set_wall(circle({5, 0}, 3), Potential{0});
  EXPECT_THAT(solving(laplace), IsRefusedWith("body 1 (bodies[0]) lies outside the wall"));
  laplace.set_wall(circle({2.5, 0}, 3), Potential{0});
  EXPECT_THAT(solving(laplace), IsRefusedWith("and the wall overlap"));
}

TEST_F(Refusal, OfManyOverlapsCountsThem) {
  for (int k = 1; k <= 13; ++k) laplace.add_body(circle(1.9 * k, 1), Potential{0});
  EXPECT_THAT(solving(laplace), IsRefusedWith("13 pairs of curves overlap"));
}

TEST_F(Refusal, OfAMatrixWithoutRows) {
  laplace.bodies[0].condition = Flux{0};
  EXPECT_THAT([&] { capacitance_matrix(PETSC_COMM_WORLD, laplace); },
              IsRefusedWith("neither two-sided nor given a flux"));
}

TEST_F(Refusal, OfAPointThatIsNotFiniteOnOneRank) {
  const LaplaceSolution solution = solved(laplace);
  const bool last = rank_of(PETSC_COMM_WORLD) == size_of(PETSC_COMM_WORLD) - 1;
  EXPECT_THAT([&] { solution.evaluate({last ? nan : 2, 0}); }, IsRefusedWith("not finite"));
}

}  // namespace
}  // namespace graze::test
