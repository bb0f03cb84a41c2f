#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace graze::app {

/// The options of the command itself. The solver reads its own.
struct Options {
  std::filesystem::path problem = {};  ///< empty if only -help or -version is wanted
  std::filesystem::path output = {};
  std::filesystem::path load = {};  ///< a saved solution, or empty
  bool check = false;
  bool quiet = false;
  std::filesystem::path resume = {};  ///< a checkpoint, or empty
};

/// Throws InputError unless there is one file or no need of one.
Options read_options(std::span<const std::string> files);

/// The wall-clock seconds between the checkpoints of a run in time.
double checkpoint_seconds();

/// A warning for each option that nothing has read so far, or will read as PETSc ends.
std::vector<std::string> unused_option_warnings();

/// Collective. The top of -help: the usage, graze's options, and then those of the Krylov solver.
void print_help();

}  // namespace graze::app
