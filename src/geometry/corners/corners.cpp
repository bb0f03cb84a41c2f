#include "geometry/corners/corners.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/disc_tree.hpp"
#include "geometry/fourier.hpp"
#include "tuning/corners.hpp"

namespace graze {
namespace {

constexpr double farthest_part = 80;  // in u; its speed is epsilon of that at the deepest tip
constexpr int most_samples = 1 << 23;

double logistic(double u) { return 1 / (1 + std::exp(-u)); }

Shape shape_with(const std::shared_ptr<const Corners>& corners, Pose pose) {
  std::vector<Vector> coefficients = corners->coefficients();
  double size = 0;
  for (const Vector coefficient : coefficients) size += length(coefficient);
  const auto shape = std::make_shared<ReferenceShape>(ReferenceShape{
      .series = FourierSeries(std::move(coefficients)), .radius = size, .given = corners});
  measure(shape, pose);
  if (corners->is_sharp()) shape->centroid = corners->sharp().centroid();
  return Shape(std::make_shared<Contour>(shape, pose));
}

}  // namespace

Corners::Corners(std::shared_ptr<const SharpCurve> sharp, std::vector<double> depths,
                 bool is_provisional)
    : sharp_(std::move(sharp)),
      depths_(std::move(depths)),
      is_provisional_(is_provisional),
      tips_{0} {
  for (int side = 0; side < sharp_->size(); ++side) {
    const SidePath& path = sharp_->side(side);
    if (!(depths_[side] > 0 && depths_[side] < sharp_->shorter_side(side)))
      throw InputError("a corner cannot be rounded by more than its sides");
    middles_.push_back(tips_.back() + std::log(length(path.slope(0)) / depths_[side]));
    tips_.push_back(middles_.back() +
                    std::log(length(path.slope(1)) / depths_[sharp_->wrap(side + 1)]));
  }
}

double Corners::middle(int side) const {
  const int turns = (side - sharp_->wrap(side)) / sharp_->size();
  return middles_[sharp_->wrap(side)] + turns * tips_.back();
}

int Corners::side_at(double t) const {
  const double u = rate() * in_first_turn(t);
  return static_cast<int>(std::upper_bound(tips_.begin() + 1, tips_.end() - 1, u) - tips_.begin()) -
         1;
}

std::vector<Corners::Part> Corners::parts(double t) const {
  const double u = rate() * in_first_turn(t);
  int side = side_at(t);
  const double reach = std::min(std::abs(u - middle(side)) + farthest_part / 2, farthest_part);
  while (u - middle(side - 1) < reach) --side;
  std::vector<Part> parts;
  double total = 0;
  for (; middle(side) - u < reach; ++side) {
    const double share = logistic(u - middle(side));
    const double speed =
        rate() * share * logistic(middle(side) - u) * length(sharp_->side(side).slope(share));
    total += parts.emplace_back(Part{side, share, speed}).speed;
  }
  for (Part& part : parts) part.weight = part.speed / total;
  return parts;
}

Vector Corners::tangent(double t) const {
  Vector sum;
  for (const Part& part : parts(t)) {
    const Vector slope = sharp_->side(part.side).slope(part.share);
    sum += part.speed / length(slope) * slope;
  }
  return sum;
}

double Corners::significance(double t) const {
  const double u = rate() * in_first_turn(t);
  const int side = side_at(t);
  const int tip = u < middles_[side] ? side : side + 1;
  const double distance = 2 * depths_[sharp_->wrap(tip)] * std::cosh(u - tips_[tip]);
  return std::min(distance / (tuning::uncovered_share * sharp_->shorter_side(tip)), 1.0);
}

double Corners::sharp_distance(Vector point, double t) const {
  constexpr int projections = 4;
  double least = infinity;
  for (auto [side, share, speed, weight] : parts(t)) {
    const SidePath& path = sharp_->side(side);
    for (int step = 0; step < projections; ++step)
      share = std::clamp(
          share + dot(point - path(share), path.slope(share)) / std::norm(path.slope(share)), 0.0,
          1.0);
    const Vector arm = point - path(share);
    const double outside = share > 0 && share < 1 ? cross(arm, path.slope(share))
                                                  : pi - sharp_->angle(side + (share > 0 ? 1 : 0));
    if (length(arm) < std::abs(least)) least = std::copysign(length(arm), outside);
  }
  return least;
}

double Corners::user_parameter(double t) const {
  const std::vector<Part> near = parts(t);
  double place = near.front().side;
  for (const Part& part : near) place += part.share;
  return sharp_->user_parameter(place);
}

std::shared_ptr<const GivenCurve> Corners::scaled(double factor) const {
  std::vector<double> depths = depths_;
  for (double& depth : depths) depth *= factor;
  return std::make_shared<Corners>(std::make_shared<SharpCurve>(sharp_->scaled(factor)),
                                   std::move(depths), is_provisional_);
}

/// From those of the tangent, whose rounding is far below that of the points near a tip.
std::vector<Vector> Corners::coefficients() const {
  // The logistic step has poles at u = i pi, so the mode k has fallen to exp(-pi k / rate).
  int degree = static_cast<int>(tuning::modes_a_rate * rate()) + 8;
  std::vector<Vector> modes;
  for (;; degree += degree / 2) {
    if (2 * degree > most_samples)
      throw InputError("the curve has too many corners, or too intricate sides");
    std::vector<Vector> tangents(fourier::fast_size(3 * degree));
    for (int j = 0; j < count_of(tangents); ++j)
      tangents[j] = tangent(two_pi * j / count_of(tangents));
    modes = fourier::spectrum(tangents);
    const double fastest = length(std::ranges::max(tangents, {}, length));
    const auto tail =
        std::span(modes).subspan(degree + 1, modes.size() - 2 * std::size_t{1} * degree - 1);
    if (length(std::ranges::max(tail, {}, length)) < 4 * epsilon * rate() * fastest) break;
  }
  std::vector<Vector> coefficients(2 * degree + 1);
  const std::vector<Part> first = parts(0);
  Vector& mean = coefficients[degree] = sharp_->side(first.front().side)(0);
  for (const Part& part : first)
    mean += sharp_->side(part.side)(part.share) - sharp_->side(part.side)(0);
  for (int k = degree; k > 0; --k) {
    mean -= (coefficients[degree + k] = modes[k] / Vector(0, k)) +
            (coefficients[degree - k] = modes[modes.size() - k] / Vector(0, -k));
  }
  return coefficients;
}

Shape cornered_shape(std::span<const SidePath> sides, double rounding) {
  Box box;
  for (const SidePath& side : sides) {
    for (int j = 0; j < side.degree(); ++j) box.add(side(1.0 * j / side.degree()));
  }
  check_extent(box.center(), length(box.sides()) / 2);
  auto sharp = std::make_shared<const SharpCurve>(sides, box.center(), rounding);
  std::vector<double> depths(sharp->size());
  for (int corner = 0; corner < sharp->size(); ++corner) {
    const double side = sharp->shorter_side(corner);
    if (rounding > side / 2) {
      throw InputError(
          fmt::format("the `rounding` is more than half a side, which has the length {:g}", side));
    }
    depths[corner] = rounding > 0 ? rounding / 2 : tuning::provisional_depth * side;
  }
  return shape_with(std::make_shared<Corners>(std::move(sharp), std::move(depths), rounding == 0),
                    {box.center()});
}

Shape with_depths(const Shape& shape, std::vector<double> depths) {
  return shape_with(std::make_shared<Corners>(corners_of(shape.contour())->shared_sharp(),
                                              std::move(depths), /*is_provisional=*/false),
                    shape.contour().pose());
}

Shape sharpened(const Shape& shape, double depth) {
  const Corners* corners = sharp_corners_of(shape.contour());
  if (corners == nullptr) return shape;
  std::vector<double> depths(corners->depths().begin(), corners->depths().end());
  for (int corner = 0; corner < count_of(depths); ++corner)
    depths[corner] =
        std::min(depths[corner], std::max(depth, least_depth(shape.contour(), corner)));
  return shape_with(std::make_shared<Corners>(corners->shared_sharp(), std::move(depths),
                                              /*is_provisional=*/true),
                    shape.contour().pose());
}

double least_depth(const Contour& contour, int corner) {
  return tuning::least_depth_in_roundings * contour.rounding() /
         std::sin(corners_of(contour)->sharp().lesser_angle(corner) / 2);
}

}  // namespace graze
