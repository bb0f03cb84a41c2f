#pragma once

#include <vector>

#include "preconditioner/blocks/dense.hpp"
#include "preconditioner/blocks/ghosted_curves.hpp"

namespace graze {

/// A family is a two-sided body, its head, with those inside it that have slow modes in common
/// with it: across a thin coating, or because they fix its level or its pressure. This returns each
/// curve's head, or no_curve if it is in none. Families that are too large to invert are left out.
std::vector<int> find_families(const ContactGraph& graph, std::span<const NodePlan> plans);

/// The inverse of a family's joint block, which takes the place of its self blocks.
class FamilyBlock {
 public:
  /// The head comes first.
  FamilyBlock(const Discretisation& discretisation, std::vector<LocalCurve> members);

  double bytes() const { return factors_.bytes(); }
  /// Adds the members' unknowns. Both have the copies of all ghosted curves.
  void solve(std::span<const Vector> rows, std::span<Vector> unknowns) const;

 private:
  Equation equation_;
  std::vector<LocalCurve> members_;
  DenseLu factors_;
};

}  // namespace graze
