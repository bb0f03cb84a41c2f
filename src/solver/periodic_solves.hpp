#pragma once

#include <functional>

#include "results/solution.hpp"

// Results of a periodic problem that take several right sides on one set-up. Calls are collective.

namespace graze {

/// Of an earlier solution.
struct Multiple {
  double factor = 1;
  std::shared_ptr<const SolvedField> field;
};

/// Solves a model, from the sum of the multiples if they are on its nodes.
using AnotherSolve = std::function<ModelSolution(Model, std::span<const Multiple> guess)>;

/// For a given discharge or mean velocity. That is linear in the pressure gradient, so a solve for
/// each of its components, and one for the data if there are any, find it. A last one checks their
/// sum.
///
/// With the mean velocity in the operator, the gradient's two modes would take as long, and cost
/// digits.
ModelSolution solve_for_flow(Model model, const AnotherSolve& solve);

/// A cell's permeability or conductivity.
EffectiveTensor solve_for_tensor(Model model, const AnotherSolve& solve);

}  // namespace graze
