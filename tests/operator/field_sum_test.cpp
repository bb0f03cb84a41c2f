// The multipole method against the sum over all pairs, at every tolerance and on uneven work.
// One differentiates a body's series, and the other interpolates derivatives from its nodes. They
// thus differ by the error of the discretisation too, which the node counts here make negligible.

#include <gtest/gtest.h>

#include "operator/boundary_operator.hpp"
#include "parallel/collective.hpp"
#include "support/curves.hpp"
#include "support/discretised.hpp"
#include "support/errors.hpp"
#include "support/packing.hpp"

namespace graze::test {
namespace {

constexpr std::array tolerances{1e-3, 1e-5, 1e-7, 1e-9, 1e-11, 1e-13};

/// Collective. The largest difference over the largest expected value, or 0 if there is none.
template <class Item, class Part = std::identity>
double relative_error(const std::vector<Item>& found, const std::vector<Item>& expected,
                      const Part& part = {}) {
  Largest error;
  Largest size;
  for (int k = 0; k < count_of(expected); ++k) {
    error.add(length(std::invoke(part, found.at(k)) - std::invoke(part, expected[k])));
    size.add(length(std::invoke(part, expected[k])));
  }
  const double largest = max_over(PETSC_COMM_WORLD, error);
  return largest == 0 ? 0 : largest / max_over(PETSC_COMM_WORLD, size);
}

/// One model, summed both ways.
class Comparison {
 public:
  explicit Comparison(const Model& model)
      : direct_(discretised(PETSC_COMM_WORLD, model, FarFieldChoice::direct)),
        fast_(discretised(PETSC_COMM_WORLD, model, FarFieldChoice::multipole)) {}

  /// Points of the domain, of which each rank has its own.
  std::vector<Vector> points_in(Disc region, int count) const {
    Random random(rank_of(PETSC_COMM_WORLD));
    std::vector<Vector> points;
    while (count_of(points) < count / size_of(PETSC_COMM_WORLD)) {
      const Vector point = random.in_disc(region);
      if (direct_->scene().region(point) == 0) points.push_back(point);
    }
    return points;
  }

  NodeValues product(FarFieldChoice far_field, double tolerance) const {
    const auto& discretisation = far_field == FarFieldChoice::direct ? direct_ : fast_;
    return BoundaryOperator(discretisation, tolerance).apply(smooth_density(*discretisation), {});
  }

  void expect_same_products() const {
    const NodeValues expected = product(FarFieldChoice::direct, epsilon);
    for (const double tolerance : tolerances)
      EXPECT_LT(relative_error(product(FarFieldChoice::multipole, tolerance), expected), tolerance);
  }

  void expect_same_fields(const std::vector<Vector>& points,
                          Detail detail = Detail::derivatives) const {
    std::vector<int> order;
    const Targets targets = Targets::scattered(points, order);
    const std::vector<Sample> expected = smooth_field(*direct_, targets, detail, epsilon);
    for (const double tolerance : tolerances) {
      const std::vector<Sample> found = smooth_field(*fast_, targets, detail, tolerance);
      EXPECT_LT(relative_error(found, expected, &Sample::value), tolerance);
      if (detail == Detail::value) continue;
      EXPECT_LT(relative_error(found, expected, &Sample::slope), tolerance);
      EXPECT_LT(relative_error(found, expected, &Sample::strain), tolerance);
    }
  }

  /// At the nodes, and at points all over the scene.
  void expect_same_sums() const {
    expect_same_products();
    const Disc extent = direct_->scene().extent();
    expect_same_fields(points_in({extent.center, 2 * extent.radius}, 600));
  }

 private:
  std::shared_ptr<const Discretisation> direct_;
  std::shared_ptr<const Discretisation> fast_;
};

class Multipole : public testing::TestWithParam<Equation> {
 protected:
  void add_body(const Shape& shape, int nodes) {
    model.bodies.push_back({.shape = shape, .nodes = nodes});
  }

  /// Close ellipses that fill a disc.
  void add_cluster(Disc region, int count) {
    const Packing packing = pack({count, Grains::ellipses});
    const double scale = region.radius / packing.container.contour().disc.radius;
    for (const Shape& shape : packing.bodies) {
      const Vector major = shape.position(0) - shape.centroid();
      const Vector minor = shape.position(pi / 2) - shape.centroid();
      add_body(ellipse(region.center + scale * shape.centroid(),
                       scale * Vector(length(major), length(minor)), std::arg(major)),
               48);
    }
  }

