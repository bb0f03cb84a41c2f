#pragma once

#include "geometry/series.hpp"
#include "potential/green.hpp"

// Kernels that repeat along x, for a channel. With k = 2 pi / period and Y(z) = z - conj(z), a flow
// that repeats is
//
//   u = phi - Y conj(phi') - conj(psi),   with phi and psi that repeat too.
//
// The period is negative on the upper wall.

namespace graze {

/// Y, which takes the place of z in Goursat's representation.
template <class Real>
std::complex<Real> doubled_height(std::complex<Real> z) {
  return {Real{0}, z.imag() + z.imag()};
}

/// The sum of Cauchy's kernel over a row, at the offset r from one of its poles.
struct RowKernel {
  /// At r = 0, this is what is left without that pole.
  RowKernel(double row_period, Vector r);

  double period;
  Vector height;         ///< Y(r)
  double logarithm = 0;  ///< log|2 sin(k r / 2)|
  Vector cotangent;      ///< (k / 2) cot(k r / 2)
  Vector slope;          ///< its derivative
};

/// The Green's function of a row of point charges or forces. Far away it is that of `sheet`.
Sample row_green(Equation equation, const RowKernel& kernel, Vector strength);

/// The double layer of a row with this density, per unit of a parameter that has dZ/dt = tangent.
/// It vanishes far to the right of the tangent.
Sample row_dipole(Equation equation, const RowKernel& kernel, Vector tangent, Vector density);

/// The field of a strength a period that is spread evenly along y = 0, where y has the period's
/// sign.
inline Sample sheet(Equation equation, double period, double y, Vector strength) {
  const double slope = -strength.real() / (2 * period);
  if (!is_flow(equation)) return {slope * y, {0, -slope}, 0};
  return {slope * y, turned(strength) / (8 * period), {0, slope / 2}};
}

/// In a channel every curve's strength adds this much to u, which makes a row's Green's function
/// positive across the span.
inline Vector row_constant(double period, double span, Vector strength) {
  return strength * (span / (2 * std::abs(period)));
}

}  // namespace graze
