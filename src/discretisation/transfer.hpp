#pragma once

#include "discretisation/discretisation.hpp"

namespace graze {

/// Carries a flow's unknowns to the same curves at other poses, on other nodes and ranks. They turn
/// with their curve, and are interpolated locally in t, to about the accuracy of the nodes.
/// Calls are collective.
class Transfer {
 public:
  /// Both must outlive it.
  Transfer(const Discretisation& from, const Discretisation& to);

  NodeValues operator()(NodeValues unknowns) const;

 private:
  /// Of one curve.
  struct Piece {
    int first_copy = 0;
    int old_count = 0;
    int new_count = 0;  // on this rank
    int width = 0;      // of its stencils
    Vector turn;
  };
  void add_stencil(std::span<const double> parameters, int width, double t);

  const Discretisation& from_;
  const Discretisation& to_;
  Exchange exchange_;
  std::vector<Piece> pieces_;
  std::vector<int> firsts_;      // of each new node's stencil, among its curve's old nodes
  std::vector<double> weights_;  // of all stencils in turn
};

}  // namespace graze
