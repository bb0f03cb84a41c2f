#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "geometry/plane.hpp"

namespace graze {

/// So many of each period of a lattice.
struct LatticeShift {
  friend LatticeShift operator+(LatticeShift a, LatticeShift b) {
    return {a.first + b.first, a.second + b.second};
  }
  friend LatticeShift operator-(LatticeShift a, LatticeShift b) {
    return {a.first - b.first, a.second - b.second};
  }
  LatticeShift operator-() const { return {-first, -second}; }
  friend bool operator==(LatticeShift a, LatticeShift b) = default;
  friend bool operator<(LatticeShift a, LatticeShift b) {
    return std::pair(a.first, a.second) < std::pair(b.first, b.second);
  }

  int first = 0;
  int second = 0;
};

/// The translations under which a scene repeats: none, a row along x, or those of a cell.
class Lattice {
 public:
  Lattice() = default;
  /// Two periods must not be parallel. They are replaced by the shortest of the same lattice.
  explicit Lattice(std::span<const Vector> periods);

  int dimension() const { return dimension_; }
  /// The shorter comes first. Those beyond the dimension are 0.
  const std::array<Vector, 2>& periods() const { return periods_; }
  /// Of a cell; 0 in fewer dimensions.
  double area() const { return cross(periods_[0], periods_[1]); }
  /// No point of a cell is farther from its centre.
  double cell_radius() const;

  Vector operator()(LatticeShift shift) const {
    return periods_[0] * (1.0 * shift.first) + periods_[1] * (1.0 * shift.second);
  }
  /// The shift whose cell holds the point. Throws InputError if that is too many periods away.
  LatticeShift cell_of(Vector point) const;
  /// The shifts in a disc, nearest to its centre first. Without periods that is 0, whatever the
  /// disc.
  std::vector<LatticeShift> within(Disc disc) const;

 private:
  int dimension_ = 0;
  std::array<Vector, 2> periods_ = {};
};

/// A function of t may repeat after 2 pi, or be one feature, constant outside a stretch of that
/// length. This is where the stretch to be repeated starts: at 0 if that will do, or else at -pi.
/// It is empty if neither will. Values within `slack` of each other count as equal.
std::optional<double> repeated_stretch(const std::function<Vector(double)>& function, double slack);

}  // namespace graze
