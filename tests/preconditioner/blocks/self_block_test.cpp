#include "preconditioner/blocks/self_block.hpp"

#include <gtest/gtest.h>

#include "support/discretised.hpp"
#include "support/errors.hpp"

namespace graze::test {
namespace {

/// An ellipse, as a body or as the wall. A low rank takes the degree that holds its kernel.
Discretisation one_ellipse(Equation equation, const Law& law, Side side, Inversion inversion) {
  const Boundary boundary{ellipse(3, {1, 0.6}, 0.4), law};
  Model model{.equation = equation};
  if (side == Side::interior) {
    model.walls = {boundary};
  } else {
    model.bodies.push_back(boundary);
  }
  NodePlan plan{inversion == Inversion::hierarchical ? 600 : 96};
  if (inversion == Inversion::low_rank) {
    plan.kernel_degree = kernel_degree(equation, boundary.shape.contour(), 1e-12, 48);
  }
  const auto graph = std::make_shared<ContactGraph>(PETSC_COMM_SELF, model);
  return {PETSC_COMM_SELF, graph, Formulation(model, graph->scene()), {plan}, false};
}

class SelfBlockBy : public testing::TestWithParam<Inversion> {};

TEST_P(SelfBlockBy, InvertsTheRowsOfEveryLaw) {
  for (const Equation equation : {Equation::laplace, Equation::stokes}) {
    for (const Law& law : {dirichlet(), neumann(), rigid_body()}) {
      for (const Side side : {Side::exterior, Side::interior}) {
        if (side == Side::interior && law->traits().floats) continue;
        const Discretisation discretisation = one_ellipse(equation, law, side, GetParam());
        const NodeValues unknowns = smooth_density(discretisation);
        SelfBlock block(discretisation, 0, /*in_network=*/false);
        block.prepare(GetParam());
        const NodeValues rows = block.equation().self_rows(block.trace(unknowns), unknowns, true);
        EXPECT_LT(largest_difference(block.solve(rows, {}), unknowns),
                  GetParam() == Inversion::dense ? 1e-5 : 1e-8)  // which may be in single precision
            << law->traits().name;
      }
    }
  }
}

/// phi is unique outside the curve, so equal traces are equal fields.
TEST_P(SelfBlockBy, TurnsAForceIntoUnknownsWithTheSameField) {
  for (const Equation equation : {Equation::laplace, Equation::stokes}) {
    for (const Law& law : {dirichlet(), neumann(), rigid_body()}) {
      const Discretisation discretisation = one_ellipse(equation, law, Side::exterior, GetParam());
      const NodeValues force = smooth_density(discretisation);
      SelfBlock block(discretisation, 0, /*in_network=*/true);
      block.prepare(GetParam());
      const auto [rows, trace] = block.field_of(force);
      const Trace converted =
          block.trace(block.solve(rows, total_load(block.equation().curve(), force)));
      EXPECT_LT(largest_difference(converted.phi, trace.phi), 1e-8) << law->traits().name;
      EXPECT_LT(length(converted.strength - trace.strength), 1e-8) << law->traits().name;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, SelfBlockBy,
                         testing::Values(Inversion::low_rank, Inversion::dense,
                                         Inversion::hierarchical));

TEST(HierarchicalInverse, IsSharedAmongTheRanks) {
  const Discretisation discretisation =
      one_ellipse(Equation::stokes, dirichlet(), Side::interior, Inversion::hierarchical);
  const NodeValues unknowns = smooth_density(discretisation);
  SelfBlock alone(discretisation, 0, /*in_network=*/false);
  SelfBlock shared(discretisation, 0, /*in_network=*/false);
  alone.prepare(Inversion::hierarchical);
  const Team team(PETSC_COMM_WORLD);
  shared.prepare(Inversion::hierarchical, team);
  const NodeValues rows = shared.equation().self_rows(shared.trace(unknowns), unknowns, true);
  EXPECT_LT(largest_difference(shared.solve(rows, {}), unknowns), 1e-8);
  EXPECT_LT(shared.bytes(), 1.5 * alone.bytes() / team.size());
}

/// On an ellipse the kernel's coefficients fall like ((a - b) / (a + b))^k.
TEST(KernelDegree, FollowsTheAspectRatio) {
  EXPECT_EQ(kernel_degree(Equation::stokes, circle(5, 2).contour(), 1e-12, 100), 1);
  const Shape oval = ellipse(0, {3, 1});
  EXPECT_NEAR(kernel_degree(Equation::laplace, oval.contour(), 1e-9, 100), std::log2(1e9), 4);
  EXPECT_EQ(kernel_degree(Equation::laplace, oval.contour(), 1e-9, 10), 0);
}

TEST(Damping, SparesTheLowerHalfOfTheModes) {
  EXPECT_LT(damping_symbol(pi / 2), 1e-14);
  EXPECT_DOUBLE_EQ(damping_symbol(pi), 1);
}

}  // namespace
}  // namespace graze::test
