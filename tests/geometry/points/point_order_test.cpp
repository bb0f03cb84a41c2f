#include "geometry/points/point_order.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "support/random.hpp"

namespace graze {
namespace {

using Points = std::vector<Vector>;
using Kind = OrderFault::Kind;

Points ring(Vector center, int count, double start = 0) {
  Points points;
  for (int k = 0; k < count; ++k) {
    points.push_back(center + std::polar(1.0, start + two_pi * k / count));
  }
  return points;
}

void expect_second_curve(Points points, const Points& second) {
  const int start = count_of(points);
  points.insert(points.end(), second.begin(), second.end());
  const OrderFault fault = find_order_fault(points, 0).value_or(OrderFault{});
  EXPECT_EQ(fault.kind, Kind::second_curve);
  EXPECT_EQ(fault.point, start);
}

TEST(PointOrder, FindsASecondCurveNearOrFar) {
  expect_second_curve(ring(0, 40), ring({3, 5}, 17, 1));
  expect_second_curve(ring(0, 64), ring(2.05, 64, pi));
  expect_second_curve({{0, 0}, {1, 0}, {0, 1}, {0, 0}}, {{-1, 0}, {-2, 0}, {-1, 1}, {-1, 0}});
}

TEST(PointOrder, FindsSortedPoints) {
  Points points = ring(0, 30, 0.05);
  std::ranges::sort(points, {}, [](Vector point) { return -point.imag(); });
  EXPECT_EQ(find_order_fault(points, 0.5).value_or(OrderFault{}).kind, Kind::sorted);
}

TEST(PointOrder, AcceptsNoiseAndPixels) {
  test::Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    Points points = ring(0, static_cast<int>(random.uniform(10, 500)));
    const double radius = random.uniform(3, 30);
    for (Vector& point : points) {
      point = radius * point + Vector(random.uniform(-0.8, 0.8), random.uniform(-0.8, 0.8));
      if (trial % 2 == 0) point = {std::round(point.real()), std::round(point.imag())};
    }
    ASSERT_FALSE(find_order_fault(points, 0.5)) << "trial " << trial;
  }
}

TEST(PointOrder, AcceptsLongSidesAndUnevenSteps) {
  Points half_disc = ring(0, 200);
  half_disc.resize(100);
  Points star = ring(0, 20);
  for (int k = 0; k < 20; k += 2) star[k] *= 0.1;
  const Points box{{-10, -2}, {10, -2}, {10, 2}, {-10, 2}};
  const Points hills{{0, 0}, {1, 2}, {2, 1}, {3, 3}, {4, 1}, {9, 0}};
  const Points beam{{1, 1}, {0, 2}, {0, -1}, {1, 0}, {19, 0}, {20, -1}, {20, 2}, {19, 1}};
  for (Points points : {half_disc, star, box, hills, beam}) {
    for (int start = 0; start < count_of(points); ++start) {
      EXPECT_FALSE(find_order_fault(points, 0)) << points.size() << " points, from " << start;
      std::rotate(points.begin(), points.begin() + 1, points.end());
    }
  }
}

}  // namespace
}  // namespace graze
