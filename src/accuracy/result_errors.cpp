#include "accuracy/result_errors.hpp"

#include <algorithm>

#include "tuning/estimate.hpp"

namespace graze {
namespace {

/// One kind of result. On a curve of radius R it is about u R^power, or force R^power.
template <class Value>
struct Kind {
  Value CurveResult::*member;
  int power;
  bool goes_with_forces;
};

/// NaN counts as infinite, so that it cannot hide in a maximum.
double size_of_value(Vector value) { return is_finite(value) ? std::abs(value) : infinity; }

template <class Value>
double largest_of(std::span<const CurveResult> results, Value CurveResult::*member) {
  double largest = 0;
  for (const CurveResult& result : results)
    largest = std::max(largest, size_of_value(result.*member));
  return largest;
}

/// The force that the loads, torques and moments imply, and at least that of u itself.
double force_scale(const Scene& scene, double scale, std::span<const CurveResult> results) {
  for (int curve = 0; curve < count_of(results); ++curve) {
    const double moment = std::max(std::abs(results[curve].torque), length(results[curve].moment));
    scale =
        std::max({scale, length(results[curve].load), moment / scene.contour(curve).disc.radius});
  }
  return scale;
}

std::vector<CurveResult> with_ambient(const Scene& scene, const Ambient& ambient,
                                      std::span<const CurveResult> results) {
  std::vector<CurveResult> whole(results.begin(), results.end());
  for (int curve = 0; curve < count_of(whole); ++curve) {
    const RigidPair added = ambient.motion_of(curve, scene.contour(curve));
    whole[curve].motion += added.linear;
    whole[curve].spin += added.angular;
  }
  return whole;
}

}  // namespace

std::vector<double> relative_result_errors(const Scene& scene, const Ambient& ambient, double scale,
                                           std::span<const CurveResult> results,
                                           std::span<const CurveResult> errors) {
  const std::vector<CurveResult> whole = with_ambient(scene, ambient, results);
  const double force = force_scale(scene, scale, results);
  std::vector<double> relative(results.size());

  const auto measure = [&](const auto& kind) {
    const auto unit = [&](int curve) {
      return std::pow(scene.contour(curve).disc.radius, kind.power);
    };
    const double natural = kind.goes_with_forces ? force : scale;
    double least_real = infinity;
    for (int curve = 0; curve < count_of(results); ++curve) {
      // Moments and spins answer the gradient of u, which varies over the whole scene.
      const double share =
          kind.power == 0 ? 1 : scene.contour(curve).disc.radius / scene.extent().radius;
      least_real =
          std::min(least_real, unit(curve) * std::max(tuning::negligible_result * share * scale,
                                                      tuning::lost_in_forces * natural));
    }
    const double largest = largest_of(whole, kind.member);
    const double driven = largest_of(results, kind.member);
    const bool vanishes =
        largest < std::max(least_real, tuning::least_signal * largest_of(errors, kind.member));
    for (int curve = 0; curve < count_of(results); ++curve) {
      const double implied = natural * unit(curve);
      const double size =
          vanishes ? implied : std::min(largest, std::max(driven, tuning::least_driven * implied));
      relative[curve] = std::max(relative[curve], size_of_value(errors[curve].*kind.member) / size);
    }
  };
  measure(Kind<Vector>{&CurveResult::load, 0, true});
  measure(Kind<double>{&CurveResult::torque, 1, true});
  measure(Kind<Vector>{&CurveResult::moment, 1, true});
  measure(Kind<Vector>{&CurveResult::motion, 0, false});
  measure(Kind<double>{&CurveResult::spin, -1, false});
  return relative;
}

}  // namespace graze
