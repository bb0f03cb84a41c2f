#pragma once

#include <string>
#include <vector>

#include "problem/ambient.hpp"

/// Seeded problems for the tolerance sweep. Each family draws one way of going wrong.
namespace graze::test {

struct SweepProblem {
  Model model;
  /// The model without `offset`. A finer solve of it is the reference.
  Model plain;
  Ambient offset;  ///< moves nothing, and is far larger than what does
  std::vector<Vector> probes;
  std::string description;
};

/// Two or three bodies of any shape, size and condition, at gaps from 1e-1 to 1e-6.
SweepProblem few_bodies(int seed);
/// The same with lengths, speeds and viscosities many decades from 1, and off the origin.
SweepProblem odd_units(int seed);
/// The same under a large constant potential, rigid motion or uniform pressure.
SweepProblem offsets(int seed);
/// Poiseuille flow, or a current, in a channel up to 60 times as long as wide, perhaps past a disc.
SweepProblem long_walls(int seed);
/// Two rounded squares face to face, or a body in a wall of nearly its own shape.
SweepProblem long_gaps(int seed);
/// Mirror images, whose forces, torques or motions are zero, or a thousandth of their usual size.
SweepProblem vanishing_results(int seed);
/// Up to 30 bodies, of one condition or of all, with gaps from 1e-2 to 1e-6.
SweepProblem crowds(int seed);
/// Packings so large that the estimate's own solve stops early.
SweepProblem large_packings(int seed);
/// Up to three bodies in a skew cell, in odd units, one of them close to its own copy, under any
/// drive.
SweepProblem periodic_cells(int seed);
/// Wavy walls of either condition, 0.3 to 30 widths long, with bodies close to them, under any
/// drive.
SweepProblem periodic_channels(int seed);
/// Few bodies, odd units, crowds, cells and channels, with inclusions or drops of any contrast.
SweepProblem interfaces(int seed);
/// The same with one or two more bodies in some of them, of any condition, under coatings down to
/// 3e-3 radii.
SweepProblem nests(int seed);
/// Flows of those two kinds, with vesicles for the drops that are not round.
SweepProblem vesicles(int seed);
/// Polygons of every condition, as bodies and walls, with a corner close to another body.
SweepProblem polygons(int seed);

}  // namespace graze::test
