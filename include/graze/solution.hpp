#pragma once

#include <graze/boundary_point.hpp>
#include <graze/problem.hpp>
#include <graze/report.hpp>
#include <graze/types.hpp>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace graze {

/// The types of a problem's results. docs/conventions.md defines each quantity.
template <class Problem>
struct ResultTypes;

template <>
struct ResultTypes<LaplaceProblem> {
  using Field = LaplaceField;

  struct Body {
    int nodes = 0;
    double charge = 0;
    double potential = 0;  ///< NaN unless the body is Floating
    Vector dipole;         ///< about the centroid
  };
  struct Wall {
    int nodes = 0;
    double charge = 0;
  };
  struct Node {
    /// The body's index. The wall, or the lower and the upper, come after the bodies.
    int curve = 0;
    BoundaryPoint point;
    double weight = 0;  ///< for integrals over arc length
    double potential = 0;
    double flux = 0;
  };
  struct SideTotals {
    double charge = 0;  ///< infinite beside a jump of the potential
  };
};

template <>
struct ResultTypes<StokesProblem> {
  using Field = StokesField;

  struct Body {
    int nodes = 0;
    Vector fluid_force;           ///< that the fluid exerts on the body
    double fluid_torque = 0;      ///< counter-clockwise, about the centroid
    Vector velocity;              ///< of the centroid; NaN unless it is Free, Moving or two-sided
    double angular_velocity = 0;  ///< NaN unless the body is Free or Moving
    Tensor stresslet;
    // Of a Drop's or a Vesicle's shape, and NaN for any other.
    double area = 0;
    double perimeter = 0;
    double deformation = 0;
    double inclination = 0;
    double bending_energy = 0;  ///< NaN unless the body is a Vesicle
  };
  struct Wall {
    int nodes = 0;
    Vector fluid_force;
    double fluid_torque = 0;
  };
  struct Node {
    /// The body's index. The wall, or the lower and the upper, come after the bodies.
    int curve = 0;
    BoundaryPoint point;
    double weight = 0;  ///< for integrals over arc length
    Vector velocity;
    Vector traction;
    // On a Vesicle, and NaN on any other curve.
    double tension = 0;
    Vector membrane_force = {};  ///< on the fluid, per unit of length
  };
  struct SideTotals {
    Vector fluid_force;    ///< infinite beside a jump of the velocity
    double discharge = 0;  ///< the integral of u . n
  };
};

template <class Problem>
class Solver;
class Stepper;

/// A solved problem. It is cheap to copy, and outlives its problem and its solver.
/// Calls that are not marked collective give the same answer on every rank.
template <class Problem>
class Solution {
 public:
  using Value = typename Problem::Value;
  using Field = typename ResultTypes<Problem>::Field;
  using Body = typename ResultTypes<Problem>::Body;
  using Wall = typename ResultTypes<Problem>::Wall;
  using Node = typename ResultTypes<Problem>::Node;
  using SideTotals = typename ResultTypes<Problem>::SideTotals;

  const Report& report() const;

  /// From 0, in the problem's order. Throws std::out_of_range.
  Body body(int index) const;
  /// Throws std::logic_error if there is no closed wall.
  Wall wall() const;
  /// Over one period, and without a torque. Throws std::logic_error if there is no channel.
  Channel<Wall> channel() const;
  /// Throws std::logic_error unless the problem is periodic.
  const CellResults& cell() const;
  /// See Infinity. Both throw std::logic_error if there is a wall or a period.
  Value net_at_infinity() const;
  Value constant_at_infinity() const;

  /// Collective. Each rank passes its own points, or none, and gets the field at them.
  /// A point on a curve is on the domain's side. The field is NaN beyond the wall, and inside a
  /// body other than an Inclusion, a Drop or a Vesicle.
  std::vector<Field> evaluate(std::span<const Vector> points) const;
  /// Collective. Every call has a cost that grows with the nodes, so pass many points together.
  Field evaluate(Vector point) const { return evaluate(std::span(&point, 1)).front(); }

  /// Collective. The nodes that this rank holds; each node is on one rank.
  std::vector<Node> boundary() const;

  /// Of a curve, numbered as in Node. Empty unless it was given `sides`.
  std::vector<SideTotals> sides(int curve) const;

 private:
  friend class Solver<Problem>;
  friend class Stepper;
  struct State;

  explicit Solution(std::shared_ptr<const State> state) : state_(std::move(state)) {}

  std::shared_ptr<const State> state_;
};

using LaplaceSolution = Solution<LaplaceProblem>;
using StokesSolution = Solution<StokesProblem>;

}  // namespace graze
