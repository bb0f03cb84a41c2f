#pragma once

#include <array>
#include <span>
#include <vector>

#include "deformation/ring.hpp"
#include "geometry/rigid.hpp"
#include "problem/model.hpp"

namespace graze {

/// All that moves. The same serves for its rate of change, and for an error of it.
struct Configuration {
  /// Of a model as it stands, without rings.
  static Configuration of(const Model& model, std::span<const Vector> tracers);

  /// All numbers in a row. A lost tracer counts as 0.
  std::vector<double> reals() const;
  /// The inverse of that, with the tracers lost that are lost here.
  Configuration with(std::span<const double> reals) const;
  /// The same, with as many points in each ring as the other has.
  Configuration with_points_of(const Configuration& other) const;
  Configuration without_rings() const { return {bodies, periods, tracers}; }
  bool deforms(int curve) const { return curve < count_of(rings) && !rings[curve].empty(); }

  std::vector<RigidPair> bodies = {};  ///< each centroid, and the turn since the start
  std::array<Vector, 2> periods = {};  ///< of a cell
  std::vector<Vector> tracers = {};    ///< NaN once lost
  std::vector<Ring> rings = {};        ///< by body, if any deforms; empty for one that does not
};

/// The model of the start, with its bodies and periods so. Its laws and its shapes are still those
/// of the start.
Model moved(Model start, const Configuration& configuration);

}  // namespace graze
