#pragma once

#include <functional>

#include "results/solution.hpp"

// Results of a periodic problem that take several right sides on one set-up. Calls are collective.

namespace graze {

using AnotherSolve = std::function<ModelSolution(Model)>;

/// The discharge is linear in the pressure gradient. So two solves find that, or one if nothing
/// else drives the flow, and a last one has both.
ModelSolution solve_for_discharge(Model model, const AnotherSolve& solve);

/// A cell's permeability or conductivity.
EffectiveTensor solve_for_tensor(const Model& model, const AnotherSolve& solve);

}  // namespace graze
