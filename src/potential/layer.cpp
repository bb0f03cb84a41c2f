#include "potential/layer.hpp"

#include <numeric>

#include "cauchy/extended_fourier.hpp"
#include "cauchy/prefetch.hpp"
#include "cauchy/targets.hpp"
#include "geometry/extended_functions.hpp"
#include "geometry/fourier.hpp"
#include "potential/green.hpp"

namespace graze {

/// A density for Cauchy's integral, and its derivative by s.
template <class Real>
struct BasicLayer<Real>::CauchyDensity {
  std::vector<Complex> g;
  std::vector<Complex> dg;
  Complex total;  // of the single layer
};

namespace {

/// The exterior limit of C[g] at a node: the trapezoid sum of (g_j - g) w_j / (y - y_j), whose
/// own term is -g' / (i N). The interior limit is less by g.
template <class Complex>
Complex cauchy_limit(Side side, Complex sum, Complex unit_sum, Complex g, Complex dg,
                     typename Complex::value_type share) {
  const Complex exterior = sum - g * unit_sum + share * turned(dg);
  return side == Side::exterior ? exterior : exterior - g;
}

/// Zero if the sum is no more than its own rounding. So a body without a load has no Green's
/// function, whose logarithms would cost as much as those of a real one.
Vector sum_unless_rounding(const std::vector<Vector>& values) {
  Vector sum;
  double size = 0;
  for (const Vector& value : values) {
    sum += value;
    size += std::abs(value.real()) + std::abs(value.imag());
  }
  return std::abs(sum.real()) + std::abs(sum.imag()) < epsilon * size ? Vector() : sum;
}

std::complex<Extended> sum_unless_rounding(const std::vector<std::complex<Extended>>& values) {
  return std::accumulate(values.begin(), values.end(), std::complex<Extended>());
}

void direct_self_sum(const Poles& poles, Channels sums) {
  Planes offsets(1, count_of(poles.nodes));
  for (int j = 0; j < count_of(poles.nodes); ++j) offsets.view().set(0, j, poles.nodes[j]);
  add_cauchy_sums(poles, {0, offsets.view(), count_of(poles.nodes)}, 0, sums);
}

void direct_self_sum(const BasicPoles<Extended>& poles, PlaneView<Extended> sums) {
  add_cauchy_sums(poles, {}, poles.nodes, 0, sums);
}

template <class Real>
constexpr Real half_turn = std::numbers::pi_v<Real>;

}  // namespace

template <class Real>
BasicLayer<Real>::BasicLayer(BasicCurve<Real> curve, Side side)
    : curve_(std::move(curve)),
      side_(side),
      share_(Real{1} / curve_.size()),
      inverse_arm_(curve_.size()),
      inverse_dz_(curve_.size()),
      periodic_log_(curve_.size()) {
  using std::log, std::nearbyint;
  Real angle = 0;
  for (int j = 0; j < curve_.size(); ++j) {
    inverse_dz_[j] = Real{1} / curve_.dz[j];
    if (!is_closed()) {
      inverse_arm_[j] = {Real{0}, Real{two_pi / curve_.contour->period()}};
      periodic_log_[j] =
          inverse_arm_[j] * curve_.z[j] + Complex(Real{0}, half_turn<Real> - j * curve_.step());
      continue;
    }
    inverse_arm_[j] = Real{1} / arm(j);
    const Real raw = arg(arm(j)) - j * curve_.step();
    angle = raw - (2 * half_turn<Real>)*nearbyint((raw - angle) / (2 * half_turn<Real>));
    periodic_log_[j] = {0.5 * log(std::norm(arm(j))), angle};
  }
}

/// g = double_layer_factor sigma - i single_layer_factor A, where A is periodic and
/// A' = (the single layer's density) - total Z' / (2 pi i (Z - inner)).
template <class Real>
typename BasicLayer<Real>::CauchyDensity BasicLayer<Real>::cauchy_density(
    Equation equation, const Densities& densities) const {
  const Real double_layer_factor = is_flow(equation) ? 0.5 : 1;
  const Real single_layer_factor = is_flow(equation) ? 0.25 : 1;
  const int count = curve_.size();
  CauchyDensity result{{densities.double_layer.begin(), densities.double_layer.end()}, {}, {}};
  if (result.g.empty()) {
    result.g.resize(count);
    result.dg.resize(count);
  } else {
    for (Complex& value : result.g) value *= double_layer_factor;
    result.dg = fourier::derivative(result.g);
  }
  const std::vector<Complex> single(densities.single_layer.begin(), densities.single_layer.end());
  if (single.empty()) return result;

  result.total = curve_.step() * sum_unless_rounding(single);
  const std::vector<Complex> antiderivative = fourier::antiderivative(single);
  for (int j = 0; j < count; ++j) {
    result.g[j] -= single_layer_factor * turned(antiderivative[j]);
    result.dg[j] -= single_layer_factor * turned(single[j]);
  }
  if (result.total == Complex()) return result;
  const Complex monopole = single_layer_factor * result.total / (2 * half_turn<Real>);
  for (int j = 0; j < count; ++j) {
    result.g[j] += monopole * periodic_log_[j];
    result.dg[j] += monopole * curve_.dz[j] * inverse_arm_[j];
  }
  return result;
}

template <class Real>
BasicTrace<Real> BasicLayer<Real>::laplace_trace(const CauchyDensity& density,
                                                 const SelfSum& self_sum) const {
  const int count = curve_.size();
  std::vector<Complex> residues(2 * curve_.z.size());
  for (int j = 0; j < count; ++j) {
    residues[2 * j] = weight(j);
    residues[2 * j + 1] = weight(j) * density.g[j];
  }
  BasicPlanes<Real> storage(2, count);
  const PlaneView<Real> sums = storage.view();
  self_sum({curve_.poles(), residues.data(), 2}, sums);

  Trace trace{std::vector<Complex>(count), std::vector<Complex>(count), density.total};
  for (int j = 0; j < count; ++j) {
    trace.phi[j] =
        cauchy_limit(side_, sums.get(1, j), sums.get(0, j), density.g[j], density.dg[j], share_);
    trace.value[j] = trace.phi[j].real();
  }
  return trace;
}

/// u = C[g] + conj(C[m]) + the integral of conj(g') (x - y) / (2 pi i conj(x - y)) ds.
template <class Real>
BasicTrace<Real> BasicLayer<Real>::stokes_trace(const CauchyDensity& density,
                                                const Densities& densities,
                                                const SelfSum& self_sum) const {
  const int count = curve_.size();
  const auto& [g, dg, force] = density;
  std::vector<Complex> m(count);
  std::vector<Complex> dm(count);
  std::vector<Complex> residues(4 * curve_.z.size());
  const Complex monopole = force / (8 * half_turn<Real>);
  const bool single = !densities.single_layer.empty();
  for (int j = 0; j < count; ++j) {
    // conj(m) is the density of the conjugate kernel: sigma - g, but for the total force's share.
    const Complex r = arm(j);
    const Complex sigma = densities.double_layer.empty() ? Vector() : densities.double_layer[j];
    const Complex turn = curve_.dz[j] * inverse_arm_[j];  // the derivative of log r
    const Complex phase = std::conj(r) * inverse_arm_[j];
    const Complex d_sigma =
        single ? Real{2} * (dg[j] - monopole * turn +
                            Real{0.25} * turned(Complex(densities.single_layer[j])))
               : Real{2} * dg[j];
    m[j] = std::conj(sigma - g[j] + 2 * periodic_log_[j].real() * monopole) - monopole * phase;
    const Complex d_phase =
        is_closed() ? -2 * turn.imag() * turned(phase) : Complex(-2 * turn.real());
    dm[j] = std::conj(d_sigma - dg[j] + 2 * turn.real() * monopole) - monopole * d_phase;
    const Complex slope = -share_ * turned(dg[j]) * stretch(j);
    residues[4 * j] = weight(j);
    residues[4 * j + 1] = weight(j) * g[j];
    residues[4 * j + 2] = slope;
    residues[4 * j + 3] = weight(j) * m[j] + std::conj(r) * slope;
  }
  BasicPlanes<Real> storage(4, count);
  const PlaneView<Real> sums = storage.view();
  self_sum({curve_.poles(), residues.data(), 4}, sums);

  Trace trace{std::vector<Complex>(count), std::vector<Complex>(count), force};
  for (int j = 0; j < count; ++j) {
    const Complex d_arm = is_closed() ? curve_.dz[j] : doubled_height(curve_.dz[j]);
    trace.phi[j] = cauchy_limit(side_, sums.get(1, j), sums.get(0, j), g[j], dg[j], share_);
    const Complex conjugate_part =
        cauchy_limit(side_, sums.get(3, j), sums.get(0, j), m[j], dm[j], share_);
    trace.value[j] = trace.phi[j] + std::conj(conjugate_part) - arm(j) * std::conj(sums.get(2, j)) +
                     d_arm * std::conj(share_ * turned(dg[j]) * inverse_dz_[j]);
    if (densities.source != 0) trace.value[j] += Real{densities.source} / std::conj(arm(j));
  }
  return trace;
}

template <class Real>
std::complex<Real> BasicLayer<Real>::inner_constant(const FieldKind& kind,
                                                    const Densities& densities,
                                                    Complex strength) const {
  // Inside, all that is left of the Green's function is its dependence on the unit of length.
  if (is_closed()) return Real{log_factor(kind.equation) * std::log(kind.unit_length)} * strength;
  // This makes the single layer's kernel that of row_green, which is even in the height.
  Real moment = 0;
  for (int j = 0; j < count_of(densities.single_layer); ++j) {
    moment += densities.single_layer[j].real() * curve_.z[j].imag();
  }
  const double period = curve_.contour->period();
  return (strength + Complex(densities.sheet)) *
             Real{row_constant(period, kind.channel_span, 1).real()} -
         Complex(moment * curve_.step() / Real{2 * period});
}

template <class Real>
BasicTrace<Real> BasicLayer<Real>::trace(const FieldKind& kind, const Densities& densities,
                                         const SelfSum& self_sum) const {
  prefetch_all(curve_.z, curve_.dz);
  if (is_flow(kind.equation)) prefetch_all(inverse_arm_, inverse_dz_, periodic_log_);
  const CauchyDensity density = cauchy_density(kind.equation, densities);
  Trace trace = is_flow(kind.equation) ? stokes_trace(density, densities, self_sum)
                                       : laplace_trace(density, self_sum);
  if (side_ == Side::interior) {
    const Complex constant = inner_constant(kind, densities, trace.strength);
    for (Complex& value : trace.phi) value += constant;
    for (Complex& value : trace.value) value += constant;
    trace.strength = is_closed() ? Complex() : trace.strength + Complex(densities.sheet);
  }
  return trace;
}

template <class Real>
BasicTrace<Real> BasicLayer<Real>::trace(const FieldKind& kind, const Densities& densities) const {
  return trace(kind, densities, [](const auto& poles, auto sums) { direct_self_sum(poles, sums); });
}

template <class Real>
void BasicLayer<Real>::write_residues(const FieldKind& kind, const Trace& trace,
                                      std::span<Complex> residues) const {
  const int count = curve_.size();
  const int channels = kind.residue_channels();
  const auto write = [&](int channel, int j, Complex value) {
    residues[j * channels + channel] = weight(j) * value;
  };
  const auto by_z = [&](std::span<const Complex> values) {
    std::vector<Complex> result = fourier::derivative(values);
    for (int j = 0; j < count; ++j) result[j] *= inverse_dz_[j];
    return result;
  };

  for (int j = 0; j < count; ++j) {
    write(channel::unit, j, Real{1});
    write(channel::phi, j, trace.phi[j]);
  }
  if (channels <= channel::d_phi) return;
  const std::vector<Complex> d_phi = by_z(trace.phi);
  for (int j = 0; j < count; ++j) write(channel::d_phi, j, d_phi[j]);
  if (channels <= channel::psi) return;

  // psi and psi' are what makes u and du/ds right on the nodes, so that the errors of the
  // differentiated phi cancel there. As Cauchy integrals of their own they converge half as fast.
  for (int j = 0; j < count; ++j) {
    write(channel::psi, j, std::conj(trace.phi[j] - trace.value[j]) - std::conj(arm(j)) * d_phi[j]);
  }
  if (channels <= channel::dd_phi) return;
  const std::vector<Complex> dd_phi = by_z(d_phi);
  const std::vector<Complex> du = fourier::derivative(trace.value);
  for (int j = 0; j < count; ++j) {
    const Complex dz = curve_.dz[j];
    const Complex strain = (du[j] - 2 * d_phi[j].imag() * turned(dz)) / std::conj(dz);
    write(channel::dd_phi, j, dd_phi[j]);
    write(channel::d_psi, j, -std::conj(strain) - std::conj(arm(j)) * dd_phi[j]);
  }
}

template <class Real>
std::vector<std::complex<Real>> BasicLayer<Real>::values(const FieldKind& kind,
                                                         const Trace& trace) const {
  std::vector<Complex> values = trace.value;
  if (trace.strength == 0.0) return values;
  const Real log_unit = std::log(kind.unit_length);
  for (int j = 0; j < curve_.size(); ++j) {
    values[j] +=
        !is_closed()
            ? sheet(kind.equation, curve_.contour->period(), curve_.z[j].imag(), trace.strength)
                  .value
            : green_of_pole(kind.equation, phi_log_factor(kind.equation) * trace.strength, arm(j),
                            inverse_arm_[j], Complex(periodic_log_[j].real() - log_unit))
                  .value;
  }
  return values;
}

template <class Real>
BasicTrace<Real> BasicLayer<Real>::inner_trace(const FieldKind& kind, const Densities& densities,
                                               const Trace& outer) const {
  const std::vector<Complex> jump = cauchy_density(kind.equation, densities).g;
  const Complex constant = inner_constant(kind, densities, outer.strength);
  Trace inner{outer.phi, values(kind, outer), {}};
  for (int j = 0; j < curve_.size(); ++j) inner.phi[j] += constant - jump[j];
  for (int j = 0; j < count_of(densities.double_layer); ++j)
    inner.value[j] -= densities.double_layer[j];
  return inner;
}

template <class Real>
std::vector<std::complex<Real>> BasicLayer<Real>::normal_derivatives(const FieldKind& kind,
                                                                     const Trace& trace) const {
  // Both are derivatives along the curve: du/dn ds = d Im phi, and traction ds = 2 i d(u - 2 phi).
  std::vector<Complex> conjugate(curve_.size());
  for (int j = 0; j < curve_.size(); ++j) {
    conjugate[j] = !is_flow(kind.equation)
                       ? Complex(trace.phi[j].imag())
                       : Real{2} * turned(trace.value[j] - Real{2} * trace.phi[j]);
  }
  std::vector<Complex> result = fourier::derivative(conjugate);
  if (trace.strength == 0.0) return result;
  for (int j = 0; j < curve_.size(); ++j) {
    const Sample field = is_closed()
                             ? green(kind.equation, arm(j), trace.strength, 1)
                             : sheet(kind.equation, curve_.contour->period(), 0, trace.strength);
    result[j] += normal_derivative(kind.equation, field, -turned(curve_.dz[j]));
  }
  return result;
}

template class BasicLayer<double>;
template BasicLayer<Extended>::BasicLayer(BasicCurve<Extended>, Side);
template BasicTrace<Extended> BasicLayer<Extended>::trace(const FieldKind&, const Densities&) const;
template void BasicLayer<Extended>::write_residues(const FieldKind&, const Trace&,
                                                   std::span<Complex>) const;

}  // namespace graze
