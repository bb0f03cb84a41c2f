// The fused path, the paper's recipe and the plain rule share no formula, so each checks the
// others.

#include <gtest/gtest.h>

#include "recipe/stokes.hpp"
#include "recipe/trapezoid.hpp"
#include "support/curves.hpp"
#include "support/errors.hpp"
#include "support/sides.hpp"

namespace graze {
namespace {

constexpr double fluid_viscosity = 1.9;

struct Differences {
  test::Largest potential;
  test::Largest gradient;

  void add(const LaplaceField& a, const LaplaceField& b) {
    potential.add(std::abs(a.potential - b.potential));
    gradient.add(length(a.gradient - b.gradient));
  }
};

/// Densities of non-zero mean on the star, at an even and an odd number of nodes.
class Recipe : public testing::TestWithParam<std::tuple<Side, int>> {
 protected:
  const Side side = std::get<Side>(GetParam());
  const int nodes = std::get<int>(GetParam());
  const Shape star = curve(test::star);
  const Quadrature quadrature{star, nodes};
  const recipe::Boundary boundary{quadrature.nodes(), -0.1};
  const std::vector<double> tau =
      test::sampled([](double t) { return std::exp(std::sin(2 * t + 1)); }, nodes);
  const std::vector<Vector> sigma = test::sampled(
      [](double t) { return Vector(0.7 + std::sin(3 * t), std::cos(2 * t) - 0.4); }, nodes);
  const std::vector<Vector> close = test::close_targets(star, nodes, side);
  const std::vector<Vector> far = test::sampled(
      [this](double t) { return std::polar(side == Side::interior ? 0.3 : 2.0, t); }, 7);
};
INSTANTIATE_TEST_SUITE_P(BothSides, Recipe,
                         testing::Combine(test::both_sides(), testing::Values(450, 455)));

TEST_P(Recipe, LaplaceIsThePlainRuleFarAway) {
  const recipe::Laplace laplace(boundary, side);
  const auto single_layer = laplace.single_layer(tau, far);
  const auto double_layer = laplace.double_layer(tau, far);
  Differences differences;
  for (int k = 0; k < count_of(far); ++k) {
    differences.add(single_layer[k], recipe::trapezoid::laplace(boundary, {tau, {}}, far[k]));
    differences.add(double_layer[k], recipe::trapezoid::laplace(boundary, {{}, tau}, far[k]));
  }
  EXPECT_LT(differences.potential, 1e-13);
  EXPECT_LT(differences.gradient, 1e-13);
}

TEST_P(Recipe, StokesIsThePlainRuleFarAway) {
  const recipe::Stokes stokes(boundary, side, fluid_viscosity);
  const auto single_layer = stokes.single_layer(sigma, far);
  const auto double_layer = stokes.double_layer(sigma, far);
  for (int k = 0; k < count_of(far); ++k) {
    const auto plain = [&](Layers<Vector> layers) {
      return recipe::trapezoid::stokes_velocity(boundary, layers, far[k], fluid_viscosity);
    };
    EXPECT_LT(length(single_layer[k] - plain({.single_layer = sigma})), 1e-13);
    EXPECT_LT(length(double_layer[k] - plain({.double_layer = sigma})), 1e-13);
  }
}

TEST_P(Recipe, LaplaceIsTheFusedPathCloseBy) {
  const recipe::Laplace laplace(boundary, side);
  Differences differences;
  const auto compare = [&](const std::vector<LaplaceField>& reference, Layers<double> layers) {
    const auto fused = quadrature.laplace(layers, close, side);
    for (int k = 0; k < count_of(close); ++k) differences.add(fused[k], reference[k]);
  };
  compare(laplace.single_layer(tau, close), {.single_layer = tau});
  compare(laplace.double_layer(tau, close), {.double_layer = tau});
  EXPECT_LT(differences.potential, 1e-13);
  EXPECT_LT(differences.gradient, 1e-11);
}

TEST_P(Recipe, StokesIsTheFusedPathCloseBy) {
  const recipe::Stokes stokes(boundary, side, fluid_viscosity);
  const auto fused = [&](Layers<Vector> layers) {
    return quadrature.stokes_velocity(layers, close, fluid_viscosity, side);
  };
  EXPECT_LT(
      test::largest_difference(fused({.single_layer = sigma}), stokes.single_layer(sigma, close)),
      1e-11);
  EXPECT_LT(
      test::largest_difference(fused({.double_layer = sigma}), stokes.double_layer(sigma, close)),
      1e-11);
}

}  // namespace
}  // namespace graze
