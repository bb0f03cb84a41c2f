#include "geometry/curve.hpp"

#include <algorithm>

namespace graze {

Vector wound(const Contour& wall, Vector z) {
  return std::exp(turned(z) * (two_pi / wall.period()));
}

template <class Real>
BasicCurve<Real>::BasicCurve(const Contour& shape, int count, const Grading& grading, double shift)
    : contour(&shape), z(count), dz(count), t(count), dt(count) {
  const auto stops = grading.stops(count, shift);
  for (int j = 0; j < count; ++j) {
    const Jet jet = shape(stops[j].t);
    z[j] = jet.z;
    dz[j] = jet.dz * stops[j].dt;
    t[j] = stops[j].t;
    dt[j] = stops[j].dt;
    if (!shape.is_closed()) w.push_back(wound(shape, z[j]));
  }
}

template struct BasicCurve<double>;

RigidPair total_load(const Curve& curve, std::span<const Vector> force, int first) {
  RigidPair total;
  int node = first;
  for (const Vector& value : force) {
    total += RigidPair::of_force(curve.z[node] - curve.contour->centroid, value);
    node = node + 1 < curve.size() ? node + 1 : 0;
  }
  return curve.step() * total;
}

int node_after(const Curve& curve, double t) {
  const auto next = std::ranges::lower_bound(curve.t, in_first_turn(t));
  return static_cast<int>(next - curve.t.begin()) % curve.size();
}

}  // namespace graze
