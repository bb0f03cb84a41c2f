#pragma once

#include "time/instant/instant.hpp"

// What a step may do. All are relative to the tolerance of the instant's model.

namespace graze {

/// Of any curve, or half the width of a channel.
double least_radius(const Model& model);

/// The error that it may add to a gap, and to each real of the configuration.
double allowed_error(const Instant& instant, const Gap& gap);
std::vector<double> allowed_errors(const Instant& instant);
/// The same for a point of a body's ring, which also keeps its neck.
double allowed_shape_error(const Instant& instant, int body);

/// The largest ratio of what an error of the configuration does to a gap, to what it may.
double gap_error_ratio(const Instant& instant, const Configuration& error);
/// The same over the gaps and the bodies.
double error_ratio(const Instant& instant, const Configuration& error);

/// The same for the gaps whose repulsion is stiff on the scale of a step. Its force has to keep a
/// digit, and the implicit method may not hold a pair that has let go.
double stiff_error_ratio(const Instant& start, const Instant& end, const Configuration& error);

/// The least error that is allowed to any body or gap.
double finest_allowed_error(const Instant& instant);

/// The longest step that closes no gap at these rates, rams no repulsion, and in which no moving
/// body can pass through another curve. The error estimate sees that for free bodies, which the
/// flow deflects.
double longest_step(const Instant& instant);
/// The part of that limit which moving bodies set.
double longest_travel(const Instant& instant);

/// One that is short enough to start with.
double first_step(const Instant& instant);

/// Whether a step to there takes two neighbours a whole radius through each other, which its stages
/// could have missed.
bool leaps_a_gap(const Instant& start, const Configuration& end);

}  // namespace graze
