#include "discretisation/balance.hpp"

#include <fmt/format.h>

#include "discretisation/formulation.hpp"

namespace graze {
namespace {

// How well the panels integrate data, at best, and across a jump.
constexpr double finest_balance = 1e-10;
constexpr double rough_balance = 1e-5;
constexpr double coordinate_roundings = 3200;  // panel_goal asks for no more digits than that

/// A sum that has to vanish, beside the size of its terms.
struct Balance {
  void add(Vector term, double term_size) {
    sum += term;
    size += term_size;
  }
  bool holds(double tolerance) const { return length(sum) <= tolerance * size; }

  Vector sum;
  double size = 0;
};

}  // namespace

void check_repetition(const Forcing& forcing) {
  const Model& model = forcing.model();
  for (int wall = count_of(model.bodies); model.is_channel() && wall < model.curve_count();
       ++wall) {
    if (!forcing.has_data(wall) && forcing.trend_rounding(wall) == 0) continue;
    const Contour& contour = model.boundary(wall).shape.contour();
    const auto data_at = [&](double t) {
      return forcing.repeating_data(wall, t, contour(t).z, contour(t).dz);
    };
    constexpr int samples = 256;
    double size = 0;
    for (int k = 0; k < samples; ++k) size = std::max(size, length(data_at(two_pi * k / samples)));
    const double slack =
        finest_balance * size + 4 * (forcing.data_rounding(wall) + forcing.trend_rounding(wall));
    if (repeated_stretch(data_at, slack) == 0.0) continue;
    const char* hint = forcing.trend_rounding(wall) == 0
                           ? "A single patch has to lie within the period that starts at t = 0"
                       : is_flow(model.equation)
                           ? "A traction there leaves out the pressure gradient's share"
                           : "A potential has to rise with the background's gradient along x";
    throw InputError(
        fmt::format("the data of {} do not repeat with the period. {}", model.name(wall), hint));
  }
}

void check_balance(const Forcing& forcing, const Scene& scene, std::span<const DataSummary> data) {
  const Model& model = forcing.model();
  const Formulation formulation(model, scene);
  const bool lacks_a_hold =
      model.periodic && model.periodic->pressure_gradient && formulation.fixed_count == 0;
  if (!formulation.has_null_space() && !lacks_a_hold) return;

  const Disc extent = scene.extent();
  const Vector center = model.periodic ? extent.center : model.walls[0].shape.centroid();
  double tolerance =
      std::max({model.tolerance, finest_balance,
                coordinate_roundings * epsilon * (1 + length(extent.center) / extent.radius)});

  Balance flow;
  Balance load;  // on the field
  Balance torque;
  const auto add_load = [&](Vector at, RigidPair pair, double size) {
    load.add(pair.linear, size);
    torque.add(pair.angular + cross(at - center, pair.linear),
               std::abs(pair.angular) + size * extent.radius);
  };
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const Boundary& boundary = model.boundary(curve);
    const double sign = sign_of(scene.side(curve));
    const double rounding = two_pi * forcing.data_rounding(curve) / tolerance;
    if (data[curve].rough_spot) tolerance = std::max(tolerance, rough_balance);
    if (boundary.traits().fixes_stress) {
      add_load(boundary.shape.centroid(), -sign * forcing.viscosity() * data[curve].total,
               forcing.viscosity() * (data[curve].size + rounding));
    } else {
      flow.add(sign * data[curve].outflow,
               data[curve].size + rounding * scene.contour(curve).disc.radius);
      add_load(boundary.shape.centroid(), boundary.given().load,
               length(boundary.given().load.linear));
    }
  }
  for (const PointSource& source : model.background.sources) {
    add_load(source.at, {source.strength}, length(source.strength));
  }

  const double area = model.period_area();
  load.add(-area * model.pressure_gradient(), area * length(model.pressure_gradient()));

  const std::string name = model.is_cell()      ? "the periodic cell"
                           : model.is_channel() ? "the channel"
                                                : model.name(scene.walls().front());
  if (formulation.pressure_is_open && !flow.holds(tolerance)) {
    throw InputError(
        fmt::format("the velocities carry a net flow of {:.6g} {} the domain within {}, which an "
                    "incompressible fluid cannot have. Balance inflow and outflow, or give some "
                    "curve a traction",
                    std::abs(flow.sum.real()), flow.sum.real() > 0 ? "into" : "out of", name));
  }
  if (lacks_a_hold && !load.holds(tolerance)) {
    throw InputError(fmt::format(
        "nothing holds the `pressure_gradient`: with the applied forces it leaves a net force of "
        "({:.6g}, {:.6g}) on the fluid in {}. Give some curve a velocity, or balance the forces",
        load.sum.real(), load.sum.imag(), name));
  }
  if (!formulation.level_is_open) return;
  if (model.periodic) torque = {};  // no rotation repeats
  if (!is_flow(model.equation) && !load.holds(tolerance)) {
    throw InputError(
        fmt::format("the fluxes, charges and sources within {} are unbalanced: their net charge is "
                    "{:.6g}, not 0. Balance them, or give some curve a potential",
                    name, load.sum.real()));
  }
  if (is_flow(model.equation) && !(load.holds(tolerance) && torque.holds(tolerance))) {
    throw InputError(fmt::format(
        "the tractions, forces and sources within {} are unbalanced: they put a net force of "
        "({:.6g}, {:.6g}) and a net torque of {:.6g} on the fluid. Balance them, or give some "
        "curve "
        "a velocity",
        name, load.sum.real(), load.sum.imag(), torque.sum.real()));
  }
}

}  // namespace graze
