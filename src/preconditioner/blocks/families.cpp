#include "preconditioner/blocks/families.hpp"

#include <algorithm>
#include <numeric>

#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

bool is_bound_to_parent(const ContactGraph& graph, int body) {
  const LawTraits& traits = graph.traits(body);
  if (traits.is_membrane || graph.traits(graph.scene().parent(body)).is_membrane) return false;
  const Interior* interior = graph.law(body).interior();
  if (interior != nullptr
          ? interior->is_anchored || interior->is_vented
          : traits.fixes_level || (traits.fixes_stress && is_flow(graph.equation()))) {
    return true;
  }
  return std::ranges::any_of(graph.contacts(body), [&](const Contact& contact) {
    return contact.across(0) == Copy{graph.scene().parent(body)} &&
           graph.relative_gap(contact) < tuning::family_gap;
  });
}

/// Whether the body holds its u as the whole family does, fixed or floating, and the coatings
/// between it and the head's neighbours pass that on. A stiff one does not: its own curve answers
/// them, through ContactGraph::outer_give.
bool shows_through(const ContactGraph& graph, int head, int body) {
  const LawTraits& traits = graph.traits(body);
  if (!(graph.law(head).interior()->is_anchored ? traits.fixes_level : traits.floats)) return false;
  const Medium& around = graph.medium_around(body);
  const Medium& outside = graph.medium_around(head);
  return around.value_scale == outside.value_scale &&
         around.stress_scale > tuning::least_showing_contrast * outside.stress_scale;
}

}  // namespace

Families::Families(const ContactGraph& graph, std::span<const NodePlan> plans)
    : graph_(graph),
      scene_(graph.scene()),
      heads_(scene_.curve_count(), no_curve),
      speakers_(heads_.size()),
      unknowns_(heads_.size()) {
  std::iota(speakers_.begin(), speakers_.end(), 0);
  for (const int body : scene_.nested()) {
    if (!is_bound_to_parent(graph, body)) continue;
    int& head = heads_[scene_.parent(body)];
    if (head == no_curve) head = scene_.parent(body);
    heads_[body] = head;
    if (speakers_[head] == head && shows_through(graph, head, body)) speakers_[head] = body;
  }
  for (int curve = 0; curve < count_of(heads_); ++curve) {
    if (heads_[curve] != no_curve)
      unknowns_[heads_[curve]] += components(graph.equation()) * plans[curve].count;
  }
  for (int& head : heads_) {
    if (head != no_curve && unknowns_[head] > tuning::most_family_unknowns) head = no_curve;
  }
}

}  // namespace graze
