#include "problem/separation.hpp"

#include <gmock/gmock.h>

#include <graze/problem.hpp>

#include "geometry/contacts.hpp"
#include "support/random.hpp"
#include "support/refusal.hpp"

namespace graze {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

constexpr double gap = 0.01;

Model model_of(const std::vector<Shape>& shapes) {
  Model model;
  for (const Shape& shape : shapes) model.bodies.push_back({shape});
  return model;
}

void expect_factors(Model model, const std::vector<double>& factors) {
  EXPECT_THAT(separate_bodies(model, gap).factors, Pointwise(DoubleNear(1e-9), factors));
}

/// No gap is too small, and each body that shrank has one that is just wide enough.
void expect_tight(Model model) {
  const Separation separation = separate_bodies(model, gap);
  const Scene scene = model.scene();
  std::vector<double> least(model.curve_count(), infinity);
  for (int body = 0; body < scene.body_count(); ++body) {
    for (const Contact& contact : find_contacts(scene, body)) {
      for (const int curve : contact.curves) least[curve] = std::min(least[curve], contact.gap);
    }
  }
  EXPECT_GT(separation.changed_bodies(), scene.body_count() / 2);
  for (int body = 0; body < scene.body_count(); ++body) {
    ASSERT_GT(least[body], gap - 1e-9) << body;
    ASSERT_TRUE(separation.factors[body] == 1 || least[body] < gap + 1e-9) << body;
  }
  EXPECT_EQ(separate_bodies(model, gap).changed_bodies(), 0);
}

TEST(Separation, ShrinksAboutTheCentroid) {
  const Shape egg = curve([](double t) { return std::polar(2 + std::cos(t) / 2, -t) + 5.0; });
  const Shape turned = placed(egg, {{1, 2}, std::polar(1.0, 0.7)});
  const Shape small = shrunk(turned, 0.6);
  EXPECT_NEAR(small.area(), 0.36 * turned.area(), 1e-13);
  EXPECT_LT(length(small.centroid() - turned.centroid()), 1e-14);
  EXPECT_LT(length(small.position(1) - 0.6 * turned.position(1) - 0.4 * turned.centroid()), 1e-14);
}

TEST(Separation, SharesAFactorWithinAPairAndTakesOnlyWhatIsLeft) {
  const double first = (2.4 - gap) / 3;
  expect_factors(model_of({circle(0, 2), circle(2.4, 1), circle(4.1, 1), circle(9, 1)}),
                 {first, first, 1.7 - gap - first, 1});
  expect_factors(model_of({ellipse(0, {2, 1}), ellipse(2.4, {3, 1}, pi / 2)}), {first, first});
}

TEST(Separation, KeepsTheGapToWallsAndCopies) {
  Model tank = model_of({circle(2.2, 1)});
  tank.walls = {{circle(0, 3)}};
  expect_factors(tank, {0.8 - gap});

  Model cell = model_of({ellipse(0, {0.6, 0.2})});
  cell.periodic = Periodic{.periods = {{1, 0}, {0, 1}}};
  expect_factors(cell, {(1 - gap) / 1.2});

  Model channel = model_of({circle({17, 0.9}, 1), circle({2, 4.3}, 1)});
  channel.periodic = Periodic{.periods = {{5, 0}}};
  const auto flat = [](double y) {
    return Boundary{periodic_curve(5, [y](double t) { return Vector(5 * t / two_pi, y); })};
  };
  channel.add_channel(flat(0), flat(5));
  expect_factors(channel, {0.9 - gap, 0.7 - gap});
}

TEST(Separation, KeepsNestedBodiesInside) {
  Model model = model_of({circle(0, 2), circle(0, 0.5), circle(1.5, 0.4), circle(3.6 + gap, 2)});
  model.bodies[0].law = two_sided({2.0});
  expect_factors(model, {0.9, 1, (1.8 - 1.5 - gap) / 0.4, 0.9});
}

TEST(Separation, PartsBodiesThatAreNotConvex) {
  std::vector<Shape> stars;
  for (int k = 0; k < 12; ++k) {
    const int row = k / 4;
    stars.push_back(curve([&](double t) {
      return 1.9 * Vector(k % 4, row) + std::polar(1 + 0.35 * std::cos(5 * t + k), t);
    }));
  }
  expect_tight(model_of(stars));
}

TEST(Separation, LeavesPackingsTight) {
  test::Random random(1);
  const auto packing = [&](int side, double aspect) {
    std::vector<Shape> shapes;
    for (int k = 0; k < side * side; ++k) {
      const double radius = random.uniform(0.4, 0.6);
      const int row = k / side;
      const Vector center = random.in_disc({Vector(k % side, row), 0.1});
      shapes.push_back(ellipse(center, {aspect * radius, radius}, random.uniform(0, pi)));
    }
    Model model = model_of(shapes);
    model.periodic = Periodic{.periods = {Vector(side, 0), Vector(0, side)}};
    return model;
  };
  expect_tight(packing(100, 1));
  expect_tight(packing(8, 1.5));
}

TEST(Separation, RefusesHopelessBodiesByName) {
  const auto separating = [](const Model& model) {
    return [copy = model]() mutable { separate_bodies(copy, gap); };
  };
  const Shape oval = ellipse(0, {2, 1});
  EXPECT_TRUE(test::refuses(separating(model_of({oval, oval})), {"body 1", "body 2"}));
  EXPECT_TRUE(test::refuses(separating(model_of({oval, circle(1, 0.2)})),
                            {"body 2 lies inside or on body 1"}));
  Model tank = model_of({circle(5, 1)});
  tank.walls = {{oval}};
  EXPECT_TRUE(test::refuses(separating(tank), {"body 1 lies outside the wall"}));
}

TEST(Separation, IsInTheLibrary) {
  StokesProblem problem;
  problem.add_body(circle(0, 1), Free());
  problem.add_body(circle(2, 1), Free());
  EXPECT_THAT(separate(problem, 0.2), testing::Each(DoubleNear(0.9, 1e-9)));
  EXPECT_NEAR(problem.bodies[1].shape.area(), 0.81 * pi, 1e-8);
}

}  // namespace
}  // namespace graze
