#pragma once

#include <mpi.h>

#include "app/console.hpp"
#include "app/options.hpp"
#include "io/output/results.hpp"

namespace graze::app {

/// Collective. Steps the problem as far as it goes, and writes its outputs and checkpoints on the
/// way. The problem's model becomes that of the last state, whose results these are.
io::Results run_in_time(MPI_Comm comm, const Options& options, io::ProblemFile& problem,
                        Console& console);

}  // namespace graze::app
