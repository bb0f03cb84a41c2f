#pragma once

/// How many nodes a curve gets, and where. The tolerance sweep holds these: it fails unless nine
/// problems in ten need two solves at most.
namespace graze::tuning {

// The grading. Tuned on squeezed discs and on conductors, with gaps from 3e-2 to 1e-6. The
// narrowest kernel has the feature's own width, which sends the singularity to s = i infinity:
// at 1.5 times that width the same nodes give four digits fewer.
inline constexpr double kernel_width_ratio = 3;  ///< between the kernels of one feature
inline constexpr double feature_density = 0.85;  ///< at a feature, times its width
inline constexpr double least_deficit = 0.15;    ///< a smaller lack of density gets no kernel

// More kernels than this near an interval of t are summed on a tree. Most bodies have fewer.
inline constexpr int most_near_kernels = 32;

// The first count. A singularity of width w costs exp(-N w / 2), and a gap makes the density larger
// than u by a power of 1 / gap. Fitted so that nine in ten problems of the sweep need one solve.
inline constexpr double pole_sharpness = 1.2;  ///< a pole needs more nodes than a contact as wide
inline constexpr double neck_reach = 1.2;      ///< a neck acts as a feature this many widths wide
inline constexpr double spare_digits = 1;
inline constexpr double conduction_density_power = 0.3;
inline constexpr double squeezed_density_power = 0.5;
inline constexpr double sealed_density_power = 0.85;
inline constexpr double film_density_power = 1.5;
inline constexpr double resolution_power = 1.4;  ///< at 1.1, a chain with gaps of 1e-8 fails

inline constexpr int fewest_first_nodes = 16;
inline constexpr int most_first_nodes = 2'000'000;

// The panels that look for features. Ripples that they leave unresolved need not fade with more
// nodes, so they aim below the tolerance. Set by hand, as are all that follow.
inline constexpr double panel_share = 0.01;  ///< of the tolerance
inline constexpr double finest_panel_tolerance = 1e-11;
inline constexpr double coarsest_panel_tolerance = 1e-6;
inline constexpr int panel_budget = 20'000;
inline constexpr int panels_a_mode = 16;  ///< added to the budget for each mode of the shape

// Damping. With the orders 16, 32, 48 and 64, twenty free discs at gaps of 1e-6 take 16 iterations
// in place of 28. The twenty ellipses of the paper keep 11 digits at order 16, and 13 from 32 on.
inline constexpr int damping_order = 48;
inline constexpr double damped_gap = 0.05;  ///< relative; a curve with a narrower one is damped

// A self block of low rank serves while its degree stays below both of these.
inline constexpr double kernel_degree_a_node = 0.3;
inline constexpr int most_kernel_degree = 200;
inline constexpr double finest_kernel_tolerance = 1e-13;

// Refinement.
inline constexpr double refinement_aim = 0.1;  ///< of the tolerance, so that once is enough
inline constexpr double blame_margin = 10;     ///< a curve may cause this many times its own error
inline constexpr double least_blame = 0.9;     ///< in tolerances, for a curve to get more nodes
inline constexpr double growth_margin = 1.2;   ///< on the nodes that the decay so far asks for
inline constexpr double least_growth = 1.15;
inline constexpr double most_growth = 2.5;
inline constexpr double growth_after_stall = 1.6;
inline constexpr double stall_ratio = 0.5;     ///< a refinement that leaves more error has stalled
inline constexpr double settled_error = 1e-2;  ///< above it, the estimate need not fall
inline constexpr int most_stalls = 3;          ///< in a row

// Nodes that are there serve another right side if they come this near to its plan.
inline constexpr double reusable_count = 0.8;
inline constexpr double reusable_spacing = 1.5;

}  // namespace graze::tuning
