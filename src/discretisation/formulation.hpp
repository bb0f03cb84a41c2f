#pragma once

#include "potential/green.hpp"
#include "problem/model.hpp"

namespace graze {

/// The choices of the integral equation that depend on more than one curve.
struct Formulation {
  Formulation(const Model& model, const Scene& scene)
      : equation(model.equation),
        unit_length(4 * scene.extent().radius),
        channel_span(scene.channel_span()),
        walled(!model.walls.empty()),
        periodic(model.periodic.has_value()),
        first_wall(count_of(model.bodies)),
        fixed_count(model.count(&LawTraits::fixes_level)),
        level_is_open((walled || (periodic && !is_flow(equation))) && fixed_count == 0),
        pressure_is_open((walled || periodic) && is_flow(equation) &&
                         model.count(&LawTraits::fixes_stress) == 0),
        net_is_given(model.net_is_given()),
        looseness(model.looseness()) {
    for (int curve = 0; curve < model.curve_count(); ++curve) {
      detail = std::max(detail, model.boundary(curve).traits().detail);
    }
  }

  FieldKind kind(Detail wanted) const { return {equation, wanted, unit_length, channel_span}; }
  FieldKind kind() const { return kind(detail); }
  /// Our Green's function less the standard one.
  double unit_shift() const {
    return periodic ? 0 : log_factor(equation) * std::log(unit_length / standard_length(equation));
  }
  /// Our Green's function at the radius of the scene, roughly.
  double typical_green() const { return log_factor(equation) * std::log(6.0); }
  /// If so the data have to balance. In a cell the uniform sink of LatticeSum keeps the system
  /// regular.
  bool has_null_space() const { return level_is_open || pressure_is_open; }
  /// Whether this is the wall whose rows remove the null space.
  bool pins(int curve) const { return has_null_space() && curve == first_wall; }

  Equation equation;
  Detail detail = Detail::value;  ///< what the laws need
  /// Larger than the scene, which makes the single layer positive definite in any unit of length.
  double unit_length;
  double channel_span;
  bool walled;
  bool periodic;
  int first_wall;
  int fixed_count;        ///< of the curves that fix the level
  bool level_is_open;     ///< nothing fixes the constant potential, or the rigid motion
  bool pressure_is_open;  ///< nothing fixes the constant pressure
  bool net_is_given;      ///< at infinity or in a cell; otherwise the constant is
  double looseness;       ///< see Model::looseness
};

}  // namespace graze
