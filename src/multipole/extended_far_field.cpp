#include "multipole/extended_far_field.hpp"

namespace graze {

ExtendedFarField::ExtendedFarField(const MultipolePasses& passes, std::span<const double> leaves)
    : passes_(passes) {
  const ExpansionKind& kind = passes.kind();
  const DiscTree& sources = passes.sources();
  for (const DiscTree::Cell& cell : sources.cells())
    multipoles_.emplace_back(cell.disc, kind.terms);
  for (int index = count_of(multipoles_) - 1; index >= 0; --index) {
    const DiscTree::Cell& cell = sources[index];
    ExtendedSeries& series = multipoles_[index];
    if (!cell.is_leaf()) {
      translate(Translation::multipole_to_multipole,
                {{&multipoles_[index + 1], kind.terms}, {&multipoles_[cell.right], kind.terms}},
                kind.unit_length, series);
      continue;
    }
    const ConstChannels leaf{&leaves[std::ptrdiff_t{cell.first} * kind.size()], kind.stride()};
    for (int k = 0; k < kind.terms; ++k) {
      series.phi[k] = leaf.get(ExpansionKind::phi, k);
      series.psi[k] = leaf.get(ExpansionKind::psi, k);
    }
  }
}

void ExtendedFarField::evaluate(Vector center, const Sample& linear, const ItemUse& use) const {
  if (passes_.targets().empty()) return;
  ExtendedSeries background({center, 1}, 2);
  background.phi[0] = linear.value;
  background.phi[1] = linear.slope;
  background.psi[1] = -std::conj(linear.strain);
  const std::optional<LatticeSum>& lattice = passes_.lattice();
  if (!lattice) return descend(0, background, use);
  ExtendedSeries all = lattice->far_images(multipoles_[0]);
  translate(Translation::local_to_local, {{&background, 2}}, passes_.kind().unit_length, all);
  descend(0, all, use);
}

void ExtendedFarField::descend(int cell, const ExtendedSeries& parent, const ItemUse& use) const {
  const ExpansionKind& kind = passes_.kind();
  const DiscTree::Cell& target = passes_.targets()[cell];
  ExtendedSeries local(target.disc, kind.terms);
  translate(Translation::local_to_local, {{&parent, count_of(parent.phi)}}, kind.unit_length,
            local);
  std::vector<LeadingTerms> far;
  for (const auto [source, terms] : passes_.interactions().far(cell)) {
    far.push_back({&multipoles_[source.index], terms,
                   passes_.lattice() ? passes_.lattice()->exact_near_offset(source.image)
                                     : ExtendedVector()});
  }
  translate(Translation::multipole_to_local, std::move(far), kind.unit_length, local);
  if (target.is_leaf()) return use(passes_.targets().items(target)[0], local);
  for (const int child : {cell + 1, target.right}) descend(child, local, use);
}

}  // namespace graze
