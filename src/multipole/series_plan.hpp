#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "cauchy/targets.hpp"
#include "geometry/curve.hpp"

namespace graze {

/// Where the sums of Step 2 outside a curve come from their Laurent series about its disc. At
/// 1 / ratio radii from the centre, the terms beyond k add about ratio^k of the residues' size at
/// most. So each run of widest_vector targets has an order of its own, or is left to the pairs.
///
/// The unit channel has no series: runs at which its sum exceeds the tolerance go to the pairs.
struct SeriesPlan {
  double radius = 0;
  int order = 0;                          ///< the highest; 0 if the pairs take all targets
  std::vector<std::uint8_t> orders = {};  ///< of each run, group by group; 0 for the pairs
  double cost = 0;                        ///< of all targets, in pairs
};

/// The cheapest plan that meets the tolerance, for the curve with its centre at `origin`.
SeriesPlan plan_series(const Curve& curve, Vector origin, const Targets& targets,
                       std::span<const int> groups, int channels, double tolerance);

/// The Laurent series of the sum of the unit channel, which is zero but for the error of the
/// quadrature.
Planes unit_series(const Curve& curve, int terms);
/// Whether that series stays within the tolerance, or within rounding, at this ratio.
bool is_negligible(ConstChannels series, int terms, double ratio, double tolerance);

inline int run_count(const Points& points) {
  return (points.count + widest_vector - 1) / widest_vector;
}

inline Points run_of(const Points& points, int run) {
  const int first = run * widest_vector;
  return {points.origin, points.offsets.from_point(first),
          std::min(widest_vector, points.count - first)};
}

}  // namespace graze
