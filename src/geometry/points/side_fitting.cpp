#include "geometry/points/side_fitting.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/corners/corners.hpp"
#include "geometry/fourier.hpp"
#include "geometry/points/fitting.hpp"
#include "geometry/points/polygon.hpp"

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

/// A Chebyshev series that keeps its ends, and approaches the points between as its degree is
/// raised. A step joins the misses by straight lines, and adds the low terms of that.
class SideFit {
 public:
  /// The shares of two points differ by this power of their distance.
  SideFit(std::span<const Vector> points, double power)
      : points_(points),
        coefficients_{(points.front() + points.back()) / 2.0,
                      (points.back() - points.front()) / 2.0} {
    for (int j = 1; j < count_of(points); ++j)
      shares_.push_back(shares_.back() + std::pow(length(points[j] - points[j - 1]), power));
    for (double& share : shares_) share /= shares_.back();
    measure();
  }

  SidePath path() const { return SidePath(coefficients_); }
  /// The root mean square.
  double miss() const { return miss_; }

  void approach(int degree) {
    constexpr int most_steps = 200;
    coefficients_.resize(degree + 1);
    double before = infinity;
    for (int step = 0; step < most_steps && miss_ < 0.95 * before; ++step) {
      before = miss_;
      add_misses(degree);
      measure();
    }
  }

 private:
  void add_misses(int degree) {
    const int count = fourier::fast_size(4 * std::max(degree, count_of(points_)));
    std::vector<Vector> joined(std::size_t{2} * count);
    for (int k = 0, j = 0; k <= count; ++k) {
      const double share = (1 - std::cos(pi * k / count)) / 2;
      while (j + 2 < count_of(shares_) && shares_[j + 1] <= share) ++j;
      const double way = (share - shares_[j]) / (shares_[j + 1] - shares_[j]);
      joined[count - k] = joined[(count + k) % (2 * count)] =
          (1 - way) * misses_[j] + way * misses_[j + 1];
    }
    const std::vector<Vector> modes = fourier::spectrum(joined);
    for (int k = 2; k <= degree; ++k) {
      coefficients_[k] += 2.0 * modes[k];
      coefficients_[k % 2] -= 2.0 * modes[k];
    }
  }

  void measure() {
    const SidePath side = path();
    misses_.clear();
    double sum = 0;
    for (int j = 0; j < count_of(points_); ++j)
      sum += std::norm(misses_.emplace_back(points_[j] - side(shares_[j])));
    miss_ = std::sqrt(sum / count_of(points_));
  }

  std::span<const Vector> points_;
  std::vector<Vector> coefficients_;
  std::vector<double> shares_{0};
  std::vector<Vector> misses_;
  double miss_ = 0;
};

bool is_straight(std::span<const Vector> points, double distance) {
  const Vector chord = points.back() - points.front();
  double sum = 0;
  for (const Vector point : points) sum += std::pow(cross(chord, point - points.front()), 2);
  return chord != 0.0 && sum <= count_of(points) * std::norm(chord) * distance * distance;
}

SidePath fit_side(std::span<const Vector> points, double distance, double size) {
  constexpr int highest_degree = 400;
  if (is_straight(points, distance)) return SidePath::straight(points.front(), points.back());
  std::array fits{SideFit(points, 0), SideFit(points, 0.5), SideFit(points, 1)};
  for (int degree = 2; degree <= highest_degree; degree += 1 + degree / 4) {
    for (SideFit& fit : fits) fit.approach(degree);
    const SideFit& best = *std::ranges::min_element(fits, {}, &SideFit::miss);
    if (best.miss() <= distance) return best.path();
  }
  throw InputError(
      fmt::format("no smooth side was found from {} to {}. If the points are noisy or rounded, "
                  "give a larger 'smooth'",
                  place(points.front(), size), place(points.back(), size)));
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

  std::vector<SidePath> sides;
  for (std::size_t k = 0; k + 1 < corners.size(); ++k) {
    std::vector<Vector> along;
    for (int j = corners[k]; j <= corners[k + 1]; ++j) along.push_back(polygon[j]);
    sides.push_back(fit_side(along, allowed, polygon.perimeter() / two_pi));
  }
  return cornered_shape(sides);
}

}  // namespace graze
