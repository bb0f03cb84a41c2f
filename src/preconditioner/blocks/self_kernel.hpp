#pragma once

#include <optional>
#include <span>
#include <vector>

#include "laws/curve_equation.hpp"
#include "preconditioner/blocks/block_kernel.hpp"
#include "preconditioner/blocks/single_layer.hpp"

namespace graze {

/// A curve's self block entry by entry, by the trapezoid rule and Kress's. It has a term of finite
/// rank of its own in place of the law's. The equation must outlive it.
class SelfKernel : public BlockKernel {
 public:
  explicit SelfKernel(const CurveEquation& equation);

  /// The law's smooth kernel, and a term that removes its null space.
  static KernelEntry regular_kernel(const CurveEquation& equation, const Jet& target,
                                    const Jet& source);

  /// The entries of the jump and the damping, by the number of nodes between row and column.
  static std::vector<double> jump_stencil(const CurveEquation& equation);

  Equation equation() const override { return equation_.kind().equation; }
  int size() const override { return count_of(jets_); }
  Site site(int node) const override {
    return {equation_.curve().z[node],
            equation_.curve().step() * length(equation_.curve().dz[node])};
  }
  Matrix block(std::span<const int> targets, std::span<const int> sources) const override;

 private:
  const CurveEquation& equation_;
  std::vector<Jet> jets_;
  std::vector<RowShares> shares_;
  std::vector<double> stencil_;
  std::optional<KressRule> single_layer_;
};

}  // namespace graze
