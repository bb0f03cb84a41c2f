#pragma once

#include "support/runs.hpp"

/// What the tests of drops and vesicles share.
namespace graze::test {

template <class Condition>
StokesProblem lone(const Shape& shape, const Condition& condition,
                   const StokesBackground& background = {}) {
  StokesProblem problem{.viscosity = viscosity, .background = background};
  problem.add_body(shape, condition);
  return problem;
}

/// u = rate (x, -y).
inline StokesBackground extension(double rate) {
  return {.gradient = {.du_dx = rate, .dv_dy = -rate}};
}

/// The first body at the end of a run with no output before it.
inline StokesSolution::Body body_after(double time, const StokesProblem& problem,
                                       double tolerance) {
  return filmed(problem, {.end = time, .every = time}, {.tolerance = tolerance})
      .last()
      .solution.body(0);
}

}  // namespace graze::test
