#include "geometry/points/fitting.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "geometry/outline.hpp"
#include "support/random.hpp"
#include "support/refusal.hpp"

namespace graze {
namespace {

using Points = std::vector<Vector>;

Vector on_ellipse(double t) { return {60 * std::cos(t), 35 * std::sin(t)}; }
Vector on_star(double t) { return std::polar(1 / (1 + 0.3 * std::cos(3 * t)), t); }

/// Each parameter is moved by up to `jitter` steps.
Points samples(Vector (*position)(double), int count, double jitter = 0) {
  test::Random random(count);
  Points points(count);
  for (int j = 0; j < count; ++j) {
    points[j] = position(two_pi * (j + jitter * random.uniform(-1, 1)) / count);
  }
  return points;
}

std::vector<double> distances(const Shape& shape, const Points& points) {
  const Outline outline(shape.contour());
  std::vector<double> all;
  for (const Vector point : points) {
    all.push_back(std::abs(outline.nearest(point - shape.contour().disc.center).distance));
  }
  return all;
}

double farthest(const Shape& shape, const Points& points) {
  return std::ranges::max(distances(shape, points));
}

double rms_distance(const Shape& shape, const Points& points) {
  double sum = 0;
  for (const double distance : distances(shape, points)) sum += distance * distance;
  return std::sqrt(sum / count_of(points));
}

Points pixels(Points points) {
  for (Vector& point : points) point = {std::round(point.real()), std::round(point.imag())};
  return points;
}

TEST(CurveThrough, RecoversAFormulaHoweverItsSamplesAreListed) {
  const Points plain = samples(on_ellipse, 41);
  Points closed = plain;
  closed.emplace_back(60.000001, -1e-6);
  Points repeated = plain;
  repeated.insert(repeated.begin() + 7, 2, plain[7]);
  for (const Points& points : {plain, closed, repeated, Points(plain.rbegin(), plain.rend())}) {
    EXPECT_LT(farthest(curve_through(points), samples(on_ellipse, 100, 0.5)), 1e-12);
  }
  const auto needle = [](double t) { return Vector(20 * std::cos(t), std::sin(t)); };
  EXPECT_NEAR(curve_through(samples(needle, 40)).area(), 20 * pi, 1e-12);
}

TEST(CurveThrough, PassesThroughUnevenPointsAndConvergesBetweenThem) {
  EXPECT_LT(farthest(curve_through(samples(on_ellipse, 41, 0.45)), samples(on_ellipse, 100)), 1e-9);
  double error = 0.1;
  for (const int count : {40, 80, 160}) {
    const Points points = samples(on_star, count, 0.45);
    const Shape shape = curve_through(points);
    EXPECT_LT(farthest(shape, points), 1e-13);
    const double coarser = std::exchange(error, farthest(shape, samples(on_star, 999)));
    EXPECT_LT(error, coarser / 16) << count;
  }
}

TEST(CurveThrough, NamesACornerAndTheRemedy) {
  const auto refused_at = [](const Points& points, const char* place) {
    return test::refuses([&] { curve_through(points); }, {"corner", place, "smooth"});
  };
  const auto drop = [](double t) { return Vector(2 * std::sin(t / 2), std::sin(t)); };
  const auto blunt = [](double t) { return std::polar(1 - 0.15 * std::sin(t / 2), t); };
  EXPECT_TRUE(refused_at(samples(drop, 80), "(0, 0)"));
  EXPECT_TRUE(refused_at(samples(blunt, 400), "(1, 0)"));
  EXPECT_TRUE(refused_at({{0, 0}, {1, 0}, {1, 1}, {0, 1}}, "(0, 0)"));
  EXPECT_TRUE(refused_at(pixels(samples(on_ellipse, 500)), "degrees"));
}

TEST(CurveThrough, RefusesWhatIsNoSimpleCurve) {
  const auto eight = [](double t) { return Vector(std::cos(t), std::sin(2 * t)); };
  EXPECT_TRUE(test::refuses([&] { curve_through(samples(eight, 100)); }, {"itself"}));
  EXPECT_TRUE(test::refuses([&] { curve_near(samples(eight, 100), 1e-3); }, {"itself"}));
  EXPECT_TRUE(test::refuses([] { curve_through(Points{0, 1, 1, 0}); }, {"3 different"}));
  EXPECT_TRUE(test::refuses([] { curve_near(Points{0, 1, 2, 3}, 0.1); }, {"on a line"}));
}

TEST(CurveNear, FindsTheShapeUnderAStaircase) {
  const Points points = pixels(samples(on_ellipse, 500));
  const Shape shape = curve_near(points, 0.5);
  EXPECT_LE(rms_distance(shape, points), 0.5);
  EXPECT_LE(shape.contour().degree(), 10);
  EXPECT_NEAR(shape.area() / (60 * 35 * pi), 1, 0.005);
}

TEST(CurveNear, RoundsTheCornersOfAPolygonAndKeepsItsSides) {
  const Points corners{{0, 0}, {4, 0}, {4, 1}, {0, 1}};
  for (const double distance : {0.05, 0.005}) {
    const Shape shape = curve_near(corners, distance);
    EXPECT_LE(rms_distance(shape, corners), distance);
    EXPECT_LT(farthest(shape, {{2, 0}, {4, 0.5}, {1, 1}}), distance);
  }
}

TEST(CurveNear, GivesASpurOfOnePixelAWidth) {
  Points points = pixels(samples([](double t) { return std::polar(8.0, t); }, 60));
  for (const int x : {9, 10, 11, 12, 13, 12, 11, 10, 9}) points.insert(points.begin(), x);
  points.insert(points.begin(), 8);
  EXPECT_LE(rms_distance(curve_near(points, 0.4), points), 0.4);
}

}  // namespace
}  // namespace graze
