// Solver and Solution of include/graze: typed views of ModelSolver and ModelSolution.

#include <fmt/format.h>

#include <algorithm>
#include <graze/solve.hpp>
#include <limits>
#include <type_traits>

#include "api/public_problem.hpp"
#include "api/public_solution.hpp"
#include "geometry/shape_measures.hpp"
#include "results/solved_field.hpp"
#include "solver/solver.hpp"

namespace graze {
namespace {

template <class Problem>
constexpr bool is_laplace = std::is_same_v<Problem, LaplaceProblem>;

/// The solver keeps a Laplace value as the real part of a Vector.
template <class Problem>
typename Problem::Value typed(Vector value) {
  if constexpr (is_laplace<Problem>) {
    return value.real();
  } else {
    return value;
  }
}

void require_open_space(const ModelTraits& traits) {
  if (traits.walls > 0 || traits.periodic)
    throw std::logic_error("infinity has no meaning inside a wall or a periodic cell");
}

template <class Problem>
typename ResultTypes<Problem>::Wall typed_wall(const CurveResult& result) {
  if constexpr (is_laplace<Problem>) {
    return {result.nodes, result.load.real()};
  } else {
    return {result.nodes, result.load, result.torque};
  }
}

BodyMatrix body_matrix(MPI_Comm comm, const Model& model, const Settings& settings) {
  require_petsc();
  BodyMatrix matrix = response_matrix(comm, model, settings.verbose, prefix_of(settings));
  judge(matrix.report, settings);
  return matrix;
}

EffectiveTensor effective_tensor(MPI_Comm comm, Model model, const Settings& settings) {
  require_petsc();
  EffectiveTensor tensor =
      ModelSolver(comm, std::move(model), settings.verbose, prefix_of(settings)).effective_tensor();
  judge(tensor.report, settings);
  return tensor;
}

}  // namespace

template <class Problem>
const Report& Solution<Problem>::report() const {
  return state_->solution.report;
}

template <class Problem>
auto Solution<Problem>::body(int index) const -> Body {
  const int count = state_->traits.bodies;
  if (index < 0 || index >= count) {
    throw std::out_of_range(fmt::format("no body has index {} among {}", index, count));
  }
  CurveResult result = state_->solution.curves[index];
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const Boundary& boundary = state_->solution.field->forcing().model().bodies[index];
  const bool is_drop = !is_laplace<Problem> && boundary.traits().is_two_sided;
  if (!boundary.has_rigid_motion()) result.spin = nan;
  if (!boundary.has_rigid_motion() && !is_drop) result.motion = {nan, nan};
  if constexpr (is_laplace<Problem>) {
    return {result.nodes, result.load.real(), result.motion.real(), result.moment};
  } else {
    const Tensor stresslet{result.moment.real(), result.moment.imag(), -result.moment.real()};
    const Contour& contour = boundary.shape.contour();
    const auto [deformation, inclination] =
        is_drop ? equivalent_ellipse(contour) : EquivalentEllipse{nan, nan};
    return {
        result.nodes,
        result.load,
        result.torque,
        result.motion,
        result.spin,
        stresslet,
        is_drop ? contour.area() : nan,
        is_drop ? perimeter(contour) : nan,
        deformation,
        inclination,
        boundary.traits().is_membrane ? bending_energy(contour, boundary.given().bending) : nan};
  }
}

template <class Problem>
auto Solution<Problem>::wall() const -> Wall {
  if (state_->traits.walls != 1) throw std::logic_error("the problem has no wall that is closed");
  return typed_wall<Problem>(state_->solution.curves.back());
}

template <class Problem>
auto Solution<Problem>::channel() const -> Channel<Wall> {
  if (state_->traits.walls != 2) throw std::logic_error("the problem has no channel");
  const auto walls = std::span(state_->solution.curves).last(2);
  return {typed_wall<Problem>(walls[0]), typed_wall<Problem>(walls[1])};
}

template <class Problem>
const CellResults& Solution<Problem>::cell() const {
  if (!state_->traits.periodic) throw std::logic_error("the problem is not periodic");
  return state_->solution.cell;
}

template <class Problem>
auto Solution<Problem>::net_at_infinity() const -> Value {
  require_open_space(state_->traits);
  return typed<Problem>(state_->solution.net);
}

template <class Problem>
auto Solution<Problem>::constant_at_infinity() const -> Value {
  require_open_space(state_->traits);
  return typed<Problem>(state_->solution.constant);
}

template <class Problem>
auto Solution<Problem>::evaluate(std::span<const Vector> points) const -> std::vector<Field> {
  std::vector<Field> fields(points.size());
  std::ranges::transform(state_->solution.evaluate(points), fields.begin(), [&](const Probe& at) {
    if constexpr (is_laplace<Problem>) {
      return laplace_field(at.field);
    } else {
      return stokes_field(at.field, state_->traits.viscosity);
    }
  });
  return fields;
}

template <class Problem>
auto Solution<Problem>::boundary() const -> std::vector<Node> {
  std::vector<Node> nodes;
  for (const auto& [curve, point, weight, value, derivative, tension, force] :
       state_->solution.boundary()) {
    if constexpr (is_laplace<Problem>) {
      nodes.push_back({curve, point, weight, value.real(), derivative.real()});
    } else {
      nodes.push_back({curve, point, weight, value, derivative, tension, force});
    }
  }
  return nodes;
}

template <class Problem>
auto Solution<Problem>::sides(int curve) const -> std::vector<SideTotals> {
  std::vector<SideTotals> totals;
  const auto found = state_->solution.sides.find(curve);
  if (found == state_->solution.sides.end()) return totals;
  for (const SideResult& side : found->second) {
    if constexpr (is_laplace<Problem>) {
      totals.push_back({side.load.real()});
    } else {
      totals.push_back({side.load, side.discharge});
    }
  }
  return totals;
}

template <class Problem>
struct Solver<Problem>::State {
  Settings settings;
  ModelTraits traits;
  ModelSolver solver;

