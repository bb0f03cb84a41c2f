#pragma once

#include <array>

#include <graze/periodic.hpp>
#include <graze/shape.hpp>
#include <optional>
#include <string>
#include <vector>

#include "geometry/scene.hpp"
#include "laws/conditions.hpp"
#include "potential/green.hpp"

namespace graze {

/// One curve and its condition, in the user's units.
struct Boundary {
  /// Whether it has data or a load.
  bool is_driven() const {
    const auto& [data, exact, load, motion, bending, push] = given();
    return data || exact || load.linear != 0.0 || load.angular != 0 || bending != 0 || push;
  }
  /// Whether it is a floating, free or moving body.
  bool has_rigid_motion() const { return traits().is_rigid() || given().motion; }

  Shape shape;
  Law law = dirichlet();
  int nodes = 0;            ///< 0 lets the solver choose
  std::string origin = {};  ///< where it was defined, such as "cell.yaml:12", for messages

  const LawTraits& traits() const { return law->traits(); }
  const Prescription& given() const { return law->given(); }

  // Set by settle_media.
  int parent = no_curve;  ///< see Scene::parent
  Medium around = {};

  std::optional<double> angle = {};  ///< of a body in a run in time: its turn since the start
  bool has_sides = false;            ///< each with its own condition and results
};

struct PointSource {
  Vector at;
  Vector strength;

  // Set by settle_media.
  int enclosure = no_curve;  ///< the innermost two-sided body that holds it
  Medium around = {};
};

/// A linear field plus point sources.
struct FreeField {
  /// du/dx and du/dy, each a value of the equation.
  std::array<Vector, 2> gradient = {};
  std::vector<PointSource> sources = {};
};

/// A boundary value problem of either equation. Every rank holds the same one.
struct Model {
  Equation equation = Equation::laplace;
  double viscosity = 1;
  double tolerance = 1e-8;
  std::vector<Boundary> bodies = {};
  std::vector<Boundary> walls = {};  ///< none, a closed one, or a channel's lower and upper
  FreeField background = {};
  std::optional<FreeField> exact = {};
  std::optional<Vector> net = {};       ///< at infinity
  std::optional<Vector> constant = {};  ///< at infinity
  bool field_only = false;              ///< the tolerance does not cover the bodies' results
  std::optional<Periodic> periodic = {};
  /// Errors are relative to the largest u, or to this if a flow comes to rest.
  double least_speed = 0;

  bool has_two_sided_bodies() const { return count(&LawTraits::is_two_sided) > 0; }
  bool has_vesicles() const { return count(&LawTraits::is_membrane) > 0; }
  bool has_corners() const;
  /// Curves are numbered from 0: the bodies, then the walls.
  int curve_count() const { return count_of(bodies) + count_of(walls); }
  bool is_wall(int curve) const { return curve >= count_of(bodies); }
  const Boundary& boundary(int curve) const {
    return is_wall(curve) ? walls[curve - bodies.size()] : bodies[curve];
  }
  Boundary& boundary(int curve) {
    return is_wall(curve) ? walls[curve - bodies.size()] : bodies[curve];
  }
  /// Adds two walls that face each other.
  void add_channel(Boundary lower, Boundary upper);

  bool is_cell() const { return periodic && periodic->periods.size() == 2; }
  bool is_channel() const { return periodic && periodic->periods.size() == 1; }
  bool is_open_space() const { return walls.empty() && !periodic; }
  Lattice lattice() const { return periodic ? Lattice(periodic->periods) : Lattice(); }
  /// The mean distance between a channel's walls.
  double channel_width() const {
    return (walls[1].shape.centroid() - walls[0].shape.centroid()).imag();
  }
  /// Of one period of a cell or a channel, bodies included.
  double period_area() const {
    return is_channel() ? length(lattice().periods()[0]) * channel_width() : lattice().area();
  }
  /// E_xx + i E_xy of the background's flow.
  Vector strain_rate() const {
    return linear_field(equation, background.gradient[0], background.gradient[1], 0).strain;
  }
  /// As given, or else 0.
  Vector pressure_gradient() const {
    return periodic ? periodic->pressure_gradient.value_or(0) : 0;
  }
  /// The strength of all curves and sources. In a cell the pressure gradient holds it.
  std::optional<Vector> given_net() const;
  /// In a cell without fixed bodies that is the mean velocity.
  std::optional<Vector> given_constant() const;
  /// The mean velocity past fixed bodies, or the discharge, for which a pressure gradient is to be
  /// found.
  std::optional<Vector> given_flow() const;

  /// The curves, each with its number as its id.
  Scene scene() const;
  /// The number of curves whose law has this trait.
  int count(bool LawTraits::*trait) const;
  /// Whether the net strength is given and the constant is found, and not the other way round.
  bool net_is_given() const {
    return walls.empty() && !given_constant() && count(&LawTraits::fixes_level) > 0;
  }
  /// 1, unless all that fixes the level lies behind soft coatings, or all that fixes the pressure
  /// within stiff drops. Then this is their contrast, by which any imbalance moves what they fix.
  /// A soft vesicle that holds anything magnifies errors inside in the same way.
  double looseness() const;
  /// The largest factor between the domain's material and that around a source or a body with data
  /// or a load. The field outside is then a small remainder of the layers of that inside.
  double driven_contrast() const;
  /// Forces and stresses are this many times those at unit viscosity.
  double stress_scale() const { return is_flow(equation) ? viscosity : 1; }
  /// The conductivity or the viscosity inside a two-sided body, or in the domain for no_curve.
  double material_in(int enclosure) const {
    if (enclosure == no_curve) return stress_scale();
    const Boundary& body = bodies[enclosure];
    return body.law->interior()->material.value_or(material_in(body.parent));
  }
  /// "body 3 (cell.yaml:12)" or "the wall".
  std::string name(int curve) const;
  /// "body 3 and a copy of body 7", with the lesser number first.
  std::string names(int curve, Copy other) const;
};

/// Whether any curve has data or a load, or there are sources.
bool has_own_drive(const Model& model);

/// The range of Boundary::nodes.
inline constexpr int fewest_nodes = 4;
inline constexpr int most_nodes = 10'000'000;
/// On all curves. Twice as many unknowns still fit 32-bit indices.
inline constexpr int most_total_nodes = 1'000'000'000;

}  // namespace graze
