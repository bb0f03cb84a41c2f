#pragma once

// A boundary law is one kind of condition, in two halves:
//   BoundaryLaw     the statement: its data, what a field makes of them, and its traits
//   CurveEquation   the same on nodes: its unknowns, its rows and its results
// The rest of the solver asks these, and never which law it has.

#include <functional>
#include <graze/boundary_point.hpp>
#include <memory>
#include <optional>
#include <string_view>

#include "potential/layer.hpp"

namespace graze {

class BoundaryLaw;
class CurveEquation;
using Law = std::shared_ptr<const BoundaryLaw>;

/// A force that is spread along a curve.
struct SpreadForce {
  Vector total() const { return two_pi * density.coefficient(0); }

  FourierSeries density;  ///< per unit of t
};

/// What the user gives on a curve, in the user's units.
struct Prescription {
  /// At each point; a drop's are its tension. Empty means zero. May throw InputError.
  std::function<Vector(const BoundaryPoint&)> data = {};
  bool exact = false;   ///< take the data from the model's known solution instead
  RigidPair load = {};  ///< the charge, or the applied force and torque about the centroid
  std::optional<RigidPair> motion = {};  ///< of a moving body, whose data are its velocity
  double bending = 0;                    ///< a vesicle's stiffness
  /// The part of a two-sided body's load that is not its weight.
  std::shared_ptr<const SpreadForce> push = {};
};

/// How a curve treats the field in a narrow gap.
enum class Face {
  holding,  ///< it imposes its own u, as a conductor or a solid does
  sliding,  ///< it lets u be, as an insulator or a bubble does
};

/// What node planning, the estimate and the preconditioner need to know of a law.
struct LawTraits {
  /// Whether its unknowns decide its own charge or force.
  bool finds_its_load() const { return fixes_level || face == Face::sliding; }
  /// Whether a rigid motion or a potential is among its results.
  bool is_rigid() const { return floats && !is_two_sided; }
  /// Whether it gives u on some sides, and the stress on the others.
  bool is_mixed() const { return fixes_level && fixes_stress; }
  /// The share of a neighbour's field that it sends back.
  double reflection() const {
    if (is_membrane) return 1;
    return face == Face::holding ? 1 / (1 + 2 * give) : std::abs(1 - give) / (1 + give);
  }

  std::string_view name;
  Detail detail = Detail::value;  ///< of the field, that its rows take
  Face face = Face::holding;
  /// Its data fix the constant potential or the rigid motion that the equation leaves open, and so
  /// it takes whatever net charge or force that needs.
  bool fixes_level = false;
  /// Its data are a flux or a traction, so they load the field, and fix the pressure.
  bool fixes_stress = false;
  /// Its load is given, and its unknowns hold a rigid motion or a potential.
  bool floats = false;
  bool is_two_sided = false;
  /// It keeps the length of each piece. Along itself it holds at any contrast, and `give` is
  /// across.
  bool is_membrane = false;
  /// How far a two-sided body falls short of its face. It bounds the small eigenvalues of its gaps.
  double give = 0;
};

/// What is inside a two-sided body.
struct Interior {
  /// Its conductivity or viscosity, in the user's units. If empty, that of its surroundings.
  std::optional<double> material = {};

  // The rest follows from its place among the other bodies; see settle_media.
  double contrast = 1;       ///< its material over that around it
  bool is_anchored = false;  ///< a body inside fixes the level
  bool is_vented = false;    ///< a body inside fixes the pressure
  bool is_empty = true;      ///< neither a body nor a source lies inside
};

/// The choices in a curve's equation that follow from its shape and its neighbours.
struct Scheme {
  /// See kernel_degree. If it is not 0, the double layer alone is well conditioned, and its self
  /// block is the jump plus a matrix of low rank.
  int kernel_degree = 0;
  bool is_damped = false;  ///< see CurveEquation::damping
  double give = 0;  ///< see ContactGraph::outer_give. Only the preconditioner's forces take it
};

class BoundaryLaw : public std::enable_shared_from_this<BoundaryLaw> {
 public:
  BoundaryLaw(const LawTraits& traits, Prescription given)
      : traits_(traits), given_(std::move(given)) {}
  BoundaryLaw(const BoundaryLaw&) = delete;
  BoundaryLaw& operator=(const BoundaryLaw&) = delete;
  virtual ~BoundaryLaw() = default;

  const LawTraits& traits() const { return traits_; }
  const Prescription& given() const { return given_; }
  /// Null unless it is two-sided.
  virtual const Interior* interior() const { return nullptr; }

  /// What a field adds to the row at a point where dZ/dt = tangent. Rows have the dimension of u.
  virtual Vector row(Equation /*equation*/, const Sample& field, Vector /*tangent*/) const {
    return field.value;
  }
  /// The same at any t of a contour, since the row may differ from side to side.
  virtual Vector row_at(Equation equation, const Sample& field, const Contour& /*contour*/,
                        double /*t*/, Vector tangent) const {
    return row(equation, field, tangent);
  }
  /// Whether the data on a side, by the user's number, are a flux or a traction.
  virtual bool gives_stress(int /*side*/) const { return traits_.fixes_stress; }
  /// What such data are multiplied by in the rows, beside `data_factor`.
  virtual double stress_factor(const Contour& /*contour*/) const { return 1; }
  /// What turns the user's data there into the right side of that row, at unit viscosity.
  virtual double data_factor(Vector /*tangent*/, double /*viscosity*/) const { return 1; }
  /// The error of u that a unit error in a row stands for, where the nodes are `spacing` apart in
  /// t.
  virtual double error_a_row(double /*spacing*/) const { return 1; }

  /// The law with these data in place of its own.
  virtual Law with(Prescription given) const = 0;
  /// The same, with any motion held at 0.
  virtual Law held(Prescription given) const { return with(std::move(given)); }
  /// Whether the other differs in its right side at most.
  virtual bool has_matrix_of(const BoundaryLaw& other) const {
    return traits_.name == other.traits_.name;
  }

  virtual std::unique_ptr<CurveEquation> discretise(const FieldKind& kind, Layer layer,
                                                    Scheme scheme) const = 0;

 private:
  LawTraits traits_;
  Prescription given_;
};

}  // namespace graze
