#pragma once

#include <array>
#include <memory>

#include "preconditioner/blocks/ghosted_curves.hpp"
#include "preconditioner/blocks/self_block.hpp"

namespace graze {

/// The inverse of the block of both walls of a channel. Apart, they would leave slow every wave
/// that is longer than the channel is wide. Calls are collective, and all ranks have the same
/// values.
class ChannelBlock {
 public:
  /// The walls' blocks need not be prepared, and must outlive this. An `inverse` that is not
  /// empty is that of the same walls and nodes.
  ChannelBlock(std::array<LocalCurve, 2> walls, SelfBlocks& blocks, const Team& team,
               CurveInverse inverse);

  std::span<const LocalCurve, 2> walls() const { return walls_; }
  const CurveInverse& inverse() const { return inverse_; }

  // `rows` has the copies of all ghosted curves.

  /// Adds to the other wall's rows the field of the layer on this one whose Step 1 is given.
  void add_field_across(int wall, const Trace& trace, std::span<Vector> rows);
  /// The unknowns of the lower wall, and then of the upper, that give these rows.
  std::vector<Vector> solve(std::span<const Vector> rows) const;

 private:
  std::array<LocalCurve, 2> walls_;
  std::array<const CurveEquation*, 2> equations_;
  std::array<std::unique_ptr<Response>, 2> across_;
  CurveInverse inverse_;
};

}  // namespace graze
