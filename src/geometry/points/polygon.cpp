#include "geometry/points/polygon.hpp"

#include <algorithm>

namespace graze {
namespace {

constexpr double degree = pi / 180;
constexpr double largest_smooth_turn = 55 * degree;  // a hexagon has corners, and a heptagon not
constexpr double least_corner = 4 * degree;
constexpr double corner_contrast = 6;  // in curvature; the nose of a coarse airfoil has 4

}  // namespace

Polygon::Polygon(std::span<const Vector> points) : points_(points.begin(), points.end()) {
  if (!std::ranges::all_of(points, [](Vector point) { return length(point) < 1e30; })) {
    throw InputError("the curve has a point that is not finite, or beyond 1e30");
  }
  const double repeat = points.empty() ? 0 : 1e-3 * perimeter() / size();
  points_.clear();
  for (const Vector point : points) {
    if (points_.empty() || length(point - points_.back()) > repeat) points_.push_back(point);
  }
  // The closing point has often been computed anew, and rounded differently.
  while (size() >= 3 &&
         length(edge(-1)) <= std::max(repeat, 0.02 * std::min(length(edge(-2)), length(edge(0))))) {
    points_.pop_back();
  }
  if (size() < 3) throw InputError("a curve needs at least 3 different points");
  double swept = 0;
  for (int j = 0; j < size(); ++j) swept += std::abs(cross(points_[j] - points_[0], edge(j)));
  if (swept <= 1e-12 * perimeter() * perimeter()) throw InputError("the points lie on a line");
}

double Polygon::perimeter() const {
  double sum = 0;
  for (int j = 0; j < size(); ++j) sum += length(edge(j));
  return sum;
}

bool Polygon::has_corner_at(int j) const {
  if (turn(j) > largest_smooth_turn) return true;
  if (turn(j) < least_corner) return false;
  // A corner that falls between two points shows at both.
  const auto at = [&](int offset) { return curvature((j + offset + size()) % size()); };
  return at(0) > corner_contrast * std::min(std::max(at(-1), at(2)), std::max(at(-2), at(1))) ||
         at(0) > corner_contrast * std::max(at(-1), at(1));
}

Polygon Polygon::with_straight_sides(double spacing) const {
  Polygon result;
  for (int j = 0; j < size(); ++j) {
    const bool straight = has_corner_at(j) && has_corner_at((j + 1) % size());
    const int parts = straight ? static_cast<int>(std::ceil(length(edge(j)) / spacing)) : 1;
    for (int k = 0; k < parts; ++k)
      result.points_.push_back(points_[j] + edge(j) * (1.0 * k / parts));
  }
  return result;
}

Polygon Polygon::widened(double distance) const {
  double area = 0;
  for (int j = 0; j < size(); ++j) area += cross(points_[j] - points_[0], edge(j));
  Polygon result;
  for (int j = 0; j < size(); ++j) {
    const Vector before = edge(j - 1) / length(edge(j - 1));
    const Vector tangent = before + edge(j) / length(edge(j));
    const bool turns_back = length(tangent) < 1e-6;
    const Vector outward = turns_back ? before : std::copysign(1.0, area) * outward_normal(tangent);
    result.points_.push_back(points_[j] + distance * outward);
  }
  return result;
}

}  // namespace graze
