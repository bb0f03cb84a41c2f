#pragma once

// The layers of all curves and the background make one field W in the whole plane. In the domain
// that is u. Inside a two-sided body it is scaled by a Medium, and then shifted by an Offset.

#include "potential/sample.hpp"

namespace graze {

/// What a region makes of W. Neither scale is much above 1, so neither u nor the
/// stress magnifies an error of W, at any contrast. For the one exception see Model::looseness.
struct Medium {
  /// The current or the stress keeps its meaning: a Sample's pressure and strain are those that
  /// would give it at unit viscosity.
  Sample field(Equation equation, const Sample& w) const {
    const double of_real_part = is_flow(equation) ? stress_scale : value_scale;
    return {value_scale * w.value,
            {of_real_part * w.slope.real(), value_scale * w.slope.imag()},
            stress_scale * w.strain};
  }

  double value_scale = 1;   ///< u over W
  double stress_scale = 1;  ///< the current or the stress over that of W
};

/// A rigid motion or a constant potential, and a uniform pressure at unit viscosity.
struct Offset {
  Sample field(Vector origin, Vector offset) const {
    return {motion.at((origin - center) + offset), {-pressure / 4, motion.angular / 2}, 0};
  }
  /// The motion about another point.
  RigidPair motion_at(Vector origin, Vector offset) const {
    return {field(origin, offset).value, motion.angular};
  }
  /// About the centre of the first.
  friend Offset operator+(const Offset& a, const Offset& b) {
    return {a.center, a.motion + b.motion_at(a.center, 0), a.pressure + b.pressure};
  }

  Vector center = {};
  RigidPair motion = {};
  double pressure = 0;
};

}  // namespace graze
