#pragma once

/// When the linear solves stop. They were set by hand, and the tolerance sweep and the tests of the
/// iterations hold them.
namespace graze::tuning {

/// For the residual, and for the sums' errors once gaps have amplified them.
inline constexpr double share_of_tolerance = 3e-3;
/// Beyond this many bodies, the residual that is aimed at falls with the width of the packing.
inline constexpr double small_packing = 25;

inline constexpr int restart_length = 300;
inline constexpr int most_iterations = 2000;
/// Where gaps magnify rounding to this, a solve that is slow will not get there either. 100 fixed
/// discs with gaps of 1e-6 had no digit after 600 iterations.
inline constexpr double hopeless_rounding = 2e-4;
inline constexpr int most_hopeless_iterations = 80;
inline constexpr double divergence = 1e12;  ///< gaps make the residuals of some methods leap

// Cycles of KSPSolve on the true residual.
inline constexpr int most_cycles = 4;
inline constexpr double deepest_cycle = 1e-14;  ///< the reduction that one cycle is trusted with
inline constexpr double deepest_cycle_in_gaps = 1e-9;
inline constexpr double rounding_power = 0.2;  ///< of the amplification, in the residual's rounding
inline constexpr double goal_slack = 1.5;      ///< a residual this near the goal has reached it
inline constexpr double cycle_progress = 0.25;  ///< a cycle that leaves more has stalled
inline constexpr double stall_roundings = 4;    ///< and so has one that comes this near rounding
// The estimate judges a stall within these many goals or roundings. Beyond, the solve has failed.
inline constexpr double stall_slack = 100;
inline constexpr double converged_stall_roundings = 1e6;

// Corrections for the checked residual.
inline constexpr int most_corrections = 3;           ///< on one set of nodes
inline constexpr double correction_share = 0.2;      ///< of the error, that makes one worth while
inline constexpr double correction_threshold = 0.1;  ///< or of the tolerance
inline constexpr double correction_aim = 0.03;       ///< of the tolerance
inline constexpr double deepest_correction = 1e-8;
/// From a residual below this, no correction in the tolerance sweep gained more than a factor
/// of 1.3.
inline constexpr double data_roundings = 30;

// The estimate's solve. The modes that gaps amplify are a small part of a residual, and converge
// last. The network prevents that between no-slip curves, which lets large problems stop early.
inline constexpr double rough_tolerance = 1e-5;
inline constexpr double large_rough_tolerance = 4e-2;
inline constexpr int large_problem = 20'000;        ///< unknowns
inline constexpr int fewest_rough_iterations = 50;  ///< or twice those of the solve
inline constexpr int rough_iterations_after_failure = 20;
inline constexpr double useful_rough_residual = 0.5;

// The solves for a cell's given flow tighten the tolerance by this margin, down to the cheap one.
inline constexpr double flow_margin = 30;
inline constexpr double cheap_tolerance = 1e-8;

}  // namespace graze::tuning
