#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "geometry/curve.hpp"

namespace graze {

/// Consecutive nodes, which may run past the last node to the first.
struct Window {
  int first = 0;
  int count = 0;

  int node(int index, const Curve& curve) const {
    return first + index < curve.size() ? first + index : first + index - curve.size();
  }

  /// Of its nodes, which run on along a channel's wall.
  std::vector<Vector> positions(const Curve& curve) const {
    std::vector<Vector> all(count);
    for (int k = 0; k < count; ++k) all[k] = curve.position(first + k);
    return all;
  }

  /// Its part of the values on a whole curve.
  std::vector<Vector> of(std::span<const Vector> values) const {
    const int before_end = std::min(count, count_of(values) - first);
    std::vector<Vector> part(count);
    std::copy_n(values.begin(), count - before_end,
                std::copy_n(values.begin() + first, before_end, part.begin()));
    return part;
  }
};

}  // namespace graze
