#pragma once

#include <map>
#include <span>
#include <vector>

#include "discretisation/discretisation.hpp"
#include "parallel/team.hpp"
#include "preconditioner/blocks/inversion.hpp"
#include "preconditioner/blocks/response.hpp"

namespace graze {

/// The inverse of one curve's self block.
///
/// The rest of the preconditioner speaks in forces, the densities of CurveEquation::force_layer.
/// This class turns them into the unknowns that have the same field.
class SelfBlock {
 public:
  using Values = std::vector<Vector>;

  /// In a network, a floating body is held at rest, and any body that holds its u exerts only the
  /// forces that it is given.
  SelfBlock(const Discretisation& discretisation, int curve, bool in_network);

  const CurveEquation& equation() const { return *equation_; }

  /// Must come before `solve`. Both are collective on the team, which shares a hierarchical
  /// inverse.
  void prepare(Inversion inversion, const Team& team = {});
  bool is_prepared() const { return is_prepared_; }
  /// Spares `prepare` a costly inverse, if the other has it for the same nodes at any pose.
  void inherit(const SelfBlock& other);
  double bytes() const { return inverse_.bytes; }

  /// What a force adds to the curve's own rows, and Step 1 for it.
  struct ForceField {
    Values rows;
    Trace trace;
  };
  ForceField field_of(std::span<const Vector> force);
  /// The same by other sums of Step 1, such as those that the ranks share.
  ForceField field_of(std::span<const Vector> force, const Layer::SelfSum& self_sum) const;
  /// The unknowns that give these rows. Those of a body in a network exert the load instead, and
  /// give the rows up to a rigid motion.
  Values solve(Values rows, RigidPair load);
  /// Step 1, in the time of a product.
  Trace trace(std::span<const Vector> unknowns) {
    return equation_->layer().trace(kind_, equation_->densities(unknowns, {}), std::ref(self_));
  }

 private:
  Values self_rows(std::span<const Vector> unknowns) {
    return equation_->self_rows(trace(unknowns), unknowns, true);
  }
  /// The real numbers of `total`, and for a flow the outflow; or those of the lowest modes.
  std::vector<double> moments(std::span<const Vector> unknowns) const;
  std::vector<Values> rigid_motions() const;
  /// As many densities as there are moments, which those tell apart.
  std::vector<Values> trial_densities() const;
  int exact_modes() const;
  void add_finite_rank();
  void add_unit_loads();
  Values invert(Values rows) const;
  Values invert_precisely(Values rows);

  FieldKind kind_;
  bool in_network_;

  std::unique_ptr<CurveEquation> equation_;
  SelfSums self_;
  bool is_prepared_ = false;
  Inversion inversion_ = Inversion::jump;
  CurveInverse inverse_;
  Vector inverted_turn_ = 1;  // that of the curve when the inverse was made
  // What each moment of the SelfKernel's solution adds, for the law's own terms of finite rank.
  std::vector<Values> corrections_;
  // The rigid motions' unknowns, with unit forces and a unit torque.
  std::vector<Values> unit_loads_;
};

/// Any curve's self block, made on first use.
class SelfBlocks {
 public:
  SelfBlocks(const Discretisation& discretisation, bool in_network)
      : discretisation_(discretisation), in_network_(in_network) {}

  bool is_in_network() const { return in_network_; }
  SelfBlock& operator[](int curve) {
    return blocks_.try_emplace(curve, discretisation_, curve, in_network_).first->second;
  }
  /// Takes over the other's block of this curve, if it has one.
  void take(SelfBlocks& other, int curve) { blocks_.insert(other.blocks_.extract(curve)); }
  /// Lets this curve's block inherit from the other's, if it has one.
  void inherit(const SelfBlocks& other, int curve) {
    if (const auto found = other.blocks_.find(curve); found != other.blocks_.end())
      (*this)[curve].inherit(found->second);
  }
  void erase(int curve) { blocks_.erase(curve); }

 private:
  const Discretisation& discretisation_;
  bool in_network_;
  std::map<int, SelfBlock> blocks_;
};

}  // namespace graze
