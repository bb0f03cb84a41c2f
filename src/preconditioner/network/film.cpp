#include "preconditioner/network/film.hpp"

namespace graze {

Film::Film(Equation equation, const Scene& scene, const Network::Throat& throat, const Layer& layer,
           int end)
    : equation_(equation),
      curve_(layer.curve()),
      mouth_(layer, throat, end),
      gap_(throat.gap),
      half_length_(half_length(scene, throat)) {}

Vector Film::velocity(const Motion& motion, Vector z) const {
  const Vector arm = (curve_.origin() - motion.center) + z;
  // On a channel's wall, from the nearest copy of the centre.
  return motion.rate.at(
      curve_.contour->is_closed()
          ? arm
          : Vector(std::remainder(arm.real(), curve_.contour->period()), arm.imag()));
}

std::array<double, 3> Film::strains(const Motion& motion) const {
  const Vector middle = velocity(motion, mouth_.middle);
  return {dot(mouth_.along, middle), cross(mouth_.along, middle), motion.rate.angular};
}

// The thickness is h = gap (1 + s^2 / half_length^2). A length ds has the resistance ds / h, or the
// compliances ds / (4 h) in stretching and 3 ds / h^3 in bending.
double Film::power(const Motion& first, const Motion& second) const {
  const double slope = gap_ / half_length_;
  if (!is_flow(equation_)) return slope / pi * dot(first.rate.linear, second.rate.linear);
  const std::array a = strains(first);
  const std::array b = strains(second);
  const double bending = 8 / (9 * pi) * std::pow(slope, 3);
  return 4 / pi * slope * a[0] * b[0] +
         bending * (3 * a[1] * b[1] + half_length_ * half_length_ * a[2] * b[2]);
}

ForceShape Film::step(const Motion& motion, double reach) const {
  const auto [stretch, shear, turn] = strains(motion);
  const Vector across = turned(mouth_.along);
  const Window window = step_window(curve_, mouth_.t, reach);
  ForceShape shape{window.first, std::vector<Vector>(window.count)};
  for (int k = 0; k < window.count; ++k) {
    const int j = window.node(k, curve_);
    const double offset = wrapped(curve_.t[j] - mouth_.t);
    const BipolarAngle bipolar = mouth_.angle_at(offset);
    const double angle = bipolar.angle;
    Vector rise = angle / two_pi * motion.rate.linear;
    if (is_flow(equation_)) {
      // Euler and Bernoulli's beam under a force along it, a force across it, and a moment.
      const double bump = mouth_.direction * 2 / pi * std::pow(std::cos(angle / 2), 4);
      const Vector swing = turned((*curve_.contour)(mouth_.t + offset).z - mouth_.middle);
      rise = stretch * angle / two_pi * mouth_.along +
             shear * ((angle - std::sin(2 * angle) / 2) / two_pi * across +
                      bump / half_length_ * swing) +
             turn * (bipolar.cubic_profile() * swing + bump * half_length_ / 3 * across);
    }
    // The rise nears its limit only like 1 / offset, so a plain cut would leave a jump.
    const double taper =
        window.count < curve_.size() ? std::pow(1 - std::pow(offset / reach, 4), 4) : 1;
    // On the wall both the order of the pores and the layer's jump change sign.
    shape.values[k] =
        taper * curve_.dt[j] * (rise - std::copysign(0.5, offset) * velocity(motion, curve_.z[j]));
  }
  return shape;
}

Vector Film::in_pore(const Motion& motion, int node) const {
  return mouth_.direction * curve_.dt[node] * velocity(motion, curve_.z[node]);
}

}  // namespace graze
