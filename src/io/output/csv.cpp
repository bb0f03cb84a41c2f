#include "io/output/csv.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <iterator>
#include <limits>
#include <string>
#include <vector>

#include "io/output/quantities.hpp"

namespace graze::io {
namespace {

constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

std::string line_of(std::span<const double> values) {
  fmt::memory_buffer row;
  for (const double value : values) {
    // A NaN with its sign bit set would come out as "-nan".
    fmt::format_to(std::back_inserter(row), "{},", std::isnan(value) ? no_value : value);
  }
  row[row.size() - 1] = '\n';
  return {row.data(), row.size()};
}

void write_row(OutputFile& file, std::span<const double> values) { file.write(line_of(values)); }

std::vector<std::string_view> suffixes(const Quantity& quantity) {
  if (quantity.components.size() == 1) return {""};
  if (quantity.components.size() == 2) return {"_x", "_y"};
  return {"_xx", "_xy", "_yy"};
}

std::string column_names(std::span<const Quantity> quantities) {
  std::string names;
  for (const Quantity& quantity : quantities) {
    for (const std::string_view suffix : suffixes(quantity))
      names += fmt::format(",{}{}", quantity.name, suffix);
  }
  return names + "\n";
}

std::string line_of(std::vector<double> row, std::span<const Quantity> quantities) {
  for (const Quantity& quantity : quantities) {
    for (const double part : quantity.components) row.push_back(quantity.applies ? part : no_value);
  }
  return line_of(row);
}

/// The strain may vanish at some times, and the viscosities with it.
std::vector<Quantity> cell_columns(const Model& model, CellResults cell) {
  if (!model.is_cell()) return cell_quantities(cell);
  cell.viscosity = cell.viscosity.value_or(no_value);
  cell.repulsion_viscosity = cell.repulsion_viscosity.value_or(0 * *cell.viscosity);
  std::vector<Quantity> columns = cell_quantities(cell);
  const std::vector<Vector>& periods = model.periodic.value().periods;
  columns.push_back({"first_period", components_of(periods[0], model.equation)});
  columns.push_back({"second_period", components_of(periods[1], model.equation)});
  return columns;
}

/// Only a problem with vesicles has their column, so that older runs in time can go on.
std::vector<Quantity> body_columns(const Model& model, const ModelSolution& solution, int body,
                                   bool has_vesicles) {
  std::vector<Quantity> columns = curve_quantities(model, solution, body);
  if (is_flow(model.equation) && !has_vesicles) columns.pop_back();
  return columns;
}

std::vector<std::string> matrix_labels(Equation equation, std::span<const int> bodies) {
  std::vector<std::string> labels;
  for (const int body : bodies) {
    const std::string number = std::to_string(body + 1);
    if (!is_flow(equation)) {
      labels.push_back(number);
    } else {
      labels.insert(labels.end(), {number + "_x", number + "_y", number + "_rotation"});
    }
  }
  return labels;
}

}  // namespace

std::string bodies_header(const Model& model, const ModelSolution& solution) {
  return "body,cx,cy,nodes" + column_names(body_columns(model, solution, 0, model.has_vesicles()));
}

void bodies_rows(const Model& model, const ModelSolution& solution, std::optional<double> time,
                 const std::function<void(const std::string&)>& write) {
  const bool has_vesicles = model.has_vesicles();
  for (int body = 0; body < count_of(model.bodies); ++body) {
    const Vector centroid = model.bodies[body].shape.centroid();
    std::vector<double> row{body + 1.0, centroid.real(), centroid.imag(),
                            static_cast<double>(solution.curves[body].nodes)};
    if (time) row.insert(row.begin(), *time);
    write(line_of(std::move(row), body_columns(model, solution, body, has_vesicles)));
  }
}

void write_bodies(OutputFile& file, const Model& model, const ModelSolution& solution) {
  file.write(bodies_header(model, solution));
  bodies_rows(model, solution, {}, [&](const std::string& row) { file.write(row); });
}

std::string cell_header(const Model& model, const CellResults& cell) {
  return "time" + column_names(cell_columns(model, cell));
}

std::string cell_row(const Model& model, const CellResults& cell, double time) {
  return line_of({time}, cell_columns(model, cell));
}

std::string tracer_rows(std::span<const Vector> tracers, double time) {
  std::string rows;
  for (int k = 0; k < count_of(tracers); ++k)
    rows += line_of(std::array{time, k + 1.0, tracers[k].real(), tracers[k].imag()});
  return rows;
}

void write_probes_header(OutputFile& file, Equation equation) {
  file.write(fmt::format("x,y,region,{}\n", fmt::join(field_names(equation), ",")));
}

void write_probes(OutputFile& file, const Model& model, std::span<const Vector> points,
                  std::span<const Probe> probes) {
  std::vector<double> row;
  for (std::size_t k = 0; k < points.size(); ++k) {
    row = {points[k].real(), points[k].imag(), static_cast<double>(probes[k].region)};
    append_field(model, probes[k].field, row);
    write_row(file, row);
  }
}

void write_boundary_header(OutputFile& file, const Model& model) {
  file.write("curve,t,x,y,nx,ny,weight,");
  file.write(!is_flow(model.equation) ? "u,flux" : "u,v,traction_x,traction_y");
  file.write(model.has_vesicles() ? ",tension,membrane_force_x,membrane_force_y\n" : "\n");
}

void write_boundary(OutputFile& file, const Model& model, std::span<const NodeResult> nodes) {
  const bool has_vesicles = model.has_vesicles();
  std::vector<double> row;
  for (const NodeResult& node : nodes) {
    const BoundaryPoint& point = node.point;
    row = {1.0 * curve_number(model, node.curve),
           point.t,
           point.position.real(),
           point.position.imag(),
           point.normal.real(),
           point.normal.imag(),
           node.weight};
    for (const Vector value : {node.value, node.derivative}) {
      for (const double part : components_of(value, model.equation)) row.push_back(part);
    }
    if (has_vesicles)
      row.insert(row.end(), {node.tension, node.membrane_force.real(), node.membrane_force.imag()});
    write_row(file, row);
  }
}

void write_matrix(OutputFile& file, Equation equation, const BodyMatrix& matrix) {
  const std::vector<std::string> labels = matrix_labels(equation, matrix.bodies);
  file.write(fmt::format("body,{}\n", fmt::join(labels, ",")));
  for (std::size_t row = 0; row < labels.size(); ++row) {
    file.write(labels[row] + ",");
    write_row(file, std::span(matrix.entries).subspan(row * labels.size(), labels.size()));
  }
}

}  // namespace graze::io
