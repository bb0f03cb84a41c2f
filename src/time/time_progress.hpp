#pragma once

#include <cstdint>

#include "solver/progress.hpp"

namespace graze {

/// Tells the user how far a run has come. Lines grow rarer as it goes on, so a log stays short.
class TimeProgress {
 public:
  TimeProgress(MPI_Comm comm, bool enabled, double start, double end);

  /// `least_gap` is that of this time, and may be infinite.
  void note(double time, std::int64_t steps, double least_gap);

 private:
  Progress progress_;
  double end_;
  double first_clock_;
  double last_clock_;
  double last_time_;
  double pace_ = 0;  // seconds for a unit of time, lately
};

}  // namespace graze
