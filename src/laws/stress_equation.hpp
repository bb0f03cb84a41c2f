#pragma once

#include "laws/curve_equation.hpp"

namespace graze {

/// What the equations share whose unknown is a single layer, and whose rows are a flux or a
/// traction per unit of t.
class StressEquation : public CurveEquation {
 public:
  using CurveEquation::CurveEquation;

  double jump() const override { return -CurveEquation::jump(); }
  KernelEntry smooth_kernel(const Jet& target, const Jet& source) const override {
    return CurveEquation::smooth_kernel(source, target);
  }
  bool adds_single_layer() const override { return false; }
  void drop_unmet_modes(std::span<Vector> residual) const override;

  /// Here the double layer's density takes the place of a force.
  Densities force_layer(std::span<const Vector> force) const override {
    return {{}, per_unit_t({force.begin(), force.end()})};
  }
  Values force_rows(const Trace& trace, const Densities& layer) const override;
  double force_scale(int node) const override { return std::pow(curve().dt[node], 2); }

 protected:
  /// The flux or the traction of the single layer sigma, from its Step 1.
  Values stresses(const Trace& trace, std::span<const Vector> sigma) const {
    return rows_of(trace, jump(), per_unit_s({sigma.begin(), sigma.end()}));
  }

 private:
  /// Differentiation loses the mode N/2 of the density, on which the operator is `eigenvalue`.
  Values rows_of(const Trace& trace, double eigenvalue, std::span<const Vector> density) const;
};

/// u = S sigma, and on a body in a flow a source that lets it expand.
class SingleLayerEquation : public StressEquation {
 public:
  using StressEquation::StressEquation;

  Densities densities(std::span<const Vector> unknowns, RigidPair load) const override {
    const Values sigma = plus_motion(unknowns, spread(load));
    // A single layer cannot change the body's area, and its density n makes no flow. Let n do that.
    const bool may_expand = is_exterior() && is_flow(kind().equation);
    return {per_unit_s(sigma), {}, may_expand ? net_outflow(sigma) / two_pi : 0};
  }

  double net_outflow(std::span<const Vector> unknowns) const override {
    return outflow(unknowns) / 4;
  }
};

/// See BoundaryLaw::error_a_row. u is about the integral of such rows, whose error changes sign
/// from node to node.
inline double error_a_stress_row(double spacing) { return spacing / pi; }

}  // namespace graze
