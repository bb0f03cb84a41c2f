#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "potential/equation.hpp"
#include "preconditioner/blocks/dense.hpp"

namespace graze {

/// A diagonal block of the system matrix, entry by entry.
class BlockKernel {
 public:
  /// Where a node is, in a plane in which the entries are smooth away from the diagonal.
  struct Site {
    Vector place;
    double spacing = 0;
  };

  BlockKernel() = default;
  BlockKernel(const BlockKernel&) = delete;
  BlockKernel& operator=(const BlockKernel&) = delete;
  virtual ~BlockKernel() = default;

  virtual Equation equation() const = 0;
  virtual int size() const = 0;
  virtual Site site(int node) const = 0;
  /// With the real unknowns of each of these nodes in turn.
  virtual Matrix block(std::span<const int> targets, std::span<const int> sources) const = 0;

  /// 0, 1, and so on.
  std::vector<int> nodes() const {
    std::vector<int> all(size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
};

}  // namespace graze
