#pragma once

#include <mpi.h>

#include <optional>

#include "geometry/scene.hpp"

namespace graze {

struct LeastGap {
  double gap = 0;
  int curve = 0;
  Copy other;
  Vector place;
};

/// Collective. Of any width, where a ContactGraph knows only the gaps that are narrow for their
/// curves. Empty for a lone curve.
std::optional<LeastGap> find_least_gap(MPI_Comm comm, const Scene& scene);

}  // namespace graze
