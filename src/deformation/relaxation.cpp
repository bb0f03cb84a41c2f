#include "deformation/relaxation.hpp"

#include "geometry/fourier.hpp"
#include "tuning/deformation.hpp"

namespace graze {

Relaxation::Relaxation(std::span<const Vector> ring, int needed_points,
                       const Elasticity& elasticity)
    : frame_(ring), needed_points_(needed_points), elasticity_(elasticity) {}

/// That of a circle of this length.
double Relaxation::rate(int mode) const {
  if (mode < 2) return 0;
  const double unit = two_pi / frame_.perimeter();
  return mode * unit *
         (elasticity_.bending * (mode * mode - 1) * unit * unit + elasticity_.tension) /
         (2 * elasticity_.viscosities);
}

double Relaxation::fastest_drift(double slip) const {
  int mode = frame_.size() / 4;
  while (mode > 1 && rate(mode) > slip * mode) --mode;
  return slip * mode;
}

/// Neighbours slow most ripples down, and to overrate those costs accuracy. So J leaves out what a
/// step can take explicitly. But a neighbour that ripples in step adds its own flow, and to
/// underrate a stiff mode is unstable.
double Relaxation::damped_share(int mode, double shift) const {
  const double excess = rate(mode) / shift - tuning::explicit_rate;
  if (excess <= 0) return 0;
  const double depth = std::min(mode * two_pi / frame_.perimeter() * elasticity_.clearance, 100.0);
  const double stiff =
      excess * (1 + std::pow(excess / (1 + excess), 2) * (1 + depth) * std::exp(-depth));
  return stiff / (1 + stiff);
}

/// Only the normal part is stiff. But the normal turns within a step, and what leaks of a fine mode
/// would be unstable. So all of a mode is damped where the shape has little of it.
void Relaxation::damp(double shift, Ring& change) const {
  const int count = count_of(change);
  const auto lost = [&](int mode) { return damped_share(mode, shift); };
  const Ring across = frame_.spread_evenly(
      fourier::filtered(frame_.normal_parts(with_points(change, frame_.size())), lost));
  std::vector<Vector> modes = fourier::spectrum(change);
  const std::vector<Vector> normal_modes = fourier::spectrum(across);
  for (int k = 0; k < count; ++k) {
    const int frequency = fourier::frequency(k, count);
    const double height = std::min(4.0 * std::abs(frequency) / needed_points_, 1.0);
    const double share = std::pow(std::sin(pi / 2 * height), 4);
    modes[k] -= share * lost(std::abs(frequency - 1)) * modes[k] + (1 - share) * normal_modes[k];
  }
  change = fourier::synthesis(modes);
}

}  // namespace graze
