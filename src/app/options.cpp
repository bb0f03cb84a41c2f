#include "app/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <petscsys.h>

#include <algorithm>
#include <array>
#include <graze/types.hpp>
#include <string_view>

#include "parallel/petsc.hpp"
#include "solver/solver.hpp"
#include "time/integrator.hpp"

namespace graze::app {

namespace {

constexpr const char* usage =
    R"(Usage: [mpirun -n P] graze PROBLEM.yaml [-output DIR] [PETSc options]

Solves a Laplace or Stokes problem around many nearly touching bodies in the plane.
The file says what to solve, and the options say how.

  -output DIR         where the results go; PROBLEM-out by default
  -graze_check        check the problem, report its least gap and size, and draw it, without solving
  -graze_load FILE    skip the solve, and take the solution.h5 of an earlier run
  -graze_resume FILE  go on in time from the checkpoint.h5 of an earlier run
  -graze_checkpoint_seconds S
                      the wall-clock time between checkpoints; 10 by default
  -version            print the versions of graze and PETSc

Exit codes: 0 solved, 2 bad input, 3 short of the tolerance or the end (results are written),
1 anything else.
The solver's options follow, and then PETSc's general ones.
)";

bool wants_help() {
  PetscBool help = PETSC_FALSE;
  check(PetscOptionsHasHelp(nullptr, &help));
  return help == PETSC_TRUE;
}

bool flag(const char* name) {
  PetscBool value = PETSC_FALSE;
  if (PetscOptionsGetBool(nullptr, nullptr, name, &value, nullptr) != 0) {
    throw InputError(fmt::format("{} takes no value but true or false", name));
  }
  return value == PETSC_TRUE;
}

std::filesystem::path path_option(const char* name, const std::string& otherwise,
                                  std::string_view kind) {
  std::filesystem::path path = text_option(name, otherwise.c_str());
  if (path.empty() && has_option(name))
    throw InputError(fmt::format("{} needs the name of a {}", name, kind));
  return path;
}

std::filesystem::path the_problem(std::span<const std::string> files) {
  if (files.empty()) {
    throw InputError("no problem file; the command is graze PROBLEM.yaml [options], see -help");
  }
  if (files.size() > 1) {
    throw InputError(fmt::format("give one problem file, not {}", fmt::join(files, " and ")));
  }
  return files.front();
}

/// PETSc reads these as it ends, or while the results are written.
bool is_read_later(std::string_view name) {
  constexpr std::array starts{"options_left",    "options_view", "objects_dump", "log_view",
                              "memory_view",     "malloc_dump",  "malloc_view",  "citations",
                              "get_total_flops", "mpidump",      "nox",          "ts_view",
                              "viewer_hdf5_"};
  return std::ranges::any_of(starts, [&](const char* start) { return name.starts_with(start); });
}

std::string advice_on(std::string_view name) {
  if (name.starts_with('-')) name.remove_prefix(1);
  name = name.substr(0, name.find('='));
  if (name == "o" || name.starts_with("out")) return "-output DIR names the folder for results";
  if (name == "check" || name == "load" || name == "resume" || name == "quiet") {
    return fmt::format("did you mean -graze_{}?", name);
  }
  if (name == "tol" || name == "tolerance" || name == "viscosity" || name == "equation") {
    return "set it in the problem file";
  }
  if (name == "dt" || name == "end")
    return "the problem's `time` sets the end, and -ts_dt the first step";
  return "-help lists the options";
}

}  // namespace

Options read_options(std::span<const std::string> files) {
  const QuietErrors quiet_errors;
  if (wants_help() || (has_option("-version") && files.empty())) return {};
  const std::filesystem::path problem = the_problem(files);
  Options options{problem,
                  path_option("-output", problem.stem().string() + "-out", "folder"),
                  path_option("-graze_load", "", "file"),
                  flag("-graze_check"),
                  flag("-graze_quiet"),
                  path_option("-graze_resume", "", "file")};
  if (options.check && !options.load.empty())
    throw InputError("give -graze_check or -graze_load, not both");
  if (!options.resume.empty() && (options.check || !options.load.empty()))
    throw InputError("-graze_resume cannot go with -graze_check or -graze_load");
  return options;
}

double checkpoint_seconds() {
  const QuietErrors quiet_errors;
  const double seconds = real_option("-graze_checkpoint_seconds", 10);
  if (!(seconds >= 0)) throw InputError("-graze_checkpoint_seconds must be 0 or more");
  return seconds;
}

void print_help() {
  check(PetscPrintf(PETSC_COMM_WORLD, "%s", usage));
  list_solver_options(PETSC_COMM_WORLD);
  Integrator::list_options(PETSC_COMM_WORLD);
}

std::vector<std::string> unused_option_warnings() {
  PetscInt count = 0;
  char** names = nullptr;
  check(PetscOptionsLeftGet(nullptr, &count, &names, nullptr));
  std::vector<std::string> warnings;
  for (const std::string_view name : std::span(names, count)) {
    if (is_read_later(name)) continue;
    warnings.push_back(fmt::format("the option -{} had no effect; {}", name, advice_on(name)));
  }
  check(PetscOptionsLeftRestore(nullptr, &count, &names, nullptr));
  return warnings;
}

}  // namespace graze::app
