#pragma once

#include "potential/layer.hpp"
#include "preconditioner/network/network.hpp"

namespace graze {

/// The bipolar angle about a throat, from -pi to pi, and its derivative by t. The gap is
/// proportional to 1 / cos^2(angle / 2) near the throat.
struct BipolarAngle {
  BipolarAngle(double offset, double width) {
    const double squeeze = std::tanh(width / 2);
    const Vector half(squeeze * std::cos(offset / 2), std::sin(offset / 2));
    angle = 2 * std::arg(half);
    slope = squeeze / std::norm(half);
  }

  /// The same from the distance along the curve, in half lengths, and its derivative by t. The
  /// cosine closes the angle opposite the throat.
  BipolarAngle(double offset, double distance, double speed) {
    const Vector half(std::cos(offset / 2), distance);
    angle = 2 * std::arg(half);
    slope = 2 * cross(half, {-std::sin(offset / 2) / 2, speed}) / std::norm(half);
  }

  /// Lubrication's shear stress, with integral 1.
  double shear() const { return (1 + std::cos(angle)) * slope / two_pi; }
  /// The integral of 1 / gap^3, from -1/2 to 1/2: lubrication's pressure, and a bent film's slope.
  double cubic_profile() const {
    return (angle + 4.0 / 3 * std::sin(angle) + std::sin(2 * angle) / 6) / two_pi;
  }

  double angle;
  double slope;
};

/// A throat as one of its two curves sees it.
struct ThroatEnd {
  ThroatEnd(const Layer& layer, const Network::Throat& throat, int end)
      : t(throat.contact.t[end]),
        width(throat.widths[end]),
        direction(sign_of(layer.side())),
        contour(layer.curve().contour),
        half_length(throat.half_length) {
    const Jet jet = (*contour)(t);
    start = jet.z;
    along = direction * jet.dz / length(jet.dz);
    middle = jet.z - 0.5 * throat.contact.gap * turned(along);
    skew = std::clamp(dot(jet.dz, jet.ddz) / (2 * std::norm(jet.dz)), -0.5, 0.5);
  }

  /// Both curves must have a profile at the same place, so the angle follows the arc length.
  BipolarAngle angle_at(double offset) const {
    if (half_length > 0 && contour->is_closed()) {
      const Jet jet = (*contour)(t + offset);
      const double chord = std::copysign(length(jet.z - start), offset);
      const double speed = chord != 0 ? dot(jet.z - start, jet.dz) / chord : length(jet.dz);
      return {offset, chord / half_length, speed / half_length};
    }
    return {offset + skew * std::pow(std::sin(offset), 2), width};
  }

  double t;
  double width;
  double direction;  ///< of t, if the domain is to be on the right
  const Contour* contour;
  double half_length;  ///< see Throat
  Vector start;
  Vector along;   ///< the unit tangent in that direction
  Vector middle;  ///< of the gap, relative to the curve's centre
  double skew;
};

/// From the middle of a throat to where its gap has doubled.
inline double half_length(const Scene& scene, const Network::Throat& throat) {
  if (throat.half_length > 0) return throat.half_length;
  // The smaller curve comes first, and bounds it if the two conform.
  const Contour& small = scene.contour(throat.contact.curves[0]);
  return std::min(std::sinh(throat.widths[0]) * length(small(throat.contact.t[0]).dz),
                  throat.gap + small.disc.radius);
}

}  // namespace graze
