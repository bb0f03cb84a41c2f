#pragma once

/// Corners. The family Polygons of the tolerance sweep holds these.
namespace graze::tuning {

/// Of a corner's shorter side. Nearer to the corner, the tolerance does not cover u.
inline constexpr double uncovered_share = 0.01;

// Depths.
inline constexpr double provisional_depth =
    1e-5;                                       ///< of the shorter side, until there is a tolerance
inline constexpr double greatest_depth = 3e-3;  ///< likewise
inline constexpr double least_depth_in_roundings = 400;  ///< a neck of 100 counts as closed
inline constexpr double modes_a_rate = 13.5;

// The error of a hyperbola. With factors of 1, the sweep has errors of up to 2 and 14 estimates.
inline constexpr double corner_error_factor = 3;
inline constexpr double data_error_factor = 5;   ///< beside that, for data that blend along a side
inline constexpr double side_error_factor = 10;  ///< for the results of single sides
inline constexpr double narrow_wedge =
    1.6;  ///< in radians; up to a right angle no exponent is under 2
inline constexpr double corner_aim = 0.5;  ///< of the tolerance
inline constexpr double corner_aim_in_time = 0.02;
inline constexpr double gap_in_time = 0.01;  ///< of a side: what any corner may come to
inline constexpr double least_jump = 1e-6;   ///< of the data's range, for a total to be infinite

// The nodes. In u they resolve a singularity as far away as the least angle, within these bounds.
inline constexpr double narrowest_corner_strip = 1.5;
inline constexpr double widest_corner_strip = 2.8;

}  // namespace graze::tuning
