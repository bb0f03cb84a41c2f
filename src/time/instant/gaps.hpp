#pragma once

#include <vector>

#include "discretisation/contact_graph.hpp"
#include "time/instant/configuration.hpp"

namespace graze {

/// A contact whose gap the motion can change.
struct Gap {
  /// How much it opens for a small change of the configuration.
  double opening(const Configuration& change) const;
  /// The part of that which comes from the change of the rings.
  double reshaping(const Configuration& change) const;
  /// What a unit force that pushes its curves apart exerts on contact.curves[end].
  RigidPair push(int end) const {
    return RigidPair::of_force(arms[end], end == 0 ? -normal : normal);
  }
  /// From the first curve's centroid to the second's.
  Vector separation() const { return arms[0] + contact.gap * normal - arms[1]; }
  double relative() const { return contact.gap / size; }

  Contact contact;
  Vector normal;                       ///< from the first curve to the second
  std::array<Vector, 2> arms;          ///< from each one's centroid
  std::array<double, 2> periods = {};  ///< the contact's shift, in those of the configuration
  bool can_yield = false;              ///< either curve is a free body, or deforms
  bool deforms = false;                ///< either curve does
  double curvature = 0;                ///< of the two faces together
  double size = 0;                     ///< the smaller curve's radius
  /// The force that closes it at unit speed: a low guess from lubrication theory and the bodies'
  /// drag.
  double resistance = 0;
};

/// On one body at unit speed, in viscosities. It is low for one that is far from any wall.
inline constexpr double lone_drag = pi;

/// Each once, and only where the curves face each other. The model is that of the graph.
std::vector<Gap> gaps_of(const ContactGraph& graph, const Model& model);

/// The error that a step may add to a gap, relative to it and in all.
double allowed_gap_share(double tolerance);
double allowed_gap_error(double gap, double size, double tolerance);

}  // namespace graze
