#pragma once

#include <span>
#include <vector>

#include "discretisation/contact_graph.hpp"
#include "discretisation/node_plan.hpp"

namespace graze {

/// A family is a two-sided body, its head, with the bodies inside that have slow modes in common
/// with it: across a thin coating, or because they fix its level or its pressure. One member, the
/// speaker, stands for it among the head's neighbours: a solid core if the coating lets that show,
/// and otherwise the head. Families that are too large to invert are left out.
class Families {
 public:
  Families(const ContactGraph& graph, std::span<const NodePlan> plans);

  /// Of the curve's family, or no_curve.
  int speaker(int curve) const {
    return heads_[curve] == no_curve ? no_curve : speakers_[heads_[curve]];
  }
  /// Whether another member speaks for it.
  bool is_silent(int curve) const { return heads_[curve] != no_curve && speaker(curve) != curve; }
  /// Whether the network leaves it out: that, or it is a vesicle, which seals no gap.
  bool is_unseen(int curve) const { return is_silent(curve) || graph_.traits(curve).is_membrane; }
  /// The body in which it meets its neighbours, or no_curve for the domain.
  int enclosure(int curve) const {
    return scene_.parent(heads_[curve] == no_curve ? curve : heads_[curve]);
  }

  /// Of the joint block, for a head, and otherwise 0.
  double unknowns(int curve) const { return heads_[curve] == curve ? unknowns_[curve] : 0; }
  bool has_members_of(const Families& other) const { return heads_ == other.heads_; }

 private:
  const ContactGraph& graph_;
  const Scene& scene_;
  std::vector<int> heads_;
  std::vector<int> speakers_;     // by head
  std::vector<double> unknowns_;  // likewise
};

}  // namespace graze
