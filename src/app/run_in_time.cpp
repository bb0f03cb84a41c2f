#include "app/run_in_time.hpp"

#include "app/signals.hpp"
#include "io/series/movie.hpp"
#include "io/series/series_writer.hpp"
#include "parallel/hdf5_file.hpp"

namespace graze::app {
namespace {

/// Collective. Rank 0 clears the folder or takes it up, and all get its warnings.
void prepare_folder(MPI_Comm comm, const Options& options, io::SeriesState& series,
                    std::vector<std::string>& warnings) {
  std::vector<std::string> found;
  collectively(comm, [&] {
    if (rank_of(comm) != 0) return;
    found = options.resume.empty() ? io::retire_series(options.output)
                                   : io::take_up_series(options.output, options.resume, series);
  });
  found.resize(static_cast<std::size_t>(max_over(comm, count_of(found))));
  for (const std::string& warning : found) warnings.push_back(broadcast(comm, 0, warning));
  if (!petsc_has_hdf5)
    warnings.emplace_back(
        "there are no checkpoints, since this graze was built on a PETSc without HDF5");
}

}  // namespace

io::Results run_in_time(MPI_Comm comm, const Options& options, io::ProblemFile& problem,
                        Console& console) {
  const double pause = checkpoint_seconds();
  std::optional<RunState> resumed;
  io::SeriesState series;
  if (!options.resume.empty()) {
    io::Checkpoint checkpoint = io::load_checkpoint(comm, options.resume, problem);
    resumed = std::move(checkpoint.run);
    series = checkpoint.series;
  }
  defer_ending_signals();
  // All that can refuse the problem comes before the folder is touched.
  ModelStepper stepper(comm, problem.model, problem.dynamics.value(), resumed, /*verbose=*/true);
  if (problem.output.grid && series.top_speed == 0)
    series.top_speed = io::choose_top_speed(comm, problem, stepper.now());
  prepare_folder(comm, options, series, problem.warnings);
  console.warn(problem.warnings);
  console.warn(stepper.warnings());
  console.warn(unused_option_warnings());

  io::SeriesWriter writer(comm, options.output, problem, series);
  if (!resumed) writer.add(stepper.now());
  writer.save_checkpoint(stepper.state());
  for (double saved = MPI_Wtime(); stepper.advance(is_asked_to_end);) {
    if (stepper.is_at_output()) writer.add(stepper.now());
    if (max_over(comm, MPI_Wtime() - saved) < pause) continue;
    writer.save_checkpoint(stepper.state());
    console.warn(stepper.warnings());
    saved = MPI_Wtime();
  }
  // A launcher may follow SIGTERM with SIGKILL at once, so this comes first. It also leaves out the
  // output of a time between the regular ones, which a resumed run thus drops.
  writer.save_checkpoint(stepper.state());
  if (!stepper.is_at_output()) writer.add(stepper.now());

  io::Results results;
  results.solution = stepper.now().solution;
  results.own_report = results.solution.report;
  results.solution.report = results.motion.emplace(stepper.finish()).report;
  results.series_files = writer.names();
  problem.model = stepper.now().model;
  return results;
}

}  // namespace graze::app
