#pragma once

#include <graze/solve.hpp>
#include <string>

#include "parallel/petsc.hpp"
#include "results/solution.hpp"

// What the public solver and stepper share.

namespace graze {

/// What a solution needs to know of its model.
struct ModelTraits {
  explicit ModelTraits(const Model& model)
      : viscosity(model.viscosity),
        walls(count_of(model.walls)),
        periodic(model.periodic.has_value()),
        bodies(count_of(model.bodies)) {}

  double viscosity;
  int walls;
  bool periodic;
  int bodies;
};

template <class Problem>
struct Solution<Problem>::State {
  ModelSolution solution;
  ModelTraits traits;
};

inline void require_petsc() {
  if (!is_petsc_running()) {
    throw std::logic_error("graze solves only between PetscInitialize and PetscFinalize");
  }
}

inline std::string prefix_of(const Settings& settings) {
  return settings.options_prefix != nullptr ? settings.options_prefix : "";
}

inline void judge(const Report& report, const Settings& settings) {
  if (!report.converged && !settings.accept_shortfall) throw ShortfallError(report);
}

}  // namespace graze
