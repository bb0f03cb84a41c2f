#pragma once

#include <graze/types.hpp>

namespace graze {

/// The results of one curve, in the user's units and signs.
struct CurveResult {
  int nodes = 0;
  Vector load = {};    ///< the charge, or the force that the fluid exerts
  double torque = 0;   ///< that the fluid exerts, about the centroid
  Vector motion = {};  ///< a rigid body's potential, or the velocity of its centroid or a drop's
  double spin = 0;     ///< a free body's angular velocity
  Vector moment = {};  ///< a body's dipole moment, or its stresslet as xx + i xy (yy = -xx)
};

/// Those of one side of a curve.
struct SideResult {
  Vector load = {};      ///< infinite beside a jump of u
  double discharge = 0;  ///< the integral of u . n
};

}  // namespace graze
