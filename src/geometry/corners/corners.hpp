#pragma once

#include <memory>

#include "geometry/contour.hpp"
#include "geometry/corners/sharp_curve.hpp"

namespace graze {

/// The analytic curve that stands for a sharp one. With the logistic step H and u = rate t,
///
///   Z(u) = the sum over the sides and their repetitions of side_k(H(u - middle_k)), less the
///   starts.
///
/// It runs along each side, and nears a corner geometrically. There it is the hyperbola
/// depth (a exp(-v) + b exp(v)), for the sides' directions a and b from the corner.
class Corners : public GivenCurve {
 public:
  /// A side's part in a point of the analytic curve.
  struct Part {
    int side = 0;
    double share = 0;   ///< of the way along it
    double speed = 0;   ///< of that place on it, per unit of t
    double weight = 0;  ///< its speed over those of all
  };

  /// The depths are `provisional` until a tolerance has chosen them.
  Corners(std::shared_ptr<const SharpCurve> sharp, std::vector<double> depths, bool is_provisional);

  const SharpCurve& sharp() const { return *sharp_; }
  const std::shared_ptr<const SharpCurve>& shared_sharp() const { return sharp_; }
  std::span<const double> depths() const { return depths_; }
  bool is_provisional() const { return is_provisional_; }
  /// Whether it stands for the sharp curve. If not, the user has asked for these very depths.
  bool is_sharp() const { return sharp_->rounding() == 0; }

  double rate() const { return tips_.back() / two_pi; }
  int side_at(double t) const;

  /// Those that count beside rounding.
  std::vector<Part> parts(double t) const;
  /// dZ/dt, to the rounding of its own size.
  Vector tangent(double t) const;
  /// 1 where the tolerance covers u, and falling with the distance from a corner where it does not.
  double significance(double t) const;

  /// From the sharp curve, and positive outside it. The analytic one is nearest to the point at t.
  double sharp_distance(Vector point, double t) const;

  double user_parameter(double t) const override;
  Vector position(double user_parameter) const override { return sharp_->position(user_parameter); }
  std::optional<double> perimeter() const override {
    return is_sharp() ? std::optional(sharp_->perimeter()) : std::nullopt;
  }
  std::shared_ptr<const GivenCurve> scaled(double factor) const override;

  /// The coefficients of Z, as FourierSeries takes them.
  std::vector<Vector> coefficients() const;

 private:
  /// Of the side with any number, counted on through the repetitions.
  double middle(int side) const;

  std::shared_ptr<const SharpCurve> sharp_;
  std::vector<double> depths_;
  bool is_provisional_;
  std::vector<double> tips_;  // u at each corner, and then the period
  std::vector<double> middles_;
};

/// Null if it has none.
inline const Corners* corners_of(const Contour& contour) {
  return static_cast<const Corners*>(contour.reference->given.get());
}

/// The same, and null too if the user has rounded them.
inline const Corners* sharp_corners_of(const Contour& contour) {
  const Corners* corners = corners_of(contour);
  return corners != nullptr && corners->is_sharp() ? corners : nullptr;
}

/// Corners::significance, and 1 on a smooth curve.
inline double significance(const Contour& contour, double t) {
  const Corners* corners = sharp_corners_of(contour);
  return corners != nullptr ? corners->significance(t) : 1;
}

/// These sides, in either direction. Throws InputError unless they make a simple curve.
Shape cornered_shape(std::span<const SidePath> sides, double rounding = 0);

/// A shape with corners, at other depths.
Shape with_depths(const Shape& shape, std::vector<double> depths);

/// The same shape, with any sharp corners provisionally at this depth or nearer.
Shape sharpened(const Shape& shape, double depth);

/// The least depth whose hyperbola the coordinates can still hold.
double least_depth(const Contour& contour, int corner);

}  // namespace graze
