#include "geometry/scene.hpp"

#include <gtest/gtest.h>

#include <random>

#include "support/curves.hpp"
#include "support/scenes.hpp"

namespace graze {
namespace {

TEST(Outline, DistanceAlongTheNormalIsExactHoweverSmall) {
  const auto ripples = [](double t) { return std::polar(1 + 0.01 * std::cos(60 * t), -t); };
  for (const Shape& shape :
       {curve(test::star), curve(test::horseshoe), curve(ripples), ellipse(0, {1, 0.05}, 1)}) {
    const Contour& contour = shape.contour();
    const Outline outline(contour);
    // 96 places include vertices of the outline, and 97 miss them.
    for (const int places : {96, 97}) {
      for (const Jet& jet : test::sampled(contour, places)) {
        for (const double distance : {1e-3, -1e-3, 1e-8, -1e-8, 1e-13, -1e-13, 0.0}) {
          const Foot foot = outline.nearest(jet.z + distance * outward_normal(jet.dz));
          ASSERT_NEAR(foot.distance, distance, 2e-15) << jet.z;
          ASSERT_LT(length(contour(foot.t).z - jet.z), 1e-9) << jet.z;
        }
      }
    }
  }
}

TEST(Outline, NoPointOfTheCurveIsNearerThanTheNearest) {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> coordinate(-1.5, 1.5);
  for (const Shape& shape : {curve(test::star), curve(test::horseshoe), ellipse(0, {1.4, 0.9})}) {
    const Outline outline(shape.contour());
    const std::vector<Jet> jets = test::sampled(shape.contour(), 2000);
    for (int trial = 0; trial < 500; ++trial) {
      const Vector point{coordinate(random), coordinate(random)};
      double least = infinity;
      for (const Jet& jet : jets) least = std::min(least, length(jet.z - point));
      const Foot foot = outline.nearest(point);
      ASSERT_LE(std::abs(foot.distance), least + 1e-14) << point;
      ASSERT_NEAR(std::abs(foot.distance), length(shape.contour()(foot.t).z - point), 1e-13);
    }
  }
}

class WalledScene : public testing::Test {
 protected:
  const Shape disc = circle({3, 0}, 0.5);
  const Shape star = curve(test::star);
  const Shape horseshoe = curve([](double t) { return test::horseshoe(-t) - 3.0; });
  const Shape pebble = ellipse({-3, 0}, {0.3, 0.1});  // in the horseshoe's cavity
  const Shape wall = ellipse(0, {6, 3});
  const Scene scene = test::scene_of({disc, star, horseshoe, pebble, wall}, true);
};

TEST_F(WalledScene, RegionNamesWhatHoldsAPoint) {
  EXPECT_EQ(scene.region({0, 2}), 0);
  EXPECT_EQ(scene.region({-3, 0.4}), 0);
  EXPECT_EQ(scene.region({3, 0}), 1);
  EXPECT_EQ(scene.region({0, 0}), 2);
  EXPECT_EQ(scene.region({-2, 0}), 3);
  EXPECT_EQ(scene.region({-3, 0}), 4);
  EXPECT_EQ(scene.region({0, 3.1}), -1);
  EXPECT_EQ(scene.region({1e9, 0}), -1);
}

TEST_F(WalledScene, RegionIsRightBesideEveryCurve) {
  for (int k = 0; k < scene.curve_count(); ++k) {
    const bool is_wall = k == scene.body_count();
    for (const Jet& jet : test::sampled(scene.contour(k), 101)) {
      const Vector point = scene.contour(k).disc.center + jet.z;
      const Vector step = 1e-13 * outward_normal(jet.dz);
      ASSERT_EQ(scene.region(point), 0) << point;
      ASSERT_EQ(scene.region(point + step), is_wall ? -1 : 0) << point;
      ASSERT_EQ(scene.region(point - step), is_wall ? 0 : k + 1) << point;
    }
  }
}

TEST_F(WalledScene, DistancesAndNormalsPointIntoTheDomain) {
  const Foot on_disc = scene.nearest(0, {3, 0}, {0, 2});
  EXPECT_NEAR(on_disc.distance, 1.5, 1e-15);
  EXPECT_NEAR(on_disc.t, pi / 2, 1e-15);
  EXPECT_LT(length(on_disc.normal - Vector(0, 1)), 1e-15);
  EXPECT_NEAR(scene.nearest(0, {3, 0}).distance, -0.5, 1e-15);

  const Foot on_wall = scene.nearest(4, {0, 2});
  EXPECT_NEAR(on_wall.distance, 1, 1e-15);
  EXPECT_LT(length(on_wall.normal - Vector(0, -1)), 1e-9);
}

}  // namespace
}  // namespace graze
