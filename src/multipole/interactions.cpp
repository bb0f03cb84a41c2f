#include "multipole/interactions.hpp"

#include <algorithm>
#include <array>

#include "multipole/expansion.hpp"

namespace graze {
namespace {

/// The worse of the rates at which the multipole and the local expansion converge.
double convergence_ratio(Disc source, Disc target) {
  const double clearance =
      length(source.center - target.center) - std::min(source.radius, target.radius);
  return clearance > 0 ? std::max(source.radius, target.radius) / clearance : infinity;
}

}  // namespace

int FarField::terms(double ratio) const {
  constexpr int spare = 3;  // for the logarithm and two derivatives
  const double needed = std::log(std::max(tolerance, epsilon / 4)) / std::log(ratio);
  return std::clamp(static_cast<int>(std::ceil(needed)) + spare, 4, ExpansionKind::most_terms - 1);
}

Interactions::Interactions(const DiscTree& sources, std::vector<Vector> images,
                           const DiscTree& targets, FarField far_field)
    : images_(std::move(images)) {
  if (targets.empty()) return;
  std::vector<Source> roots(sources.empty() ? 0 : images_.size());
  for (int image = 0; image < count_of(roots); ++image) roots[image].image = image;
  add_cell(sources, targets, far_field, 0, std::move(roots));
  far_.shrink_to_fit();
}

void Interactions::add_cell(const DiscTree& sources, const DiscTree& targets, FarField far_field,
                            int cell, std::vector<Source> candidates) {
  const DiscTree::Cell& target = targets[cell];
  std::vector<Source> for_children;
  while (!candidates.empty()) {
    const auto [index, image] = candidates.back();
    candidates.pop_back();
    const DiscTree::Cell& source = sources[index];
    const double ratio =
        convergence_ratio({source.disc.center + images_[image], source.disc.radius}, target.disc);
    if (far_field.multipole && ratio <= FarField::largest_ratio) {
      far_.push_back({{index, image}, far_field.terms(ratio)});
    } else if (!source.is_leaf() && (target.is_leaf() || source.disc.radius > target.disc.radius)) {
      candidates.insert(candidates.end(), {{source.right, image}, {index + 1, image}});
    } else if (target.is_leaf()) {
      near_.push_back({sources.items(source)[0], image});
    } else {
      for_children.push_back({index, image});
    }
  }
  // Translations of one length in a row let the processor predict their loops.
  std::ranges::sort(std::span(far_).subspan(far_starts_.back()), {}, [](FarPair pair) {
    return std::array{pair.terms, pair.source.index, pair.source.image};
  });
  far_starts_.push_back(far_.size());
  near_starts_.push_back(near_.size());
  if (target.is_leaf()) return;
  add_cell(sources, targets, far_field, cell + 1, for_children);
  add_cell(sources, targets, far_field, target.right, std::move(for_children));
}

}  // namespace graze
