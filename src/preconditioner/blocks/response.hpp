#pragma once

#include <span>
#include <vector>

#include "laws/curve_equation.hpp"
#include "multipole/curve_sum.hpp"
#include "preconditioner/blocks/window.hpp"

namespace graze {

/// A Layer::SelfSum on one whole curve, without communication. The layer must outlive it.
class SelfSums {
 public:
  SelfSums(const FieldKind& kind, const Layer& layer);
  SelfSums(const SelfSums&) = delete;
  SelfSums& operator=(const SelfSums&) = delete;
  ~SelfSums() = default;

  void operator()(const Poles& poles, Channels sums) {
    sum_.apply_principal(poles.residues, 0, sums);
  }

 private:
  Targets nodes_;
  CurveSum sum_;
};

/// Step 2 from one curve to the rows of windows on others. The curves must outlive it.
class Response {
 public:
  struct Target {
    const CurveEquation* equation = nullptr;
    Window window;
    Vector shift = {};  ///< of its curve
  };

  Response(const FieldKind& kind, const Layer& source, std::vector<Target> targets)
      : Response(kind, source, source.side(), std::move(targets)) {}
  /// For targets on this side of the source.
  Response(const FieldKind& kind, const Layer& source, Side side, std::vector<Target> targets);
  Response(const Response&) = delete;
  Response& operator=(const Response&) = delete;
  ~Response() = default;

  /// For each target.
  std::vector<std::vector<Vector>> rows(std::span<const Vector> residues, Vector strength);

 private:
  FieldKind kind_;
  const Layer& source_;
  Side side_;
  std::vector<Target> targets_;
  Targets points_;
  CurveSum sum_;
  Planes field_;
};

}  // namespace graze
