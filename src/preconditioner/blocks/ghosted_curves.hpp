#pragma once

#include <map>
#include <memory>
#include <vector>

#include "discretisation/discretisation.hpp"

namespace graze {

/// A curve and the place of its values among the copies.
struct LocalCurve {
  int curve = 0;
  int offset = 0;
  int count = 0;

  template <class Values>
  auto of(Values& copies) const {
    return std::span(copies).subspan(offset, count);
  }
};

/// The whole curves that a rank's part of the preconditioner touches: those that it solves for,
/// their neighbours, and the shared ones. Values on them lie in one array of copies.
class GhostedCurves {
 public:
  explicit GhostedCurves(const Discretisation& discretisation);

  const Discretisation& discretisation() const { return discretisation_; }
  /// The curves that this rank solves for: its own bodies, and shared curves in turn.
  std::span<const LocalCurve> solved() const { return solved_; }
  /// Their values come first among the copies.
  int solved_node_count() const {
    return solved_.empty() ? 0 : solved_.back().offset + solved_.back().count;
  }
  /// The curves that the ranks share, in the same order on each.
  std::span<const LocalCurve> shared() const { return shared_; }
  /// The rank that solves for a curve.
  int solver_of(int curve) const;

  /// Adds the curve on first use.
  LocalCurve add(int curve);
  std::span<const LocalCurve> locals() const { return locals_; }

  /// Collective, and so are the rest. Ends the adding of curves.
  void connect();
  std::vector<Vector> fetch(const NodeValues& values) const;
  NodeValues sum(const std::vector<Vector>& copies) const;

 private:
  const Discretisation& discretisation_;
  std::vector<LocalCurve> solved_;
  std::vector<LocalCurve> shared_;
  std::vector<LocalCurve> locals_;
  std::map<int, LocalCurve> by_curve_;
  Exchange exchange_;
};

}  // namespace graze
