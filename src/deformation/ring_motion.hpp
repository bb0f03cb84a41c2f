#pragma once

#include "deformation/ring.hpp"

namespace graze {

/// A ring's geometry on twice its points, where products of two of its modes do not alias.
class RingFrame {
 public:
  explicit RingFrame(std::span<const Vector> ring);

  int size() const { return count_of(points_); }
  double perimeter() const { return two_pi * mean_speed_; }

  /// The real parts along the outward normal, of vectors on these points.
  std::vector<Vector> normal_parts(std::span<const Vector> values) const;
  /// The change of the ring that moves it so along the normal, and keeps its points evenly spread
  /// with no mean slide.
  Ring spread_evenly(std::span<const Vector> normal_speeds) const {
    return motion(normal_speeds, 0, 0);
  }

  struct Rates {
    Vector centroid;
    Ring ring;
    double slip = 0;  ///< the most by which the fluid outruns the points, in t a unit of time
  };
  /// In a flow with these velocities on the points. If `follows_fluid`, the ring slides along
  /// itself at the fluid's mean speed. Otherwise a steady shape has no rate, and allows long steps.
  Rates rates(std::vector<Vector> velocities, bool follows_fluid) const;

 private:
  Ring motion(std::span<const Vector> normal_speeds, double slide, double evening_rate) const;

  std::vector<Vector> points_;
  std::vector<Vector> tangents_;  // of unit length
  std::vector<double> speeds_;    // |dZ/dt|
  std::vector<double> turns_;     // the curvature times that
  double mean_speed_ = 0;
};

}  // namespace graze
