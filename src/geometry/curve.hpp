#pragma once

#include <span>
#include <vector>

#include "geometry/contour.hpp"
#include "geometry/grading.hpp"
#include "geometry/rigid.hpp"

namespace graze {

/// The nodes of the periodic trapezoid rule on a contour, at s = 2 pi (j + shift) / N.
/// Positions are relative to the contour's centre. The contour must outlive the curve.
template <class Real>
struct BasicCurve {
  BasicCurve(const Contour& shape, int count, const Grading& grading = {}, double shift = 0);
  /// With room for z and dz, which the caller fills, and without t and dt. The constructor above
  /// serves double precision only.
  static BasicCurve unplaced(const Contour& shape, int count) { return {&shape, count}; }

  int size() const { return count_of(z); }
  Real step() const { return 2 * std::numbers::pi_v<Real> / size(); }
  Vector origin() const { return contour->disc.center; }

  /// Of any node, counted on past the last or back past the first.
  std::complex<Real> position(int node) const {
    if (node >= 0 && node < size()) return z[node];
    const int turns = (node < 0 ? node - size() + 1 : node) / size();
    return z[node - turns * size()] + Real{turns * contour->period()};
  }
  /// The poles of its Cauchy sums.
  std::span<const std::complex<Real>> poles() const { return contour->is_closed() ? z : w; }

  const Contour* contour;
  std::vector<std::complex<Real>> z;
  std::vector<std::complex<Real>> dz;  ///< dZ/ds
  std::vector<Real> t;
  std::vector<Real> dt;  ///< dt/ds

  std::vector<std::complex<Real>> w = {};  ///< on a channel's wall, see wound

 private:
  BasicCurve(const Contour* shape, int count) : contour(shape), z(count), dz(count) {}
};

using Curve = BasicCurve<double>;

/// w = exp(2 pi i z / period) closes the wall of a channel, with the domain inside. Holomorphic
/// functions of z that repeat and stay bounded are those of w.
Vector wound(const Contour& wall, Vector z);

/// The force and the torque about the centroid of a density per unit of s, given from the node
/// `first` on.
RigidPair total_load(const Curve& curve, std::span<const Vector> force, int first = 0);

/// The first node at or after the parameter t, going round if need be.
int node_after(const Curve& curve, double t);

}  // namespace graze
