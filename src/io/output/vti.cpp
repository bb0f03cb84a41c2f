#include "io/output/vti.hpp"

#include <fmt/format.h>

#include "io/output/quantities.hpp"

namespace graze::io {

VtiWriter::VtiWriter(OutputFile& file, const Model& model, const Grid& grid)
    : model_(model), vtk_(file, "ImageData") {
  const bool stokes = is_flow(model.equation);
  const std::string extent = fmt::format("0 {} 0 {} 0 0", grid.columns - 1, grid.rows - 1);
  vtk_.element(
      fmt::format(R"(<ImageData WholeExtent="{0}" Origin="{1} {2} 0" Spacing="{3} {3} {3}">)",
                  extent, grid.origin.real(), grid.origin.imag(), grid.spacing));
  vtk_.element(fmt::format(R"(<Piece Extent="{}">)", extent));
  vtk_.element(stokes ? R"(<PointData Scalars="p" Vectors="velocity">)"
                      : R"(<PointData Scalars="u" Vectors="gradient">)");
  regions_ = vtk_.declare<std::int32_t>("region", 1, grid.size());
  mask_ = vtk_.declare<std::uint8_t>("vtkGhostType", 1, grid.size());
  const std::vector<std::string_view> names = field_names(model.equation);
  for (int first = 0; first < std::ssize(names); ++first) {
    const bool is_vector = first == (stokes ? 0 : 1);
    const std::string_view name = !is_vector ? names[first] : stokes ? "velocity" : "gradient";
    fields_.push_back(
        {vtk_.declare<double>(name, is_vector ? 3 : 1, grid.size()), first, is_vector});
    if (is_vector) ++first;
  }
  vtk_.element("</PointData>\n</Piece>\n</ImageData>");
  vtk_.end_xml();
}

void VtiWriter::append(std::span<const Probe> probes) {
  constexpr std::uint8_t hidden_point = 2;
  std::vector<std::int32_t> regions;
  std::vector<std::uint8_t> mask;
  std::vector<double> all;
  for (const Probe& probe : probes) {
    regions.push_back(probe.region);
    mask.push_back(is_finite(probe.field.value) ? 0 : hidden_point);
    append_field(model_, probe.field, all);
  }
  vtk_.append(regions_, regions);
  vtk_.append(mask_, mask);
  const std::size_t stride = field_names(model_.equation).size();
  for (const auto [array, first, is_vector] : fields_) {
    std::vector<double> values;
    for (std::size_t k = first; k < all.size(); k += stride) {
      if (is_vector) {
        push_vector(values, all[k], all[k + 1]);
      } else {
        values.push_back(all[k]);
      }
    }
    vtk_.append(array, values);
  }
}

}  // namespace graze::io
