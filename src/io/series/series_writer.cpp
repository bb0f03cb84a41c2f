#include "io/series/series_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/output/csv.hpp"
#include "io/output/field_writer.hpp"
#include "io/series/movie.hpp"
#include "parallel/hdf5_file.hpp"
#include "picture/gif.hpp"

namespace graze::io {
namespace {

constexpr const char* pvd_header =
    "<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"0.1\">\n<Collection>\n";
constexpr const char* pvd_ending = "</Collection>\n</VTKFile>\n";

std::map<SeriesFile, const char*> endings_of_wanted(const ProblemFile& problem) {
  std::map<SeriesFile, const char*> wanted{{SeriesFile::frames, pvd_ending}};
  if (!problem.model.bodies.empty()) wanted[SeriesFile::trajectory] = "";
  if (problem.model.periodic) wanted[SeriesFile::cell] = "";
  if (!problem.output.tracers.empty()) wanted[SeriesFile::tracers] = "";
  if (problem.output.grid) wanted[SeriesFile::movie] = picture::gif_ending;
  return wanted;
}

}  // namespace

SeriesWriter::SeriesWriter(MPI_Comm comm, std::filesystem::path folder, const ProblemFile& problem,
                           const SeriesState& state)
    : comm_(comm), folder_(std::move(folder)), problem_(problem), state_(state) {
  on_root([&] {
    std::filesystem::create_directories(folder_ / frame_name(ResultFile::field, 0).parent_path());
    for (const auto& [which, ending] : endings_of_wanted(problem_)) {
      const int k = static_cast<int>(which);
      files_.try_emplace(which, folder_ / series_names[k], ending, state_.marks[k]);
    }
  });
}

void SeriesWriter::on_root(const std::function<void()>& work) const {
  collectively(comm_, [&] {
    if (rank_of(comm_) == 0) work();
  });
}

std::vector<std::string> SeriesWriter::names() const {
  std::vector<std::string> names;
  for (const auto& [which, ending] : endings_of_wanted(problem_))
    names.emplace_back(series_names[static_cast<int>(which)]);
  if (petsc_has_hdf5) names.emplace_back(name_of(ResultFile::checkpoint));
  return names;
}

void SeriesWriter::add(const Instant& instant) {
  add_frames(instant);
  on_root([&] {
    add_rows(instant);
    for (auto& [which, growing] : files_) growing.flush();
  });
  ++state_.frames;
}

void SeriesWriter::add_rows(const Instant& instant) {
  const Model& model = instant.model;
  const ModelSolution& solution = instant.solution;
  const auto table = [&](SeriesFile which, const std::string& header) -> GrowingFile& {
    if (file(which).is_empty()) file(which).append(header);
    return file(which);
  };
  if (files_.contains(SeriesFile::trajectory)) {
    GrowingFile& rows = table(SeriesFile::trajectory, "time," + bodies_header(model, solution));
    bodies_rows(model, solution, instant.time, [&](const std::string& row) { rows.append(row); });
  }
  if (files_.contains(SeriesFile::cell))
    table(SeriesFile::cell, cell_header(model, solution.cell))
        .append(cell_row(model, solution.cell, instant.time));
  if (files_.contains(SeriesFile::tracers))
    table(SeriesFile::tracers, tracers_header)
        .append(tracer_rows(instant.configuration.tracers, instant.time));
}

void SeriesWriter::add_frames(const Instant& instant) {
  std::map<ResultFile, OutputFile> frames;
  FieldWriter writer(comm_, instant.model, instant.solution, [&](ResultFile which) -> OutputFile& {
    const std::filesystem::path path = folder_ / frame_name(which, state_.frames);
    return frames.try_emplace(which, path, path.string()).first->second;
  });
  writer.boundary(/*with_table=*/false);
  if (const std::optional<Grid>& grid = problem_.output.grid) {
    writer.grid(*grid);
    std::vector<Vector> values = writer.raster_values(movie_view(*grid));
    on_root([&] {
      const picture::GifParts parts =
          movie_frame(problem_, instant, std::move(values), state_.top_speed);
      if (file(SeriesFile::movie).is_empty()) file(SeriesFile::movie).append(parts.header);
      file(SeriesFile::movie).append(parts.frame);
    });
  }
  on_root([&] {
    GrowingFile& list = file(SeriesFile::frames);
    if (list.is_empty()) list.append(pvd_header);
    for (auto& [which, frame] : frames) {
      frame.close();
      list.append(fmt::format("<DataSet timestep=\"{}\" part=\"{}\" file=\"{}\"/>\n", instant.time,
                              which == ResultFile::field ? 1 : 0,
                              frame_name(which, state_.frames).string()));
    }
  });
}

void SeriesWriter::save_checkpoint(const RunState& run) {
  on_root([&] {
    for (auto& [which, growing] : files_) state_.marks[static_cast<int>(which)] = growing.sync();
    if (!petsc_has_hdf5) return;
    OutputFolder output(folder_);
    const std::filesystem::path path =
        output.reserve(ResultFile::checkpoint, checkpoint_bytes(problem_, run));
    try {
      io::save_checkpoint(path, problem_, {run, state_});
    } catch (const std::exception& error) {
      throw std::runtime_error(std::string("cannot write checkpoint.h5: ") + error.what());
    }
    output.commit();
  });
}

}  // namespace graze::io
