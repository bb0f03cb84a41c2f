// An inclusion or a drop of contrast c. Each of two equations is that of its extreme, plus a
// multiple of the identity, so neither the digits nor the iterations go with c. P projects on the
// rigid motions, f is the force that the curve exerts, and W is the field of all layers.
//
// A stiff body is a rigid one that gives way, by g = 1 / (c - 1). The stress of W is the true one.
//
//   W = D (sigma - P sigma) + S f,   rows W + g (sigma - P sigma) + P sigma,
//   inside u = W / c - P sigma / (1 + g).
//
// A soft body is an insulator or a bubble that resists. W is u itself, and has c times its stress
// inside. In a flow N projects on the normal, which as a density would make no field.
//
//   W = S (sigma - N sigma),   rows ((1 - c) traction - c (sigma - N sigma)) / (1 + c) - N sigma
//   / 2.
//
// So P sigma stands for the motion inside, and N sigma for the pressure. If a body in there fixes
// that instead, the projection is left out.
//
// A vesicle has an equation of its own; see VesicleEquation.

#include "geometry/fourier.hpp"
#include "laws/conditions.hpp"
#include "laws/stress_equation.hpp"
#include "laws/vesicle_equation.hpp"

namespace graze {
namespace {

/// It decides what the unknowns mean, and so is part of the format of saved solutions.
constexpr double least_stiff_contrast = 2;

void add(std::span<const Vector> terms, std::span<Vector> sums) {
  for (int j = 0; j < count_of(sums); ++j) sums[j] += terms[j];
}

class StiffEquation : public CurveEquation {
 public:
  using CurveEquation::CurveEquation;

  /// A held body takes any load, as one of given u does. A weight comes with the surface force.
  Densities densities(std::span<const Vector> unknowns, RigidPair /*load*/) const override {
    if (traits().fixes_level)
      return value_layers({unknowns.begin(), unknowns.end()}, total(unknowns));
    return {{}, plus_motion(unknowns, motion(unknowns))};
  }

  double jump() const override { return CurveEquation::jump() + traits().give; }
  bool adds_single_layer() const override { return false; }

  Values own_rows(std::span<const Vector> unknowns, const Curve& nodes) const override {
    const RigidPair mean =
        traits().floats || traits().fixes_level ? spread(total(unknowns)) : RigidPair();
    Values rows = plus_motion(unknowns, -1 * mean);
    for (Vector& row : rows) row *= traits().give;
    if (nodes.size() != curve().size()) rows = fourier::resample(rows, nodes.size());
    return traits().floats ? graze::plus_motion(nodes, rows, mean) : rows;
  }

  RigidPair motion(std::span<const Vector> unknowns) const override {
    return traits().floats ? -1 * spread(total(unknowns)) : RigidPair();
  }

  Offset inner_offset(std::span<const Vector> unknowns) const override {
    return {curve().origin() + curve().contour->centroid,
            1 / (1 + traits().give) * motion(unknowns)};
  }

  Values force_rows(const Trace& trace, const Densities& layer) const override {
    Values rows = CurveEquation::force_rows(trace, layer);
    for (Vector& row : rows) row *= 1 + 2 * scheme().give;
    return rows;
  }

 private:
  Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                       bool pinned) const override {
    Values rows = layer().values(kind(), trace);
    add(own_rows(unknowns, curve()), rows);
    const bool is_anchored = !traits().floats && !traits().fixes_level;
    return pinned && is_anchored ? plus_motion(rows, spread(total(unknowns))) : rows;
  }
};

class SoftEquation : public StressEquation {
 public:
  using StressEquation::StressEquation;

  Densities densities(std::span<const Vector> unknowns, RigidPair /*load*/) const override {
    return {per_unit_s(without_pressure(unknowns))};
  }
  double net_outflow(std::span<const Vector> /*unknowns*/) const override { return 0; }

  KernelEntry smooth_kernel(const Jet& target, const Jet& source) const override {
    return outer_share() * StressEquation::smooth_kernel(target, source);
  }

  Values own_rows(std::span<const Vector> unknowns, const Curve& nodes) const override {
    Values rows = per_unit_s(without_pressure(unknowns));
    if (nodes.size() != curve().size()) rows = fourier::resample(rows, nodes.size());
    const double share = pressure_share(unknowns);
    for (int j = 0; j < nodes.size(); ++j) {
      rows[j] =
          (share / 2 * turned(nodes.dz[j]) - contrast() / (1 + contrast()) * rows[j]) / nodes.dt[j];
    }
    return rows;
  }

  Offset inner_offset(std::span<const Vector> unknowns) const override {
    return {.center = curve().origin(),
            .pressure = -(1 + contrast()) * pressure_share(unknowns) / 2};
  }

