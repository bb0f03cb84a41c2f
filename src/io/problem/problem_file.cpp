#include "io/problem/problem_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "io/problem/boundaries.hpp"
#include "io/problem/free_field.hpp"
#include "io/problem/input_files.hpp"
#include "io/text/entry.hpp"
#include "io/text/limits.hpp"
#include "io/text/text.hpp"
#include "io/text/yaml.hpp"
#include "problem/periodic_validation.hpp"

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

void read_fields(const Entry& root, InputFiles& files, std::optional<double> time, Model& model) {
  if (const Entry* background = root.find("background")) {
    model.background = read_free_field(*background, model.equation, files, time);
  }
  if (const Entry* exact = root.find("exact")) {
    model.exact = read_free_field(*exact, model.equation, files);
  }
}

/// What is given at infinity, or of a period's flow. The model's periods must be in place.
void read_drive(const Entry& root, std::optional<double> time, Model& model) {
  if (const Entry* infinity = root.find("infinity")) {
    infinity->allow_keys({"net", "constant"});
    if (const Entry* net = infinity->find("net"))
      model.net = read_value(*net, model.equation, time);
    if (const Entry* constant = infinity->find("constant")) {
      model.constant = read_value(*constant, model.equation, time);
    }
  }
  if (!model.periodic) return;
  const Entry& entry = root.at("periodic");
  if (const Entry* gradient = entry.find("pressure_gradient"))
    model.periodic->pressure_gradient = gradient->vector(time);
  if (const Entry* velocity = entry.find("mean_velocity"))
    model.periodic->mean_velocity = velocity->vector(time);
  if (const Entry* discharge = entry.find("discharge"))
    model.periodic->discharge = discharge->number(time);
}

Periodic read_periods(const Entry& entry) {
  entry.allow_keys({"periods", "pressure_gradient", "mean_velocity", "discharge"});
  Periodic periodic;
  for (const Entry& item : entry.at("periods").list()) {
    const auto period = item.pair("a list of one or two vectors, [[x, y], ...]");
    periodic.periods.emplace_back(period[0].number(), period[1].number());
  }
  entry.at("periods").check([&] { check_periods(periodic.periods); });
  return periodic;
}

void read_curves(const Entry& root, BoundaryReader& reader, const Model& model) {
  if (const Entry* bodies = root.find("bodies")) {
    for (const Entry& item : bodies->list()) reader.read_bodies(item);
  }
  if (const Entry* wall = root.find("wall")) reader.read_wall(*wall);
  if (const Entry* channel = root.find("channel")) reader.read_channel(*channel);
  if (const Entry* periodic = root.find("periodic")) {
    periodic->check([&] { check_periodic(model); });
    if (model.curve_count() == 0) periodic->refuse("a periodic cell needs 'bodies'");
  }
  if (model.curve_count() == 0) root.refuse("the problem needs 'bodies', a 'wall' or both");
}

Separation separate_as_asked(const Entry& entry, Model& model, InputFiles& files) {
  const double gap = entry.positive_number();
  Separation separation;
  entry.check([&] { separation = separate_bodies(model, gap); });
  if (separation.changed_bodies() == 0) {
    files.note(fmt::format("Separated: no gap is under {:g}, so no body has changed", gap));
    return separation;
  }
  const auto most = std::ranges::min_element(separation.factors) - separation.factors.begin();
  files.note(fmt::format("Separated: shrank {} of {} bodies for gaps of {:g}; {} most, by {:.3g}%",
                         separation.changed_bodies(), model.bodies.size(), gap,
                         model.name(static_cast<int>(most)), 100 * separation.largest_shrinkage()));
  return separation;
}

Repulsion read_repulsion(const Entry& entry) {
  entry.allow_keys({"range", "force"});
  const double range = entry.at("range").positive_number();
  const auto force = std::make_shared<const Formula>(entry.at("force").formula());
  for (const double share : {0.999, 0.5}) force->of("gap", share * range);
  return {range, [force](double gap) { return force->of("gap", gap); }};
}

Dynamics read_times(const Entry& entry) {
  entry.allow_keys({"end", "every"});
  Dynamics dynamics{.end = entry.at("end").positive_number()};
  if (const Entry* every = entry.find("every")) dynamics.every = every->positive_number();
  return dynamics;
}

/// The entries that a drive reads again, without the bodies' many.
Entry driving_entries(Entry root) {
  root.children = std::make_shared<std::vector<Entry>>(*root.children);
  std::erase_if(*root.children, [](const Entry& entry) { return entry.key == "bodies"; });
  return root;
}

void complete_dynamics(const Entry& root, BoundaryReader reader, const ProblemFile& problem,
                       Dynamics& dynamics) {
  if (const Entry* repulsion = root.find("repulsion"))
    dynamics.repulsion = read_repulsion(*repulsion);
  dynamics.tracers = problem.output.tracers;
  dynamics.depends_on_time = root.mentions("time");
  dynamics.drive = [entries = driving_entries(root), set_laws = std::move(reader).laws_in_time()](
                       double time, Model& model) {
    if (const Entry* background = entries.find("background"))
      update_free_field(*background, model.equation, time, model.background);
    read_drive(entries, time, model);
    set_laws(time, model);
  };
  root.at("time").check([&] { check_dynamics(problem.model, dynamics); });
  const std::optional<Grid>& grid = problem.output.grid;
  const double points =
      grid ? static_cast<double>(grid->size()) * dynamics.end / dynamics.spacing() : 0;
  if (points > limits::grid_points_in_time) {
    root.at("time").refuse(
        fmt::format("the grids of all outputs have {:.3g} points, and the limit is {:g}; use a "
                    "wider `spacing` or `every`",
                    points, limits::grid_points_in_time));
  }
}

}  // namespace

ProblemFile read_problem_file(const std::filesystem::path& path) {
  const Entry root = read_yaml(path);
  root.allow_keys({"equation", "viscosity", "tolerance", "tolerance_covers", "background",
                   "infinity", "exact", "wall", "bodies", "output", "periodic", "channel", "time",
                   "repulsion", "separate"});
  InputFiles files(path);
  ProblemFile problem;
  read_constants(root, problem.model);
  std::optional<double> start;
  if (const Entry* time = root.find("time")) {
    if (!is_flow(problem.model.equation)) time->refuse("'time' is for Stokes only");
    start = problem.dynamics.emplace(read_times(*time)).start;
  } else if (const Entry* repulsion = root.find("repulsion")) {
    repulsion->refuse("'repulsion' is for a problem with the key 'time'");
  }
  read_fields(root, files, start, problem.model);
  if (const Entry* periodic = root.find("periodic"))
    problem.model.periodic = read_periods(*periodic);
  read_drive(root, start, problem.model);
  BoundaryReader reader(files, problem.model, start.has_value());
  read_curves(root, reader, problem.model);
  if (const Entry* gap = root.find("separate"))
    problem.separated = separate_as_asked(*gap, problem.model, files);
  if (const Entry* output = root.find("output")) {
    problem.output = read_output(*output, problem.model, start.has_value(), files);
  }
  if (problem.dynamics) complete_dynamics(root, std::move(reader), problem, *problem.dynamics);
  problem.inputs = files.paths();
  problem.warnings = files.warnings();
  problem.notes = files.notes();
  return problem;
}

}  // namespace graze::io
