// Nodes and layer potentials in extended precision, beyond the digits of a double.
#include "potential/extended_flow.hpp"

#include <gtest/gtest.h>

#include "cauchy/extended_fourier.hpp"
#include "support/extended.hpp"
#include "support/instruction_sets.hpp"

namespace graze {
namespace {

using test::distance;

Contour contour_of(std::vector<Vector> coefficients, Pose pose) {
  return {std::make_shared<ReferenceShape>(
              ReferenceShape{.series = FourierSeries(std::move(coefficients)), .radius = 1.3}),
          pose};
}

class ExtendedNodes : public testing::Test {
 protected:
  static constexpr int count = 402;
  const Contour contour = contour_of({0.02, 0.1, 0, 1, {0, 0.03}}, {{3, 4}, std::polar(1.0, 0.4)});
  const Grading grading{1, {{1, 0.5, 0.3}, {5, 0.7, 0.2}}};
  const Curve curve{contour, count, grading};
};

TEST_F(ExtendedNodes, RoundToTheUsualOnesAndHaveTheirOwnTangents) {
  test::for_each_instruction_set([&] {
    const ExtendedCurve nodes = extended_curve(curve, grading);
    const auto tangents = fourier::derivative(nodes.z);
    for (int j = 0; j < count; ++j) {
      ASSERT_LT(distance(nodes.z[j], curve.z[j]), 1e-14);
      ASSERT_LT(distance(nodes.dz[j], tangents[j]), 1e-23) << instruction_set();
    }
  });
}

TEST_F(ExtendedNodes, KeepTheirDigitsAmongManyKernels) {
  std::vector<Grading::Kernel> kernels;
  kernels.reserve(100);
  for (int k = 0; k < 100; ++k) kernels.push_back({0.063 * k, 0.1 + 0.002 * k, 0.002 * (k % 7)});
  const Grading crowded(1, kernels);
  const Curve rounded_nodes(contour, 1500, crowded);
  test::for_each_instruction_set([&] {
    const ExtendedCurve nodes = extended_curve(rounded_nodes, crowded);
    const auto tangents = fourier::derivative(nodes.z);
    for (int j = 0; j < nodes.size(); ++j) {
      ASSERT_LT(distance(nodes.z[j], rounded_nodes.z[j]), 1e-14);
      ASSERT_LT(distance(nodes.dz[j], tangents[j]), 1e-23) << instruction_set();
    }
  });
}

/// Outside, on the nodes and at any distance from them.
TEST_F(ExtendedNodes, AConstantDoubleLayerMakesNoFlow) {
  test::for_each_instruction_set([&] {
    const ExtendedCurve nodes = extended_curve(curve, grading);
    const ExtendedFlow flow(nodes, Side::exterior, 1,
                            {.double_layer = std::vector(count, Vector(0.3, -1))});
    std::vector<ExtendedVector> points;
    for (const double gap : {0.0, 1e-20, 1e-9, 1e-3, 1.0}) {
      points.push_back(nodes.z[17] * (Extended(1) + gap));
    }
    std::vector<ExtendedVector> velocities(points.size());
    flow.add_to(curve.origin(), points, velocities);
    for (const ExtendedVector& u : velocities) ASSERT_LT(distance(u, {}), 1e-23);
  });
}

/// On the unit circle, f gives 4 u = (1 - 1 / |r|^2) conj(f) r / conj(r) - f log |r|^2.
TEST(ExtendedFlow, OfAUniformForceOnACircle) {
  constexpr int count = 30;
  const Contour circle = contour_of({0, 0, 1}, {});
  const Vector force(0.3, -1);
  test::for_each_instruction_set([&] {
    const ExtendedFlow flow(even_nodes(extended_curve(Curve(circle, 2 * count), {})),
                            Side::exterior, 1, {.single_layer = std::vector(count, force)});
    const std::vector<ExtendedVector> points{{1 + 1e-9, 0}, {0.6, 0.81}, {-7, 20}};
    std::vector<ExtendedVector> velocities(points.size());
    flow.add_to({}, points, velocities);
    for (int k = 0; k < count_of(points); ++k) {
      const ExtendedVector r = points[k];
      const ExtendedVector f = force;
      const ExtendedVector exact =
          r / conj(r) * conj(f) * (1 - 1 / std::norm(r)) - f * log(std::norm(r));
      ASSERT_LT(distance(velocities[k], exact / Extended(4)), 1e-24) << instruction_set();
    }
  });
}

}  // namespace
}  // namespace graze
