#pragma once

#include <cstdint>
#include <span>

#include "geometry/grading.hpp"

namespace graze {

/// How many nodes a curve gets, and where.
struct NodePlan {
  int count = 0;
  Grading grading = {};
  int kernel_degree = 0;  ///< see Scheme

  bool operator==(const NodePlan&) const = default;
};

inline std::int64_t total_nodes(std::span<const NodePlan> plans) {
  std::int64_t total = 0;
  for (const NodePlan& plan : plans) total += plan.count;
  return total;
}

}  // namespace graze
