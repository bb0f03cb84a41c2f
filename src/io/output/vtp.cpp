#include "io/output/vtp.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/output/quantities.hpp"

namespace graze::io {

VtpWriter::VtpWriter(OutputFile& file, const Model& model, std::span<const CurveResult> curves)
    : model_(model), vtk_(file, "PolyData"), has_vesicles_(model.has_vesicles()) {
  const std::int64_t lines = std::ssize(curves);
  std::int64_t nodes = 0;
  std::vector<std::int32_t> numbers;
  std::vector<std::int64_t> line_ends;  // a closed line repeats its first node
  std::int64_t corners = 0;
  for (int curve = 0; curve < lines; ++curve) {
    nodes += curves[curve].nodes;
    numbers.push_back(curve_number(model, curve));
    corners += curves[curve].nodes + (model.boundary(curve).shape.contour().is_closed() ? 1 : 0);
    line_ends.push_back(corners);
  }

  const bool stokes = is_flow(model.equation);
  vtk_.element(
      fmt::format("<PolyData>\n<Piece NumberOfPoints=\"{}\" NumberOfLines=\"{}\">", nodes, lines));
  vtk_.element(stokes ? R"(<PointData Vectors="traction">)" : R"(<PointData Scalars="flux">)");
  values_ = vtk_.declare<double>(stokes ? "velocity" : "u", stokes ? 3 : 1, nodes);
  derivatives_ = vtk_.declare<double>(stokes ? "traction" : "flux", stokes ? 3 : 1, nodes);
  normals_ = vtk_.declare<double>("normal", 3, nodes);
  weights_ = vtk_.declare<double>("weight", 1, nodes);
  if (has_vesicles_) {
    tensions_ = vtk_.declare<double>("tension", 1, nodes);
    membrane_forces_ = vtk_.declare<double>("membrane_force", 3, nodes);
  }
  vtk_.element("</PointData>\n<CellData>");
  const int number_array = vtk_.declare<std::int32_t>("curve", 1, lines);
  vtk_.element("</CellData>\n<Points>");
  points_ = vtk_.declare<double>("points", 3, nodes);
  vtk_.element("</Points>\n<Lines>");
  connectivity_ = vtk_.declare<std::int64_t>("connectivity", 1, corners);
  const int end_array = vtk_.declare<std::int64_t>("offsets", 1, lines);
  vtk_.element("</Lines>\n</Piece>\n</PolyData>");
  vtk_.end_xml();
  vtk_.append(number_array, numbers);
  vtk_.append(end_array, line_ends);
}

void VtpWriter::append(std::span<const NodeResult> nodes) {
  const auto write = [&](int array, bool is_vector, const auto& value_of) {
    std::vector<double> values;
    for (const NodeResult& node : nodes) {
      const Vector value = value_of(node);
      if (is_vector) {
        push_vector(values, value.real(), value.imag());
      } else {
        values.push_back(value.real());
      }
    }
    vtk_.append(array, values);
  };
  const bool stokes = is_flow(model_.equation);
  write(values_, stokes, [](const NodeResult& node) { return node.value; });
  write(derivatives_, stokes, [](const NodeResult& node) { return node.derivative; });
  write(normals_, true, [](const NodeResult& node) { return node.point.normal; });
  write(weights_, false, [](const NodeResult& node) { return node.weight; });
  if (has_vesicles_) {
    write(tensions_, false, [](const NodeResult& node) { return node.tension; });
    write(membrane_forces_, true, [](const NodeResult& node) { return node.membrane_force; });
  }
  write(points_, true, [](const NodeResult& node) { return node.point.position; });

  std::vector<std::int64_t> connectivity;
  std::int64_t line_start = nodes_written_;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    connectivity.push_back(nodes_written_++);
    if (k + 1 < nodes.size() && nodes[k + 1].curve == nodes[k].curve) continue;
    if (model_.boundary(nodes[k].curve).shape.contour().is_closed())
      connectivity.push_back(line_start);
    line_start = nodes_written_;
  }
  vtk_.append(connectivity_, connectivity);
}

}  // namespace graze::io
