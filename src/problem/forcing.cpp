#include "problem/forcing.hpp"

#include <fmt/format.h>

namespace graze {

BoundaryPoint boundary_point(const Contour& contour, double t, Vector z, Vector tangent) {
  return {contour.disc.center + z, outward_normal(tangent), contour.user_parameter(t),
          contour.disc.center + contour.centroid};
}

Vector Forcing::data(int curve, double t, Vector z, Vector tangent) const {
  const Boundary& boundary = model_.boundary(curve);
  const Contour& contour = boundary.shape.contour();
  const BoundaryLaw& law = *boundary.law;
  Vector value;
  if (law.given().exact) {
    value = law.row(model_.equation, exact(contour.disc.center, z), tangent);
  } else if (law.given().data) {
    value = law.given().data(boundary_point(contour, t, z, tangent)) *
            law.data_factor(tangent, viscosity());
  }
  if (!is_finite(value)) {
    throw InputError(fmt::format("the data of {} are not finite at {}", model_.name(curve),
                                 contour.place_of(t)));
  }
  // A traction on a channel's wall leaves out the rise of the pressure.
  const Vector rise = contour.is_closed() ? 0
                                          : law.row(model_.equation,
                                                    pressure_ramp(contour.disc.center, z), tangent);
  // A floating body takes up the ambient motion by itself.
  value -= law.traits().floats
               ? ambient_.slip(curve).at(z - contour.centroid)
               : law.row(model_.equation, ambient_.field(contour.disc.center, z), tangent);
  return length(value) > data_rounding(curve) ? value + rise : rise;
}

Vector Forcing::repeating_data(int curve, double t, Vector z, Vector tangent) const {
  const Boundary& boundary = model_.boundary(curve);
  const Contour& contour = boundary.shape.contour();
  const Vector value = data(curve, t, z, tangent);
  if (contour.is_closed()) return value;
  const Sample trend =
      pressure_ramp(contour.disc.center, z) + linear_background(contour.disc.center, z);
  return value - boundary.law->row(model_.equation, trend, tangent);
}

double Forcing::trend_rounding(int curve) const {
  const Boundary& boundary = model_.boundary(curve);
  const Contour& contour = boundary.shape.contour();
  if (contour.is_closed()) return 0;
  const double stress = boundary.traits().fixes_stress
                            ? length(model_.pressure_gradient()) / viscosity() * contour.disc.radius
                            : 0;
  return (length(ambient_.gradient[0]) + stress) * contour.rounding();
}

Sample Forcing::pressure_ramp(Vector origin, Vector offset) const {
  return {0, -dot(model_.pressure_gradient(), origin + offset) / (4 * viscosity()), 0};
}

Sample Forcing::poiseuille_flow(Vector origin, Vector offset) const {
  const double gradient = model_.pressure_gradient().real() / viscosity();
  if (!model_.is_channel() || gradient == 0) return {};
  const double above = ((origin - model_.walls[0].shape.centroid()) + offset).imag();
  const double below = ((origin - model_.walls[1].shape.centroid()) + offset).imag();
  const double shear = gradient * (above + below) / 2;
  return pressure_ramp(origin, offset) +
         Sample{gradient * above * below / 2, {0, -shear / 4}, {0, shear / 2}};
}

double Forcing::data_rounding(int curve) const {
  const Boundary& boundary = model_.boundary(curve);
  const Contour& contour = boundary.shape.contour();
  if (boundary.traits().fixes_stress) {  // the normal is a derivative of the shape
    return 8 * epsilon * std::abs(ambient_.pressure) * contour.disc.radius * contour.degree();
  }
  const RigidPair motion = boundary.traits().fixes_level ? ambient_.motion : ambient_.slip(curve);
  const double reach = length(ambient_.center) + length(contour.disc.center) + contour.disc.radius;
  return 4 * epsilon * (length(motion.linear) + std::abs(motion.angular) * reach);
}

Sample Forcing::exact(Vector origin, Vector offset) const {
  const FreeField& free = model_.exact.value();
  return sources(free, origin, offset) +
         linear_field(model_.equation, free.gradient[0], free.gradient[1], origin + offset);
}

Sample Forcing::sources(const FreeField& free, Vector origin, Vector offset) const {
  Sample sum;
  for (const PointSource& source : free.sources) {
    sum = sum + green_((origin - source.at) + offset, source.strength / viscosity());
  }
  return sum;
}

RigidPair Forcing::source_total(Vector about) const {
  RigidPair total;
  for (const PointSource& source : model_.background.sources) {
    total += RigidPair::of_force(source.at - about, source.strength / viscosity());
  }
  return total;
}

Loads Forcing::loads() const {
  Loads loads;
  for (int curve = 0; curve < model_.curve_count(); ++curve) {
    const auto [force, torque] = model_.boundary(curve).given().load;
    if (force == 0.0 && torque == 0) continue;
    loads.on_curves.resize(model_.curve_count());
    loads.on_curves[curve] = {force / viscosity(), torque / viscosity()};
  }
  if (model_.net_is_given()) {
    loads.at_infinity = model_.given_net().value_or(0) / viscosity() - source_total(0).linear;
  } else if (model_.walls.empty()) {
    loads.at_infinity = given_constant();
  }
  return loads;
}

Vector Forcing::background_at_center() const {
  const auto& [d_dx, d_dy] = model_.background.gradient;
  return linear_field(model_.equation, d_dx, d_dy, ambient_.center).value;
}

double Forcing::far_scale(const Scene& scene, Vector net) const {
  // Among the copies of a cell, a net force may drive hardly any flow.
  double strength =
      model_.periodic ? 0 : std::max(length(net), length(model_.net.value_or(0)) / viscosity());
  for (const PointSource& source : model_.background.sources) {
    strength = std::max(strength, length(source.strength) / viscosity());
  }
  const auto& [d_dx, d_dy] = ambient_.gradient;
  const double constant = model_.given_constant() ? length(given_constant()) : 0;
  return std::max({strength * log_factor(model_.equation), constant,
                   std::max(length(d_dx), length(d_dy)) * scene.extent().radius});
}

}  // namespace graze
