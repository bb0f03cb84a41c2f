#pragma once

#include <mpi.h>

#include <filesystem>
#include <graze/report.hpp>
#include <set>
#include <string>

#include "io/output/results.hpp"
#include "problem/model.hpp"
#include "solver/preview.hpp"

namespace graze::app {

/// What the command says. Only rank 0 speaks; `quiet` silences stdout and leaves stderr alone.
class Console {
 public:
  Console(MPI_Comm comm, bool quiet);

  void banner() const;
  /// The verdict, the bodies' results if they are few, and where the rest is.
  void outcome(const Model& model, const io::Results& results, bool was_loaded,
               const std::filesystem::path& folder) const;
  /// What -graze_check found.
  void preview(const Model& model, const Preview& preview,
               const std::filesystem::path& folder) const;
  /// What the reading of the problem chose or changed.
  void notes(std::span<const std::string> lines) const;
  /// Gives each warning once in a run.
  void warn(std::span<const std::string> warnings);
  /// The warnings and the shortfall.
  void complaints(const io::Results& results);

 private:
  MPI_Comm comm_;
  bool quiet_;
  std::set<std::string> warned_;
};

}  // namespace graze::app
