#pragma once

#include <graze/conditions.hpp>
#include <graze/periodic.hpp>
#include <graze/shape.hpp>
#include <graze/types.hpp>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace graze {

/// A point charge, or a point force on the fluid, in the domain.
template <class Value>
struct Source {
  Vector at;
  Value strength = {};
};

/// The gradient of a flow (u, v). Its trace must be zero.
struct VelocityGradient {
  double du_dx = 0;
  double du_dy = 0;
  double dv_dx = 0;
  double dv_dy = 0;
};

/// The field without bodies or wall: linear, plus the free-space fields of the sources.
struct LaplaceBackground {
  Vector gradient = {};
  std::vector<Source<double>> sources = {};
};

struct StokesBackground {
  VelocityGradient gradient = {};
  std::vector<Source<Vector>> sources = {};
};

/// The flow u = (rate y, 0).
inline StokesBackground shear(double rate) { return {.gradient = {.du_dy = rate}}; }

/// Without a wall, u = gradient x + constant + G(x) net + o(1) far away, with G the Green's
/// function. Give one at most, and the other is found. By default `net` is 0 if a body has a
/// Potential or a Velocity, and otherwise `constant` is 0.
template <class Value>
struct Infinity {
  std::optional<Value> net = {};  ///< the total charge, or force on the fluid, sources included
  std::optional<Value> constant = {};
};

/// A body or a wall, with one of the conditions that it may have.
template <class... Conditions>
struct Surface {
  using Condition = std::variant<Conditions...>;

  Shape shape;
  Condition condition;
  int nodes = 0;  ///< equispaced in t; 0 lets graze choose and place them to meet the tolerance
  /// Any of these takes the place of a body's `condition`, in its own equation.
  std::optional<Inclusion> inclusion = {};
  std::optional<Drop> drop = {};
  std::optional<Moving> moving = {};
  std::optional<Vesicle> vesicle = {};
  /// So do these on a polygon, which give each side its own. None may be Floating or Free.
  std::vector<Condition> sides = {};
};

/// Laplace's equation outside the bodies and inside the wall, if there is one.
struct LaplaceProblem {
  using Value = double;
  using Body = Surface<Potential, Flux, Floating>;
  using Wall = Surface<Potential, Flux>;

  LaplaceBackground background = {};
  Infinity<double> infinity = {};
  std::vector<Body> bodies = {};
  std::optional<Wall> wall = {};
  std::optional<Periodic> periodic = {};
  std::optional<Channel<Wall>> channel = {};

  void add_body(Shape shape, Body::Condition condition, int nodes = 0) {
    bodies.push_back({std::move(shape), std::move(condition), nodes});
  }
  /// A template, so that a condition in plain braces still means the one above.
  template <std::same_as<Inclusion> TwoSided>
  void add_body(Shape shape, TwoSided inclusion, int nodes = 0) {
    add_body(std::move(shape), Body::Condition(), nodes);
    bodies.back().inclusion = inclusion;
  }
  void set_wall(Shape shape, Wall::Condition condition, int nodes = 0) {
    wall = Wall{std::move(shape), std::move(condition), nodes};
  }
};

/// Stokes' equations outside the bodies and inside the wall, if there is one.
struct StokesProblem {
  using Value = Vector;
  using Body = Surface<Velocity, Traction, Free>;
  using Wall = Surface<Velocity, Traction>;

  double viscosity = 1;
  StokesBackground background = {};
  Infinity<Vector> infinity = {};
  std::vector<Body> bodies = {};
  std::optional<Wall> wall = {};
  std::optional<Periodic> periodic = {};
  std::optional<Channel<Wall>> channel = {};

  void add_body(Shape shape, Body::Condition condition, int nodes = 0) {
    bodies.push_back({std::move(shape), std::move(condition), nodes});
  }
  template <std::same_as<Drop> TwoSided>
  void add_body(Shape shape, TwoSided drop, int nodes = 0) {
    add_body(std::move(shape), Body::Condition(), nodes);
    bodies.back().drop = std::move(drop);
  }
  template <std::same_as<Moving> Prescribed>
  void add_body(Shape shape, Prescribed moving, int nodes = 0) {
    add_body(std::move(shape), Body::Condition(), nodes);
    bodies.back().moving = moving;
  }
  template <std::same_as<Vesicle> TwoSided>
  void add_body(Shape shape, TwoSided vesicle, int nodes = 0) {
    add_body(std::move(shape), Body::Condition(), nodes);
    bodies.back().vesicle = vesicle;
  }
  void set_wall(Shape shape, Wall::Condition condition, int nodes = 0) {
    wall = Wall{std::move(shape), std::move(condition), nodes};
  }
};

/// Shrinks the bodies that overlap, touch or are closer than `gap` to another curve, each about its
/// centroid and no more than is needed. Returns the factor of each body's size, which is 1 if it is
/// unchanged. Throws InputError, and changes nothing, if shrinking cannot part them.
std::vector<double> separate(LaplaceProblem& problem, double gap);
std::vector<double> separate(StokesProblem& problem, double gap);

}  // namespace graze
