#pragma once

#include <optional>

#include <vector>

#include "accuracy/estimate.hpp"
#include "tuning/estimate.hpp"

namespace graze {

/// Whether the linear solve, the fast sums or rounding, rather than the nodes, limit the accuracy.
inline bool is_algebraic(const Estimate& estimate) {
  return estimate.algebraic + estimate.floor > tuning::algebraic_share * estimate.error;
}

/// Whether the residual is everywhere as small as rounding lets it be, or no digit is right in gaps
/// that make as much of rounding, or the fields that cancel in a cell account for the error. That
/// is the only evidence on which a floor is claimed.
bool is_at_floor(const Estimate& estimate);
/// Whether a corner bars the tolerance anyway, and the rest of the error is not far above its own.
bool is_at_corner_floor(const Estimate& estimate, double tolerance);

/// Whether the present nodes can serve where `wanted` is planned.
bool covers(const NodePlan& present, const NodePlan& wanted);

/// More nodes, with the same gradings, for the curves that keep the error above the tolerance.
/// After `stalls` refinements in vain, they grow faster and on less suspicion. Empty if more nodes
/// cannot help: the curves are fixed, or at their rounding floor.
std::optional<std::vector<NodePlan>> refined_plans(const Model& model,
                                                   std::span<const NodePlan> plans,
                                                   const Estimate& estimate, int stalls);

}  // namespace graze
