// The flux or the traction is given on the curve. Rows are per unit of t.
//
//   u = S sigma, and on a body in a flow a source that lets it expand
//
// A wall's single layer leaves a rigid motion or a constant open. Where no other curve fixes that,
// the wall is pinned: its rows gain P sigma.

#include "geometry/fourier.hpp"
#include "laws/conditions.hpp"
#include "laws/curve_equation.hpp"

namespace graze {
namespace {

class NeumannEquation : public CurveEquation {
 public:
  using CurveEquation::CurveEquation;

  Densities densities(std::span<const Vector> unknowns, RigidPair load) const override {
    const Values sigma = plus_motion(unknowns, spread(load));
    // A single layer cannot change the body's area, and its density n makes no flow. Let n do that.
    const bool may_expand = is_exterior() && is_flow(kind().equation);
    return {per_unit_s(sigma), {}, may_expand ? net_outflow(outflow(sigma)) / two_pi : 0};
  }

  double net_outflow(double outflow_of_unknowns) const override { return outflow_of_unknowns / 4; }

  Sample wall_kernel(const RowKernel& row, double /*height*/, Vector /*tangent*/,
                     Vector sigma) const override {
    return row_green(kind().equation, row, sigma) +
           Sample{row_constant(row.period, kind().channel_span, sigma), 0, 0};
  }

  double jump() const override { return -CurveEquation::jump(); }

  Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                       bool pinned) const override {
    // On the finest mode the operator is its jump.
    const Values rows = rows_of(trace, jump(), per_unit_s({unknowns.begin(), unknowns.end()}));
    return pinned && !is_exterior() ? plus_motion(rows, spread(total(unknowns))) : rows;
  }

  KernelEntry smooth_kernel(const Jet& target, const Jet& source) const override {
    return CurveEquation::smooth_kernel(source, target);
  }
  bool adds_single_layer() const override { return false; }

  void drop_unmet_modes(std::span<Vector> residual) const override {
    Values rest = per_unit_s({residual.begin(), residual.end()});
    fourier::add_alternating_part(-1, rest, rest);
    std::ranges::copy(per_unit_t(std::move(rest)), residual.begin());
  }

  /// Here the double layer's density takes the place of a force.
  Densities force_layer(std::span<const Vector> force) const override {
    return {{}, per_unit_t({force.begin(), force.end()})};
  }

  /// That layer has the eigenvalue -components |k| / 2 on a fine mode k.
  Values force_rows(const Trace& trace, const Densities& layer) const override {
    return rows_of(trace, -0.25 * components(kind().equation) * curve().size(), layer.double_layer);
  }

  double force_scale(int node) const override { return std::pow(curve().dt[node], 2); }

 private:
  /// Differentiation loses the mode N/2 of the density, on which the operator is `eigenvalue`.
  Values rows_of(const Trace& trace, double eigenvalue, std::span<const Vector> density) const {
    Values rows = layer().normal_derivatives(kind(), trace);
    fourier::add_alternating_part(eigenvalue, density, rows);
    return per_unit_t(std::move(rows));
  }
};

class Neumann : public BoundaryLaw {
 public:
  explicit Neumann(Prescription given)
      : BoundaryLaw({.name = "Neumann",
                     .detail = Detail::derivatives,
                     .face = Face::sliding,
                     .fixes_stress = true},
                    std::move(given)) {}

  Vector row(Equation equation, const Sample& field, Vector tangent) const override {
    return normal_derivative(equation, field, -turned(tangent));
  }

  double data_factor(Vector tangent, double viscosity) const override {
    return length(tangent) / viscosity;
  }

  /// u is about the integral of the rows, whose error changes sign from node to node.
  double error_a_row(double spacing) const override { return spacing / pi; }

  Law with(Prescription given) const override { return neumann(std::move(given)); }

  std::unique_ptr<CurveEquation> discretise(const FieldKind& kind, Layer layer,
                                            Scheme scheme) const override {
    return std::make_unique<NeumannEquation>(shared_from_this(), kind, std::move(layer), scheme);
  }
};

}  // namespace

Law neumann(Prescription given) { return std::make_shared<Neumann>(std::move(given)); }

}  // namespace graze
