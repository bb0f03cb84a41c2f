#include "preconditioner/blocks/family_block.hpp"

#include <algorithm>

#include "preconditioner/blocks/joint_block.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

bool is_bound_to_parent(const ContactGraph& graph, int body) {
  const LawTraits& traits = graph.traits(body);
  const Interior* interior = graph.law(body).interior();
  if (interior != nullptr
          ? interior->is_anchored || interior->is_vented
          : traits.fixes_level || (traits.fixes_stress && is_flow(graph.equation()))) {
    return true;
  }
  return std::ranges::any_of(graph.contacts(body), [&](const Contact& contact) {
    return contact.across(0) == Copy{graph.scene().parent(body)} &&
           graph.felt_gap(contact) < tuning::family_gap;
  });
}

}  // namespace

std::vector<int> find_families(const ContactGraph& graph, std::span<const NodePlan> plans) {
  const Scene& scene = graph.scene();
  std::vector<int> heads(scene.curve_count(), no_curve);
  for (const int body : scene.nested()) {
    if (!is_bound_to_parent(graph, body)) continue;
    int& head = heads[scene.parent(body)];
    if (head == no_curve) head = scene.parent(body);
    heads[body] = head;
  }
  std::vector<double> unknowns(heads.size());
  for (int curve = 0; curve < count_of(heads); ++curve) {
    if (heads[curve] != no_curve)
      unknowns[heads[curve]] += components(graph.equation()) * plans[curve].count;
  }
  for (int& head : heads) {
    if (head != no_curve && unknowns[head] > tuning::most_family_unknowns) head = no_curve;
  }
  return heads;
}

FamilyBlock::FamilyBlock(const Discretisation& discretisation, std::vector<LocalCurve> members)
    : equation_(discretisation.formulation().equation), members_(std::move(members)) {
  std::vector<int> curves;
  Eigen::Index size = 0;
  for (const LocalCurve& member : members_) {
    curves.push_back(member.curve);
    size += Eigen::Index{components(equation_)} * member.count;
  }
  SelfBlocks blocks(discretisation, false);
  std::vector<double> entries;
  entries.reserve(size * size);
  for (const int curve : curves)
    append_columns(discretisation.scene(), blocks, curve, curves, entries);
  factors_ = DenseLu(Eigen::Map<Matrix>(entries.data(), size, size));
}

void FamilyBlock::solve(std::span<const Vector> rows, std::span<Vector> unknowns) const {
  std::vector<Vector> values;
  for (const LocalCurve& member : members_)
    values.insert(values.end(), member.of(rows).begin(), member.of(rows).end());
  Matrix column(factors_.size(), 1);
  write_reals(equation_, values, column.data());
  read_reals(equation_, factors_.solve(std::move(column)).data(), values);
  auto next = values.begin();
  for (const LocalCurve& member : members_) {
    for (Vector& unknown : member.of(unknowns)) unknown += *next++;
  }
}

}  // namespace graze
