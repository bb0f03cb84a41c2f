#include "geometry/placed_curve.hpp"

#include <gtest/gtest.h>

#include "geometry/contacts.hpp"
#include "support/curves.hpp"
#include "support/scenes.hpp"
#include "support/sides.hpp"

namespace graze {
namespace {

const Pose pose{{40, -7}, std::polar(1.0, 2.1)};

TEST(PlacedShape, IsARigidImageThatSharesItsReference) {
  const Shape original = curve([](double t) { return test::horseshoe(-t); });
  const Shape moved = placed(original, pose);
  const auto image = [&](Vector z) {
    return pose.center + pose.turn * (z - original.contour().disc.center);
  };
  EXPECT_EQ(moved.contour().reference, original.contour().reference);
  EXPECT_EQ(moved.area(), original.area());
  EXPECT_LT(length(moved.centroid() - image(original.centroid())), 1e-13);
  for (const double t : {0.0, 1.0, 4.5}) {
    EXPECT_LT(length(moved.position(t) - image(original.position(t))), 1e-13);
  }
  const Scene scene = test::scene_of({moved});
  EXPECT_EQ(scene.region(pose.center + moved.contour().inner), region::inside_body(0));
}

TEST(PlacedShape, KeepsItsContactsWhenAllMoveAlike) {
  const std::vector shapes{ellipse(0, {2, 1}, 0.3), circle({1, 2.1}, 0.8)};
  std::vector<Shape> moved;
  for (const Shape& shape : shapes) {
    const auto [center, turn] = shape.contour().pose();
    moved.push_back(placed(shape, {pose.center + pose.turn * center, pose.turn * turn}));
  }
  const Contact before = contacts_between(test::scene_of(shapes), 0, {1}).at(0);
  const Contact after = contacts_between(test::scene_of(moved), 0, {1}).at(0);
  EXPECT_NEAR(after.gap, before.gap, 1e-13);
  for (const int end : {0, 1}) EXPECT_NEAR(wrapped(after.t[end] - before.t[end]), 0, 1e-7);
}

TEST(PlacedCurve, MeetsItsOwnCopiesUnderOneId) {
  const std::array<Vector, 2> periods{Vector(2.01, 0), Vector(0.5, 9)};
  const Scene scene({PlacedCurve::body(7, circle(0, 1).contour())}, Lattice(periods));
  const Contact right = contacts_between(scene, 0, {0, {1, 0}}).at(0);
  const Contact left = contacts_between(scene, 0, {0, {-1, 0}}).at(0);
  EXPECT_NEAR(right.gap, 0.01, 1e-14);
  EXPECT_EQ(pair_id(scene, right), pair_id(scene, left));
  EXPECT_EQ(pair_id(scene, right), (PairId{{7, 7}, {-1, 0}}));
  EXPECT_NE(pair_id(scene, right), pair_id(scene, contacts_between(scene, 0, {0, {1, -1}}).at(0)));
  EXPECT_EQ(find_contacts(scene, 0).size(), 1);
  EXPECT_EQ(scene.region(periods[0] - periods[1]), region::inside_body(7));
}

TEST(PlacedCurve, IsAWallByItsRegions) {
  const Scene scene = test::scene_of({circle(0, 1), circle(0, 3)}, true);
  EXPECT_EQ(scene.side(0), Side::exterior);
  EXPECT_EQ(scene.side(1), Side::interior);
  EXPECT_EQ(scene.region(2), region::domain);
  EXPECT_EQ(scene.region(4), region::beyond_walls);
}

}  // namespace
}  // namespace graze
