#include "io/saved/solution_file.hpp"
#include "io/saved/solution_tables.hpp"
#include "parallel/collective.hpp"
#include "parallel/hdf5_file.hpp"
#include "results/solved_field.hpp"

namespace graze::io {
namespace {

using saved::as_doubles;
using saved::columns_of;

template <class Row>
void write_once(const Hdf5File& file, const char* name, const std::vector<Row>& rows) {
  if (!rows.empty()) file.write_once(name, columns_of<Row>, as_doubles(rows));
}

saved::Solve solve_row(const SolvedField& field, const Report& report) {
  return {.tolerance = field.forcing().model().tolerance,
          .sum_tolerance = field.sum_tolerance(),
          .unit_length = field.discretisation().formulation().unit_length,
          .uses_multipole = field.discretisation().uses_multipole() ? 1.0 : 0,
          .converged = report.converged ? 1.0 : 0,
          .error_estimate = report.error_estimate,
          .residual = report.residual,
          .iterations = static_cast<double>(report.iterations),
          .total_iterations = static_cast<double>(report.total_iterations),
          .solves = static_cast<double>(report.solves)};
}

saved::Frame frame_row(const Forcing& forcing) {
  const auto& [center, motion, pressure, gradient, slips] = forcing.ambient();
  return {center,
          motion.linear,
          motion.angular,
          pressure,
          gradient[0],
          gradient[1],
          forcing.model().field_only ? 1.0 : 0,
          slips.empty() ? 0 : 1.0};
}

/// The bytes of the shortfall and of each warning, with a zero after each.
std::vector<double> message_bytes(const Report& report) {
  std::string text = report.shortfall + '\0';
  for (const std::string& warning : report.warnings) text += warning + '\0';
  std::vector<double> bytes;
  for (const char letter : text) bytes.push_back(static_cast<unsigned char>(letter));
  return bytes;
}

void write_problem(const Hdf5File& file, const Model& model, const Formulation& formulation) {
  std::vector<saved::Source> sources;
  for (const PointSource& source : model.background.sources)
    sources.push_back({source.at, source.strength});
  std::vector<saved::CurveRow> curves(model.curve_count());
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    curves[curve] = saved::curve_row(model.boundary(curve));
  }
  write_once(file, "problem", std::vector{saved::problem_row(model, formulation)});
  write_once(file, "cell", std::vector{saved::cell_row(model)});
  write_once(file, "sources", sources);
  write_once(file, "curves", curves);
  write_once(file, "materials", saved::material_rows(model));
  write_once(file, "depths", saved::depth_rows(model));
}

void write_plans(const Hdf5File& file, std::span<const NodePlan> plans) {
  std::vector<saved::Plan> rows;
  std::vector<saved::Kernel> kernels;
  std::vector<double> degrees;
  for (const auto& [count, grading, degree] : plans) {
    degrees.push_back(degree);
    rows.push_back({static_cast<double>(count), static_cast<double>(grading.kernels().size()),
                    grading.base()});
    for (const auto [center, width, weight] : grading.kernels())
      kernels.push_back({center, width, weight});
  }
  write_once(file, "plans", rows);
  write_once(file, "kernels", kernels);
  write_once(file, "degrees", degrees);
}

void write_nodes(const Hdf5File& file, const SolvedField& field) {
  const Discretisation& discretisation = field.discretisation();
  const saved::NodeTables nodes(discretisation, field.forcing());
  file.write("points", 2, as_doubles(nodes.points));
  file.write("data", 2, as_doubles(nodes.data));

  std::vector<Arc> curves;
  const Share share(field.comm(), count_of(discretisation.plans()));
  for (int curve = share.first; curve < share.end; ++curve) {
    curves.push_back({curve, 0, discretisation.plans()[curve].count});
  }
  std::vector<Vector> density(nodes.points.size());
  discretisation.partition().exchange(curves, 2).fetch(field.unknowns().data(), density.data());
  file.write("density", 2, as_doubles(density));
}

}  // namespace

std::uintmax_t solution_bytes(const ModelSolution& solution) {
  std::uintmax_t bytes =
      100'000 + sizeof(saved::Source) * solution.field->forcing().model().background.sources.size();
  for (const auto& [count, grading, degree] : solution.field->discretisation().plans()) {
    bytes += 3 * sizeof(Vector) * count + sizeof(saved::Kernel) * grading.kernels().size() +
             sizeof(saved::CurveRow) + sizeof(saved::Material) + sizeof(saved::Plan) +
             sizeof(double) + sizeof(RigidPair);
  }
  bytes += sizeof(double) * saved::depth_rows(solution.field->forcing().model()).size();
  return bytes + bytes / 8;
}

void save_solution(const std::filesystem::path& path, const ModelSolution& solution,
                   const Report& report) {
  const QuietErrors quiet_errors;
  const SolvedField& field = *solution.field;
  Hdf5File file(field.comm(), path, FILE_MODE_WRITE);
  write_once(file, "format", std::vector{saved::format});
  write_problem(file, field.forcing().model(), field.discretisation().formulation());
  write_once(file, "solve", std::vector{solve_row(field, report)});
  write_once(file, "frame", std::vector{frame_row(field.forcing())});
  write_once(file, "slips", field.forcing().ambient().slips);
  write_once(file, "messages", message_bytes(report));
  write_plans(file, field.discretisation().plans());
  write_nodes(file, field);
  file.close();
}

}  // namespace graze::io
