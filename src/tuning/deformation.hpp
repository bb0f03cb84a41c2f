#pragma once

/// Drops and vesicles in time. bench_vesicles measures a change to these; those with no word of a
/// measurement were set by hand.
namespace graze::tuning {

// The points of a ring. Its tail is the sum of its upper modes, in errors that a step may add.
inline constexpr int fewest_ring_points = 24;
inline constexpr int most_ring_points = 4096;
inline constexpr double tail_start = 0.4;    ///< in modes, over the points
inline constexpr double growing_tail = 1;    ///< a longer one gets more points
inline constexpr double refused_tail = 10;   ///< and with this, the step is taken again
inline constexpr double settled_tail = 0.2;  ///< what the first points leave, and fewer have to
inline constexpr double ring_growth = 1.25;
inline constexpr double ring_shrinkage = 0.8;  ///< a smaller saving is not worth the change

// The implicit part. With 0 and 1 for these, nine vesicles in a channel take a fifth more steps.
inline constexpr double explicit_rate = 0.2;  ///< of a ripple, over the method's shift
inline constexpr double tension_share = 0.7;  ///< of a vesicle's largest

/// In radians of a ripple a step. The methods are stable up to about 1.7, and beyond that their
/// noise would call for ever more points.
inline constexpr double most_drift = 1.2;

/// Of a vesicle's area, beside the circle of its length. One that swells stops there.
inline constexpr double least_slack = 1e-4;

/// Over the perimeter. The nodes grow like its inverse.
inline constexpr double least_neck = 5e-4;

/// Of the speed that tension or bending would give. A slower flow counts as this fast.
inline constexpr double resting_speed = 1e-3;

// A repulsion's weight on a curve that deforms.
inline constexpr double farthest_push = 12;     ///< beyond the least gap, in ranges
inline constexpr double least_resultant = 0.5;  ///< of the integral of the pressure
inline constexpr double samples_a_patch = 2;    ///< in its width, sqrt(range radius)

}  // namespace graze::tuning
