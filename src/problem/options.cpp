#include "problem/options.hpp"

#include <fmt/format.h>

#include <array>
#include <cctype>
#include <graze/types.hpp>

#include "parallel/petsc.hpp"
#include "problem/model.hpp"

namespace graze {
namespace {

/// PETSc's option macros return from the function on failure, hence the error code.
PetscErrorCode read_options(MPI_Comm comm, Options& options) {
  constexpr std::array far_fields{"auto", "direct", "multipole"};
  constexpr std::array preconditioners{"auto", "two_level", "block", "direct"};
  PetscBool quiet = PETSC_FALSE;
  PetscInt far_field = 0;
  PetscInt preconditioner = 0;
  PetscInt max_refinements = options.max_refinements;
  PetscInt sweeps = options.sweeps;
  PetscInt block_size = options.block_size;

  PetscOptionsBegin(comm, options.prefix.c_str(), "graze", nullptr);
  PetscCall(PetscOptionsBool("-graze_quiet", "Print no progress", nullptr, quiet, &quiet, nullptr));
  PetscCall(PetscOptionsEList("-graze_far_field", "How far pairs are summed", nullptr,
                              far_fields.data(), far_fields.size(), far_fields[0], &far_field,
                              nullptr));
  PetscCall(PetscOptionsInt("-graze_max_refinements", "Most times to add nodes and solve again",
                            nullptr, max_refinements, &max_refinements, nullptr));
  PetscCall(PetscOptionsEList(
      "-graze_pc",
      "Preconditioner: gap solves and a coarse network, each curve's self block, or dense LU",
      nullptr, preconditioners.data(), preconditioners.size(), preconditioners[0], &preconditioner,
      nullptr));
  PetscCall(PetscOptionsInt("-graze_sweeps",
                            "Sweeps of the two-level preconditioner in an iteration, 1 to 4",
                            nullptr, sweeps, &sweeps, nullptr));
  PetscCall(PetscOptionsReal("-graze_block_gap", "Gaps under this many radii get a local solve",
                             nullptr, options.block_gap, &options.block_gap, nullptr));
  PetscCall(PetscOptionsInt("-graze_block_size",
                            "Most unknowns in a curve's self block that is inverted densely",
                            nullptr, block_size, &block_size, nullptr));
  PetscCall(PetscOptionsReal(
      "-graze_memory", "Gigabytes that a machine offers its ranks; 0 asks the system", nullptr,
      options.memory_gigabytes, &options.memory_gigabytes, nullptr));
  PetscOptionsEnd();

  options.quiet = quiet == PETSC_TRUE;
  options.far_field = static_cast<FarFieldChoice>(far_field);
  options.preconditioner = static_cast<PreconditionerChoice>(preconditioner);
  options.max_refinements = static_cast<int>(max_refinements);
  options.sweeps = static_cast<int>(sweeps);
  options.block_size = static_cast<int>(block_size);
  return static_cast<PetscErrorCode>(0);
}

void check_range(const char* name, double value, double least, double most) {
  if (!(value >= least && value <= most)) {
    throw InputError(
        fmt::format("{} must be from {:g} to {:g}, not {:g}", name, least, most, value));
  }
}

}  // namespace

bool Options::uses_multipole(const Model& model, bool otherwise) const {
  if (model.periodic && far_field == FarFieldChoice::direct) {
    throw InputError(fmt::format(
        "-{}graze_far_field direct cannot sum the endless copies of a periodic problem", prefix));
  }
  return far_field == FarFieldChoice::automatic ? otherwise || model.periodic
                                                : far_field == FarFieldChoice::multipole;
}

Options Options::read(MPI_Comm comm, const std::string& prefix) {
  if (!prefix.empty() && std::isalpha(static_cast<unsigned char>(prefix[0])) == 0) {
    throw InputError(fmt::format(
        "the options prefix '{}' must start with a letter, and without a hyphen", prefix));
  }
  const QuietErrors quiet_errors;
  Options options{.prefix = prefix};
  check(read_options(comm, options));
  check_range("-graze_max_refinements", options.max_refinements, 0, 100);
  if (has_option("-graze_sweeps", prefix)) check_range("-graze_sweeps", options.sweeps, 1, 4);
  check_range("-graze_block_gap", options.block_gap, 0, 2);
  check_range("-graze_block_size", options.block_size, 0, 40'000);
  check_range("-graze_memory", options.memory_gigabytes, 0, 1e9);
  return options;
}

}  // namespace graze
