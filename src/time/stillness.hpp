#pragma once

#include "time/instant.hpp"

namespace graze {

/// Keeps a symmetric arrangement symmetric. Many are unstable, and the solves' errors would tip
/// them over. So a coordinate of a free body that has never changed stays as it is, while its rate
/// would not move it, or a gap, by the error of one step in the whole run.
class Stillness {
 public:
  Stillness(const Model& start, double duration);

  /// Sets such rates to 0. Returns the error that the solves may have if they are to tell those
  /// from others: infinite if no unchanged coordinate has a rate under `noise` or the bound.
  double apply(Instant& instant, double noise) const;

 private:
  std::vector<double> start_;
  double duration_;
};

}  // namespace graze
