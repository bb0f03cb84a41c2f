#pragma once

#include <optional>
#include <span>
#include <vector>

#include "laws/curve_equation.hpp"
#include "preconditioner/blocks/single_layer.hpp"

namespace graze {

/// A curve's self block entry by entry, by the trapezoid rule and Kress's. It has a term of finite
/// rank of its own in place of the law's. The equation must outlive it.
class SelfKernel {
 public:
  explicit SelfKernel(const CurveEquation& equation);

  /// The law's smooth kernel, and a term that removes its null space.
  static KernelEntry regular_kernel(const CurveEquation& equation, const Jet& target,
                                    const Jet& source);

  const CurveEquation& equation() const { return equation_; }
  /// 0, 1, and so on.
  std::vector<int> nodes() const;
  /// With the real unknowns of each of these nodes in turn.
  Matrix block(std::span<const int> targets, std::span<const int> sources) const;

 private:
  const CurveEquation& equation_;
  std::vector<Jet> jets_;
  std::vector<double> stencil_;  // of the jump and the damping
  std::optional<KressRule> single_layer_;
};

}  // namespace graze
