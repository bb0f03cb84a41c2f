#include "multipole/passes.hpp"

#include "multipole/translation.hpp"

namespace graze {

MultipolePasses::MultipolePasses(const DiscTree& sources, int first, int end, DiscTree targets,
                                 const ExpansionKind& kind, FarField far_field,
                                 std::optional<LatticeSum> lattice)
    : sources_(&sources),
      targets_(std::move(targets)),
      kind_(kind),
      lattice_(std::move(lattice)),
      interactions_(sources, lattice_ ? lattice_->near_offsets() : std::vector<Vector>(1), targets_,
                    far_field),
      slots_(sources.cells().size(), -1) {
  const auto add_slot = [&](int cell) {
    slots_[cell] = count_of(cells_);
    cells_.push_back(cell);
  };
  const int cell_count = far_field.multipole && first < end ? count_of(slots_) : 0;
  for (int cell = 0; cell < cell_count; ++cell) {
    if (first <= sources[cell].first && sources[cell].first < end) add_slot(cell);
  }
  started_count_ = count_of(cells_);
  for (int cell = 0; cell < cell_count && sources[cell].first < first; ++cell) {
    if (sources[cell].first + sources[cell].count > first) add_slot(cell);
  }
  held_count_ = count_of(cells_);
  if (lattice_ && slots_[0] < 0) add_slot(0);
  for (const auto [source, terms] : interactions_.all_far()) {
    if (slots_[source.index] < 0) add_slot(source.index);
    flops_ += graze::translation_flops(kind.channels, terms);
  }
  multipoles_ = Expansions(kind, count_of(cells_));
}

void MultipolePasses::upward(const std::function<void(int, Disc, Channels)>& form) {
  const auto gather = [&](int slot) {
    const DiscTree::Cell& cell = (*sources_)[cells_[slot]];
    multipoles_.clear(slot);
    if (cell.is_leaf()) {
      form(sources_->items(cell)[0], cell.disc, multipoles_[slot]);
      return;
    }
    for (const int child : {cells_[slot] + 1, cell.right}) {
      if (slots_[child] < 0 || slots_[child] >= held_count_) continue;
      translate(Translation::multipole_to_multipole, kind_, kind_.terms, (*sources_)[child].disc,
                multipoles_[slots_[child]], cell.disc, multipoles_[slot]);
    }
  };
  // Children follow their parents in preorder.
  for (int slot = started_count_ - 1; slot >= 0; --slot) gather(slot);
  for (int slot = held_count_ - 1; slot >= started_count_; --slot) gather(slot);
}

std::vector<double> MultipolePasses::leaf_multipoles() const {
  std::vector<double> leaves;
  for (int slot = 0; slot < started_count_; ++slot) {
    if ((*sources_)[cells_[slot]].is_leaf()) {
      leaves.insert(leaves.end(), multipoles_[slot].data, multipoles_[slot].data + kind_.size());
    }
  }
  return leaves;
}

void MultipolePasses::downward(const LeafUse& use) const {
  if (targets_.empty()) return;
  Expansions path(kind_, targets_.depth() + 1);
  if (!lattice_) return descend(0, {}, {}, 0, path, use);
  const Expansions beyond = lattice_->far_images(root_multipole());
  descend(0, lattice_->targets(), beyond[0], 0, path, use);
}

void MultipolePasses::descend(int cell, Disc parent, ConstChannels inherited, int depth,
                              Expansions& path, const LeafUse& use) const {
  const DiscTree::Cell& target = targets_[cell];
  const auto far = interactions_.far(cell);
  ConstChannels local;
  if (inherited.data != nullptr || !far.empty()) {
    path.clear(depth);
    if (inherited.data != nullptr) {
      translate(Translation::local_to_local, kind_, kind_.terms, parent, inherited, target.disc,
                path[depth]);
    }
    for (const auto [source, terms] : far) {
      const Disc disc = (*sources_)[source.index].disc;
      translate(Translation::multipole_to_local, kind_, terms,
                {disc.center + interactions_.shift(source), disc.radius},
                multipoles_[slots_[source.index]], target.disc, path[depth]);
    }
    local = path[depth];
  }
  if (target.is_leaf()) {
    use(cell, local);
    return;
  }
  for (const int child : {cell + 1, target.right}) {
    descend(child, target.disc, local, depth + 1, path, use);
  }
}

}  // namespace graze
