#pragma once

#include <span>
#include <vector>

#include "geometry/plane.hpp"

namespace graze {

/// Something that nodes must resolve: a singularity at the complex parameters t +- i width.
struct Feature {
  double t = 0;
  double width = 0;
};

/// A smooth change of parameter, t(s), that crowds equispaced s towards features.
/// ds/dt is proportional to a density: a constant plus Poisson kernels.
class Grading {
 public:
  struct Kernel {
    double center = 0;
    double width = 0;
    double weight = 0;  ///< its mean over t

    bool operator==(const Kernel&) const = default;
  };

  /// t and dt/ds at one s.
  struct Stop {
    double t = 0;
    double dt = 1;
  };

  /// Equispaced: t = s.
  Grading() = default;
  Grading(double base, std::vector<Kernel> kernels) : base_(base), kernels_(std::move(kernels)) {}
  /// A density of about 1 / (the distance to the nearest singularity), and at least `least`.
  explicit Grading(std::vector<Feature> features, double least = 1);

  bool operator==(const Grading&) const = default;

  double base() const { return base_; }
  std::span<const Kernel> kernels() const { return kernels_; }
  /// The mean density. In s, the features look like one of width 1 / mean_density().
  double mean_density() const;

  /// ds/dt at each of these t.
  std::vector<double> slopes(std::span<const double> parameters) const;
  /// The stops at s = 2 pi (j + shift) / count, where t(0) = 0.
  std::vector<Stop> stops(int count, double shift = 0) const;

 private:
  double base_ = 1;
  std::vector<Kernel> kernels_;
};

}  // namespace graze
