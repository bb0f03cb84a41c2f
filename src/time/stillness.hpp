#pragma once

#include "time/instant/instant.hpp"

namespace graze {

/// Keeps a symmetric arrangement symmetric. Many are unstable, and the solves' errors would tip
/// them over. So a coordinate of a free body that has never changed stays as it is, while its rate
/// is lost in those errors, and would not move it, or a gap, by the error of one step in the whole
/// run.
class Stillness {
 public:
  Stillness(const Model& start, double duration);

  /// Sets such rates to 0, where the solve may be off by the speed `noise`. Returns the error that
  /// later solves may have if they are to tell them from others; infinite if no rate is that small.
  double apply(Instant& instant, double noise) const;

 private:
  std::vector<double> start_;
  double duration_;
};

}  // namespace graze
