#pragma once

#include "results/curve_results.hpp"

namespace graze {

/// What one body's own layers say beside its CurveResult, in the scale of W.
struct LayerResult {
  Vector strength;
  Offset inner_offset;
};

/// Turns the results of each body's own layers into the true ones. A two-sided body's include all
/// that is in it, and a body inside one takes its Medium and its Offset.
void nest_results(const ContactGraph& graph, std::span<const LayerResult> layers,
                  std::span<const PointSource> sources, CurveResults& results);

}  // namespace graze
