#include <petscsys.h>

#include "app/arguments.hpp"
#include "app/console.hpp"
#include "app/options.hpp"
#include "app/runtime.hpp"
#include "app/solve.hpp"
#include "io/output/output_folder.hpp"
#include "io/output/results.hpp"
#include "io/problem/problem_file.hpp"
#include "io/series/series_folder.hpp"
#include "parallel/collective.hpp"

namespace graze::app {
namespace {

void check_pairing(const Options& options, const io::ProblemFile& problem) {
  if (!problem.dynamics && !options.resume.empty())
    throw InputError("-graze_resume is for a problem with the key `time`");
  if (problem.dynamics && !options.load.empty()) {
    throw InputError(
        "-graze_load is for a problem without `time`. -graze_resume takes the checkpoint.h5 of a "
        "run, and with the same `end` only writes its last state again");
  }
}

Exit read_solve_write(MPI_Comm comm, std::span<const std::string> files) {
  const double start_time = MPI_Wtime();
  const Options options = read_options(files);
  Console console(comm, options.quiet);
  console.banner();
  if (options.problem.empty()) return Exit::solved;

  io::ProblemFile problem;
  collectively(comm, [&] {
    problem = io::read_problem_file(options.problem);
    check_pairing(options, problem);
    if (rank_of(comm) != 0) return;
    io::check_output_folder(
        options.output, problem.inputs,
        std::span(io::series_names).first(problem.dynamics ? io::series_names.size() : 0));
  });
  console.notes(problem.notes);
  // A misread table may be why the solver refuses the problem, or takes long.
  console.warn(problem.warnings);

  if (options.check) {
    const Preview preview = preview_solve(comm, problem.model);
    console.warn(preview.warnings);
    console.warn(unused_option_warnings());
    io::write_geometry(comm, options.output, problem.model, preview);
    console.preview(problem.model, preview, options.output);
    return Exit::solved;
  }

  const io::Results results = solve_problem(comm, options, problem, console);
  console.complaints(results);

  io::write_results(comm, options.output, problem, results, start_time);
  console.outcome(problem.model, results, !options.load.empty(), options.output);
  return results.solution.report.converged ? Exit::solved : Exit::fell_short;
}

}  // namespace
}  // namespace graze::app

int main(int argc, char** argv) {
  namespace app = graze::app;
  const app::Arguments arguments = app::split_arguments({argv, argv + argc});
  const auto work = [&] { return app::read_solve_write(PETSC_COMM_WORLD, arguments.files); };
  return static_cast<int>(app::run_with_petsc(arguments.for_petsc, app::print_help, work));
}
