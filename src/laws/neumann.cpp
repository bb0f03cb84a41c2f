// The flux or the traction is given on the curve. Rows are per unit of t.
//
//   u = S sigma, and on a body in a flow a source that lets it expand
//
// A wall's single layer leaves a rigid motion or a constant open. Where no other curve fixes that,
// the wall is pinned: its rows gain P sigma.

#include "laws/conditions.hpp"
#include "laws/stress_equation.hpp"

namespace graze {
namespace {

class NeumannEquation : public SingleLayerEquation {
 public:
  using SingleLayerEquation::SingleLayerEquation;

  Sample wall_kernel(const RowKernel& row, double /*height*/, Vector /*tangent*/,
                     Vector sigma) const override {
    return row_green(kind().equation, row, sigma) +
           Sample{row_constant(row.period, kind().channel_span, sigma), 0, 0};
  }

  Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                       bool pinned) const override {
    const Values rows = stresses(trace, unknowns);
    return pinned && !is_exterior() ? plus_motion(rows, spread(total(unknowns))) : rows;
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

  double error_a_row(double spacing) const override { return error_a_stress_row(spacing); }

  Law with(Prescription given) const override { return neumann(std::move(given)); }

  std::unique_ptr<CurveEquation> discretise(const FieldKind& kind, Layer layer,
                                            Scheme scheme) const override {
    return std::make_unique<NeumannEquation>(shared_from_this(), kind, std::move(layer), scheme);
  }
};

}  // namespace

Law neumann(Prescription given) { return std::make_shared<Neumann>(std::move(given)); }

}  // namespace graze