 private:
  Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                       bool pinned) const override {
    Values rows = stresses(trace, without_pressure(unknowns));
    for (Vector& row : rows) row *= outer_share();
    add(own_rows(unknowns, curve()), rows);
    if (pinned && law().interior()->is_vented) add_normals(-normal_share(unknowns) / 2, rows);
    return rows;
  }

  double contrast() const { return traits().give; }
  double outer_share() const { return (1 - contrast()) / (1 + contrast()); }

  /// N sigma is this times the normals.
  double normal_share(std::span<const Vector> sigma) const {
    return is_flow(kind().equation) ? outflow(sigma) / outflow(normals()) : 0;
  }
  double pressure_share(std::span<const Vector> sigma) const {
    return law().interior()->is_vented ? 0 : normal_share(sigma);
  }
  void add_normals(double share, std::span<Vector> values) const {
    for (int j = 0; j < curve().size() && share != 0; ++j)
      values[j] -= share * turned(curve().dz[j]) / curve().dt[j];
  }
  Values without_pressure(std::span<const Vector> sigma) const {
    Values rest(sigma.begin(), sigma.end());
    add_normals(-pressure_share(sigma), rest);
    return rest;
  }
};

LawTraits traits_of(const Interior& interior, bool is_held) {
  LawTraits traits{.name = "two-sided", .is_two_sided = true};
  if (interior.contrast < least_stiff_contrast) {
    traits.detail = Detail::derivatives;
    traits.face = Face::sliding;
    traits.give = interior.contrast;
  } else {
    traits.fixes_level = !interior.is_anchored && is_held;
    traits.floats = !interior.is_anchored && !is_held;
    traits.give = 1 / (interior.contrast - 1);
  }
  return traits;
}

class TwoSided : public BoundaryLaw {
 public:
  TwoSided(const LawTraits& traits, const Interior& interior, Prescription given)
      : BoundaryLaw(traits, std::move(given)), interior_(interior) {}

  const Interior* interior() const override { return &interior_; }

  Vector row(Equation equation, const Sample& field, Vector tangent) const override {
    if (is_stiff()) return field.value;
    return (1 - interior_.contrast) / (1 + interior_.contrast) *
           normal_derivative(equation, field, -turned(tangent));
  }
  double error_a_row(double spacing) const override {
    return is_stiff() ? 1 : error_a_stress_row(spacing);
  }

  Law with(Prescription given) const override { return two_sided(interior_, std::move(given)); }
  Law held(Prescription given) const override {
    return std::make_shared<TwoSided>(traits_of(interior_, true), interior_, std::move(given));
  }
  bool has_matrix_of(const BoundaryLaw& other) const override {
    const Interior* theirs = other.interior();
    return BoundaryLaw::has_matrix_of(other) && theirs->contrast == interior_.contrast &&
           has_own_inside(other) == has_own_inside(*this) &&
           theirs->is_anchored == interior_.is_anchored && theirs->is_vented == interior_.is_vented;
  }

  std::unique_ptr<CurveEquation> discretise(const FieldKind& kind, Layer layer,
                                            Scheme scheme) const override {
    if (is_stiff())
      return std::make_unique<StiffEquation>(shared_from_this(), kind, std::move(layer), scheme);
    return std::make_unique<SoftEquation>(shared_from_this(), kind, std::move(layer), scheme);
  }

 private:
  bool is_stiff() const { return traits().face == Face::holding; }

  Interior interior_;
};

/// Its rows are those of a stiff body at any contrast.
class Inextensible : public TwoSided {
 public:
  Inextensible(const Interior& interior, Prescription given)
      : TwoSided({.name = "vesicle",
                  .is_two_sided = true,
                  .is_membrane = true,
                  .give = 1 / std::max(interior.contrast - 1, 1.0)},
                 interior, std::move(given)) {}

  Law with(Prescription given) const override { return vesicle(*interior(), std::move(given)); }
  Law held(Prescription given) const override { return with(std::move(given)); }

  std::unique_ptr<CurveEquation> discretise(const FieldKind& kind, Layer layer,
                                            Scheme scheme) const override {
    return std::make_unique<VesicleEquation>(shared_from_this(), kind, std::move(layer), scheme);
  }
};

}  // namespace

Law two_sided(const Interior& interior, Prescription given) {
  return std::make_shared<TwoSided>(traits_of(interior, false), interior, std::move(given));
}

Law vesicle(const Interior& interior, Prescription given) {
  return std::make_shared<Inextensible>(interior, std::move(given));
}

Medium medium_inside(const BoundaryLaw& law, const Medium& around) {
  const double contrast = law.interior()->contrast;
  if (has_own_inside(law)) return around;
  const bool is_stiff = law.traits().face == Face::holding;
  return {is_stiff ? around.value_scale / contrast : around.value_scale,
          is_stiff ? around.stress_scale : around.stress_scale * contrast};
}

}  // namespace graze
