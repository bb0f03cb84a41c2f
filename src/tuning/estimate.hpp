#pragma once

/// The error estimate and the verdict. The tolerance sweep holds these: it fails if an estimate is
/// under half the true error, or if one in ten is 100 times too large. Those with no word of a
/// measurement were set by hand.
namespace graze::tuning {

// The ambient part.
inline constexpr int ambient_samples = 7;  ///< on each curve
/// Of the data, if a part is to count as ambient.
inline constexpr double largest_remainder = 0.25;

// The check.
/// For maxima between check points, and a rough solve.
inline constexpr double estimate_safety = 2;
/// The solve inside a vesicle of low contrast has the same nodes, and up to this many times their
/// error.
inline constexpr double own_inside_gain = 3;
inline constexpr double check_sum_gain = 100;  ///< its sums are this much more accurate
/// Relative; a narrower one can hold the fastest flow.
inline constexpr double lubricated_gap = 0.2;
inline constexpr double long_gap = 0.5;  ///< a width in t, above which a gap gets more points

// Results that vanish have no relative error.
inline constexpr double negligible_result = 1e-4;  ///< of its usual size
inline constexpr double lost_in_forces = 1e-9;     ///< of the largest forces
inline constexpr double least_driven = 0.2;  ///< of its usual size, for a motion less the ambient
inline constexpr double least_signal = 10;   ///< in errors

// Rounding, in units of epsilon.
inline constexpr double result_roundings = 4;     ///< of any result, even if nothing shows them
inline constexpr double density_roundings = 8;    ///< of the largest unknown, in a residual
inline constexpr double field_roundings = 2;      ///< in u, for each of those
inline constexpr double amplified_roundings = 5;  ///< and as many go into the gaps
/// Converged residuals are up to this times the rounding.
inline constexpr double noise_margin = 5;

/// Lubrication's powers of 1 / gap bound the amplification of the worst error. Those of rounding
/// and of the sums fall short of it, which is put at this power.
inline constexpr double amplification_discount = 0.25;

/// Of the net force on a cell, in its mean velocity. One disc and 1,000 took 1 to 10 in double
/// precision, and the 1,000 under this share of that in extended precision.
inline constexpr double lattice_roundings = 10;
inline constexpr double extended_lattice_share = 0.005;
/// An estimate within this many such floors is rounding too.
inline constexpr double cancelled_noise = 10;

/// Of a residual, that the rough solve may leave in a mode which Model::looseness magnifies.
inline constexpr double unseen_loose_share = 1e-4;

/// The verdict names a looseness above the first, whose rounding is this share of the error.
inline constexpr double least_blamed_looseness = 100;
inline constexpr double blamed_looseness = 1e-3;

// Extended precision.
inline constexpr double amplifying_gap = 0.02;     ///< relative; wider ones leave rounding harmless
inline constexpr double hidden_rounding = 100;     ///< in tolerances, for a second check to be made
inline constexpr int most_extended_nodes = 12000;  ///< on a curve, since its sums are quadratic

// The verdict.
inline constexpr double algebraic_share = 0.3;   ///< of the error; more is not the nodes' fault
inline constexpr double plainly_algebraic = 10;  ///< the residual at the nodes over that between
/// Amplified rounding from which more nodes did not bring back a first digit, in the sweep's
/// crowds.
inline constexpr double ruinous_rounding = 1e-3;
inline constexpr double resolved_share = 1e-6;  ///< of the density, that the nodes may then miss
inline constexpr double attainable_margin = 4;  ///< of a tolerance on offer over a noisy error

}  // namespace graze::tuning
