#include "io/output/results.hpp"

#include "io/output/csv.hpp"
#include "io/output/field_writer.hpp"
#include "io/output/summary.hpp"
#include "io/saved/solution_file.hpp"
#include "parallel/collective.hpp"
#include "parallel/hdf5_file.hpp"
#include "picture/pictures.hpp"

namespace graze::io {
namespace {

/// All ranks write it together. MPI-IO would leave some of them waiting if the disk filled.
void write_solution(MPI_Comm comm, std::optional<OutputFolder>& folder, const Results& results) {
  std::string path;
  collectively(comm, [&] {
    if (folder) path = folder->reserve(ResultFile::solution, solution_bytes(results.solution));
  });
  try {
    save_solution(broadcast(comm, 0, path), results.solution, results.own_report);
  } catch (const std::exception& error) {
    throw std::runtime_error(std::string("cannot write solution.h5: ") + error.what());
  }
}

}  // namespace

std::optional<std::string> obstacle_to_saving(MPI_Comm comm, const std::filesystem::path& folder) {
  if (!petsc_has_hdf5) return "this graze was built on a PETSc without HDF5";
  if (!is_shared_folder(comm, folder)) return "not every rank sees the folder " + folder.string();
  return std::nullopt;
}

void write_results(MPI_Comm comm, const std::filesystem::path& folder, const ProblemFile& problem,
                   const Results& results, double start_time) {
  const Model& model = problem.model;
  const OutputRequest& request = problem.output;
  const ModelSolution& solution = results.solution;
  std::optional<OutputFolder> output;  // on rank 0
  collectively(comm, [&] {
    if (rank_of(comm) == 0) output.emplace(folder);
  });
  FieldWriter writer(comm, model, solution,
                     [&](ResultFile which) -> OutputFile& { return output.value().file(which); });

  if (!model.bodies.empty())
    writer.write(ResultFile::bodies,
                 [&](OutputFile& file) { write_bodies(file, model, solution); });
  if (request.probes) writer.probes(*request.probes);
  if (request.grid) {
    writer.grid(*request.grid);
    const picture::View view = view_of(*request.grid);
    const std::vector<Vector> values = writer.raster_values(view);
    writer.write(ResultFile::picture, [&](OutputFile& file) {
      file.write(picture::draw_field(model, view, {view, values}));
    });
  }
  writer.boundary(request.boundary);
  if (results.saves_solution) write_solution(comm, output, results);
  if (results.matrix) {
    writer.write(
        is_flow(model.equation) ? ResultFile::resistance : ResultFile::capacitance,
        [&](OutputFile& file) { write_matrix(file, model.equation, results.matrix.value()); });
  }
  writer.write(ResultFile::summary, [&](OutputFile& file) {
    RunFacts run{writer.evaluate_seconds(), MPI_Wtime() - start_time, output.value().names(),
                 results.effective,         results.motion,           problem.separated};
    run.files.insert(run.files.end(), results.series_files.begin(), results.series_files.end());
    write_summary(file, model, solution, run);
    output.value().commit();
  });
}

void write_geometry(MPI_Comm comm, const std::filesystem::path& folder, const Model& model,
                    const Preview& preview) {
  collectively(comm, [&] {
    if (rank_of(comm) != 0) return;
    OutputFolder output(folder);
    output.file(ResultFile::geometry).write(picture::draw_geometry(model, preview.least_gap));
    output.commit();
  });
}

}  // namespace graze::io
