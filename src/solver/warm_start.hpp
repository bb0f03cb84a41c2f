#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "operator/boundary_operator.hpp"
#include "problem/options.hpp"

namespace graze {

/// What the solves of a moving scene pass on: the nodes that last, the nodes that the plans lacked,
/// and the last solutions. Calls are collective.
class WarmStart {
 public:
  /// Turns fresh plans into those to be used, after the `present` ones, if any.
  void adjust(const ContactGraph& graph, const Model& model, const Options& options,
              std::span<const NodePlan> present, std::span<NodePlan> plans);
  /// Takes note of what a checked solve made of its plans.
  void learn(std::span<const NodePlan> planned, std::span<const NodePlan> refined);

  /// A solution, and what it leaves of the right side.
  struct Guess {
    NodeValues unknowns;
    NodeValues residual;
  };
  /// The combination of the remembered solutions that leaves the least. Each right side of an
  /// instant is a `part` with a memory of its own.
  Guess guess(int part, const std::shared_ptr<const Discretisation>& nodes,
              const std::function<NodeValues(const NodeValues&)>& product, NodeValues right_side);
  void remember(int part, const std::shared_ptr<const Discretisation>& nodes, NodeValues unknowns);

 private:
  struct Memory {
    void move_to(const std::shared_ptr<const Discretisation>& other);

    std::shared_ptr<const Discretisation> nodes;
    std::deque<NodeValues> solutions;  // the newest first
    bool has_this_scene = false;
  };
  Memory& memory(int part);

  std::vector<double> growths_;  // by curve
  std::vector<Memory> memories_;
};

}  // namespace graze
