#include "geometry/grading.hpp"

#include <algorithm>
#include <utility>

#include "geometry/peak_sum.hpp"
#include "tuning/nodes.hpp"

namespace graze {
namespace {

/// With r = exp(-width) and x = t - center, a kernel is (1 - r^2) / |1 - r exp(i x)|^2.
struct PoissonKernel {
  explicit PoissonKernel(const Grading::Kernel& kernel)
      : peak{kernel.center, kernel.width},
        half_turn_back(std::polar(1.0, -kernel.center / 2)),
        gap(-std::expm1(-kernel.width)),
        weight(kernel.weight) {}

  /// 1 - r exp(i x), from the half angle so that nothing cancels.
  Vector factor(Vector half_turn) const {
    const Vector half = half_turn * half_turn_back;
    return gap - 2 * (1 - gap) * half.imag() * turned(half);
  }

  double operator()(Vector half_turn) const {
    return weight * gap * (2 - gap) / std::norm(factor(half_turn));
  }

  Feature peak;
  Vector half_turn_back;
  double gap;  // 1 - r
  double weight;
};

/// The antiderivative of a kernel less its mean: -2 arg(1 - r exp(i x)).
struct PoissonIntegral : PoissonKernel {
  using PoissonKernel::PoissonKernel;

  double operator()(Vector half_turn) const {
    const Vector value = factor(half_turn);
    return -2 * weight * std::atan(value.imag() / value.real());
  }
};

/// potential/extended_curve.cpp has the same sums in extended precision.
template <class Term>
PeakSum<Term> sum_of(std::span<const Grading::Kernel> kernels) {
  PeakSum<Term> sum;
  for (const Grading::Kernel& kernel : kernels) sum.add(Term(kernel));
  return sum;
}

/// The density that three quarters of the curve need anyway, which spares kernels.
double common_density(std::span<const Feature> features) {
  constexpr int samples = 64;
  std::vector<double> wanted(samples, 1.0);
  for (const Feature& feature : features) {
    for (int k = 0; k < samples; ++k) {
      const double distance = length({wrapped(two_pi * k / samples - feature.t), feature.width});
      wanted[k] = std::max(wanted[k], tuning::feature_density / distance);
    }
  }
  std::ranges::nth_element(wanted, wanted.begin() + samples / 4);
  return wanted[samples / 4];
}

}  // namespace

Grading::Grading(std::vector<Feature> features, double least)
    : base_(std::max(common_density(features), least)) {
  // A feature needs density 1 / w at every scale w from its own up. Serving the widest scales
  // first lets neighbouring features share their kernels.
  std::vector<Feature> scales;
  for (const Feature& feature : features) {
    for (double width = feature.width; tuning::feature_density / width > base_;
         width *= tuning::kernel_width_ratio) {
      scales.push_back({feature.t, width});
    }
  }
  std::ranges::stable_sort(scales, std::greater(), &Feature::width);

  PeakSum<PoissonKernel> peaks;
  for (const auto [t, width] : scales) {
    const double deficit = tuning::feature_density / width - (base_ + peaks(in_first_turn(t)));
    if (deficit * width < tuning::least_deficit * tuning::feature_density) continue;
    kernels_.push_back({t, width, deficit * std::tanh(width / 2)});
    peaks.add(PoissonKernel(kernels_.back()));
  }
}

double Grading::mean_density() const {
  double mean = base_;
  for (const Kernel& kernel : kernels_) mean += kernel.weight;
  return mean;
}

std::vector<double> Grading::slopes(std::span<const double> parameters) const {
  const auto peaks = sum_of<PoissonKernel>(kernels_);
  const double mean = mean_density();
  std::vector<double> slopes;
  for (const double t : parameters) slopes.push_back((base_ + peaks(in_first_turn(t))) / mean);
  return slopes;
}

std::vector<Grading::Stop> Grading::stops(int count, double shift) const {
  std::vector<Stop> stops(count);
  const auto peaks = sum_of<PoissonKernel>(kernels_);
  const auto integrals = sum_of<PoissonIntegral>(kernels_);
  const double mean = mean_density();
  const auto dt_at = [&](double t) { return mean / (base_ + peaks(t)); };
  const double start = integrals(0);
  const double step = two_pi / count;
  Stop last{0, dt_at(0)};
  for (int j = 0; j < count; ++j) {
    const double s = step * (j + shift);
    if (kernels_.empty()) {
      stops[j] = {s, 1};
      continue;
    }
    // Newton's method, kept within a bracket. The step after a small one is exact to rounding.
    double low = last.t;
    double high = two_pi;
    double t = std::min(last.t + last.dt * step * (j == 0 ? shift : 1), high);
    double last_excess = two_pi;
    for (int iteration = 0; iteration < 100; ++iteration) {
      const double excess = (t - s) + (integrals(t) - start) / mean;
      (excess > 0 ? high : low) = t;
      t -= excess * dt_at(t);
      if (std::abs(excess) * mean < 0.5 * std::sqrt(epsilon)) break;
      // Between stops that are far apart, Newton's steps may go round in a cycle.
      const bool is_slow = std::abs(excess) > 0.5 * std::abs(std::exchange(last_excess, excess));
      if (t <= low || t >= high || (is_slow && high < two_pi)) t = 0.5 * (low + high);
    }
    last = stops[j] = {t, dt_at(t)};
  }
  return stops;
}

}  // namespace graze
