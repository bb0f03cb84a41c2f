#pragma once

#include "results/cell_results.hpp"

namespace graze {

/// The means over a cell or a channel, and what to measure their errors against.
struct CellEvidence {
  CellSums sums = {};        ///< of the whole field
  double imposed_scale = 0;  ///< the largest u on the curves, or that the background implies
};

/// The size of u that the means imply. No-slip curves would show none of it.
double mean_speed(const Forcing& forcing, const CellSums& sums);

/// The size of the fields that cancel in a flow through a cell or a channel: those of the net force
/// and of Poiseuille's flow. It is 0 without periods.
double cancelling_speed(const Forcing& forcing, Vector net);

/// The error of u that rounding in those fields leaves. `is_extended` says whether the far field is
/// summed in extended precision.
double cancelled_rounding(const Forcing& forcing, Vector net, bool is_extended);

/// What that makes of the mean flow, where no check sees it.
double mean_flow_floor(const Forcing& forcing, const CellEvidence& evidence, double rounding);

/// The largest error of the means, in the sense of the tolerance. Each is relative to itself, but
/// one that may vanish by cancellation to no less than what the curves impose.
double relative_cell_error(const Forcing& forcing, const CellEvidence& evidence,
                           std::span<const CurveResult> results, const CellSums& errors);

}  // namespace graze
