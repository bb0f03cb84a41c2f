#pragma once

#include <memory>
#include <vector>

#include "preconditioner/blocks/dense.hpp"
#include "preconditioner/blocks/ghosted_curves.hpp"

namespace graze {

/// The inverse of a family's joint block, which takes the place of its self blocks; see Families.
/// Values have the copies of all ghosted curves.
class FamilyBlock {
 public:
  /// The speaker comes first.
  FamilyBlock(const Discretisation& discretisation, std::vector<LocalCurve> members);

  double bytes() const { return factors_.bytes(); }
  /// A network sees only the speaker's rows. This sets what they lack, if the family is fixed: the
  /// rigid motion that makes theirs the one which would draw the load of all the rows.
  void write_lacking_motion(std::span<const Vector> rows, std::span<Vector> lack) const;
  /// Adds the members' unknowns.
  void solve(std::span<const Vector> rows, std::span<Vector> unknowns) const;
  /// The same in a network, which decides the load of a fixed family. That of a floating speaker
  /// is given, and the network has put its motion in the unknowns.
  void solve(std::span<const Vector> rows, RigidPair load, std::span<Vector> unknowns) const;

 private:
  using Values = std::vector<Vector>;  // on all members in turn

  Values invert(Values rows) const;
  Values gathered(std::span<const Vector> copies) const;
  void scatter(const Values& values, std::span<Vector> copies) const;
  /// About the speaker's centroid.
  RigidPair load_of(std::span<const Vector> unknowns) const;
  /// The rigid motion of a fixed family that has this load.
  RigidPair motion_with(RigidPair load) const;
  /// The values of a rigid motion about that centroid, on the members that float or else on those
  /// that hold.
  Values moved(RigidPair motion, bool floating) const;

  Equation equation_;
  std::vector<LocalCurve> members_;
  std::vector<std::unique_ptr<CurveEquation>> equations_;
  DenseLu factors_;
  std::vector<Values> motions_;  // the unknowns of a fixed family's unit motions
  DenseLu resistance_;           // their loads
};

}  // namespace graze
