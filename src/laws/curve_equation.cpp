#include "laws/curve_equation.hpp"

#include "geometry/fourier.hpp"
#include "geometry/placed_curve.hpp"
#include "potential/green.hpp"
#include "tuning/nodes.hpp"

namespace graze {

double damping_symbol(double angle) {
  double square = std::pow(std::sin(angle / 2), 2);
  double power = 1;
  for (int rest = tuning::damping_order; rest > 0; rest /= 2, square *= square) {
    if (rest % 2 == 1) power *= square;
  }
  return power;
}

std::vector<Vector> plus_motion(const Curve& nodes, std::span<const Vector> values,
                                RigidPair motion) {
  std::vector<Vector> sum(values.size());
  for (int j = 0; j < nodes.size(); ++j) {
    sum[j] = values[j] + motion.at(nodes.z[j] - nodes.contour->centroid);
  }
  return sum;
}

CurveEquation::CurveEquation(Law law, const FieldKind& kind, Layer layer, Scheme scheme)
    : law_(std::move(law)), kind_(kind), layer_(std::move(layer)), scheme_(scheme) {
  const Curve& nodes = curve();
  for (int j = 0; j < nodes.size(); ++j) {
    measure_.add(nodes.step() * nodes.dt[j], nodes.z[j] - nodes.contour->centroid);
  }
  for (int k = 0; scheme.is_damped && 2 * k <= nodes.size(); ++k) {
    damping_symbols_.push_back(damping_symbol(k * nodes.step()));
  }
}

CurveEquation::Values CurveEquation::self_rows(const Trace& trace, std::span<const Vector> unknowns,
                                               bool pinned) const {
  Values rows = undamped_rows(trace, unknowns, pinned);
  const Values added = damping(unknowns);
  for (int j = 0; j < count_of(added); ++j) rows[j] += added[j];
  return rows;
}

CurveEquation::Values CurveEquation::damping(std::span<const Vector> unknowns) const {
  if (!scheme_.is_damped) return {};
  Values modes = fourier::spectrum(unknowns);
  const double factor = jump();
  for (int k = 0; k < count_of(modes); ++k) modes[k] *= factor * damping_at(k);
  return fourier::synthesis(modes);
}

Densities CurveEquation::value_layers(Values sigma, RigidPair load) const {
  if (adds_single_layer()) return {per_unit_s(sigma), std::move(sigma)};
  if (!is_exterior() || (load.linear == 0.0 && load.angular == 0)) return {{}, std::move(sigma)};
  return {per_unit_s(plus_motion(Values(sigma.size()), spread(load))), std::move(sigma)};
}

double CurveEquation::jump() const { return 0.5 * sign_of(layer_.side()); }

Densities CurveEquation::force_layer(std::span<const Vector> force) const {
  return {{force.begin(), force.end()}};
}

CurveEquation::Values CurveEquation::force_rows(const Trace& trace, const Densities& layer) const {
  return single_layer_values(trace, layer.single_layer);
}

CurveEquation::Values CurveEquation::single_layer_values(const Trace& trace,
                                                         std::span<const Vector> density) const {
  // The single layer has the eigenvalue pi log_factor / |k| on a fine mode k.
  Values rows = layer_.values(kind_, trace);
  fourier::add_alternating_part(two_pi * log_factor(kind_.equation) / curve().size(), density,
                                rows);
  return rows;
}

RigidPair CurveEquation::total(std::span<const Vector> sigma) const {
  return admissible(kind_.equation, total_load(curve(), per_unit_s({sigma.begin(), sigma.end()})));
}

CurveEquation::Values CurveEquation::per_unit_s(Values density) const {
  for (int j = 0; j < curve().size(); ++j) density[j] *= curve().dt[j];
  return density;
}

CurveEquation::Values CurveEquation::per_unit_t(Values density) const {
  for (int j = 0; j < curve().size(); ++j) density[j] /= curve().dt[j];
  return density;
}

CurveEquation::Values CurveEquation::normals() const {
  Values all(curve().size());
  for (int j = 0; j < curve().size(); ++j) all[j] = -turned(curve().dz[j]) / curve().dt[j];
  return all;
}

double CurveEquation::outflow(std::span<const Vector> sigma) const {
  double sum = 0;
  for (int j = 0; j < curve().size(); ++j) sum += cross(sigma[j], curve().dz[j]);
  return curve().step() * sum;
}

}  // namespace graze
