#pragma once

#include <vector>

#include "discretisation/discretisation.hpp"

namespace graze {

/// The field of two-sided bodies at those of this rank's targets that lie inside them, by close
/// evaluation. Calls are collective.
class InnerSum {
 public:
  /// The discretisation and the targets must outlive the sum.
  InnerSum(const Discretisation& discretisation, const Targets& targets, const FieldKind& kind,
           FarField far_field);

  void add_to(const Sources& sources, Channels field);

 private:
  struct Enclosure {
    int curve;
    int record;  // among the copies
    std::vector<Vector> nodes;
    CurveSum sum;
  };

  const Scene& scene_;
  FieldKind kind_;
  std::vector<Enclosure> enclosures_;
  Exchange exchange_;
  std::vector<Vector> copies_;
};

}  // namespace graze