  Solution<Problem> publish(ModelSolution solution) const {
    judge(solution.report, settings);
    using Published = typename Solution<Problem>::State;
    return Solution<Problem>(std::make_shared<Published>(Published{std::move(solution), traits}));
  }
};

template <class Problem>
Solver<Problem>::Solver(MPI_Comm comm, const Problem& problem, const Settings& settings) {
  require_petsc();
  Model model = to_model(problem, settings);
  state_ = std::make_unique<State>(
      State{settings, ModelTraits(model),
            ModelSolver(comm, std::move(model), settings.verbose, prefix_of(settings))});
}

template <class Problem>
Solver<Problem>::Solver(Solver&&) noexcept = default;
template <class Problem>
Solver<Problem>& Solver<Problem>::operator=(Solver&&) noexcept = default;
template <class Problem>
Solver<Problem>::~Solver() = default;

template <class Problem>
Solution<Problem> Solver<Problem>::solve() {
  return state_->publish(state_->solver.solve());
}

template <class Problem>
Solution<Problem> Solver<Problem>::solve(const Problem& problem) {
  Model model = to_model(problem, state_->settings);
  const double viscosity = model.viscosity;  // the one trait that may change
  ModelSolution solution = state_->solver.solve(std::move(model));
  state_->traits.viscosity = viscosity;
  return state_->publish(std::move(solution));
}

template class Solution<LaplaceProblem>;
template class Solution<StokesProblem>;
template class Solver<LaplaceProblem>;
template class Solver<StokesProblem>;

EffectiveTensor conductivity_tensor(MPI_Comm comm, const LaplaceProblem& problem,
                                    const Settings& settings) {
  return effective_tensor(comm, to_model(problem, settings), settings);
}

EffectiveTensor permeability_tensor(MPI_Comm comm, const StokesProblem& problem,
                                    const Settings& settings) {
  return effective_tensor(comm, to_model(problem, settings), settings);
}

BodyMatrix capacitance_matrix(MPI_Comm comm, const LaplaceProblem& problem,
                              const Settings& settings) {
  return body_matrix(comm, to_model(problem, settings), settings);
}

BodyMatrix resistance_matrix(MPI_Comm comm, const StokesProblem& problem,
                             const Settings& settings) {
  return body_matrix(comm, to_model(problem, settings), settings);
}

}  // namespace graze
