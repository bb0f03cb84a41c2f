// u is a rigid motion, or a constant, that the given load decides. With P the projection on those,
//
//   u = D (sigma - P sigma) + S load,   and the body moves with -P sigma.
//
// So the motion needs no unknowns of its own, and the rows are u + P sigma. On a slender or
// intricate body, S takes sigma - P sigma too.

#include "laws/conditions.hpp"
#include "laws/curve_equation.hpp"

namespace graze {
namespace {

class RigidBodyEquation : public CurveEquation {
 public:
  using CurveEquation::CurveEquation;

  Densities densities(std::span<const Vector> unknowns, RigidPair load) const override {
    return value_layers(plus_motion(unknowns, spread(load - total(unknowns))), load);
  }

  Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                       bool /*pinned*/) const override {
    return plus_motion(layer().values(kind(), trace), spread(total(unknowns)));
  }

  Values own_rows(std::span<const Vector> unknowns, const Curve& nodes) const override {
    return graze::plus_motion(nodes, Values(nodes.size()), spread(total(unknowns)));
  }

  RigidPair motion(std::span<const Vector> unknowns) const override {
    return -1 * spread(total(unknowns));
  }
};

class RigidBody : public BoundaryLaw {
 public:
  explicit RigidBody(Prescription given)
      : BoundaryLaw({.name = "rigid body", .floats = true}, std::move(given)) {}

  Law with(Prescription given) const override { return rigid_body(std::move(given)); }
  Law held(Prescription given) const override { return dirichlet(std::move(given)); }

  std::unique_ptr<CurveEquation> discretise(const FieldKind& kind, Layer layer,
                                            Scheme scheme) const override {
    return std::make_unique<RigidBodyEquation>(shared_from_this(), kind, std::move(layer), scheme);
  }
};

}  // namespace

Law rigid_body(Prescription given) { return std::make_shared<RigidBody>(std::move(given)); }

}  // namespace graze
