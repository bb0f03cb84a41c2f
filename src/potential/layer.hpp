#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/curve.hpp"
#include "potential/close_field.hpp"
#include "potential/row.hpp"

namespace graze {

/// Densities at the nodes of a curve, for unit viscosity. An empty vector stands for zero.
struct Densities {
  void add_single_layer(std::span<const Vector> more) {
    single_layer.resize(more.size());
    for (int j = 0; j < count_of(more); ++j) single_layer[j] += more[j];
  }

  std::vector<Vector> single_layer = {};  ///< per unit of the parameter s
  std::vector<Vector> double_layer = {};
  double source = 0;  ///< exterior Stokes: adds the flow source / conj(r) from the inner point
  /// A channel's wall: adds the field of this strength, spread along its mean height.
  Vector sheet = {};
};

/// The limits, on the nodes, of the holomorphic part of a layer potential: all of it but, outside
/// the curve, the Green's function of `strength` at the inner point. On a channel's wall it is a
/// sheet.
template <class Real>
struct BasicTrace {
  std::vector<std::complex<Real>> phi;
  std::vector<std::complex<Real>> value;  ///< u
  std::complex<Real> strength;            ///< the total charge or force; 0 inside a closed curve
};

/// Step 1 of the close evaluation: from the densities on one curve to the boundary values of the
/// holomorphic functions that make up their potential on one side of it.
///
/// With C[g](x) the integral of g dy / (2 pi i (x - y)) and A an antiderivative of the single
/// layer's density, integration by parts turns every kernel into Cauchy's. There is no logarithm
/// but the one Green's function, and so no branch cut. docs/method.md has the formulas.
///
/// A channel's wall takes the same steps in the variable w of `wound`; see potential/row.hpp.
template <class Real>
class BasicLayer {
 public:
  using Complex = std::complex<Real>;
  using Trace = BasicTrace<Real>;
  /// Adds the Cauchy sums of the residues at their own nodes, each without its own term.
  using SelfSum = std::function<void(const BasicPoles<Real>&, PlaneView<Real>)>;

  BasicLayer(BasicCurve<Real> curve, Side side);

  const BasicCurve<Real>& curve() const { return curve_; }
  Side side() const { return side_; }

  /// Spectrally accurate. Costs one self sum of 2 (Laplace) or 4 (Stokes) channels, and FFTs.
  Trace trace(const FieldKind& kind, const Densities& densities, const SelfSum& self_sum) const;
  /// The same, summing all pairs.
  Trace trace(const FieldKind& kind, const Densities& densities) const;

  /// Writes the residues of Step 2: kind.residue_channels() a node.
  void write_residues(const FieldKind& kind, const Trace& trace, std::span<Complex> residues) const;

  /// In double precision only: the limit of u on the nodes.
  std::vector<Complex> values(const FieldKind& kind, const Trace& trace) const;
  /// Step 1 inside a body, from that outside and the jumps. It takes no sums.
  Trace inner_trace(const FieldKind& kind, const Densities& densities, const Trace& outer) const;
  /// The limit of the flux or the traction on the nodes, per unit of s.
  std::vector<Complex> normal_derivatives(const FieldKind& kind, const Trace& trace) const;

 private:
  struct CauchyDensity;

  CauchyDensity cauchy_density(Equation equation, const Densities& densities) const;
  Trace laplace_trace(const CauchyDensity& density, const SelfSum& self_sum) const;
  Trace stokes_trace(const CauchyDensity& density, const Densities& densities,
                     const SelfSum& self_sum) const;
  bool is_closed() const { return curve_.contour->is_closed(); }
  /// dw/dz
  Complex stretch(int node) const {
    return is_closed() ? Complex(1) : inverse_arm_[node] * curve_.w[node];
  }
  /// The quadrature weight of dy / (2 pi i).
  Complex weight(int node) const {
    return -share_ * turned(is_closed() ? curve_.dz[node] : curve_.dz[node] * stretch(node));
  }
  /// What multiplies conj(phi') in Goursat's representation.
  Complex arm(int node) const {
    return is_closed() ? curve_.z[node] - Complex(curve_.contour->inner)
                       : doubled_height(curve_.z[node]);
  }
  /// The constant that completes the holomorphic part inside.
  Complex inner_constant(const FieldKind& kind, const Densities& densities, Complex strength) const;

  BasicCurve<Real> curve_;
  Side side_;
  Real share_;                        // 1 / N
  std::vector<Complex> inverse_arm_;  // the derivative of the logarithm below
  std::vector<Complex> inverse_dz_;
  std::vector<Complex> periodic_log_;  // log(Z - inner) - i s, or log(w) - i s
};

using Layer = BasicLayer<double>;
using Trace = BasicTrace<double>;

}  // namespace graze
