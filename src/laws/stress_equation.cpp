#include "laws/stress_equation.hpp"

#include "geometry/fourier.hpp"

namespace graze {

void StressEquation::drop_unmet_modes(std::span<Vector> residual) const {
  Values rest = per_unit_s({residual.begin(), residual.end()});
  fourier::add_alternating_part(-1, rest, rest);
  std::ranges::copy(per_unit_t(std::move(rest)), residual.begin());
}

// The double layer has the eigenvalue -components |k| / 2 on a fine mode k.
CurveEquation::Values StressEquation::force_rows(const Trace& trace, const Densities& layer) const {
  return rows_of(trace, -0.25 * components(kind().equation) * curve().size(), layer.double_layer);
}

CurveEquation::Values StressEquation::rows_of(const Trace& trace, double eigenvalue,
                                              std::span<const Vector> density) const {
  Values rows = layer().normal_derivatives(kind(), trace);
  fourier::add_alternating_part(eigenvalue, density, rows);
  return per_unit_t(std::move(rows));
}

}  // namespace graze
