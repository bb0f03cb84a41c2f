#include "io/output/results.hpp"

#include <algorithm>
#include <functional>
#include <tuple>

#include "io/output/csv.hpp"
#include "io/output/output_folder.hpp"
#include "io/output/summary.hpp"
#include "io/output/vti.hpp"
#include "io/output/vtp.hpp"
#include "io/saved/solution_file.hpp"
#include "parallel/collective.hpp"
#include "parallel/hdf5_file.hpp"
#include "parallel/petsc.hpp"
#include "picture/pictures.hpp"

namespace graze::io {
namespace {

/// Points and nodes pass through rank 0 in batches, which bound its memory to some tens of
/// megabytes. Each batch of points costs a pass over all the sources, so those are the larger.
constexpr std::int64_t batch_points = 500'000;
constexpr std::int64_t batch_nodes = 100'000;

/// The curves from `first` up to the one returned make a batch of nodes.
int end_of_batch(const ModelSolution& solution, int first) {
  int end = first;
  for (std::int64_t nodes = 0; nodes < batch_nodes && end < std::ssize(solution.curves); ++end) {
    nodes += solution.curves[end].nodes;
  }
  return end;
}

/// Every call is collective.
class ResultWriter {
 public:
  ResultWriter(MPI_Comm comm, const std::filesystem::path& folder, const Model& model,
               const ModelSolution& solution)
      : comm_(comm), model_(model), solution_(solution) {
    collectively(comm_, [&] {
      if (is_root()) folder_.emplace(folder);
    });
  }

  void bodies() {
    write(ResultFile::bodies, [&](OutputFile& file) { write_bodies(file, model_, solution_); });
  }

  void probes(std::span<const Vector> all) {
    write(ResultFile::probes,
          [&](OutputFile& file) { write_probes_header(file, model_.equation); });
    for (std::int64_t first = 0; first < std::ssize(all); first += batch_points) {
      const auto points = all.subspan(first, std::min(batch_points, std::ssize(all) - first));
      const std::vector<Probe> found = evaluate(points);
      write(ResultFile::probes,
            [&](OutputFile& file) { write_probes(file, model_, points, found); });
    }
  }

  void grid(const Grid& grid) {
    std::optional<VtiWriter> vti;
    write(ResultFile::field, [&](OutputFile& file) { vti.emplace(file, model_, grid); });
    for (std::int64_t first = 0; first < grid.size(); first += batch_points) {
      std::vector<Vector> points(is_root() ? std::min(batch_points, grid.size() - first) : 0);
      std::int64_t index = first;
      for (Vector& point : points) point = grid.point(index++);
      const std::vector<Probe> found = evaluate(points);
      write(ResultFile::field, [&](OutputFile& /*file*/) { vti->append(found); });
    }
  }

  /// The picture has the grid's box, but samples of its own, which are as fine as it can show.
  void picture(const Grid& grid) {
    Box box;
    box.add(grid.point(0), grid.size() == 1 ? grid.spacing : 0);
    box.add(grid.point(grid.size() - 1));
    const picture::View view(box);
    std::vector<Vector> values;
    for (const Probe& probe : evaluate(picture::Raster::points(view)))
      values.push_back(probe.field.value);
    write(ResultFile::picture, [&](OutputFile& file) {
      file.write(picture::draw_field(model_, view, {view, std::move(values)}));
    });
  }

  /// All ranks write it together. MPI-IO would leave some of them waiting if the disk filled.
  void solution(const Report& report) {
    std::string path;
    collectively(comm_, [&] {
      if (folder_) path = folder_->reserve(ResultFile::solution, solution_bytes(solution_));
    });
    try {
      save_solution(broadcast(comm_, 0, path), solution_, report);
    } catch (const std::exception& error) {
      throw std::runtime_error(std::string("cannot write solution.h5: ") + error.what());
    }
  }

  void boundary(bool with_table) {
    std::optional<VtpWriter> vtp;
    write(ResultFile::boundary_lines,
          [&](OutputFile& file) { vtp.emplace(file, model_, solution_.curves); });
    if (with_table) {
      write(ResultFile::boundary_table,
            [&](OutputFile& file) { write_boundary_header(file, model_.equation); });
    }
    std::vector<NodeResult> own = evaluate_own_nodes();
    const auto place = [](const NodeResult& node) { return std::tie(node.curve, node.point.t); };
    std::ranges::sort(own, {}, place);
    auto unsent = own.begin();
    for (int end = 0; end < model_.curve_count();) {
      end = end_of_batch(solution_, end);
      const auto later = std::ranges::lower_bound(own, end, {}, &NodeResult::curve);
      std::vector<NodeResult> nodes = gather(comm_, 0, std::vector<NodeResult>(unsent, later));
      unsent = later;
      std::ranges::sort(nodes, {}, place);
      write(ResultFile::boundary_lines, [&](OutputFile& /*file*/) { vtp->append(nodes); });
      if (!with_table) continue;
      write(ResultFile::boundary_table,
            [&](OutputFile& file) { write_boundary(file, model_, nodes); });
    }
  }

  void matrix(const BodyMatrix& matrix) {
    write(!is_flow(model_.equation) ? ResultFile::capacitance : ResultFile::resistance,
          [&](OutputFile& file) { write_matrix(file, model_.equation, matrix); });
  }

  void summarise_and_commit(double start_time, const std::optional<EffectiveTensor>& effective) {
    write(ResultFile::summary, [&](OutputFile& file) {
      const RunFacts run{evaluate_seconds_, MPI_Wtime() - start_time, folder_->names(), effective};
      write_summary(file, model_, solution_, run);
      folder_->commit();
    });
  }

 private:
  bool is_root() const { return rank_of(comm_) == 0; }

  void write(ResultFile which, const std::function<void(OutputFile&)>& content) {
    collectively(comm_, [&] {
      if (folder_) content(folder_->file(which));
    });
  }

  std::vector<Probe> evaluate(std::span<const Vector> points) {
    const Stopwatch stopwatch(evaluate_seconds_);
    return solution_.evaluate_shared(is_root() ? points : points.first(0));
  }

  std::vector<NodeResult> evaluate_own_nodes() {
    const Stopwatch stopwatch(evaluate_seconds_);
    return solution_.boundary();
  }

  MPI_Comm comm_;
  const Model& model_;
  const ModelSolution& solution_;
  std::optional<OutputFolder> folder_;  ///< on rank 0
  double evaluate_seconds_ = 0;
};

}  // namespace

std::optional<std::string> obstacle_to_saving(MPI_Comm comm, const std::filesystem::path& folder) {
  if (!petsc_has_hdf5) return "this graze was built on a PETSc without HDF5";
  if (!is_shared_folder(comm, folder)) return "not every rank sees the folder " + folder.string();
  return std::nullopt;
}

void write_results(MPI_Comm comm, const std::filesystem::path& folder, const ProblemFile& problem,
                   const Results& results, double start_time) {
  const OutputRequest& request = problem.output;
  ResultWriter writer(comm, folder, problem.model, results.solution);
  if (!problem.model.bodies.empty()) writer.bodies();
  if (request.probes) writer.probes(*request.probes);
  if (request.grid) {
    writer.grid(*request.grid);
    writer.picture(*request.grid);
  }
  writer.boundary(request.boundary);
  if (results.saves_solution) writer.solution(results.own_report);
  if (results.matrix) writer.matrix(*results.matrix);
  writer.summarise_and_commit(start_time, results.effective);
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
