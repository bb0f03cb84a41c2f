#include "io/output/quantities.hpp"

#include "geometry/shape_measures.hpp"

namespace graze::io {

std::vector<Quantity> curve_quantities(const Model& model, const ModelSolution& solution,
                                       int curve) {
  const CurveResult& result = solution.curves[curve];
  const bool body = !model.is_wall(curve);
  const bool rigid = model.boundary(curve).has_rigid_motion();
  const Vector moment = result.moment;
  if (!is_flow(model.equation)) {
    return {{"charge", {result.load.real()}},
            {"potential", {result.motion.real()}, rigid},
            {"dipole", {moment.real(), moment.imag()}, body}};
  }
  const bool drop = model.boundary(curve).traits().is_two_sided;
  std::vector<Quantity> quantities{
      {"fluid_force", {result.load.real(), result.load.imag()}},
      {"fluid_torque", {result.torque}, body || !model.is_channel()},
      {"velocity", {result.motion.real(), result.motion.imag()}, rigid || drop},
      {"angular_velocity", {result.spin}, rigid},
      {"stresslet", {moment.real(), moment.imag(), -moment.real()}, body}};
  const Contour& contour = model.boundary(curve).shape.contour();
  const EquivalentEllipse ellipse = drop ? equivalent_ellipse(contour) : EquivalentEllipse();
  quantities.insert(quantities.end(), {{"area", {contour.area()}, drop},
                                       {"perimeter", {drop ? perimeter(contour) : 0}, drop},
                                       {"deformation", {ellipse.deformation}, drop},
                                       {"inclination", {ellipse.inclination}, drop}});
  if (const std::optional<double> angle = model.boundary(curve).angle)
    quantities.push_back({"angle", {*angle}, !drop});
  const bool is_vesicle = model.boundary(curve).traits().is_membrane;
  const double stiffness = model.boundary(curve).given().bending;
  quantities.push_back(
      {"bending_energy", {is_vesicle ? bending_energy(contour, stiffness) : 0}, is_vesicle});
  return quantities;
}

std::vector<Quantity> cell_quantities(const CellResults& cell) {
  std::vector<Quantity> quantities;
  const auto add = [&]<class Value>(std::string_view name, const std::optional<Value>& value) {
    if (!value) return;
    Quantity& quantity = quantities.emplace_back(Quantity{name, {std::real(*value)}});
    if (std::is_same_v<Value, Vector>) quantity.components.push_back(std::imag(*value));
  };
  add("mean_velocity", cell.mean_velocity);
  add("discharge", cell.discharge);
  add("pressure_gradient", cell.pressure_gradient);
  add("viscosity", cell.viscosity);
  add("mean_current", cell.mean_current);
  add("current", cell.current);
  add("repulsion_viscosity", cell.repulsion_viscosity);
  return quantities;
}

std::vector<double> components_of(Vector value, Equation equation) {
  if (!is_flow(equation)) return {value.real()};
  return {value.real(), value.imag()};
}

std::vector<std::string_view> field_names(Equation equation) {
  if (!is_flow(equation)) return {"u", "du_dx", "du_dy"};
  return {"u", "v", "p", "vorticity", "sxx", "sxy", "syy"};
}

void append_field(const Model& model, const Sample& sample, std::vector<double>& values) {
  if (!is_flow(model.equation)) {
    const LaplaceField field = laplace_field(sample);
    values.insert(values.end(), {field.potential, field.gradient.real(), field.gradient.imag()});
  } else {
    const StokesField flow = stokes_field(sample, model.viscosity);
    values.insert(values.end(), {flow.velocity.real(), flow.velocity.imag(), flow.pressure,
                                 flow.vorticity, flow.stress.xx, flow.stress.xy, flow.stress.yy});
  }
}

}  // namespace graze::io
