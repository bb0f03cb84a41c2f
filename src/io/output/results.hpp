#pragma once

#include <mpi.h>

#include <filesystem>
#include <optional>

#include "io/problem/problem_file.hpp"
#include "results/solution.hpp"
#include "solver/preview.hpp"
#include "solver/solver.hpp"

namespace graze::io {

/// All that a problem file asked to have solved.
struct Results {
  ModelSolution solution;  ///< its report speaks for the matrix and the tensor too
  Report own_report;       ///< of the problem's solve alone
  std::optional<BodyMatrix> matrix = {};
  std::optional<EffectiveTensor> effective = {};
  bool saves_solution = false;

  // Of a run in time, whose last state the rest is.
  std::optional<MotionReport> motion = {};
  std::vector<std::string> series_files = {};  ///< already written
};

/// Collective. Why solution.h5 could not be written to the folder, if there is a reason.
std::optional<std::string> obstacle_to_saving(MPI_Comm comm, const std::filesystem::path& folder);

/// Collective. Evaluates the fields that the file asks for, and has rank 0 write everything.
/// `start_time` is the MPI_Wtime at which the run began. Throws on every rank or on none.
void write_results(MPI_Comm comm, const std::filesystem::path& folder, const ProblemFile& problem,
                   const Results& results, double start_time);

/// Collective. Writes geometry.png, and leaves earlier results as they are.
void write_geometry(MPI_Comm comm, const std::filesystem::path& folder, const Model& model,
                    const Preview& preview);

}  // namespace graze::io
