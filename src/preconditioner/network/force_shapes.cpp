#include "preconditioner/network/force_shapes.hpp"

#include <algorithm>

#include "preconditioner/network/throat.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

/// The nodes from one parameter up to another, and `margin` more at each end.
Window window_between(const Curve& curve, double from, double to, int margin) {
  const int size = curve.size();
  if (to - from > pi) return {0, size};
  const int first = node_after(curve, from);
  const int count = (node_after(curve, to) + size - first) % size + 2 * margin;
  return count < size ? Window{(first + size - margin) % size, count} : Window{0, size};
}

/// Rises by 1 where the angle passes 0, just as the sharp part of a step does.
double sawtooth(double angle) {
  const double offset = wrapped(angle);
  return std::copysign(0.5, offset) - offset / two_pi;
}

}  // namespace

double ForceShape::power(std::span<const Vector> velocities) const {
  const int before_end = std::min(count_of(values), count_of(velocities) - first);
  double sum = 0;
  for (int k = 0; k < before_end; ++k) sum += dot(values[k], velocities[first + k]);
  for (int k = before_end; k < count_of(values); ++k) {
    sum += dot(values[k], velocities[k - before_end]);
  }
  return sum * two_pi / count_of(velocities);
}

void ForceShape::add_to(std::span<Vector> forces, double factor) const {
  const int before_end = std::min(count_of(values), count_of(forces) - first);
  for (int k = 0; k < before_end; ++k) forces[first + k] += factor * values[k];
  for (int k = before_end; k < count_of(values); ++k) forces[k - before_end] += factor * values[k];
}

ForceShape uniform_load(const CurveEquation& equation, RigidPair load) {
  return {0, equation.per_unit_s(equation.plus_motion(std::vector<Vector>(equation.curve().size()),
                                                      equation.spread(load)))};
}

ForceShape local_load(const Curve& curve, double t, double width, Vector total) {
  const double reach = tuning::local_load_reach * width;
  const Window window = window_between(curve, t - reach, t + reach, 1);
  ForceShape shape{window.first, {}};
  double sum = 0;
  for (int k = 0; k < window.count; ++k) {
    const int node = window.node(k, curve);
    shape.values.emplace_back(BipolarAngle(wrapped(curve.t[node] - t), width).shear() *
                              curve.dt[node]);
    sum += curve.step() * shape.values.back().real();
  }
  for (Vector& value : shape.values) value *= total / sum;
  return shape;
}

Vector area_element(const Layer& layer, int node) {
  return -sign_of(layer.side()) * turned(layer.curve().dz[node]);
}

ForceShape uniform_pressure(const Layer& layer) {
  ForceShape shape{0, std::vector<Vector>(layer.curve().size())};
  for (int j = 0; j < layer.curve().size(); ++j) shape.values[j] = area_element(layer, j);
  return shape;
}

Window step_window(const Curve& curve, double t, double reach) {
  return window_between(curve, t - reach, t + reach, 0);
}

ForceShape pressure_step(const Layer& layer, const Network::Throat& throat, int end, double reach) {
  const Curve& curve = layer.curve();
  const ThroatEnd mouth(layer, throat, end);
  const Window window = step_window(curve, mouth.t, reach);
  ForceShape shape{window.first, std::vector<Vector>(window.count)};
  double shear_force = throat.contact.gap / 2;  // balances the pressure on the throat's section
  std::vector<double> shear(window.count);
  double shear_sum = 0;
  for (int k = 0; k < window.count; ++k) {
    const int node = window.node(k, curve);
    const double offset = wrapped(curve.t[node] - mouth.t);
    const BipolarAngle bipolar = mouth.angle_at(offset);
    shape.values[k] = mouth.direction * (bipolar.cubic_profile() - std::copysign(0.5, offset)) *
                      area_element(layer, node);
    shear_force -= curve.step() * dot(shape.values[k], mouth.along);
    shear[k] = bipolar.shear() * curve.dt[node];
    shear_sum += curve.step() * shear[k];
  }
  for (int k = 0; k < window.count; ++k) {
    shape.values[k] += shear_force * shear[k] / shear_sum * mouth.along;
  }
  return shape;
}

PoreSide::PoreSide(const Layer& layer, const Network& network, const Network::Mouth& start,
                   const Network::Mouth& end, double share)
    : layer_(layer), share_(share) {
  const int curve = network.throats()[start.throat].contact.curves[start.end];
  const double spacing = two_pi / count_of(network.mouths(curve));
  for (const int k : {0, 1}) {
    const Network::Mouth& mouth = k == 0 ? start : end;
    parameters_[k] = network.parameter(mouth);
    reaches_[k] = std::max(tuning::step_reach * network.throats()[mouth.throat].widths[mouth.end],
                           tuning::step_reach_mouths * spacing);
  }
}

ForceShape PoreSide::lining(const std::function<Vector(int)>& inside,
                            std::array<ForceShape, 2> steps) const {
  const Curve& curve = layer_.curve();
  const double direction = sign_of(layer_.side());
  const double middle = parameters_[0] + direction * pi * share_;
  const double radius = pi * share_ + std::ranges::max(reaches_);
  const Window window = window_between(curve, middle - radius, middle + radius, 1);

  ForceShape shape{window.first, std::vector<Vector>(window.count)};
  for (int k = 0; k < window.count; ++k) {
    const int node = window.node(k, curve);
    const double teeth =
        sawtooth(curve.t[node] - parameters_[0]) - sawtooth(curve.t[node] - parameters_[1]);
    if (direction * teeth + share_ > 0.5) shape.values[k] = inside(node);
  }
  for (const int k : {0, 1}) {
    steps[k].first = (steps[k].first + curve.size() - window.first) % curve.size();
    steps[k].add_to(shape.values, k == 0 ? 1 : -1);
  }
  return shape;
}

double conductance(const Scene& scene, const Network::Throat& throat) {
  return 2 * std::pow(throat.gap, 3) / (9 * pi * half_length(scene, throat));
}

}  // namespace graze
