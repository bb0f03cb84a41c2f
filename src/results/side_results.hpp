#pragma once

#include <mpi.h>

#include <map>

#include "results/solution.hpp"

namespace graze {

/// A node of a curve that has sides.
struct SideSample {
  NodeResult node;
  double t = 0;   ///< the contour's own
  double dt = 0;  ///< the weight for integrals over that
};

/// Collective. By curve, and in the user's order. Each rank passes the nodes that it holds.
std::map<int, std::vector<SideResult>> side_results(MPI_Comm comm, const Model& model,
                                                    std::span<const SideSample> samples);

/// One warning for each curve that has a side with an infinite result.
std::vector<std::string> infinite_side_warnings(const Model& model, const ModelSolution& solution);

}  // namespace graze
