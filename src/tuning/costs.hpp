#pragma once

/// Models of time and memory. They choose between methods, and never change a result beyond the
/// tolerance. bench_multipole and bench_traffic measure a change to these.
namespace graze::tuning {

inline constexpr int fewest_multipole_nodes = 1000;  ///< below this, summing all pairs is as fast

// A long curve's own tree. Its cost, in pairs, was measured on circles, with their own nodes and
// with inner points as targets.
inline constexpr int arc_nodes = 48;
inline constexpr double tree_cost_a_node = 450;
inline constexpr double tree_cost_a_target = 200;

// A body's Laurent series at targets near it, by counting multiplications: 4 for a term or a pair
// in each channel, and about 6 for a pair's kernel. Forming also gathers and pads the nodes.
inline constexpr double kernel_in_channels = 1.5;
inline constexpr double forming_in_terms = 1.3;  ///< a term at a node, against one at a target
/// Even. With none, the strain in the tests of FieldSum errs by up to 3.6 times the tolerance.
inline constexpr int spare_terms_a_derivative = 2;

// The balance of the ranks, set by hand.
/// Below, a body's work is not worth the messages.
inline constexpr int fewest_shared_nodes = 2048;
inline constexpr double near_bodies = 8;  ///< whose nodes a node meets directly, in a dense packing
inline constexpr double most_direct_nodes = 600;  ///< a tree takes over on longer curves

// Fitted to the peak memory of dense packings and long pipes.
inline constexpr double bytes_a_node = 450;
inline constexpr double bytes_an_unknown = 120;
inline constexpr double bytes_a_curve_on_every_rank = 1500;
inline constexpr double bytes_a_rank = 60e6;
inline constexpr double hierarchical_bytes_an_unknown = 4000;
inline constexpr double window_overlap = 1.5;  ///< the nodes of a curve's windows, over its own
inline constexpr double typical_iterations = 30;

}  // namespace graze::tuning
