#pragma once

#include <mpi.h>

#include "app/console.hpp"
#include "app/options.hpp"
#include "io/output/results.hpp"
#include "io/problem/problem_file.hpp"

namespace graze::app {

/// Collective. Solves the problem, loads its solution or steps it in time, and solves for the
/// tensor and the matrix that the file asks for. A run in time leaves its last model in `problem`.
io::Results solve_problem(MPI_Comm comm, const Options& options, io::ProblemFile& problem,
                          Console& console);

}  // namespace graze::app
