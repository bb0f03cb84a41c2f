#pragma once

/// The preconditioner. bench_iterations measures a change to these; those with no word of a
/// measurement were set by hand.
namespace graze::tuning {

// Self blocks, in unknowns.
inline constexpr int always_inverted = 1024;

inline constexpr int exact_modes = 4;  ///< of a vesicle's block

inline constexpr double self_storage_tolerance = 1e-5;
inline constexpr int hierarchical_leaf = 256;
inline constexpr double hierarchical_tolerance = 1e-11;  ///< relative to a block's largest entry
inline constexpr double cut_samples = 12;  ///< as the distance from a cut grows by a factor of e

/// Relative. With all gaps wider, self blocks alone are the faster for Laplace; 500 floating or
/// insulating discs break even at 0.03.
inline constexpr double loose_gap = 0.05;

// Families. Their unknowns are few enough that no member is shared among the ranks.
inline constexpr double family_gap = 0.05;  ///< relative; a thinner coating binds its two curves
inline constexpr double least_showing_contrast = 0.02;  ///< of a coating whose core speaks for it
/// Of the modes by which neighbours feel a core. At 3 and at 1,000, packings of discs with coatings
/// of 0.01 radii take up to 8 and 4 times the iterations.
inline constexpr double coating_wave_number = 10;
inline constexpr int most_family_unknowns = 2000;

// Dense LU.
inline constexpr int most_direct_unknowns = 8000;
inline constexpr int quick_direct_unknowns = 2000;  ///< LU is then as quick as iterating
inline constexpr double resolved_contact = 1.5;     ///< node spacings in its width
inline constexpr double unseen_contact = 0.1;       ///< the same; the network fails below it
inline constexpr double ring_gap = 0.02;  ///< relative; at 1e-3 a bearing takes 77 iterations

// Gap blocks. Iterations vary by a tenth as the first two go from half to twice their values.
/// Between two-sided bodies that give more, a gap block saves no iteration.
inline constexpr double most_block_give = 0.6;
/// A window ends where the gap has grown by so many radii.
inline constexpr double window_opening = 0.25;
inline constexpr double linear_share = 0.4;  ///< q = T (1 - T) ((1 - share) T - share) / 2

inline constexpr int most_window_nodes = 384;
/// A force, for a unit velocity. Packings take the same iterations from 0.01 to here.
inline constexpr double gap_storage_tolerance = 10;
inline constexpr double film_storage_tolerance = 1e-6;  ///< at 1e-2, bubbles 1e-6 apart stall
inline constexpr double gap_asymmetry = 2e-3;  ///< relative; to drop 5e-3 costs rods 4 iterations
/// In roundings of a node; with none, a gap of 1e-9 stalls.
inline constexpr double gap_noise = 10;

// The network.
/// Nearest bodies; a Gabriel graph has 4 edges a vertex.
inline constexpr int throat_candidates = 10;
inline constexpr double candidate_gap = 0.5;  ///< relative; so are all within it
inline constexpr double least_pore = 4;  ///< in gaps; less room between two contacts is one throat
inline constexpr double widest_throat = 6;  ///< in t; conforming curves have no limit point
/// A net of four such springs a body has about unit viscosity. Half of it takes up to a tenth more
/// iterations on 30 to 1,000 discs, of one kind or mixed.
inline constexpr double throat_stiffness = 1;
inline constexpr double local_pull_ratio = 4;   ///< a curve this much the larger is pulled locally
inline constexpr double local_load_reach = 30;  ///< in widths
/// On two ranks MUMPS takes 6 to 8 ms over a solve of 2,000 or 4,500 unknowns, and PETSc 0.1 to 1.
inline constexpr int fewest_for_mumps = 50'000;

// A throat's pressure and shear fall off like the powers 5 and 4 of the distance. They are cut off
// beyond both of these, so a curve with few throats keeps them whole.
inline constexpr double step_reach = 60;        ///< in widths
inline constexpr double step_reach_mouths = 8;  ///< in mean distances between the curve's mouths

// Windows this many of their radii apart are probed at once.
inline constexpr double probe_separation = 40;

/// The conductance of a throat with a sliding face, over the square of the smaller radius. 100
/// discs of all conditions take the same iterations, within one, from 0.03 to 0.3.
inline constexpr double sliding_leak = 0.1;

// A sweep leaves eigenvalues from about 0.1 to 4, or over 5 among slender bodies. Two sweeps map
// each x to x (fold - x), which must stay clear of 0.
inline constexpr double fold = 5;
inline constexpr double slender_fold = 6;
inline constexpr int sweeps = 2;
inline constexpr double least_damped_eigenvalue = 0.4;  ///< by three sweeps or more

// Fixed nodes that leave gaps unresolved, as on the twenty ellipses of the paper. Such a throat
// lets more through than lubrication says: with a gain of 1, four sweeps take 56 iterations in
// place of 35. Two sweeps take 58 iterations and a tenth less time, but keep two thirds more Krylov
// vectors.
inline constexpr double coarse_throat_gain = 3;
inline constexpr int sweeps_on_coarse_nodes = 4;

}  // namespace graze::tuning
