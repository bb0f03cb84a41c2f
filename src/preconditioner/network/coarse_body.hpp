#pragma once

#include <array>
#include <span>
#include <vector>

#include "preconditioner/blocks/ghosted_curves.hpp"

namespace graze {

/// Whether it is a drop whose rows are tractions.
inline bool is_soft_drop(Equation equation, const LawTraits& traits) {
  return is_flow(equation) && traits.is_two_sided && traits.face == Face::sliding;
}

/// A body whose rows leave some modes open, and whose forces do no work on those. A floating body's
/// are its rigid motions, since its load is given. A soft drop's one is the traction of its
/// pressure, since it keeps its area.
class CoarseBody {
 public:
  /// Its modes are the coarse unknowns from `first_copy` on.
  CoarseBody(LocalCurve curve, int first_copy, const CurveEquation& equation)
      : local(curve),
        copy(first_copy),
        is_drop_(is_soft_drop(equation.kind().equation, equation.traits())),
        mode_count_(is_drop_ ? 1 : rigid_count(equation.kind().equation)),
        vectors_(is_drop_ ? equation.normals() : equation.curve().z) {
    for (Vector& vector : vectors_) vector -= is_drop_ ? 0 : equation.curve().contour->centroid;
  }

  int mode_count() const { return mode_count_; }
  bool moves() const { return !is_drop_; }
  /// The sum of the modes with these factors, at a node.
  Vector at(int node, RigidPair factors) const {
    return is_drop_ ? factors.linear.real() * vectors_[node] : factors.at(vectors_[node]);
  }

  /// The work on each mode of a force that is given from the node `first` on.
  std::array<double, 3> load(int first, std::span<const Vector> force) const {
    RigidPair sum;
    for (int k = 0, node = first; k < count_of(force);
         ++k, node = node + 1 < local.count ? node + 1 : 0) {
      sum += is_drop_ ? RigidPair{dot(vectors_[node], force[k])}
                      : RigidPair::of_force(vectors_[node], force[k]);
    }
    return (two_pi / local.count * sum).reals();
  }

  LocalCurve local;
  int copy;

 private:
  bool is_drop_;
  int mode_count_;
  std::vector<Vector> vectors_;  // the arms from the centroid, or the normals
};

}  // namespace graze
