// u is given on the curve.
//
//   on a body   u = D sigma + S P sigma     D alone carries no net charge or force
//               u = (D + S) sigma           if it is slender or intricate
//   on a wall   u = D sigma
//
// A channel's wall adds a sheet for the mean of sigma, which gives the shear and the pressure
// across.
//
// A wall's double layer has no net outflow, and leaves the pressure open. Where no other curve
// fixes that, the wall is pinned: its rows gain a multiple of n for the integral of sigma . n.

#include "laws/conditions.hpp"
#include "laws/curve_equation.hpp"

namespace graze {
namespace {

class DirichletEquation : public CurveEquation {
 public:
  using CurveEquation::CurveEquation;

  Densities densities(std::span<const Vector> unknowns, RigidPair load) const override {
    Densities layers = value_layers(plus_motion(unknowns, spread(load)), total(unknowns) + load);
    if (!curve().contour->is_closed()) layers.sheet = sheet_a_total() * total(unknowns).linear;
    return layers;
  }

  Sample wall_kernel(const RowKernel& row, double height, Vector tangent,
                     Vector sigma) const override {
    const Vector strength = sheet_a_total() * sigma;
    return row_dipole(kind().equation, row, tangent, sigma) +
           sheet(kind().equation, row.period, height, strength) +
           Sample{row_constant(row.period, kind().channel_span, strength), 0, 0};
  }

  Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                       bool pinned) const override {
    Values rows = layer().values(kind(), trace);
    if (pinned && !is_exterior() && is_flow(kind().equation)) pin_pressure(unknowns, rows);
    return rows;
  }

 private:
  /// The sheet doubles the field of a constant sigma at the wall, and adds nothing a span away.
  double sheet_a_total() const {
    return -std::abs(curve().contour->period()) / (pi * kind().channel_span);
  }

  void pin_pressure(std::span<const Vector> unknowns, std::span<Vector> rows) const {
    const Values directions = normals();
    const double share = outflow(unknowns) / outflow(directions);
    for (int j = 0; j < curve().size(); ++j) rows[j] -= share * directions[j];
  }
};

class Dirichlet : public BoundaryLaw {
 public:
  explicit Dirichlet(Prescription given)
      : BoundaryLaw({.name = "Dirichlet", .fixes_level = true}, std::move(given)) {}

  Law with(Prescription given) const override { return dirichlet(std::move(given)); }

  std::unique_ptr<CurveEquation> discretise(const FieldKind& kind, Layer layer,
                                            Scheme scheme) const override {
    return std::make_unique<DirichletEquation>(shared_from_this(), kind, std::move(layer), scheme);
  }
};

}  // namespace

Law dirichlet(Prescription given) { return std::make_shared<Dirichlet>(std::move(given)); }

Law moving_body(RigidPair motion) {
  const auto velocity = [motion](const BoundaryPoint& point) {
    return motion.at(point.position - point.centroid);
  };
  return dirichlet({.data = velocity, .motion = motion});
}

}  // namespace graze
