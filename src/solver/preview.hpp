#pragma once

#include <mpi.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "discretisation/least_gap.hpp"
#include "problem/model.hpp"

namespace graze {

/// What is known of a solve before it starts. It is the same on every rank.
struct Preview {
  std::optional<LeastGap> least_gap;  ///< unless there is only one curve, without copies
  std::int64_t nodes = 0;             ///< of the first solve
  double bytes = 0;                   ///< of memory, on all ranks together
  std::vector<std::string> warnings;
};

/// Collective. Refuses all that a solve would refuse before its set-up.
Preview preview_solve(MPI_Comm comm, const Model& stated);

}  // namespace graze
