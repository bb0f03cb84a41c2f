#include "geometry/corners/sharp_curve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace graze {
namespace {

/// The nodes of a corner grow like the inverse of its angle.
constexpr double least_angle = pi / 180;

/// By Clenshaw's recurrence.
Vector chebyshev_sum(std::span<const Vector> coefficients, double share) {
  const double x = 2 * share - 1;
  Vector last;
  Vector before;
  for (int k = count_of(coefficients) - 1; k > 0; --k)
    before = std::exchange(last, coefficients[k] + 2 * x * last - before);
  return coefficients[0] + x * last - before;
}

/// Calls visit(share, weight) for Fejer's rule, which is exact below the degree `count`.
template <class Visit>
void integrate(int count, const Visit& visit) {
  for (int j = 0; j < count; ++j) {
    const double angle = pi * (j + 0.5) / count;
    double weight = 1;
    for (int k = 2; k < count; k += 2) weight -= 2 * std::cos(k * angle) / (k * k - 1);
    visit((1 + std::cos(angle)) / 2, weight / count);
  }
}

}  // namespace

SidePath::SidePath(std::vector<Vector> coefficients)
    : coefficients_(std::move(coefficients)), slopes_(coefficients_.size() + 1) {
  for (int k = degree(); k > 0; --k) slopes_[k - 1] = slopes_[k + 1] + 4.0 * k * coefficients_[k];
  slopes_[0] /= 2;
  slopes_.resize(degree());
}

Vector SidePath::operator()(double share) const { return chebyshev_sum(coefficients_, share); }

Vector SidePath::slope(double share) const { return chebyshev_sum(slopes_, share); }

SidePath SidePath::reversed() const {
  std::vector<Vector> coefficients = coefficients_;
  for (int k = 1; k <= degree(); k += 2) coefficients[k] = -coefficients[k];
  return SidePath(std::move(coefficients));
}

SidePath SidePath::mapped(Vector origin, double factor) const {
  std::vector<Vector> coefficients = coefficients_;
  coefficients[0] -= origin;
  for (Vector& coefficient : coefficients) coefficient *= factor;
  return SidePath(std::move(coefficients));
}

SharpCurve::SharpCurve(std::span<const SidePath> sides, Vector center, double rounding)
    : rounding_(rounding) {
  double area = 0;
  double extent = 0;
  for (const SidePath& given : sides) {
    const SidePath& path = sides_.emplace_back(given.mapped(center, 1));
    integrate(3 * path.degree(), [&](double share, double weight) {
      const double sector = weight * cross(path(share), path.slope(share)) / 2;
      area += sector;
      centroid_ += 2.0 / 3 * sector * path(share);
      extent = std::max(extent, length(path(share)));
    });
  }
  centroid_ /= area;
  is_reversed_ = area < 0;
  if (is_reversed_) {
    std::ranges::reverse(sides_);
    for (SidePath& path : sides_) path = path.reversed();
  }
  for (int corner = 0; corner < size(); ++corner) {
    if (lesser_angle(corner) >= 0.999 * least_angle) continue;
    throw InputError(fmt::format("the sides meet at {:.2g} degrees at {}, and the limit is 1",
                                 lesser_angle(corner) * 180 / pi,
                                 place(center + side(corner)(0), extent)));
  }
  if (!is_finite(centroid_)) throw InputError("the curve crosses itself");
}

double SharpCurve::user_parameter(double place) const {
  return in_first_turn((is_reversed_ ? -two_pi : two_pi) * place / size());
}

Vector SharpCurve::position(double user_parameter) const {
  const double place =
      in_first_turn(is_reversed_ ? -user_parameter : user_parameter) * size() / two_pi;
  return side(static_cast<int>(place))(place - std::floor(place));
}

bool SharpCurve::has_curved_sides() const {
  return std::ranges::any_of(sides_, [](const SidePath& path) { return path.degree() > 1; });
}

double SharpCurve::perimeter() const {
  double sum = 0;
  for (const SidePath& path : sides_)
    integrate(16 * path.degree(),
              [&](double share, double weight) { sum += weight * length(path.slope(share)); });
  return sum;
}

SharpCurve SharpCurve::scaled(double factor) const {
  SharpCurve other = *this;
  for (SidePath& path : other.sides_) path = path.mapped(0, factor);
  other.centroid_ *= factor;
  other.rounding_ *= factor;
  return other;
}

}  // namespace graze
