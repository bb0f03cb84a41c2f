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

void write_row(OutputFile& file, std::span<const double> values) {
  fmt::memory_buffer row;
  for (const double value : values) {
    // A NaN with its sign bit set would come out as "-nan".
    fmt::format_to(std::back_inserter(row), "{},", std::isnan(value) ? no_value : value);
  }
  row[row.size() - 1] = '\n';
  file.write({row.data(), row.size()});
}

std::vector<std::string_view> suffixes(const Quantity& quantity) {
  if (quantity.components.size() == 1) return {""};
  if (quantity.components.size() == 2) return {"_x", "_y"};
  return {"_xx", "_xy", "_yy"};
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

void write_bodies(OutputFile& file, const Model& model, const ModelSolution& solution) {
  file.write("body,cx,cy,nodes");
  for (const Quantity& quantity : curve_quantities(model, solution, 0)) {
    for (const std::string_view suffix : suffixes(quantity)) {
      file.write(fmt::format(",{}{}", quantity.name, suffix));
    }
  }
  file.write("\n");

  for (int body = 0; body < static_cast<int>(model.bodies.size()); ++body) {
    const Vector centroid = model.bodies[body].shape.centroid();
    std::vector<double> row{body + 1.0, centroid.real(), centroid.imag(),
                            static_cast<double>(solution.curves[body].nodes)};
    for (const Quantity& quantity : curve_quantities(model, solution, body)) {
      for (const double part : quantity.components) {
        row.push_back(quantity.applies ? part : no_value);
      }
    }
    write_row(file, row);
  }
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

void write_boundary_header(OutputFile& file, Equation equation) {
  file.write("curve,t,x,y,nx,ny,weight,");
  file.write(!is_flow(equation) ? "u,flux\n" : "u,v,traction_x,traction_y\n");
}

void write_boundary(OutputFile& file, const Model& model, std::span<const NodeResult> nodes) {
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
