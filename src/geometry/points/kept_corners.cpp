#include "geometry/points/kept_corners.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/corners/corners.hpp"
#include "geometry/points/fitting.hpp"
#include "geometry/points/polygon.hpp"
#include "geometry/points/side_fit.hpp"

namespace graze {
namespace {

constexpr double corner_height = 3;  // in allowed distances; a lower bend is noise
constexpr double through = 1e-11;    // of the perimeter: the miss that counts as none

/// Those that stand out of the chords between the others, after Douglas and Peucker.
std::vector<bool> outstanding_points(const Polygon& polygon, double height) {
  const auto points = polygon.points();
  const auto farthest_from = [&](Vector from) {
    return static_cast<int>(
        std::ranges::max_element(points, {}, [&](Vector point) { return length(point - from); }) -
        points.begin());
  };
  const int one = farthest_from(points[0]);
  const int other = farthest_from(points[one]);
  const int first = std::min(one, other);
  const int second = std::max(one, other);
  std::vector<bool> stands(polygon.size());
  stands[first] = stands[second] = true;
  for (std::vector<std::pair<int, int>> open{{first, second}, {second, first + polygon.size()}};
       !open.empty();) {
    const auto [start, end] = open.back();
    open.pop_back();
    const Vector chord = polygon[end] - polygon[start];
    int highest = start;
    double best = height;
    for (int j = start + 1; j < end; ++j) {
      const Vector arm = polygon[j] - polygon[start];
      const double distance =
          length(arm - std::clamp(dot(arm, chord) / std::norm(chord), 0.0, 1.0) * chord);
      if (distance > best) {
        best = distance;
        highest = j;
      }
    }
    if (highest == start) continue;
    stands[highest % polygon.size()] = true;
    open.insert(open.end(), {{start, highest}, {highest, end}});
  }
  return stands;
}

bool is_straight(std::span<const Vector> points, double distance) {
  const Vector chord = points.back() - points.front();
  double sum = 0;
  for (const Vector point : points) sum += std::pow(cross(chord, point - points.front()), 2);
  return chord != 0.0 && sum <= count_of(points) * std::norm(chord) * distance * distance;
}

SidePath fit_side(std::span<const Vector> points, double distance, double size) {
  if (is_straight(points, distance)) return SidePath::straight(points.front(), points.back());
  if (std::optional<SidePath> path = side_near(points, distance)) return std::move(*path);
  throw InputError(
      fmt::format("no smooth side was found from {} to {}. If the points are noisy or rounded, "
                  "give a larger 'smooth'",
                  place(points.front(), size), place(points.back(), size)));
}

std::vector<SidePath> sides_between(const Polygon& polygon, std::span<const int> corners,
                                    double distance) {
  std::vector<SidePath> sides;
  for (std::size_t k = 0; k + 1 < corners.size(); ++k) {
    std::vector<Vector> along;
    for (int j = corners[k]; j <= corners[k + 1]; ++j) along.push_back(polygon[j]);
    sides.push_back(fit_side(along, distance, polygon.perimeter() / two_pi));
  }
  return sides;
}

}  // namespace

Shape curve_with_corners(std::span<const Vector> points, double distance) {
  const Polygon polygon(points);
  const double allowed =
      std::max(distance, through * polygon.perimeter() + 4 * epsilon * length(points[0]));
  const std::vector<bool> stands = outstanding_points(polygon, corner_height * allowed);
  std::vector<int> corners;
  for (int j = 0; j < polygon.size(); ++j) {
    if (stands[j] && polygon.has_corner_at(j)) corners.push_back(j);
  }
  if (corners.empty()) return distance > 0 ? curve_near(points, distance) : curve_through(points);
  corners.push_back(corners.front() + polygon.size());

  // Sides that meet acutely may cross unless they keep closer to their points.
  constexpr int most_tightenings = 6;
  std::string fault;
  for (int round = 0; round <= (distance > 0 ? most_tightenings : 0); ++round) {
    try {
      return cornered_shape(sides_between(polygon, corners, std::pow(0.5, round) * allowed));
    } catch (const InputError& error) {
      if (fault.empty()) fault = error.what();
    }
  }
  throw InputError(fault);
}

}  // namespace graze
