#include "geometry/corners/corners.hpp"

#include <gmock/gmock.h>

#include "geometry/outline.hpp"
#include "geometry/points/kept_corners.hpp"

namespace graze::test {
namespace {

const std::vector<Vector> ell{0, 2, {2, 1}, {1, 1}, {1, 2}, {0, 2}};

TEST(Corners, TheAnalyticCurveIsAHyperbolaOfItsDepth) {
  for (const double depth : {1e-3, 1e-9}) {
    const Shape shape = with_depths(polygon(ell), std::vector(6, depth));
    const Outline outline(shape.contour());
    for (const Vector vertex : ell) {
      EXPECT_NEAR(std::abs(outline.nearest(vertex - shape.contour().disc.center).distance) / depth,
                  std::numbers::sqrt2, 2 * depth + 1e-5);
    }
    EXPECT_NEAR(shape.area(), 3, 100 * depth * depth + 1e-13);
    EXPECT_LT(length(shape.centroid() - Vector(5, 5) / 6.0), 1e-15);
  }
}

TEST(Corners, TheUsersParameterFollowsTheVerticesInEitherDirection) {
  for (const std::vector<Vector>& vertices : {ell, {ell.rbegin(), ell.rend()}}) {
    const Shape shape = polygon(vertices);
    for (int k = 0; k < 6; ++k) EXPECT_LT(length(shape.position(k * pi / 3) - vertices[k]), 1e-14);
    const Contour& contour = shape.contour();
    for (const double t : {0.3, 2.0, 5.9})
      EXPECT_LT(
          length(shape.position(contour.user_parameter(t)) - contour.disc.center - contour(t).z),
          2e-5);
  }
}

TEST(Corners, AnOutlineKeepsThemBetweenCurvedSides) {
  std::vector<Vector> half_disc(41);
  for (int k = 0; k <= 40; ++k) half_disc[k] = std::polar(1.0, pi * k / 40);
  for (const double distance : {0.0, 1e-4}) {
    const Shape shape = curve_with_corners(half_disc, distance);
    const SharpCurve& sharp = corners_of(shape.contour())->sharp();
    ASSERT_EQ(sharp.size(), 2);
    EXPECT_NEAR(sharp.angle(0), pi / 2, 1e-7 + 100 * distance);
    EXPECT_NEAR(sharp.perimeter(), pi + 2, 1e-9 + 3 * distance);
  }
}

TEST(Corners, BadPolygonsAreRefusedByName) {
  const auto is_refused = [](const std::vector<Vector>& vertices, double rounding,
                             const char* phrase) {
    EXPECT_THAT([&] { polygon(vertices, rounding); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(phrase)));
  };
  is_refused({0, 1, 0}, 0, "from 3 to");
  is_refused({0, 1, 1, {0, 1}}, 0, "repeats the vertex");
  is_refused({0, 1, 2}, 0, "degrees");
  is_refused({0, {1, 1}, 1, {0, 2}}, 0, "crosses");
  is_refused(ell, 0.6, "more than half a side");
}

}  // namespace
}  // namespace graze::test
