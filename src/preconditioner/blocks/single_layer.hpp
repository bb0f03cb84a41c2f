#pragma once

#include <vector>

#include "potential/close_field.hpp"
#include "potential/kernels.hpp"
#include "preconditioner/blocks/dense.hpp"
#include "preconditioner/blocks/window.hpp"

// Matrices of the single layer, for densities per unit of s. An entry costs a logarithm, however
// long the curve is. They match the quadrature on every density that the nodes resolve.

namespace graze {

/// Writes the real entries of a pair of nodes.
inline void put_entry(Equation equation, KernelEntry entry, Eigen::Index target,
                      Eigen::Index source, Matrix& matrix) {
  if (!is_flow(equation)) {
    matrix(target, source) = entry.direct.real();
    return;
  }
  const Vector of_x = entry.direct + entry.mirrored;
  const Vector of_y = turned(entry.direct - entry.mirrored);
  matrix.block<2, 2>(2 * target, 2 * source) << of_x.real(), of_y.real(), of_x.imag(), of_y.imag();
}

/// Kress's rule for a curve on itself, between nodes that are under `period` apart.
class KressRule {
 public:
  /// The curve must outlive the rule.
  KressRule(const FieldKind& kind, const Curve& curve, int period);

  /// `apart` is the number of nodes from one to the other. They are counted as by Curve::position.
  KernelEntry operator()(int target, int source, int apart) const;

 private:
  FieldKind kind_;
  const Curve& curve_;
  std::vector<double> corrections_;
};

/// From a window to itself.
Matrix single_layer_on(const FieldKind& kind, const Curve& curve, Window window);

/// From a window to one on another curve, at any distance and moved by `shift`. If `is_damped`,
/// each mode of the density counts with the share that damping leaves of it.
Matrix single_layer_across(const FieldKind& kind, const Curve& source, Window window,
                           const Curve& target, Window across, bool is_damped, Vector shift = 0);

}  // namespace graze
