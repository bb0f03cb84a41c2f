#pragma once

#include <array>
#include <span>
#include <vector>

#include "geometry/contacts.hpp"
#include "preconditioner/blocks/dense.hpp"
#include "preconditioner/blocks/self_block.hpp"
#include "preconditioner/blocks/stored_matrix.hpp"

namespace graze {

/// The nodes of contact.curves[end] that line the gap.
Window gap_window(const Scene& scene, const Contact& contact, int end, const Curve& curve);

/// One curve's side of a gap.
struct GapSide {
  Window window;
  const CurveEquation* other = nullptr;
  Window across;      ///< on the other curve
  Vector shift = {};  ///< that brings it to face this one

  /// For a unit force at each node of the window: the rows on the window, and on the one across.
  Matrix self_rows = {};
  Matrix rows_across = {};
};

/// Both, with their rows yet to be filled.
std::array<GapSide, 2> gap_sides(const Scene& scene, const Contact& contact,
                                 std::array<const CurveEquation*, 2> equations);

/// Fills in the rows of all sides on one curve, whose windows may overlap.
void fill_gap_sides(const FieldKind& kind, SelfBlock& block, std::span<GapSide* const> sides);

/// The local solve in one gap: the forces on the two windows that their residual calls for, beyond
/// what each curve's self block gives.
///
/// On the windows the operator on forces is D (I + T), where D is the curves' own part. The gap's
/// trouble is the eigenvalues of T near -1: opposite forces, whose fields all but cancel. The block
/// is q(T) (D (I + T))^-1, with a cubic q that is 1 at -1, and 0 at 0 and 1. It inverts those modes
/// and has nearly no net force, so the blocks of all gaps can simply be added. What net force is
/// left would act as a drag on each body, and give long waves an eigenvalue that grows with the
/// number of bodies. So between holding faces the block ignores translations and exerts no net
/// force.
class GapBlock {
 public:
  GapBlock(Equation equation, const std::array<GapSide, 2>& sides);

  Window window(int end) const { return windows_[end]; }
  /// Turns the residual on the first window and then the second into the forces there.
  void apply(std::span<Vector> values) const;
  double bytes() const { return matrix_.bytes(); }

 private:
  /// Subtracts the mean over s on both windows.
  void remove_mean(std::span<Vector> values) const;

  Equation equation_;
  std::array<Window, 2> windows_;
  std::array<double, 2> steps_;  // between the nodes of each window, in s
  bool holds_values_;
  StoredMatrix matrix_;
};

}  // namespace graze
