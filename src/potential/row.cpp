#include "potential/row.hpp"

namespace graze {

RowKernel::RowKernel(double row_period, Vector r) : period(row_period), height(doubled_height(r)) {
  if (r == 0.0) return;
  // With the sign of k for which exp(i k r) decays, and without cancellation near a pole.
  const double k = std::copysign(two_pi / period, r.imag());
  const Vector half = std::polar(1.0, k * r.real() / 2);
  const double decay = std::expm1(-k * r.imag());
  const Vector less_one = decay + (1 + decay) * 2 * half.imag() * turned(half);
  const Vector inverse = std::conj(less_one) / std::norm(less_one);
  logarithm = (std::log(std::norm(less_one)) + k * r.imag()) / 2;
  cotangent = k * turned(inverse + 0.5);
  slope = k * k * inverse * (inverse + 1.0);
}

Sample row_green(Equation equation, const RowKernel& kernel, Vector strength) {
  const Vector factor = -phi_log_factor(equation) * strength;
  const Vector d_phi = factor * kernel.cotangent;
  if (!is_flow(equation)) return {factor.real() * kernel.logarithm, d_phi, 0};
  return {2 * kernel.logarithm * factor - kernel.height * std::conj(d_phi), d_phi,
          2 * factor.real() * std::conj(kernel.cotangent) -
              kernel.height * std::conj(factor * kernel.slope)};
}

Sample row_dipole(Equation equation, const RowKernel& kernel, Vector tangent, Vector density) {
  const Vector cauchy = kernel.cotangent - Vector(0, pi / kernel.period);
  const Vector weight = -turned(tangent) / two_pi;
  if (!is_flow(equation))
    return {(density * weight * cauchy).real(), density * weight * kernel.slope, 0};
  // phi = C[g] with g = density / 2, and psi follows from the jump of u, integrated by parts.
  const Vector g = density / 2.0;
  const Vector along = g * weight;
  const Vector across = -g * turned(std::conj(doubled_height(tangent))) / two_pi;
  const Vector bend = -2.0 * kernel.cotangent * kernel.slope;
  return {2 * (weight * cauchy).real() * g - std::conj(across * cauchy) -
              kernel.height * std::conj(along * kernel.slope),
          along * kernel.slope,
          g * std::conj(weight * kernel.slope) + std::conj((along - across) * kernel.slope) -
              kernel.height * std::conj(along * bend)};
}

}  // namespace graze
