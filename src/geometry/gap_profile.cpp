#include "geometry/gap_profile.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace graze {
namespace {

constexpr double widest_measured_gap = 0.1;  // in radii of the smaller curve

/// The limit point of the images of two circles with the curvatures at the contact.
double width_between_circles(const Scene& scene, const Contact& contact, int which) {
  const auto curvature = [&](int k) {
    return sign_of(scene.side_facing(contact.curves[1 - k], contact.across(1 - k))) *
           scene.contour(contact.curves[k])(contact.t[k]).curvature();
  };
  const double own = curvature(which);
  const double other = curvature(1 - which);
  const double gap = contact.gap;
  // Half the distance between the foci of the bipolar coordinates that fit both circles.
  const double relative = own + other + gap * own * other;
  const double square = gap * (2 + gap * own) * (2 + gap * other) * (relative + own + other);
  const double focus = square > 0 ? std::sqrt(square) / (2 * std::abs(relative)) : gap;
  const double depth = std::abs(focus * own) < 1e-8 ? focus : std::asinh(focus * own) / own;
  return depth / length(scene.contour(contact.curves[which])(contact.t[which]).dz);
}

/// The gap along one curve of a contact, relative to its least value.
class Profile {
 public:
  Profile(const Scene& scene, const Contact& contact, int which)
      : scene_(scene), contact_(contact), which_(which) {}

  /// Whether the gap doubles about where that of the circles of curvature would.
  bool is_parabolic(double width) const {
    const Contour& own = scene_.contour(contact_.curves[which_]);
    const Contour& other = scene_.contour(contact_.curves[1 - which_]);
    if ((own.is_circle() && other.is_circle()) ||
        contact_.gap > widest_measured_gap * std::min(own.disc.radius, other.disc.radius)) {
      return true;
    }
    const auto doubles_at = [&](double offset) { return std::abs(at(offset) - 2.3) < 0.8; };
    return width < pi && doubles_at(width) && doubles_at(-width);
  }

  /// The offset in t, of this sign, at which the gap has doubled, if it ever does.
  std::optional<double> doubling(double sign) const {
    const Contour& own = scene_.contour(contact_.curves[which_]);
    double low = 0;
    double high = contact_.gap / length(own(contact_.t[which_]).dz);
    // At a corner's tip the speed says nothing of that nearby.
    high = sign * (own.reference->given ? std::min(high, 1.0 / own.degree()) : high);
    while (at(high) < 2) {
      if (std::abs(high) > pi) return std::nullopt;
      low = std::exchange(high, high + sign * std::min(std::abs(high), 0.1));
    }
    for (int step = 0; step < 12; ++step) {
      const double middle = (low + high) / 2;
      (at(middle) < 2 ? low : high) = middle;
    }
    return high;
  }

  /// A gap 1 + (t / offset)^p vanishes at t = offset exp(i pi / p), and so is the solution
  /// singular.
  Feature singularity(double offset) const {
    constexpr double step = 1e-3;
    const double power = (at(offset * (1 + step)) - at(offset * (1 - step))) / (2 * step);
    const double angle = pi / std::max(power, 2.0);
    return {contact_.t[which_] + offset * std::cos(angle), std::abs(offset) * std::sin(angle)};
  }

 private:
  double at(double offset) const {
    const Contour& own = scene_.contour(contact_.curves[which_]);
    const Vector point = own(contact_.t[which_] + offset).z;
    return nearest_across(scene_, contact_, which_, point).distance / contact_.gap;
  }

  const Scene& scene_;
  const Contact& contact_;
  int which_;
};

}  // namespace

double contact_width(const Scene& scene, const Contact& contact, int which) {
  const double width = width_between_circles(scene, contact, which);
  const Profile profile(scene, contact, which);
  if (profile.is_parabolic(width)) return width;
  return (profile.doubling(1).value_or(pi) - profile.doubling(-1).value_or(-pi)) / 2;
}

double doubling_length(const Scene& scene, const Contact& contact) {
  const Contour& contour = scene.contour(contact.curves[0]);
  double sum = 0;
  for (const double sign : {-1.0, 1.0}) {
    const std::optional<double> offset = Profile(scene, contact, 0).doubling(sign);
    sum += offset ? length(contour(contact.t[0] + *offset).z - contour(contact.t[0]).z)
                  : contact.gap + contour.disc.radius;
  }
  return sum / 2;
}

std::vector<Feature> contact_features(const Scene& scene, const Contact& contact, int which) {
  const double width = width_between_circles(scene, contact, which);
  const Profile profile(scene, contact, which);
  if (profile.is_parabolic(width)) return {{contact.t[which], width}};
  std::vector<Feature> features;
  for (const double sign : {-1.0, 1.0}) {
    if (const auto offset = profile.doubling(sign))
      features.push_back(profile.singularity(*offset));
  }
  return features;
}

}  // namespace graze
