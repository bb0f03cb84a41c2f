#include "preconditioner/blocks/self_kernel.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"
#include "tuning/nodes.hpp"

namespace graze {

std::vector<double> SelfKernel::jump_stencil(const CurveEquation& equation) {
  const int count = equation.curve().size();
  std::vector<Vector> modes(count);
  for (int j = 0; j < count; ++j) modes[j] = equation.jump() * (1 + equation.damping_at(j)) / count;
  modes = fourier::synthesis(modes);
  std::vector<double> stencil(count);
  for (int j = 0; j < count; ++j) {
    if (std::min(j, count - j) <= tuning::damping_order) stencil[j] = modes[j].real();
  }
  return stencil;
}

SelfKernel::SelfKernel(const CurveEquation& equation)
    : equation_(equation), stencil_(jump_stencil(equation)) {
  const Curve& curve = equation.curve();
  for (const double t : curve.t) jets_.push_back((*curve.contour)(t));
  for (int j = 0; j < curve.size(); ++j) shares_.push_back(equation.row_shares(j));
  if (std::ranges::any_of(shares_, &RowShares::single_layer))
    single_layer_.emplace(equation.kind(), curve, curve.size());
}

// 1/2 + D and its transpose vanish on as many densities as there are rigid motions, and for a flow
// -1/2 + D and its transpose vanish on one, which is not orthogonal to the normal.
KernelEntry SelfKernel::regular_kernel(const CurveEquation& equation, const Jet& target,
                                       const Jet& source) {
  const KernelEntry kernel = equation.smooth_kernel(target, source);
  if (equation.adds_single_layer()) return kernel;
  const bool has_rigid_null_space = equation.jump() > 0;
  if (!is_flow(equation.kind().equation))
    return kernel + KernelEntry{has_rigid_null_space ? 1 / two_pi : 0};
  const double scale = 1 / (two_pi * equation.mean_square_radius());
  return kernel +
         (has_rigid_null_space
              ? KernelEntry{1 / two_pi} + scale * outer_product(turned(target.z), turned(source.z))
              : -scale * outer_product(turned(target.dz), turned(source.dz)));
}

Matrix SelfKernel::block(std::span<const int> targets, std::span<const int> sources) const {
  const Equation equation = equation_.kind().equation;
  const Curve& curve = equation_.curve();
  Matrix matrix(components(equation) * count_of(targets), components(equation) * count_of(sources));
  for (int column = 0; column < count_of(sources); ++column) {
    const int j = sources[column];
    for (int row = 0; row < count_of(targets); ++row) {
      const int k = targets[row];
      const int apart = std::abs(k - j);
      const auto [second_kind, single] = shares_[k];
      KernelEntry entry =
          second_kind * curve.step() * regular_kernel(equation_, jets_[k], jets_[j]);
      if (single_layer_) entry = entry + single * (*single_layer_)(k, j, apart);
      put_entry(equation, curve.dt[j] * entry + KernelEntry{second_kind * stencil_[apart]}, row,
                column, matrix);
    }
  }
  return matrix;
}

}  // namespace graze
