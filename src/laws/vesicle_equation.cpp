#include "laws/vesicle_equation.hpp"

#include "geometry/fourier.hpp"
#include "laws/conditions.hpp"

namespace graze {
namespace {

using Values = CurveEquation::Values;

double tension_a_stretching(int mode) { return -2.0 / std::max(mode, 1); }

Values tension_of(std::span<const Vector> stretching) {
  return fourier::filtered(stretching, tension_a_stretching);
}

}  // namespace

VesicleEquation::VesicleEquation(Law law, const FieldKind& kind, Layer layer, Scheme scheme)
    : CurveEquation(std::move(law), kind, std::move(layer), scheme) {
  for (const Vector dz : curve().dz) {
    length_sum_ += length(dz);
    normal_sum_ -= dz * tangents_.emplace_back(dz / length(dz));
  }
}

Values VesicleEquation::stretching_of(std::span<const Vector> values) const {
  Values stretching = fourier::derivative(values);
  for (int j = 0; j < curve().size(); ++j) stretching[j] = dot(stretching[j], tangents_[j]);
  return stretching;
}

/// The antiderivative of e tau + (a . n) n |Z'|, where a closes it. Its mean over t is 0.
Values VesicleEquation::stretched_by(std::span<const Vector> stretching) const {
  Values slopes(curve().size());
  Vector opening;
  for (int j = 0; j < curve().size(); ++j)
    opening += slopes[j] = stretching[j].real() * tangents_[j];
  const Vector closing = 2.0 * (normal_sum_ * std::conj(opening) - length_sum_ * opening) /
                         (length_sum_ * length_sum_ - std::norm(normal_sum_));
  for (int j = 0; j < curve().size(); ++j)
    slopes[j] += dot(closing, turned(tangents_[j])) * turned(curve().dz[j]);
  const Values values = fourier::antiderivative(slopes);
  return plus_motion(values, {-total(values).linear / two_pi});
}

VesicleEquation::Parts VesicleEquation::split(std::span<const Vector> unknowns) const {
  Parts parts{{}, stretching_of(unknowns)};
  parts.motion = stretched_by(parts.stretching);
  for (int j = 0; j < curve().size(); ++j) parts.motion[j] = unknowns[j] - parts.motion[j];
  return parts;
}

Values VesicleEquation::joined(Values motion, std::span<const Vector> stretching) const {
  const Values rest = stretched_by(stretching);
  for (int j = 0; j < curve().size(); ++j) motion[j] += rest[j];
  return motion;
}

RigidPair VesicleEquation::rigid_part(std::span<const Vector> motion) const {
  return law().interior()->is_anchored ? RigidPair() : spread(total(motion));
}

Values VesicleEquation::velocity_of(std::span<const Vector> motion) const {
  Values velocity = plus_motion(motion, contrast() * rigid_part(motion));
  for (Vector& value : velocity) value /= -(1 + contrast());
  return velocity;
}

Densities VesicleEquation::densities(std::span<const Vector> unknowns, RigidPair /*load*/) const {
  const auto [motion, stretching] = split(unknowns);
  Values pulls = tension_of(stretching);
  for (int j = 0; j < curve().size(); ++j) pulls[j] = pulls[j].real() * tangents_[j];
  Densities layers{fourier::derivative(pulls)};
  if (contrast() == 1) return layers;
  layers.double_layer = plus_motion(motion, -1 * rigid_part(motion));
  for (Vector& value : layers.double_layer) value *= double_layer_share();
  return layers;
}

double VesicleEquation::net_outflow(std::span<const Vector> unknowns) const {
  return double_layer_share() * outflow(split(unknowns).motion);
}

/// The rows weigh the outflow of w by c / (1 + c). That is 0 if nothing lies inside, so there they
/// may add the rest of what keeps the area.
Values VesicleEquation::own_rows(std::span<const Vector> unknowns, const Curve& nodes) const {
  const Values motion = split(unknowns).motion;
  Values rows = velocity_of(motion);
  if (has_own_inside(law())) {
    const Values directions = normals();
    const double share = double_layer_share() * outflow(motion) / outflow(directions);
    for (int j = 0; j < curve().size(); ++j) rows[j] += share * directions[j];
  }
  for (Vector& row : rows) row = -row;
  return nodes.size() == curve().size() ? rows : fourier::resample(rows, nodes.size());
}

Values VesicleEquation::undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                                      bool /*pinned*/) const {
  Values rows = layer().values(kind(), trace);
  const Values own = own_rows(unknowns, curve());
  for (int j = 0; j < curve().size(); ++j) rows[j] += own[j];
  return rows;
}

Offset VesicleEquation::inner_offset(std::span<const Vector> unknowns) const {
  const double share = has_own_inside(law()) ? 0 : 1 / contrast() - 1;
  return {curve().origin() + curve().contour->centroid, share * rigid_part(split(unknowns).motion)};
}

Values VesicleEquation::tension(std::span<const Vector> unknowns) const {
  return tension_of(stretching_of(unknowns));
}

Values VesicleEquation::velocity(std::span<const Vector> unknowns) const {
  return velocity_of(split(unknowns).motion);
}

Values VesicleEquation::portable(std::span<const Vector> unknowns) const {
  auto [motion, stretching] = split(unknowns);
  return joined(std::move(motion), per_unit_s(tension_of(stretching)));
}

Values VesicleEquation::from_portable(std::span<const Vector> values) const {
  auto [motion, tension] = split(values);
  return joined(std::move(motion), fourier::filtered(per_unit_t(std::move(tension)), [](int mode) {
                  return 1 / tension_a_stretching(mode);
                }));
}

}  // namespace graze
