#include "io/saved/solution_tables.hpp"

#include "geometry/corners/corners.hpp"
#include "parallel/collective.hpp"

namespace graze::io::saved {

Problem problem_row(const Model& model, const Formulation& formulation) {
  return {.is_stokes = is_flow(model.equation) ? 1.0 : 0,
          .viscosity = model.viscosity,
          .bodies = static_cast<double>(model.bodies.size()),
          .walls = static_cast<double>(model.walls.size()),
          .sources = static_cast<double>(model.background.sources.size()),
          .net_is_given = formulation.net_is_given ? 1.0 : 0,
          .at_infinity =
              (formulation.net_is_given ? model.given_net() : model.given_constant()).value_or(0),
          .du_dx = model.background.gradient[0],
          .du_dy = model.background.gradient[1]};
}

Cell cell_row(const Model& model) {
  if (!model.periodic) return {};
  const auto [first, second] = model.lattice().periods();
  return {first, second, model.pressure_gradient(), model.given_flow() ? 1.0 : 0,
          model.given_flow().value_or(0)};
}

CurveRow curve_row(const Boundary& boundary) {
  // The order is part of the format, so a new law goes at the end.
  constexpr std::array<std::string_view, 6> laws{"Dirichlet", "Neumann", "rigid body",
                                                 "two-sided", "vesicle", "mixed"};
  const auto law = std::ranges::find(laws, boundary.traits().name);
  if (law == laws.end()) throw std::logic_error("solution.h5 has no code for this law");
  return {.condition = static_cast<double>(law - laws.begin()),
          .fixed_nodes = static_cast<double>(boundary.nodes),
          .centroid = boundary.shape.centroid(),
          .area = boundary.shape.area(),
          .load = boundary.given().load.linear,
          .torque = boundary.given().load.angular};
}

std::vector<Material> material_rows(const Model& model) {
  std::vector<Material> rows(model.has_two_sided_bodies() ? model.curve_count() : 0);
  for (int curve = 0; curve < count_of(rows); ++curve) {
    if (const Interior* interior = model.boundary(curve).law->interior())
      rows[curve] = {interior->contrast};
  }
  return rows;
}

std::vector<double> depth_rows(const Model& model) {
  std::vector<double> rows;
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    if (const Corners* corners = sharp_corners_of(model.boundary(curve).shape.contour()))
      rows.insert(rows.end(), corners->depths().begin(), corners->depths().end());
  }
  return rows;
}

NodeTables::NodeTables(const Discretisation& discretisation, const Forcing& forcing) {
  collectively(discretisation.comm(), [&] {
    const Share share(discretisation.comm(), forcing.model().curve_count());
    for (int curve = share.first; curve < share.end; ++curve) {
      const Curve nodes = discretisation.make_curve(curve);
      const Boundary& boundary = forcing.model().boundary(curve);
      for (int j = 0; j < nodes.size(); ++j) {
        points.push_back(nodes.origin() + nodes.z[j]);
        data.push_back(boundary.traits().is_two_sided
                           ? (forcing.given(curve, nodes.t[j], nodes.z[j], nodes.dz[j]) +
                              boundary.given().bending / boundary.shape.area()) /
                                 forcing.viscosity()
                           : forcing.data(curve, nodes, j));
      }
    }
  });
}

}  // namespace graze::io::saved
