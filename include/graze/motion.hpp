#pragma once

#include <cstdint>
#include <functional>
#include <graze/report.hpp>
#include <graze/types.hpp>

namespace graze {

/// Pushes two curves apart, at each place where their gap is least and under the range.
struct Repulsion {
  double range = 0;
  std::function<double(double gap)> force = {};
};

/// Where a body is.
struct Placement {
  Vector centroid;   ///< never wrapped into a cell
  double angle = 0;  ///< its whole turn since the start, counter-clockwise; 0 if it deforms
};

/// How a run in time went. It is the same on every rank.
struct MotionReport {
  double reached = 0;         ///< the time
  std::int64_t steps = 0;     ///< that were accepted
  std::int64_t rejected = 0;  ///< and that were not
  std::int64_t solves = 0;
  double least_gap = 0;  ///< after any step; infinite for a lone curve
  /// That of the last solve, with the verdict, the warnings and the costs of the whole run.
  Report report = {};
  // Each step restores the areas of drops and vesicles, and the lengths of vesicles. These are the
  // largest relative changes that it made to any, summed over the steps.
  double area_correction = 0;
  double length_correction = 0;
};

}  // namespace graze
