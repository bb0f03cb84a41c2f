#pragma once

#include <array>
#include <cmath>
#include <graze/types.hpp>
#include <limits>
#include <numbers>
#include <span>
#include <string>

namespace graze {

inline constexpr double pi = std::numbers::pi;
inline constexpr double two_pi = 2 * pi;
inline constexpr double epsilon = std::numeric_limits<double>::epsilon();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline double dot(Vector a, Vector b) { return a.real() * b.real() + a.imag() * b.imag(); }
inline double cross(Vector a, Vector b) { return a.real() * b.imag() - a.imag() * b.real(); }
/// std::abs without its slow guard against overflow.
inline double length(Vector v) { return std::sqrt(dot(v, v)); }
/// i v: a quarter turn counter-clockwise.
template <class Real>
std::complex<Real> turned(std::complex<Real> v) {
  return {-v.imag(), v.real()};
}
/// The unit normal out of a counter-clockwise curve with this tangent.
inline Vector outward_normal(Vector tangent) { return -turned(tangent) / length(tangent); }
inline bool is_finite(Vector v) { return std::isfinite(v.real()) && std::isfinite(v.imag()); }

inline bool is_zero(const std::array<Vector, 2>& pair) { return pair[0] == 0.0 && pair[1] == 0.0; }

/// The angle in [-pi, pi] that differs from `angle` by whole turns.
inline double wrapped(double angle) { return angle - two_pi * std::nearbyint(angle / two_pi); }

/// The same in [0, 2 pi).
inline double in_first_turn(double angle) { return angle - two_pi * std::floor(angle / two_pi); }

/// "(x, y)", to the digits that locate a point in a figure of the given size.
std::string place(Vector point, double size);

/// The real and the imaginary part of each in turn.
inline std::span<double> as_reals(std::span<Vector> values) {
  return {reinterpret_cast<double*>(values.data()), 2 * values.size()};
}

struct Disc {
  Vector center;
  double radius = 0;

  /// Negative inside.
  double distance(Vector point) const { return length(point - center) - radius; }
};

/// The number of elements, as the signed type that indices have here.
template <class Container>
int count_of(const Container& items) {
  return static_cast<int>(items.size());
}

}  // namespace graze
