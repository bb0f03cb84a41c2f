#include "preconditioner/blocks/ghosted_curves.hpp"

namespace graze {

GhostedCurves::GhostedCurves(const Discretisation& discretisation)
    : discretisation_(discretisation) {
  const Partition& partition = discretisation.partition();
  for (const Arc& arc : partition.arcs()) {
    if (solver_of(arc.curve) == partition.rank()) solved_.push_back(add(arc.curve));
  }
  for (const int curve : partition.shared_curves()) shared_.push_back(add(curve));
}

int GhostedCurves::solver_of(int curve) const {
  const Partition& partition = discretisation_.partition();
  if (!partition.is_shared(curve)) return partition.owner(curve);
  const std::span<const int> shared = partition.shared_curves();
  return static_cast<int>(std::ranges::find(shared, curve) - shared.begin()) %
         partition.rank_count();
}

LocalCurve GhostedCurves::add(int curve) {
  const int offset = locals_.empty() ? 0 : locals_.back().offset + locals_.back().count;
  const auto [place, is_new] = by_curve_.try_emplace(
      curve, LocalCurve{curve, offset, discretisation_.partition().node_count(curve)});
  if (is_new) locals_.push_back(place->second);
  return place->second;
}

void GhostedCurves::connect() {
  std::vector<Arc> arcs;
  for (const LocalCurve& local : locals_) arcs.push_back({local.curve, 0, local.count});
  exchange_ = discretisation_.partition().exchange(arcs, 2);
}

std::vector<Vector> GhostedCurves::fetch(const NodeValues& values) const {
  std::vector<Vector> copies(exchange_.copy_count());
  exchange_.fetch(values.data(), copies.data());
  return copies;
}

NodeValues GhostedCurves::sum(const std::vector<Vector>& copies) const {
  NodeValues values(discretisation_.partition().local_node_count());
  exchange_.begin_add(copies.data(), values.data());
  exchange_.end_add(copies.data(), values.data());
  return values;
}

}  // namespace graze
