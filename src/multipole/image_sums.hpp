#pragma once

#include <vector>

#include "geometry/extended.hpp"
#include "geometry/lattice.hpp"

namespace graze {

/// Sums over the points w of a lattice at `reach` or beyond, with lengths in units of `unit`.
template <class Real>
struct ImageSums {
  /// For n below `count`. The unit is at most the reach.
  ImageSums(const Lattice& lattice, double reach, double unit, int count);

  std::vector<std::complex<Real>> powers;            ///< S_n, of w^-n
  std::vector<std::complex<Real>> conjugate_powers;  ///< T_n, of conj(w) w^-n
  Real logarithms = 0;                               ///< L, of log|w|
  Real density = 0;                                  ///< pi over the area of a cell; 0 for a row

 private:
  void sum_cell(const Lattice& lattice, double reach, double unit);
  void sum_row(double period, double reach, double unit);
};

/// A lattice's point, without rounding.
inline ExtendedVector exact_offset(const Lattice& lattice, LatticeShift shift) {
  return ExtendedVector(lattice.periods()[0]) * Extended(shift.first) +
         ExtendedVector(lattice.periods()[1]) * Extended(shift.second);
}

}  // namespace graze
