// In a cell the first few sums do not converge. Ewald's splitting gives them the values for which
// the periodic Green's functions have mean zero. Its Gaussian exp(-eta |w|^2) is here so wide that
// no wave of the dual lattice counts, which leaves a plain sum with a smooth cut-off, of about a
// thousand terms.
#include "multipole/image_sums.hpp"

#include <algorithm>
#include <numbers>

#include "geometry/extended_functions.hpp"

namespace graze {
namespace {

constexpr double negligible_exponent = 48;
constexpr double narrowest_window = 2;  // the terms of the near images cancel by exp(eta / 4)
constexpr int direct_row_terms = 60;    // then Euler and Maclaurin's first four terms are exact
constexpr Extended euler_gamma{std::numbers::egamma, -4.942915152430645e-18};

double in_double(double x) { return x; }
double in_double(Extended x) { return x.high; }

template <class Real>
Real narrowed(Extended x) {
  if constexpr (std::is_same_v<Real, double>) {
    return x.high;
  } else {
    return x;
  }
}

double decay(double x) { return std::exp(-x); }
Extended decay(Extended x) { return elementary::exp(-x, x.high); }

/// E_1(x). Its power series cancels by exp(x), and serves while that is less than what rounding
/// would lose.
Extended exponential_integral(Extended x) {
  if (x.high > 12) return -std::expint(-x.high);
  Extended sum = -euler_gamma - log(x);
  Extended term = -1;
  for (int k = 1; std::abs(term.high) > 1e-25; ++k) {
    term *= -x / k;
    sum += term / k;
  }
  return sum;
}

/// The sum of (unit / j)^n over j >= first, for n > 1.
double zeta_tail(int n, int first, double unit) {
  constexpr std::array bernoulli_terms{1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600};
  const int end = std::max(first + direct_row_terms, 3 * first);
  double tail = 1.0 * end / (n - 1) + 0.5;
  double derivative = 1.0 * n / end;
  for (int k = 0; k < count_of(bernoulli_terms); ++k) {
    tail += bernoulli_terms[k] * derivative;
    derivative *= (n + 2 * k + 1.0) * (n + 2 * k + 2) / end / end;
  }
  double sum = tail * std::pow(unit / end, n);
  for (int j = end - 1; j >= first; --j) sum += std::pow(unit / j, n);
  return sum;
}

/// w^-n Q(n, x), where Q is the regularised incomplete gamma function and x = eta |w|^2.
template <class Real>
void far_powers(std::complex<Real> w, Real x, std::span<std::complex<Real>> terms) {
  const std::complex<Real> inverse = std::conj(w) / std::norm(w);
  Real poisson = decay(x);
  Real window = 0;
  std::complex<Real> power(1);
  for (int n = 1; n < count_of(terms); ++n) {
    window += poisson;
    poisson *= x / n;
    power *= inverse;
    terms[n] = window * power;
  }
}

/// w^-n (Q(n, x) - 1) = -(x / w)^n / n! exp(-x) (1 + x / (n + 1) + ...), which neither cancels nor
/// overflows.
template <class Real>
void near_powers(std::complex<Real> w, Real x, std::span<std::complex<Real>> terms) {
  const Real first = decay(x);
  Real series = 0;
  for (int n = count_of(terms) + static_cast<int>(3 * in_double(x)) + 40; n > 0; --n) {
    series = first + series * x / (n + 1);
    if (n < count_of(terms)) terms[n] = -series;
  }
  const std::complex<Real> ratio = std::conj(w) * (x / std::norm(w));
  std::complex<Real> power(1);
  for (int n = 1; n < count_of(terms); ++n) {
    power *= ratio / Real(n);
    terms[n] *= power;
  }
}

}  // namespace

template <class Real>
ImageSums<Real>::ImageSums(const Lattice& lattice, double reach, double unit, int count)
    : powers(count), conjugate_powers(count) {
  if (lattice.dimension() == 2) {
    sum_cell(lattice, reach, unit);
  } else {
    sum_row(length(lattice.periods()[0]), reach, unit);
  }
}

template <class Real>
void ImageSums<Real>::sum_cell(const Lattice& lattice, double reach, double unit) {
  const double row_spacing = lattice.area() / unit / length(lattice.periods()[0]);
  const double eta =
      std::min(std::pow(pi / row_spacing, 2) / (negligible_exponent + two_pi / row_spacing),
               narrowest_window);
  const double cut_off = unit * (1 + std::sqrt(1 + negligible_exponent / eta));
  const Extended area =
      (std::conj(exact_offset(lattice, {1, 0})) * exact_offset(lattice, {0, 1})).imag() / unit /
      unit;
  const Extended exact_density = std::numbers::pi_v<Extended> / area;
  Extended constant = exact_density / eta + euler_gamma + log(Extended(eta));

  std::vector<std::complex<Real>> terms(powers.size());
  const std::vector<LatticeShift> shifts = lattice.within({0, std::max(cut_off, 1.01 * reach)});
  for (auto shift = shifts.rbegin(); shift != shifts.rend(); ++shift) {  // the small terms first
    if (!(LatticeShift() < *shift)) continue;  // and twice each, for its opposite
    const bool is_near = length(lattice(*shift)) < reach;
    const ExtendedVector exact = exact_offset(lattice, *shift) / Extended(unit);
    const Extended x = std::norm(exact) * eta;
    constant -= 2 * (exponential_integral(x) + (is_near ? log(std::norm(exact)) : 0));

    const std::complex<Real> w(narrowed<Real>(exact.real()), narrowed<Real>(exact.imag()));
    (is_near ? near_powers<Real> : far_powers<Real>)(w, narrowed<Real>(x), terms);
    for (int n = 1; n + 1 < count_of(terms); n += 2) {
      conjugate_powers[n] += Real{2} * std::conj(w) * terms[n];
      powers[n + 1] += Real{2} * terms[n + 1];
    }
  }
  logarithms = narrowed<Real>(constant / 2);
  density = narrowed<Real>(exact_density);
}

template <class Real>
void ImageSums<Real>::sum_row(double period, double reach, double unit) {
  int first = 1;
  double constant = std::log(two_pi * unit / period);
  for (; first * period < reach; ++first) constant -= 2 * std::log(first * period / unit);
  logarithms = constant;
  for (int n = 2; n + 1 < count_of(powers); n += 2) {
    powers[n] = conjugate_powers[n + 1] = Real{2 * zeta_tail(n, first, unit / period)};
  }
  // A row's kernel has conj(z) / z less 1, for the near images too.
  conjugate_powers[1] = Real(1 - 2 * first);
}

template struct ImageSums<double>;
template struct ImageSums<Extended>;

}  // namespace graze
