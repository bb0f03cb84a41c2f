#include "io/output/summary.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "io/output/quantities.hpp"

namespace graze::io {
namespace {

using Json = nlohmann::ordered_json;

/// Messages quote file names, which need not be UTF-8.
std::string text_of(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// A scalar, a vector or a symmetric matrix.
Json shaped(const std::vector<double>& parts) {
  if (parts.size() == 1) return parts[0];
  if (parts.size() == 2) return parts;
  return {{parts[0], parts[1]}, {parts[1], parts[2]}};
}

Json curve_record(const Model& model, const ModelSolution& solution, int curve) {
  Json record{{"nodes", solution.curves[curve].nodes}};
  for (const Quantity& quantity : curve_quantities(model, solution, curve)) {
    if (quantity.applies) record[std::string(quantity.name)] = shaped(quantity.components);
  }
  if (const Boundary& body = model.boundary(curve); body.angle)
    record["centroid"] = {body.shape.centroid().real(), body.shape.centroid().imag()};
  if (const auto sides = solution.sides.find(curve); sides != solution.sides.end()) {
    for (const auto& [load, discharge] : sides->second) {
      record["sides"].push_back(
          is_flow(model.equation)
              ? Json{{"fluid_force", {load.real(), load.imag()}}, {"discharge", discharge}}
              : Json{{"charge", load.real()}});
    }
  }
  return record;
}

Json all_but_bodies(const Model& model, const ModelSolution& solution, const RunFacts& run) {
  const Report& report = solution.report;
  Json summary{{"format", 1},
               {"equation", is_flow(model.equation) ? "stokes" : "laplace"},
               {"converged", report.converged}};
  if (!report.converged) summary["shortfall"] = report.shortfall;
  summary["warnings"] = report.warnings;
  summary["error_estimate"] = report.error_estimate;
  if (report.exact_error) summary["exact_error"] = *report.exact_error;
  summary["residual"] = report.residual;
  summary["iterations"] = report.iterations;
  summary["total_iterations"] = report.total_iterations;
  summary["solves"] = report.solves;
  summary["ranks"] = report.ranks;
  summary["nodes"] = report.nodes;
  summary["seconds"] = {{"setup", report.setup_seconds},
                        {"solve", report.solve_seconds},
                        {"estimate", report.estimate_seconds},
                        {"evaluate", run.evaluate_seconds},
                        {"total", run.total_seconds}};
  summary["matvec"] = {{"count", report.matvec_count}, {"seconds", report.matvec_seconds}};
  summary["files"] = run.files;
  if (run.separated) {
    summary["separated"] = {{"bodies", run.separated->changed_bodies()},
                            {"largest_shrinkage", run.separated->largest_shrinkage()}};
  }
  if (const std::optional<MotionReport>& motion = run.motion) {
    summary["time"] = {{"reached", motion->reached},
                       {"steps", motion->steps},
                       {"rejected", motion->rejected},
                       {"solves", motion->solves},
                       {"least_gap", motion->least_gap}};
    if (model.has_two_sided_bodies()) summary["time"]["area_correction"] = motion->area_correction;
    if (model.has_vesicles()) summary["time"]["length_correction"] = motion->length_correction;
  }
  for (const Quantity& quantity : cell_quantities(solution.cell))
    summary["cell"][std::string(quantity.name)] = shaped(quantity.components);
  if (run.effective) {
    const auto& [x, y, verdict] = *run.effective;
    summary["cell"][effective_name(model.equation)] = {{x.real(), y.real()}, {x.imag(), y.imag()}};
  }
  const int wall = count_of(model.bodies);
  if (model.is_channel()) {
    summary["channel"] = {{"lower", curve_record(model, solution, wall)},
                          {"upper", curve_record(model, solution, wall + 1)}};
  } else if (!model.walls.empty()) {
    summary["wall"] = curve_record(model, solution, wall);
  } else if (model.is_open_space()) {
    summary["infinity"] = {{"constant", shaped(components_of(solution.constant, model.equation))},
                           {"net", shaped(components_of(solution.net, model.equation))}};
  }
  return summary;
}

}  // namespace

void write_summary(OutputFile& file, const Model& model, const ModelSolution& solution,
                   const RunFacts& run) {
  file.write("{\n");
  const Json head = all_but_bodies(model, solution, run);
  for (const auto& item : head.items()) {
    file.write(fmt::format("  \"{}\": {},\n", item.key(), text_of(item.value())));
  }
  // One body at a time: a tree of them all would take a kilobyte each.
  file.write("  \"bodies\": [");
  for (int body = 0; body < static_cast<int>(model.bodies.size()); ++body) {
    file.write(body == 0 ? "\n    " : ",\n    ");
    file.write(text_of(curve_record(model, solution, body)));
  }
  file.write("\n  ]\n}\n");
}

}  // namespace graze::io
