#include "cauchy/targets.hpp"

#include <algorithm>

#include "geometry/disc_tree.hpp"

namespace graze {

Disc disc_around(Vector origin, std::span<const Vector> offsets) {
  Box box;
  for (const Vector offset : offsets) box.add(offset);
  const Vector center = origin + box.center();
  double square = 1e-160;  // expansions are scaled by the radius
  for (const Vector offset : offsets) {
    square = std::max(square, std::norm((origin - center) + offset));
  }
  return {center, std::sqrt(square)};
}

Targets::Targets(std::span<const Run> runs) {
  int total = 0;
  for (const Run& run : runs) total += count_of(run.offsets);
  offsets_ = Planes(1, total);
  for (const Run& run : runs) {
    // Nearly equal groups, all but the last of whole vectors.
    for (std::span<const Vector> rest = run.offsets; !rest.empty();) {
      const int vectors = (count_of(rest) + widest_vector - 1) / widest_vector;
      const int groups = (count_of(rest) + largest_group - 1) / largest_group;
      const int count = std::min(count_of(rest), (vectors + groups - 1) / groups * widest_vector);
      add_group({run.origin, rest.first(count), run.curve, run.enclosure});
      rest = rest.subspan(count);
    }
  }
}

void Targets::add_group(const Run& run) {
  groups_.push_back({run.origin, disc_around(run.origin, run.offsets), size_, count_of(run.offsets),
                     run.curve, run.enclosure});
  for (const Vector offset : run.offsets) offsets_.view().set(0, size_++, offset);
}

Targets Targets::mapped(const std::function<Vector(Vector, Vector)>& map) const {
  Targets images;
  images.offsets_ = Planes(1, size_);
  for (const Group& group : groups_) {
    std::vector<Vector> moved(group.count);
    for (int j = 0; j < group.count; ++j)
      moved[j] = map(group.origin, points(group).offsets.get(0, j));
    images.add_group({0, moved, group.curve, group.enclosure});
  }
  return images;
}

Targets Targets::scattered(std::span<const Vector> points, std::vector<int>& order,
                           std::span<const Label> labels) {
  std::vector<Disc> discs;
  discs.reserve(points.size());
  for (const Vector point : points) discs.push_back({point, 0});
  const DiscTree tree(discs, largest_group);
  order.assign(tree.order().begin(), tree.order().end());

  const auto label = [&](int index) { return labels.empty() ? Label() : labels[index]; };
  std::vector<Vector> sorted;
  sorted.reserve(points.size());
  std::vector<Run> runs;
  for (const DiscTree::Cell& cell : tree.cells()) {
    if (!cell.is_leaf()) continue;
    const int end = cell.first + cell.count;
    std::ranges::stable_sort(std::span(order).subspan(cell.first, cell.count), std::less(), label);
    for (int first = cell.first, k = first; k < end; ++k) {
      sorted.push_back(points[order[k]]);
      if (k + 1 < end && label(order[k + 1]) == label(order[k])) continue;
      runs.push_back({0, std::span(sorted).subspan(first, k + 1 - first), no_curve,
                      label(order[k]).enclosure});
      first = k + 1;
    }
  }
  return Targets(runs);
}

}  // namespace graze
