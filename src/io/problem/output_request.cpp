#include "io/problem/output_request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text/limits.hpp"
#include "problem/periodic_validation.hpp"
#include "solver/solver.hpp"

namespace graze::io {
namespace {

std::vector<Vector> list_of_points(const Entry& entry, InputFiles& files) {
  if (entry.kind == Entry::Kind::scalar) {
    Table table = files.open_table(entry);
    table.assume_header({"x", "y"});
    return table.vectors("x", "y");
  }
  std::vector<Vector> probes;
  for (const Entry& item : entry.list()) {
    const auto point = item.pair("a list of points [[x, y], ...]");
    probes.emplace_back(point[0].number(), point[1].number());
  }
  return probes;
}

std::vector<Vector> read_points(const Entry& entry, const char* noun, InputFiles& files) {
  std::vector<Vector> points = list_of_points(entry, files);
  if (std::ranges::any_of(points, [](Vector at) { return std::abs(at) > limits::coordinate; }))
    entry.refuse(fmt::format("a {} lies beyond {:g}", noun, limits::coordinate));
  return points;
}

/// The points along one axis of a grid. The count is a double because it may be absurd.
struct Axis {
  double start = 0;
  double count = 0;
};

Axis read_axis(const Entry& entry, double spacing) {
  const auto ends = entry.pair("[from, to]");
  const double from = ends[0].number();
  const double to = ends[1].number();
  if (to < from) entry.refuse(fmt::format("the grid's '{}' must run upwards", entry.key));
  const double farthest = std::max(std::abs(from), std::abs(to)) + spacing;
  if (farthest > limits::coordinate || spacing < 1e-14 * farthest ||
      spacing < 1 / limits::coordinate) {
    entry.refuse(fmt::format("the grid's '{}' and spacing are beyond double precision", entry.key));
  }
  // The far end belongs to the grid even if rounding puts it a little short of a whole step.
  constexpr double slack = 1e-6;
  return {from, std::floor((to - from) / spacing + slack) + 1};
}

Grid read_grid(const Entry& entry) {
  entry.allow_keys({"x", "y", "spacing"});
  const double spacing = entry.at("spacing").positive_number();
  const Axis x = read_axis(entry.at("x"), spacing);
  const Axis y = read_axis(entry.at("y"), spacing);
  if (!(x.count * y.count <= limits::grid_points)) {
    entry.refuse(fmt::format(
        "the grid has {:g} by {:g} points, and the limit is {:g} in all; use a wider spacing",
        x.count, y.count, limits::grid_points));
  }
  return {{x.start, y.start},
          spacing,
          static_cast<std::int64_t>(x.count),
          static_cast<std::int64_t>(y.count)};
}

}  // namespace

OutputRequest read_output(const Entry& entry, const Model& model, bool in_time, InputFiles& files) {
  entry.allow_keys({"probes", "grid", "boundary", "matrix", "effective", "tracers", "top_speed"});
  for (const char* key : {"tracers", "top_speed"}) {
    if (const Entry* found = entry.find(key); found != nullptr && !in_time)
      found->refuse(fmt::format("'{}' is for a problem with the key 'time'", key));
  }
  OutputRequest request;
  if (const Entry* probes = entry.find("probes"))
    request.probes = read_points(*probes, "probe", files);
  if (const Entry* tracers = entry.find("tracers"))
    request.tracers = read_points(*tracers, "tracer", files);
  if (const Entry* speed = entry.find("top_speed")) request.top_speed = speed->positive_number();
  if (const Entry* grid = entry.find("grid")) request.grid = read_grid(*grid);
  if (request.top_speed && !request.grid)
    entry.at("top_speed").refuse("'top_speed' is for the movie, which needs a 'grid'");
  if (const Entry* boundary = entry.find("boundary")) request.boundary = boundary->boolean();
  if (const Entry* matrix = entry.find("matrix")) {
    request.matrix = matrix->boolean();
    if (request.matrix && std::ranges::none_of(model.bodies, has_response)) {
      matrix->refuse(
          "'matrix' needs a body that is neither two-sided nor given a flux or a traction");
    }
  }
  if (const Entry* effective = entry.find("effective")) {
    request.effective = effective->boolean();
    // The effective viscosity comes with the solve itself.
    if (model.is_cell() && is_flow(model.equation) && model.count(&LawTraits::fixes_level) == 0 &&
        model.strain_rate() != 0.0)
      request.effective = false;
    if (request.effective) effective->check([&] { check_effective(model); });
  }
  return request;
}

}  // namespace graze::io
