#include "problem/forcing.hpp"

#include <fmt/format.h>

#include "geometry/fourier.hpp"
#include "problem/known_offsets.hpp"
#include "problem/side_data.hpp"

namespace graze {
namespace {

/// b (k'' + k^3 / 2) n, per unit of s. As the derivative of b (k' n - k^2 tau / 2) it has no total.
std::vector<Vector> bending_force(const Curve& nodes, double stiffness) {
  std::vector<Vector> curvatures(nodes.size());
  for (int j = 0; j < nodes.size(); ++j) curvatures[j] = (*nodes.contour)(nodes.t[j]).curvature();
  std::vector<Vector> pulls = fourier::derivative(curvatures);
  for (int j = 0; j < nodes.size(); ++j) {
    const double speed = length(nodes.dz[j]);
    pulls[j] = -stiffness / speed * nodes.dz[j] *
               Vector(std::norm(curvatures[j]) / 2, pulls[j].real() / speed);
  }
  return fourier::derivative(pulls);
}

}  // namespace

BoundaryPoint boundary_point(const Contour& contour, double t, Vector z, Vector tangent) {
  return {contour.disc.center + z, outward_normal(tangent), contour.user_parameter(t),
          contour.disc.center + contour.centroid};
}

Forcing::Forcing(Model model, const Ambient& ambient)
    : model_(std::move(model)), ambient_(ambient), green_(model_.equation, model_.lattice()) {
  offsets_ = known_offsets(model_, [&](int curve, double t) {
    const Boundary& boundary = model_.boundary(curve);
    const Contour& contour = boundary.shape.contour();
    const Jet jet = contour(t);
    const Vector value = given(curve, t, jet.z, jet.dz);
    if (boundary.traits().is_two_sided) return value / viscosity();
    return value - boundary.law->row_at(model_.equation, ambient_.field(contour.disc.center, jet.z),
                                        contour, t, jet.dz);
  });
}

Vector Forcing::given(int curve, double t, Vector z, Vector tangent) const {
  const Boundary& boundary = model_.boundary(curve);
  const Contour& contour = boundary.shape.contour();
  const BoundaryLaw& law = *boundary.law;
  Vector value;
  if (law.given().exact) {
    value = law.row_at(model_.equation, exact(contour.disc.center, z), contour, t, tangent);
  } else if (has_data_by_side(boundary)) {
    value = blended_data(boundary, model_.equation, t, viscosity());
  } else if (law.given().data) {
    value = law.given().data(boundary_point(contour, t, z, tangent)) *
            law.data_factor(tangent, viscosity());
  }
  if (!is_finite(value)) {
    throw InputError(fmt::format("the data of {} are not finite at {}", model_.name(curve),
                                 contour.place_of(t)));
  }
  return value;
}

Vector Forcing::data(int curve, double t, Vector z, Vector tangent) const {
  const Boundary& boundary = model_.boundary(curve);
  if (boundary.traits().is_two_sided) return offset_jump(curve, z);
  const Contour& contour = boundary.shape.contour();
  const BoundaryLaw& law = *boundary.law;
  // A traction on a channel's wall leaves out the rise of the pressure.
  const Vector rise = contour.is_closed() ? 0
                                          : law.row(model_.equation,
                                                    pressure_ramp(contour.disc.center, z), tangent);
  // A floating body takes up the ambient motion and the offset by itself.
  const Sample taken_out = ambient_.field(contour.disc.center, z) +
                           known_offset(boundary.parent).field(contour.disc.center, z);
  const Vector value =
      given(curve, t, z, tangent) -
      (law.traits().floats ? ambient_.slip(curve).at(z - contour.centroid)
                           : law.row_at(model_.equation, taken_out, contour, t, tangent));
  if (!(length(value) > data_rounding(curve))) return rise;
  const bool is_stress = is_flow(model_.equation) && law.traits().fixes_stress;
  return value / (is_stress ? boundary.around.stress_scale : boundary.around.value_scale) + rise;
}

/// Only a stiff body that is anchored has one.
Vector Forcing::offset_jump(int curve, Vector z) const {
  const Boundary& boundary = model_.boundary(curve);
  const Vector origin = boundary.shape.contour().disc.center;
  const Vector jump = known_offset(curve).field(origin, z).value -
                      known_offset(boundary.parent).field(origin, z).value;
  return jump == 0.0 ? 0 : (1 + boundary.traits().give) * jump / boundary.around.value_scale;
}

double Forcing::pull_rounding(int curve) const {
  const Boundary& boundary = model_.boundary(curve);
  const Contour& contour = boundary.shape.contour();
  const double pressure = std::max(std::abs(known_offset(curve).pressure),
                                   std::abs(known_offset(boundary.parent).pressure));
  return 16 * epsilon * pressure * contour.disc.radius * contour.degree();
}

Vector Forcing::pull(int curve, double t, Vector z, Vector tangent) const {
  const Boundary& boundary = model_.boundary(curve);
  const double jump = known_offset(curve).pressure - known_offset(boundary.parent).pressure;
  const Vector value =
      given(curve, t, z, tangent).real() / viscosity() * tangent / length(tangent) -
      jump * turned(z - boundary.shape.contour().centroid);
  return length(value) > pull_rounding(curve) ? value / boundary.around.stress_scale : 0;
}

std::optional<SurfaceForce> Forcing::surface_force(int curve, const Curve& nodes) const {
  const Boundary& boundary = model_.boundary(curve);
  const Interior* interior = boundary.law->interior();
  if (interior == nullptr || boundary.around.stress_scale == 0 ||
      !(boundary.is_driven() || interior->is_vented))
    return std::nullopt;
  const auto& [data, exact, load, motion, bending, push] = boundary.given();
  const double scale = force_scale(curve);
  const Vector weight =
      (load.linear - (push ? push->total() : 0)) / (scale * boundary.shape.area());
  std::vector<Vector> pulls(nodes.size());
  std::vector<Vector> rest =
      bending != 0 ? bending_force(nodes, bending / scale) : std::vector<Vector>(nodes.size());
  for (int j = 0; j < nodes.size(); ++j) {
    pulls[j] = pull(curve, nodes.t[j], nodes.z[j], nodes.dz[j] / nodes.dt[j]);
    rest[j] -= dot(weight, nodes.z[j] - nodes.contour->centroid) * turned(nodes.dz[j]);
    if (push) rest[j] += push->density(nodes.t[j]).z * (nodes.dt[j] / scale);
  }
  return SurfaceForce{fourier::derivative(pulls), std::move(rest)};
}

std::vector<Vector> Forcing::surface_rows(int curve, const Curve& nodes, const Loads& loads) const {
  if (const DropLayers* drop = loads.drop(curve)) {
    std::vector<Vector> rows = drop->slip.empty() ? std::vector<Vector>(nodes.size())
                                                  : fourier::resample(drop->slip, nodes.size());
    const int held = count_of(drop->outer);
    if (!has_fine_force(curve) || nodes.size() == held) return rows;
    // The single layer has the eigenvalue 1 / (4 |k|) on a fine mode k.
    const std::vector<Vector> lack =
        fourier::filtered(surface_force(curve, nodes).value().weight,
                          [&](int mode) { return 2 * mode > held ? 0.25 / mode : 0; });
    for (int j = 0; j < nodes.size(); ++j) rows[j] -= lack[j];
    return rows;
  }
  const LawTraits& traits = model_.boundary(curve).traits();
  if (traits.face != Face::sliding) return {};
  const std::optional<SurfaceForce> force = surface_force(curve, nodes);
  std::vector<Vector> rows = force ? force->sum() : std::vector<Vector>();
  for (int j = 0; j < count_of(rows); ++j) rows[j] /= -(1 + traits.give) * nodes.dt[j];
  return rows;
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
  if (const Interior* interior = boundary.law->interior())
    return pull_rounding(curve) / (1 + interior->contrast);
  const Offset offset = known_offset(boundary.parent);
  // The normal is a derivative of the shape.
  const Corners* corners = corners_of(contour);
  const double of_stress =
      8 * epsilon * (std::abs(ambient_.pressure) + std::abs(offset.pressure)) *
      contour.disc.radius *
      (corners != nullptr ? corners->rate() * std::abs(boundary.law->stress_factor(contour))
                          : contour.degree());
  if (boundary.traits().fixes_stress && !boundary.traits().is_mixed()) return of_stress;
  const auto rounding = [&](RigidPair motion, Vector center) {
    const double reach = length(center) + length(contour.disc.center) + contour.disc.radius;
    return 4 * epsilon * (length(motion.linear) + std::abs(motion.angular) * reach);
  };
  if (!boundary.traits().fixes_level) return rounding(ambient_.slip(curve), ambient_.center);
  return rounding(ambient_.motion, ambient_.center) + 4 * rounding(offset.motion, offset.center) +
         (boundary.traits().is_mixed() ? of_stress : 0);
}

Sample Forcing::exact(Vector origin, Vector offset) const {
  const FreeField& free = model_.exact.value();
  return sources(free, origin, offset) +
         linear_field(model_.equation, free.gradient[0], free.gradient[1], origin + offset);
}

Sample Forcing::sources(const FreeField& free, Vector origin, Vector offset) const {
  Sample sum;
  for (const PointSource& source : free.sources) {
    sum = sum + green_((origin - source.at) + offset, strength_on_w(source));
  }
  return sum;
}

Vector Forcing::source_total() const {
  Vector total;
  for (const PointSource& source : model_.background.sources) total += strength_on_w(source);
  return total;
}

RigidPair Forcing::domain_source_total(Vector about) const {
  RigidPair total;
  for (const PointSource& source : model_.background.sources) {
    if (source.enclosure == no_curve)
      total += RigidPair::of_force(source.at - about, strength_on_w(source));
  }
  return total;
}

Loads Forcing::loads() const {
  Loads loads;
  for (int curve = 0; curve < model_.curve_count(); ++curve) {
    const auto [force, torque] = model_.boundary(curve).given().load;
    if (force == 0.0 && torque == 0) continue;
    loads.on_curves.resize(model_.curve_count());
    const double scale = force_scale(curve);
    loads.on_curves[curve] = {force / scale, torque / scale};
  }
  for (const PointSource& source : model_.background.sources) {
    if (source.enclosure != no_curve)
      loads.inner_sources.push_back(
          {source.at, strength_on_w(source), source.enclosure, source.around});
  }
  if (model_.net_is_given()) {
    loads.at_infinity = model_.given_net().value_or(0) / viscosity() - source_total();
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
  return std::max({strength * log_factor(model_.equation), constant, model_.least_speed,
                   std::max(length(d_dx), length(d_dy)) * scene.extent().radius});
}

}  // namespace graze
