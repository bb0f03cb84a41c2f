#pragma once

/// Time stepping. bench_motion measures a change to these; those with no word of a measurement were
/// set by hand.
namespace graze::tuning {

// Warm solves.
inline constexpr double warm_sum_roughness = 30;
inline constexpr int remembered_solutions = 4;
inline constexpr int interpolation_nodes = 10;
inline constexpr double least_novelty = 1e-9;  ///< of a solution beside the others, for it to count

/// On the nodes of a curve with a costly inverse, so that they serve for a while.
inline constexpr double lasting_margin = 1.2;
inline constexpr double most_surplus = 1.6;   ///< of such nodes
inline constexpr double growth_memory = 0.9;  ///< the power of a refinement that outlasts a check

// The error that a step may add to a gap, relative to it.
inline constexpr double gap_tolerances = 50;
inline constexpr double least_gap_error = 1e-6;
inline constexpr double most_gap_error = 1e-2;

// Steps.
inline constexpr double third_order_tolerance = 5e-6;  ///< a higher order is faster below it
inline constexpr double first_step_share = 0.01;  ///< of the time that a body takes for a radius
inline constexpr double step_safety = 0.9;
inline constexpr double failed_step_share = 0.25;
inline constexpr double most_closing = 0.9;  ///< of a gap in a step, at its rate at the start
/// In its radii, for a body whose path the flow does not bend. Curves that are not in contact are
/// twice as far apart.
inline constexpr double most_travel = 0.25;
inline constexpr double least_step = 1e-13;  ///< of the time
// Relative gaps.
/// A disc that sinks onto a wall has only noise for its motion at 1e-7, and its steps then shrink.
inline constexpr double least_moving_gap = 1e-7;
inline constexpr double closing_share = 0.9;  ///< of a gap that starts below the least
inline constexpr double noisy_gap = 1e-6;
inline constexpr int most_noisy_steps = 200;  ///< in a row below that, of those that no output ends
inline constexpr double least_forced_gap =
    1e-6;                                     ///< between curves that both have their motion given
inline constexpr double hopeless_gap = 1e-5;  ///< a solve that fails below it ends the run
inline constexpr double blamed_gap = 1e-3;    ///< a narrower one explains a stop
/// Without corrections a squeezed gap's rate has the relative error epsilon / gap^this: none of its
/// digits is left at 1e-7.
inline constexpr double squeezing_noise_power = 2.25;

// The scan of the drive.
inline constexpr int most_drive_samples = 10'000;
inline constexpr int fewest_drive_samples = 1000;
inline constexpr int drive_samples_times_curves = 500'000;
inline constexpr double drive_change = 0.2;  ///< of its range, after which a step must end

// Steps that move nothing by many times its allowed error, so many in a row, draw a warning.
inline constexpr double crawl_in_errors = 30;
inline constexpr int crawling_steps = 300;

// The step times the repulsion's fastest rate. The explicit methods are stable up to 2.5 and 3.3.
inline constexpr double stiff_step = 1.8;
inline constexpr double mild_step = 0.4;
inline constexpr int least_steps_a_method = 3;
inline constexpr double stiff_force_error = 0.2;  ///< relative, in one step
inline constexpr double ramp_in_errors =
    10;  ///< over which a repulsion's jump at its range is spread
inline constexpr double widest_ramp = 0.02;  ///< of the range

// Checks.
inline constexpr double step_memory = 0.9;  ///< see Oversight::aim_at_step
inline constexpr int most_unchecked_steps = 16;
inline constexpr double harmless_discrepancy = 0.3;  ///< of the error that a step may add
inline constexpr double finest_solve = 1e-13;
/// Of the error that a stage's solve may have, for its residual. The checks move it in this range.
inline constexpr double first_residual_share = 0.1;
inline constexpr double least_residual_share = 1e-5;
inline constexpr double most_residual_share = 0.3;
inline constexpr double still_noise = 5;     ///< in estimated errors
inline constexpr double still_margin = 0.1;  ///< of a rate that counts as 0, for the solves' errors
inline constexpr double floor_memory =
    0.5;  ///< the share of a rounding floor that outlasts a check
inline constexpr double highest_floor = 0.01;
inline constexpr double unresolved_gap_error = 0.03;  ///< relative, from a solve in one step

// Tracers.
inline constexpr double lost_depth = 1e-3;  ///< in radii behind a curve, or else
inline constexpr double lost_depth_in_tolerances = 30;

}  // namespace graze::tuning
