#include "app/solve.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/run_in_time.hpp"
#include "io/output/quantities.hpp"
#include "io/saved/solution_file.hpp"
#include "io/series/series_folder.hpp"
#include "parallel/collective.hpp"
#include "solver/solver.hpp"

namespace graze::app {
namespace {

void add_warnings(Report& report, const std::vector<std::string>& warnings) {
  for (const std::string& warning : warnings) {
    if (std::ranges::count(report.warnings, warning) == 0) report.warnings.push_back(warning);
  }
}

/// The run takes the worse verdict and the summed costs. The counts stay those of the problem.
void add_report(Report& report, const Report& more, std::string_view purpose) {
  if (report.converged && !more.converged) {
    report.converged = false;
    report.shortfall = fmt::format("in the solves for the {}, {}", purpose, more.shortfall);
  }
  add_warnings(report, more.warnings);
  add_costs(report, more);
}

}  // namespace

io::Results solve_problem(MPI_Comm comm, const Options& options, io::ProblemFile& problem,
                          Console& console) {
  const std::optional<std::string> obstacle = io::obstacle_to_saving(comm, options.output);
  io::Results results;
  std::optional<ModelSolver> solver;
  if (problem.dynamics) {
    results = run_in_time(comm, options, problem, console);
  } else if (options.load.empty()) {
    results.solution = solver.emplace(comm, problem.model, /*verbose=*/true).solve();
  } else {
    results.solution = io::load_solution(comm, options.load, problem.model);
  }
  Report& report = results.solution.report;
  if (!problem.dynamics) results.own_report = report;
  results.saves_solution = !obstacle;
  add_warnings(report, problem.warnings);
  if (obstacle) add_warnings(report, {"solution.h5 is not written, since " + *obstacle});
  if (problem.output.effective) {
    if (!solver) solver.emplace(comm, problem.model, /*verbose=*/true);
    results.effective = solver->effective_tensor();
    add_report(report, results.effective->report, io::effective_name(problem.model.equation));
  }
  solver.reset();
  if (problem.output.matrix) {
    results.matrix = response_matrix(comm, problem.model, /*verbose=*/true);
    add_report(report, results.matrix->report, "matrix");
  }
  add_warnings(report, unused_option_warnings());
  collectively(comm, [&] {
    if (!problem.dynamics && rank_of(comm) == 0)
      add_warnings(report, io::retire_series(options.output));
  });
  return results;
}

}  // namespace graze::app
