#include "io/output/field_writer.hpp"

#include <algorithm>
#include <tuple>

#include "io/output/csv.hpp"
#include "io/output/vti.hpp"
#include "io/output/vtp.hpp"
#include "parallel/collective.hpp"
#include "parallel/petsc.hpp"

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

}  // namespace

void FieldWriter::probes(std::span<const Vector> all) {
  write(ResultFile::probes, [&](OutputFile& file) { write_probes_header(file, model_.equation); });
  for (std::int64_t first = 0; first < std::ssize(all); first += batch_points) {
    const auto points = all.subspan(first, std::min(batch_points, std::ssize(all) - first));
    const std::vector<Probe> found = evaluate(points);
    write(ResultFile::probes, [&](OutputFile& file) { write_probes(file, model_, points, found); });
  }
}

void FieldWriter::grid(const Grid& grid) {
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

void FieldWriter::boundary(bool with_table) {
  std::optional<VtpWriter> vtp;
  write(ResultFile::boundary_lines,
        [&](OutputFile& file) { vtp.emplace(file, model_, solution_.curves); });
  if (with_table) {
    write(ResultFile::boundary_table,
          [&](OutputFile& file) { write_boundary_header(file, model_); });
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

std::vector<Vector> FieldWriter::raster_values(const picture::View& view) {
  std::vector<Vector> values;
  for (const Probe& probe : evaluate(picture::Raster::points(view), Detail::value))
    values.push_back(probe.field.value);
  return values;
}

bool FieldWriter::is_root() const { return rank_of(comm_) == 0; }

void FieldWriter::write(ResultFile which, const std::function<void(OutputFile&)>& content) {
  collectively(comm_, [&] {
    if (is_root()) content(file_(which));
  });
}

std::vector<Probe> FieldWriter::evaluate(std::span<const Vector> points, Detail detail) {
  const Stopwatch stopwatch(evaluate_seconds_);
  return solution_.evaluate_shared(is_root() ? points : points.first(0), detail);
}

std::vector<NodeResult> FieldWriter::evaluate_own_nodes() {
  const Stopwatch stopwatch(evaluate_seconds_);
  return solution_.boundary();
}

picture::View view_of(const Grid& grid, Vector most_pixels) {
  Box box;
  box.add(grid.point(0), grid.size() == 1 ? grid.spacing : 0);
  box.add(grid.point(grid.size() - 1));
  return picture::View(box, most_pixels);
}

}  // namespace graze::io
