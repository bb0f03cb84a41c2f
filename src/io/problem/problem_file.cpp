#include "io/problem/problem_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/problem/boundaries.hpp"
#include "io/problem/free_field.hpp"
#include "io/problem/input_files.hpp"
#include "io/text/entry.hpp"
#include "io/text/limits.hpp"
#include "io/text/text.hpp"
#include "io/text/yaml.hpp"
#include "problem/periodic_validation.hpp"
#include "solver/solver.hpp"

namespace graze::io {
namespace {

Equation read_equation(const Entry& entry) {
  if (equal_ignoring_case(entry.text, "laplace")) return Equation::laplace;
  if (!equal_ignoring_case(entry.text, "stokes")) entry.refuse_expecting("laplace or stokes");
  return Equation::stokes;
}

void read_constants(const Entry& root, Model& model) {
  model.equation = read_equation(root.at("equation"));
  if (const Entry* viscosity = root.find("viscosity")) {
    if (!is_flow(model.equation)) viscosity->refuse("'viscosity' is for Stokes only");
    model.viscosity = viscosity->positive_number();
  }
  if (const Entry* tolerance = root.find("tolerance")) {
    model.tolerance = tolerance->number();
    if (model.tolerance <= 0 || model.tolerance >= 1) {
      tolerance->refuse_expecting("between 0 and 1");
    }
  }
  if (const Entry* covers = root.find("tolerance_covers")) {
    model.field_only = equal_ignoring_case(covers->text, "field");
    if (!model.field_only && !equal_ignoring_case(covers->text, "all")) {
      covers->refuse_expecting("all or field");
    }
  }
}

void read_fields(const Entry& root, InputFiles& files, Model& model) {
  if (const Entry* background = root.find("background")) {
    model.background = read_free_field(*background, model.equation, files);
  }
  if (const Entry* exact = root.find("exact")) {
    model.exact = read_free_field(*exact, model.equation, files);
  }
  if (const Entry* infinity = root.find("infinity")) {
    infinity->allow_keys({"net", "constant"});
    if (const Entry* net = infinity->find("net")) model.net = read_value(*net, model.equation);
    if (const Entry* constant = infinity->find("constant")) {
      model.constant = read_value(*constant, model.equation);
    }
  }
}

/// Runs one of the solver's checks, and gives its refusal the entry's line.
void check_at(const Entry& entry, const std::function<void()>& check) {
  try {
    check();
  } catch (const InputError& error) {
    entry.refuse(error.what());
  }
}

Periodic read_periodic(const Entry& entry) {
  entry.allow_keys({"periods", "pressure_gradient", "mean_velocity", "discharge"});
  Periodic periodic;
  for (const Entry& item : entry.at("periods").list()) {
    const auto period = item.pair("a list of one or two vectors, [[x, y], ...]");
    periodic.periods.emplace_back(period[0].number(), period[1].number());
  }
  check_at(entry.at("periods"), [&] { check_periods(periodic.periods); });
  if (const Entry* gradient = entry.find("pressure_gradient"))
    periodic.pressure_gradient = gradient->vector();
  if (const Entry* velocity = entry.find("mean_velocity"))
    periodic.mean_velocity = velocity->vector();
  if (const Entry* discharge = entry.find("discharge")) periodic.discharge = discharge->number();
  return periodic;
}

void read_curves(const Entry& root, InputFiles& files, Model& model) {
  if (const Entry* bodies = root.find("bodies")) {
    for (const Entry& item : bodies->list()) read_bodies(item, files, model);
  }
  if (const Entry* wall = root.find("wall")) read_wall(*wall, files, model);
  if (const Entry* channel = root.find("channel")) read_channel(*channel, model);
  if (const Entry* periodic = root.find("periodic")) {
    check_at(*periodic, [&] { check_periodic(model); });
    if (model.curve_count() == 0) periodic->refuse("a periodic cell needs 'bodies'");
  }
  if (model.curve_count() == 0) root.refuse("the problem needs 'bodies', a 'wall' or both");
}

std::vector<Vector> read_probes(const Entry& entry, InputFiles& files) {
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

OutputRequest read_output(const Entry& entry, const Model& model, InputFiles& files) {
  entry.allow_keys({"probes", "grid", "boundary", "matrix", "effective"});
  OutputRequest request;
  if (const Entry* probes = entry.find("probes")) {
    request.probes = read_probes(*probes, files);
    if (std::ranges::any_of(*request.probes,
                            [](Vector at) { return std::abs(at) > limits::coordinate; })) {
      probes->refuse(fmt::format("a probe lies beyond {:g}", limits::coordinate));
    }
  }
  if (const Entry* grid = entry.find("grid")) request.grid = read_grid(*grid);
  if (const Entry* boundary = entry.find("boundary")) request.boundary = boundary->boolean();
  if (const Entry* matrix = entry.find("matrix")) {
    request.matrix = matrix->boolean();

    if (request.matrix && std::ranges::none_of(model.bodies, has_response)) {
      matrix->refuse("'matrix' needs a body whose condition is not a flux or a traction");
    }
  }
  if (const Entry* effective = entry.find("effective")) {
    request.effective = effective->boolean();
    // The effective viscosity comes with the solve itself.
    if (model.is_cell() && is_flow(model.equation) && model.count(&LawTraits::fixes_level) == 0 &&
        model.strain_rate() != 0.0)
      request.effective = false;
    if (request.effective) check_at(*effective, [&] { check_effective(model); });
  }
  return request;
}

}  // namespace

ProblemFile read_problem_file(const std::filesystem::path& path) {
  const Entry root = read_yaml(path);
  root.allow_keys({"equation", "viscosity", "tolerance", "tolerance_covers", "background",
                   "infinity", "exact", "wall", "bodies", "output", "periodic", "channel"});
  InputFiles files(path);
  ProblemFile problem;
  read_constants(root, problem.model);
  read_fields(root, files, problem.model);
  if (const Entry* periodic = root.find("periodic"))
    problem.model.periodic = read_periodic(*periodic);
  read_curves(root, files, problem.model);
  if (const Entry* output = root.find("output")) {
    problem.output = read_output(*output, problem.model, files);
  }
  problem.inputs = files.paths();
  problem.warnings = files.warnings();
  return problem;
}

}  // namespace graze::io
