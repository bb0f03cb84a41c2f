#include <graze/problem.hpp>

#include "api/public_problem.hpp"
#include "problem/periodic_validation.hpp"
#include "problem/separation.hpp"

namespace graze {
namespace {

template <class Problem>
std::vector<double> separate_in(Problem& problem, double gap) {
  Model model = to_model(problem, {});
  check_periodic(model);
  Separation separation = separate_bodies(model, gap);
  for (int body = 0; body < count_of(model.bodies); ++body)
    problem.bodies[body].shape = model.bodies[body].shape;
  return std::move(separation.factors);
}

}  // namespace

std::vector<double> separate(LaplaceProblem& problem, double gap) {
  return separate_in(problem, gap);
}

std::vector<double> separate(StokesProblem& problem, double gap) {
  return separate_in(problem, gap);
}

}  // namespace graze
