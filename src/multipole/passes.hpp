#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "multipole/expansion.hpp"
#include "multipole/interactions.hpp"
#include "multipole/lattice_sum.hpp"

namespace graze {

/// The upward and downward passes of the fast multipole method, for a process that holds a range
/// of the source items. The source tree must outlive it.
///
/// Multipoles are stored in slots. First come the cells that start in the range, in order; then
/// those that start before it and reach into it; then the other cells that the targets need.
/// The upward pass leaves in the first two kinds the share of the held items. Completing them, and
/// filling the third kind, is the caller's business.
class MultipolePasses {
 public:
  /// Holds the items sources.order()[first, end). With a lattice sum, they repeat.
  MultipolePasses(const DiscTree& sources, int first, int end, DiscTree targets,
                  const ExpansionKind& kind, FarField far_field,
                  std::optional<LatticeSum> lattice = {});

  const ExpansionKind& kind() const { return kind_; }
  const DiscTree& sources() const { return *sources_; }
  const DiscTree& targets() const { return targets_; }
  const Interactions& interactions() const { return interactions_; }
  /// Empty unless the sources repeat.
  const std::optional<LatticeSum>& lattice() const { return lattice_; }
  /// Of all sources. It is complete only if they repeat.
  ConstChannels root_multipole() const { return multipoles_[slots_[0]]; }
  double translation_flops() const { return flops_; }

  Expansions& multipoles() { return multipoles_; }
  /// The cell in each slot.
  std::span<const int> cells() const { return cells_; }
  int started_count() const { return started_count_; }
  int held_count() const { return held_count_; }

  /// The held items' expansions, one after another, once the upward pass has run.
  std::vector<double> leaf_multipoles() const;

  /// `form(item, disc, multipole)` sets a leaf's expansion, which is zero on entry.
  void upward(const std::function<void(int, Disc, Channels)>& form);

  /// Calls `use(leaf, local)` for each target leaf; `local.data` is null if no source is far.
  /// Only the local expansions on the path from the root exist at any time.
  using LeafUse = std::function<void(int, ConstChannels)>;
  void downward(const LeafUse& use) const;

 private:
  void descend(int cell, Disc parent, ConstChannels inherited, int depth, Expansions& path,
               const LeafUse& use) const;

  const DiscTree* sources_;
  DiscTree targets_;
  ExpansionKind kind_;
  std::optional<LatticeSum> lattice_;
  Interactions interactions_;
  std::vector<int> cells_;
  std::vector<int> slots_;  // of each source cell, or -1
  int started_count_ = 0;
  int held_count_ = 0;
  double flops_ = 0;
  Expansions multipoles_;
};

}  // namespace graze
