#pragma once

#include <span>
#include <vector>

#include "results/solution.hpp"

namespace graze {

/// The point, or if it has strayed behind a solid curve, the nearest one on that curve. NaN if it
/// lies more than `depth` of the curve's radii behind it, or was NaN.
Vector in_domain(const Scene& scene, Vector point, double depth = infinity);

/// Collective. Every rank passes all tracers, and gets all velocities. A lost one has 0.
std::vector<Vector> tracer_velocities(const ModelSolution& solution,
                                      std::span<const Vector> tracers);

}  // namespace graze
