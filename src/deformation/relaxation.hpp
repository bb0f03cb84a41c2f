#pragma once

#include "deformation/ring_motion.hpp"

namespace graze {

/// What makes the ripples of a ring fade.
struct Elasticity {
  double bending = 0;
  double tension = 0;           ///< about the largest
  double viscosities = 0;       ///< inside plus outside
  double clearance = infinity;  ///< from another curve that deforms
};

/// The stiff part J of the Jacobian of a ring's rate. A ripple of wave number k along the normal
/// fades at the rate (bending k^3 + tension k) / (2 viscosities).
class Relaxation {
 public:
  /// `needed_points` would resolve the ring, which may have many more.
  Relaxation(std::span<const Vector> ring, int needed_points, const Elasticity& elasticity);

  double fastest_rate() const { return rate(frame_.size() / 4); }
  /// The fluid carries ripples along the ring, which is explicit. This is the angular frequency of
  /// the finest that does not fade as fast.
  double fastest_drift(double slip) const;
  /// Multiplies a change of the ring by shift (shift - J)^-1.
  void damp(double shift, Ring& change) const;

 private:
  double rate(int mode) const;
  double damped_share(int mode, double shift) const;

  RingFrame frame_;
  int needed_points_;
  Elasticity elasticity_;
};

}  // namespace graze
