#pragma once

#include <vector>

#include "geometry/lattice.hpp"
#include "multipole/expansion.hpp"
#include "multipole/extended_series.hpp"
#include "multipole/image_sums.hpp"
#include "potential/sample.hpp"

namespace graze {

/// The periodic images of some sources, as seen from a disc of targets with the same centre. The
/// near images are the caller's to sum, and all others make one local expansion.
///
/// In a cell the sum is that of Hasimoto's Green's function: u repeats and has mean zero, a net
/// force is held by a uniform pressure gradient, and a net charge or outflow by a uniform sink.
/// Along a row it is that of row_green.
class LatticeSum {
 public:
  LatticeSum(const Lattice& lattice, const ExpansionKind& kind, Disc sources, double target_radius);

  Disc targets() const { return targets_; }
  std::span<const LatticeShift> near_images() const { return near_; }
  std::vector<Vector> near_offsets() const;
  ExtendedVector exact_near_offset(int image) const { return exact_offset(lattice_, near_[image]); }

  /// Their local expansion, from the multipole expansion of the sources.
  Expansions far_images(ConstChannels multipole) const;
  /// The same for a flow in extended precision, which a row's sums do not reach.
  ExtendedSeries far_images(const ExtendedSeries& multipole) const;

  /// What no expansion can hold, at a target: the uniform sink, and the rise of the pressure to the
  /// target's copy at `periods` further on.
  Sample remainder(ConstChannels multipole, Vector target, Vector periods) const;

 private:
  template <class Real>
  using Series = std::array<std::vector<std::complex<Real>>, 2>;

  double unit() const { return sources_.radius + targets_.radius; }
  template <class Real>
  Series<Real> translated(const ImageSums<Real>& sums, const Series<Real>& multipole) const;

  Lattice lattice_;
  ExpansionKind kind_;
  Disc sources_;
  Disc targets_;
  double reach_;  // of the near images
  ImageSums<double> sums_;
  std::vector<LatticeShift> near_;
};

}  // namespace graze
