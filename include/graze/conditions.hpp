#pragma once

#include <concepts>
#include <functional>
#include <graze/boundary_point.hpp>
#include <graze/types.hpp>
#include <optional>
#include <utility>

namespace graze {

/// Values along a curve: zero, a constant, or a function of a BoundaryPoint.
/// A function is called on any rank, for any point and in any order, and must not communicate.
template <class Value>
class BoundaryData {
 public:
  using Function = std::function<Value(const BoundaryPoint&)>;

  BoundaryData() = default;
  explicit BoundaryData(Value constant) {
    if (constant != Value{}) function_ = [constant](const BoundaryPoint&) { return constant; };
  }
  BoundaryData(double x, double y) requires std::same_as<Value, Vector>
      : BoundaryData(Vector(x, y)) {}
  explicit BoundaryData(Function function) : function_(std::move(function)) {}

  /// Empty for zero.
  const Function& function() const { return function_; }

 private:
  Function function_;
};

// Conditions hold for the whole field, background included. The normal n is BoundaryPoint::normal.

/// Laplace: the value of u.
struct Potential : BoundaryData<double> {
  using BoundaryData::BoundaryData;
};

/// Laplace: du/dn.
struct Flux : BoundaryData<double> {
  using BoundaryData::BoundaryData;
};

/// Laplace: a conductor of given charge, whose potential is found.
struct Floating {
  double charge = 0;
};

/// Laplace: a body that conducts, across whose curve u and the current are continuous. The domain
/// has the conductivity 1. Other bodies may lie inside it.
struct Inclusion {
  double conductivity = 1;
};

/// Stokes: the value of u.
struct Velocity : BoundaryData<Vector> {
  using BoundaryData::BoundaryData;
};

/// Stokes: the stress times n.
struct Traction : BoundaryData<Vector> {
  using BoundaryData::BoundaryData;
};

/// Stokes: a rigid body under an applied force and torque, whose motion is found.
struct Free {
  Vector force = {};
  double torque = 0;                         ///< counter-clockwise, about the centroid
  BoundaryData<Vector>::Function slip = {};  ///< u less the body's rigid motion; empty for none
};

/// Stokes: a rigid body whose motion is given, and whose force and torque are found.
struct Moving {
  Vector velocity = {};  ///< of the centroid
  double angular_velocity = 0;
};

/// Stokes: the force with which a drop's curve pulls along itself.
struct Tension : BoundaryData<double> {
  using BoundaryData::BoundaryData;
};

/// Stokes: another fluid, across whose curve u is continuous. Other bodies may lie inside it.
struct Drop {
  std::optional<double> viscosity = {};  ///< by default that of the fluid around it
  Tension tension = {};
  Vector force = {};  ///< its weight, less buoyancy
};

/// Stokes: a drop whose curve resists bending, and has whatever tension keeps each piece's length.
struct Vesicle {
  std::optional<double> viscosity = {};  ///< by default that of the fluid around it
  double bending = 0;                    ///< its energy is the integral of bending curvature^2 / 2
  Vector force = {};                     ///< its weight, less buoyancy
};

}  // namespace graze
