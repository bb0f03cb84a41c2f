#include "time/time_progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace graze {
namespace {

// Between lines, in seconds.
constexpr double least_pause = 1;
constexpr double most_pause = 60;
constexpr double pause_a_second = 0.1;

std::string duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", std::ceil(seconds));
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.3g} h", seconds / 3600);
}

}  // namespace

TimeProgress::TimeProgress(MPI_Comm comm, bool enabled, double start, double end)
    : progress_(comm, enabled),
      end_(end),
      first_clock_(MPI_Wtime()),
      last_clock_(first_clock_),
      last_time_(start) {}

void TimeProgress::note(double time, std::int64_t steps, double least_gap) {
  const double clock = MPI_Wtime();
  const double pause = std::clamp(pause_a_second * (clock - first_clock_), least_pause, most_pause);
  const bool has_advanced = time > last_time_;
  if (has_advanced && time < end_ && clock - last_clock_ < pause) return;
  std::string line = fmt::format("time {:.6g} of {:.6g}, {} steps", time, end_, steps);
  if (std::isfinite(least_gap)) line += fmt::format(", least gap {:.3g}", least_gap);
  if (has_advanced && time < end_) {
    const double pace = (clock - last_clock_) / (time - last_time_);
    pace_ = pace_ > 0 ? (pace_ + pace) / 2 : pace;
    line += fmt::format(", about {} left", duration(pace_ * (end_ - time)));
  }
  progress_.line(line);
  last_clock_ = clock;
  last_time_ = time;
}

}  // namespace graze
