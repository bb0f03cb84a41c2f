// With G the periodic log|z|^2 and W the periodic conj(z) / z, a point force a gives
// u = a G - conj(a W), and every multipole is a derivative of these. Less the near images,
//
//   G = -pi |z|^2 / A + 2 Re f,                  f = L - sum of S_n z^n / n,
//   W = -pi conj(z)^2 / (2 A) + conj(z) f' + w,  w = sum of T_(n+1) z^n,
//
// where A is the cell's area, and S_n, T_n and L are the ImageSums.
#include "multipole/lattice_sum.hpp"

#include <algorithm>

#include "geometry/extended_functions.hpp"
#include "multipole/interactions.hpp"

namespace graze {

LatticeSum::LatticeSum(const Lattice& lattice, const ExpansionKind& kind, Disc sources,
                       double target_radius)
    : lattice_(lattice),
      kind_(kind),
      sources_(sources),
      targets_{sources.center, target_radius},
      reach_(std::min(sources.radius, target_radius) +
             std::max(sources.radius, target_radius) / FarField::largest_ratio),
      sums_(lattice, reach_, unit(), 2 * kind.terms + 1) {
  for (const LatticeShift shift : lattice.within({0, 1.01 * reach_})) {
    if (length(lattice(shift)) < reach_) near_.push_back(shift);
  }
}

std::vector<Vector> LatticeSum::near_offsets() const {
  std::vector<Vector> offsets(near_.size());
  std::ranges::transform(near_, offsets.begin(), lattice_);
  return offsets;
}

template <class Real>
LatticeSum::Series<Real> LatticeSum::translated(const ImageSums<Real>& sums,
                                                const Series<Real>& multipole) const {
  using std::log;
  const Real source_radius = Real{sources_.radius} / unit();
  const Real target_radius = Real{targets_.radius} / unit();
  // The near images' logarithms have another unit of length.
  const std::complex<Real> constant =
      sums.logarithms + count_of(near_) * log(Real{kind_.unit_length} / unit());
  Series<Real> local;
  local.fill(std::vector<std::complex<Real>>(kind_.terms));
  auto& [phi, psi] = local;
  const auto& [a, b] = multipole;

  // (z - w)^-k = (-w)^-k times the sum of (k + l - 1 choose l) (z / w)^l.
  Real source_power = 1;
  for (int k = 0; k < kind_.terms; ++k, source_power *= -source_radius) {
    Real factor = source_power;
    for (int l = 0; l < kind_.terms; ++l) {
      const std::complex<Real> weight =
          k + l == 0 ? constant : (k > 0 ? factor : -factor / l) * sums.powers[k + l];
      phi[l] += weight * a[k];
      if (kind_.goursat)
        psi[l] += weight * b[k] +
                  (k > 0 ? -(k + l) : 1) * factor * sums.conjugate_powers[k + l + 1] * a[k];
      factor *= k > 0 ? target_radius * (k + l) / (l + 1) : target_radius;
    }
  }

  // The terms in 1 / A.
  const Real both = sums.density * source_radius * target_radius;
  if (!kind_.goursat) {
    phi[1] -= both * std::conj(a[1]);
    return local;
  }
  phi[0] += sums.density * source_radius * source_radius * b[2];
  phi[1] -= std::complex<Real>(0, both / 2 * b[1].imag());
  phi[2] += sums.density / 2 * target_radius * target_radius * std::conj(a[0]);
  psi[1] += both * std::conj(a[1]);
  return local;
}

Expansions LatticeSum::far_images(ConstChannels multipole) const {
  Series<double> series;
  for (int c = 0; c < kind_.channels; ++c) {
    for (int k = 0; k < kind_.terms; ++k) series[c].push_back(multipole.get(c, k));
  }
  series = translated(sums_, series);
  Expansions local(kind_, 1);
  for (int c = 0; c < kind_.channels; ++c) {
    for (int k = 0; k < kind_.terms; ++k) local[0].set(c, k, series[c][k]);
  }
  return local;
}

ExtendedSeries LatticeSum::far_images(const ExtendedSeries& multipole) const {
  auto [phi, psi] = translated(ImageSums<Extended>(lattice_, reach_, unit(), 2 * kind_.terms + 1),
                               {multipole.phi, multipole.psi});
  ExtendedSeries local(targets_, 0);
  local.phi = std::move(phi);
  local.psi = std::move(psi);
  return local;
}

Sample LatticeSum::remainder(ConstChannels multipole, Vector target, Vector periods) const {
  const double density = sums_.density / (unit() * unit());
  const Vector z = target - sources_.center;
  const Vector logarithm = multipole.get(ExpansionKind::phi, 0);
  if (!kind_.goursat) {
    return {-density / 2 * logarithm.real() * std::norm(z),
            -density * logarithm.real() * std::conj(z), 0};
  }
  return {density * sources_.radius * multipole.get(ExpansionKind::psi, 1).real() * z,
          2 * density * dot(logarithm, periods), 0};
}

}  // namespace graze
