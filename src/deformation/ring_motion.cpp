#include "deformation/ring_motion.hpp"

#include "geometry/fourier.hpp"

namespace graze {

RingFrame::RingFrame(std::span<const Vector> ring)
    : points_(with_points(ring, 2 * count_of(ring))), tangents_(fourier::derivative(points_)) {
  const std::vector<Vector> bends = fourier::derivative(tangents_);
  for (int j = 0; j < size(); ++j) {
    const double speed = speeds_.emplace_back(length(tangents_[j]));
    tangents_[j] /= speed;
    turns_.push_back(cross(tangents_[j], bends[j]) / speed);
    mean_speed_ += speed / size();
  }
}

std::vector<Vector> RingFrame::normal_parts(std::span<const Vector> values) const {
  std::vector<Vector> parts(size());
  for (int j = 0; j < size(); ++j) parts[j] = cross(values[j], tangents_[j]);
  return parts;
}

/// With U along the normal and T along the curve, the speed q = |dZ/dt| gains T' + k q U. So
/// T' = -k q U - evening_rate q, less its mean, changes all speeds alike and evens them out.
Ring RingFrame::motion(std::span<const Vector> normal_speeds, double slide,
                       double evening_rate) const {
  std::vector<Vector> values(size());
  for (int j = 0; j < size(); ++j)
    values[j] = -turns_[j] * normal_speeds[j].real() - evening_rate * (speeds_[j] - mean_speed_);
  values = fourier::antiderivative(values);
  for (int j = 0; j < size(); ++j)
    values[j] = Vector(values[j].real() + slide, -normal_speeds[j].real()) * tangents_[j];
  return with_points(values, size() / 2);
}

RingFrame::Rates RingFrame::rates(std::vector<Vector> velocities, bool follows_fluid) const {
  Vector moment;
  double area = 0;
  for (int j = 0; j < size(); ++j) {
    moment += speeds_[j] * cross(velocities[j], tangents_[j]) * points_[j];
    area += speeds_[j] * cross(points_[j], tangents_[j]) / 2;
  }
  double slide = 0;
  for (int j = 0; j < size(); ++j) {
    velocities[j] -= moment / area;
    slide += dot(velocities[j], tangents_[j]) / size();
  }
  // Errors unsettle the spacing as fast as the normal motion would stretch it.
  const std::vector<Vector> normal_speeds = normal_parts(velocities);
  double stretching = 0;
  for (int j = 0; j < size(); ++j) stretching += std::norm(turns_[j] * normal_speeds[j]) / size();
  Rates rates{moment / area, motion(normal_speeds, follows_fluid ? slide : 0,
                                    std::sqrt(stretching) / mean_speed_)};
  const Ring moves = with_points(rates.ring, size());
  for (int j = 0; j < size(); ++j)
    rates.slip =
        std::max(rates.slip, std::abs(dot(velocities[j] - moves[j], tangents_[j])) / mean_speed_);
  return rates;
}

}  // namespace graze
