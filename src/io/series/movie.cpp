#include "io/series/movie.hpp"

#include <algorithm>

#include "io/output/field_writer.hpp"
#include "parallel/collective.hpp"
#include "picture/pictures.hpp"

namespace graze::io {
namespace {

constexpr Vector most_pixels{900, 600};
constexpr double wanted_seconds = 10;
constexpr double least_frame_seconds = 0.04;
constexpr double most_frame_seconds = 0.3;

/// A point source or a jet in one throat would leave all else one colour, so this leaves out a few.
double high_speed(MPI_Comm comm, const ModelSolution& solution, const Grid& grid) {
  const std::vector<Vector> points = picture::Raster::points(view_of(grid, most_pixels / 5.0));
  std::vector<double> speeds{0};
  for (const Probe& probe : solution.evaluate_shared(
           std::span(points).first(rank_of(comm) == 0 ? points.size() : 0), Detail::value)) {
    if (is_finite(probe.field.value)) speeds.push_back(std::abs(probe.field.value));
  }
  std::ranges::sort(speeds, std::greater());
  return max_over(comm, speeds[speeds.size() / 200]);
}

}  // namespace

picture::View movie_view(const Grid& grid) { return view_of(grid, most_pixels); }

double choose_top_speed(MPI_Comm comm, const ProblemFile& problem, const Instant& instant) {
  constexpr int samples = 8;
  constexpr double tolerance = 1e-2;
  constexpr double headroom = 1.1;
  if (problem.output.top_speed) return *problem.output.top_speed;
  const Grid& grid = problem.output.grid.value();
  const Dynamics& dynamics = problem.dynamics.value();
  double top = high_speed(comm, instant.solution, grid);
  std::optional<ModelSolver> solver;
  for (int k = 1; k <= samples && dynamics.depends_on_time; ++k) {
    // Steps of the golden ratio meet no period of the drive.
    const double time = std::lerp(instant.time, dynamics.end, std::fmod(k * std::numbers::phi, 1));
    try {
      Model model = instant.model;
      dynamics.drive(time, model);
      model.tolerance = tolerance;
      if (!solver) solver.emplace(comm, model);
      top = std::max(top, high_speed(comm, solver->solve(std::move(model)), grid));
    } catch (const InputError&) {
      continue;  // the bodies will be elsewhere by then
    }
  }
  return top > 0 && std::isfinite(top) ? headroom * top : 1;
}

picture::GifParts movie_frame(const ProblemFile& problem, const Instant& instant,
                              std::vector<Vector> values, double top_speed) {
  const picture::View view = movie_view(problem.output.grid.value());
  const Dynamics& dynamics = problem.dynamics.value();
  return picture::as_gif(
      picture::draw_frame(instant.model, view, {view, std::move(values)}, top_speed, instant.time,
                          instant.configuration.tracers),
      std::clamp(wanted_seconds * dynamics.spacing() / dynamics.end, least_frame_seconds,
                 most_frame_seconds));
}

}  // namespace graze::io