  Model model{.equation = GetParam()};
};

TEST_P(Multipole, SumsADensePacking) {
  add_cluster({0, 10}, 80);
  Comparison(model).expect_same_sums();
}

TEST_P(Multipole, IsInexactAtALooseTolerance) {
  add_cluster({0, 10}, 40);
  const Comparison comparison(model);
  EXPECT_GT(relative_error(comparison.product(FarFieldChoice::multipole, 1e-3),
                           comparison.product(FarFieldChoice::direct, 1e-3)),
            1e-10);
}

TEST_P(Multipole, ServesEveryCondition) {
  add_cluster({0, 10}, 45);
  const std::array laws{dirichlet(), neumann(), rigid_body()};
  for (int k = 0; k < count_of(model.bodies); ++k) model.bodies[k].law = laws[k % 3];
  Comparison(model).expect_same_sums();
}

TEST_P(Multipole, LeavesRanksEmpty) {
  add_body(circle({0, 0}, 1), 32);
  add_body(ellipse({9, 2}, {1, 0.5}), 40);
  Comparison(model).expect_same_sums();
}

TEST_P(Multipole, SumsOneTinyBody) {
  add_body(ellipse(0, {2e-9, 1e-9}), 48);
  const Comparison comparison(model);
  comparison.expect_same_sums();
  comparison.expect_same_fields(comparison.points_in({0, 1e-8}, 100));
  // Far away the derivatives are below the rounding of the direct sum.
  comparison.expect_same_fields(comparison.points_in({0, 1}, 300), Detail::value);
}

TEST_P(Multipole, NeedsNoTargets) {
  add_cluster({0, 10}, 30);
  const Comparison comparison(model);
  comparison.expect_same_fields({});
  const bool is_last = rank_of(PETSC_COMM_WORLD) == size_of(PETSC_COMM_WORLD) - 1;
  comparison.expect_same_fields(comparison.points_in({0, 20}, is_last ? 300 : 0));
}

TEST_P(Multipole, ReachesFarMoreTargetsThanSources) {
  add_cluster({0, 1}, 5);
  const Comparison comparison(model);
  comparison.expect_same_fields(comparison.points_in({0, 4}, 40'000));
}

TEST_P(Multipole, ReachesCoincidentTargets) {
  add_cluster({0, 10}, 30);
  const Comparison comparison(model);
  for (const Vector point : {Vector(10, 1), model.bodies[3].shape.position(0)})
    comparison.expect_same_fields(std::vector(200, point));
}

TEST_P(Multipole, KeepsItsDigitsFarFromTheOrigin) {
  add_cluster({{3e8, -1e9}, 10}, 40);
  Comparison(model).expect_same_sums();
}

TEST_P(Multipole, SumsClustersOfVeryDifferentScale) {
  constexpr std::array<Disc, 3> clusters{{{0, 1e-6}, {{2, 1}, 1}, {{-3e5, 0}, 1e5}}};
  for (const Disc cluster : clusters) add_cluster(cluster, 15);
  const Comparison comparison(model);
  comparison.expect_same_products();
  // All in one, since the direct sum spreads the rounding of the smallest bodies' strain
  // everywhere.
  std::vector<Vector> points;
  for (const Disc cluster : clusters)
    std::ranges::copy(comparison.points_in(cluster, 300), std::back_inserter(points));
  comparison.expect_same_fields(points);
}

TEST_P(Multipole, SumsAWallAroundManySmallBodies) {
  add_cluster({{0.6, 0}, 0.39}, 60);
  model.walls = {{.shape = circle(0, 1), .nodes = 1501}};
  Comparison(model).expect_same_sums();
}

TEST_P(Multipole, SumsALongSharedBody) {
  add_cluster({{-1.5, 1}, 0.5}, 10);
  add_body(curve(star), 2501);
  add_cluster({{2, 0}, 0.69}, 10);
  Comparison(model).expect_same_sums();
}

/// A horseshoe's logarithm sits far from the centre of its expansion.
TEST_P(Multipole, SumsHorseshoes) {
  for (int k = 0; k < 12; ++k) {
    const Vector center = std::polar(2.7 * std::sqrt(k), 2.4 * k);
    add_body(curve([&](double t) { return center + std::polar(1.0, 1.0 * k) * horseshoe(t); }),
             200);
  }
  Comparison(model).expect_same_sums();
}

/// With so few nodes, the denominator of the barycentric formula differs from 1 even far away.
/// Discs have the only shape that they resolve.
TEST_P(Multipole, SumsBodiesOfFewNodes) {
  const Packing packing = pack({80});
  for (int k = 0; k < count_of(packing.bodies); ++k) add_body(packing.bodies[k], 7 + k % 9);
  Comparison(model).expect_same_sums();
}

INSTANTIATE_TEST_SUITE_P(, Multipole, testing::Values(Equation::laplace, Equation::stokes),
                         [](const auto& equation) {
                           return equation.param == Equation::stokes ? "Stokes" : "Laplace";
                         });

}  // namespace
}  // namespace graze::test
