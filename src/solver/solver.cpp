// A solve:
//   1. Find the contacts, take the ambient part out of the data, and plan the nodes.
//   2. Place the nodes, and set up the operator and the preconditioner.
//   3. Solve, and estimate the error. If the linear solve or rounding holds it up, correct for the
//      checked residual; if the nodes do, refine and go back to 2.
//   4. Judge the best attempt.
// A moving scene starts each solve from the last ones, and may skip the estimate and all after it.

#include "solver/solver.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "accuracy/refinement.hpp"
#include "accuracy/verdict.hpp"
#include "discretisation/node_planning.hpp"
#include "parallel/collective.hpp"
#include "problem/ambient_fit.hpp"
#include "problem/corner_depths.hpp"
#include "problem/media.hpp"
#include "problem/validation.hpp"
#include "results/solved_field.hpp"
#include "solver/linear_solver.hpp"
#include "solver/memory.hpp"
#include "solver/residual_goals.hpp"
#include "solver/warm_start.hpp"
#include "tuning/costs.hpp"
#include "tuning/iterations.hpp"
#include "tuning/nodes.hpp"
#include "tuning/time.hpp"

namespace graze {

class ModelSolver::State {
 public:
  State(MPI_Comm comm, Model model, bool verbose, const std::string& options_prefix)
      : comm_(comm),
        options_(Options::read(comm, options_prefix)),
        progress_(comm, verbose && !options_.quiet) {
    const Stopwatch stopwatch(report_.setup_seconds);
    check_model(model);
    model = settle_media(settle_corners(comm, std::move(model)));
    graph_ = std::make_shared<ContactGraph>(comm, model);
    accept(std::move(model));
  }

  void replace(Model model) {
    const Stopwatch stopwatch(report_.setup_seconds);
    copy_depths(this->model(), model);
    model = settle_media(std::move(model));
    bool same = graph_->fits(model) && model.net_is_given() == this->model().net_is_given();
    for (int curve = 0; same && curve < model.curve_count(); ++curve) {
      same = model.boundary(curve).nodes == this->model().boundary(curve).nodes;
    }
    if (!same) {
      throw InputError(
          "another right side needs the same Shape objects, node counts, contrasts and kinds of "
          "condition, at infinity too");
    }
    accept(std::move(model));
  }

  void move(std::shared_ptr<const ContactGraph> graph, Model model, Rigour rigour) {
    const Stopwatch stopwatch(report_.setup_seconds);
    if (!warm_) warm_.emplace();
    rigour_ = rigour;
    part_ = 0;
    const bool has_moved = graph != graph_;
    is_set_up_ = is_set_up_ && !has_moved;
    graph_ = std::move(graph);
    accept(std::move(model), has_moved);
  }

  ModelSolution solve(std::span<const Multiple> guess = {});
  const Model& model() const { return forcing_->model(); }

 private:
  Formulation formulation() const { return {model(), graph_->scene()}; }
  void accept(Model model, bool has_moved = false);
  void set_up();
  double sum_tolerance() const {
    return std::max(tuning::share_of_tolerance * model().tolerance /
                        (graph_->largest_amplification() * model().looseness()),
                    epsilon);
  }
  double target_residual(double right_side_size) const;
  Estimate estimate(const Attempt& attempt, Stage stage);

  SolveOutcome solve_system(const NodeValues& rows, NodeValues& unknowns, double target);
  void correct(Attempt& best, double right_side_size);
  Attempt solve_warmly(const NodeValues& rows, double size);
  Attempt solve_on_present_nodes(NodeValues guess, bool is_warm = false);
  NodeValues sum_of(std::span<const Multiple> multiples) const;
  Attempt solve_and_refine(std::span<const Multiple> guess);

  MPI_Comm comm_;
  Options options_;
  Progress progress_;
  Report report_;
  std::shared_ptr<const ContactGraph> graph_;
  std::shared_ptr<const Forcing> forcing_;
  MeshPlan mesh_;

  std::shared_ptr<const Discretisation> discretisation_;
  std::unique_ptr<LinearSolver> linear_solver_;
  bool is_set_up_ = false;          // for the present graph and plans
  std::int64_t fitting_nodes_ = 0;  // so many were found to fit the memory
  int longest_solve_ = 0;           // in iterations

  // Of a moving scene.
  std::optional<WarmStart> warm_;
  Rigour rigour_;
  int part_ = 0;  // the right sides solved since it moved
};

void ModelSolver::State::accept(Model model, bool has_moved) {
  const Ambient ambient = fit_ambient(comm_, model, graph_->scene().extent());
  auto forcing = std::make_shared<Forcing>(std::move(model), ambient);
  // The parts of a given flow need no nodes beyond those of the whole, and only a check reads more.
  if (!has_moved && !rigour_.is_checked) {
    forcing_ = std::move(forcing);
    return;
  }
  MeshPlan fresh = plan_mesh(comm_, *graph_, *forcing);
  if (forcing_ && forcing->model().tolerance < this->model().tolerance) is_set_up_ = false;
  if (has_moved) {
    warm_.value().adjust(*graph_, forcing->model(), options_,
                         discretisation_ ? discretisation_->plans() : std::span<const NodePlan>(),
                         fresh.plans);
  } else {
    for (int curve = 0; curve < count_of(mesh_.plans); ++curve) {
      if (covers(mesh_.plans[curve], fresh.plans[curve])) {
        fresh.plans[curve] = mesh_.plans[curve];
      } else {
        is_set_up_ = false;
      }
    }
  }
  forcing_ = std::move(forcing);
  mesh_ = std::move(fresh);
}

double ModelSolver::State::target_residual(double right_side_size) const {
  return rigour_.is_checked
             ? checked_residual(model())
             : std::min(rigour_.relative_residual, rigour_.residual / right_side_size);
}

void ModelSolver::State::set_up() {
  const Stopwatch stopwatch(report_.setup_seconds);
  std::unique_ptr<Preconditioner> previous =
      linear_solver_ ? std::move(*linear_solver_).release_preconditioner() : nullptr;
  const std::shared_ptr<const Discretisation> of_previous = discretisation_;
  linear_solver_.reset();
  is_set_up_ = false;
  const std::int64_t nodes = total_nodes(mesh_.plans);
  const bool multipole = options_.uses_multipole(model(), nodes >= tuning::fewest_multipole_nodes);
  progress_.line(fmt::format("{} nodes on {} curve{}, {} far field", nodes, model().curve_count(),
                             model().curve_count() > 1 ? "s" : "",
                             multipole ? "multipole" : "direct"));
  discretisation_ =
      std::make_shared<Discretisation>(comm_, graph_, formulation(), mesh_.plans, multipole);
  // Most solves of a moving scene are rough, and a check corrects for the sums.
  const double roughness = warm_ ? tuning::warm_sum_roughness : 1;
  linear_solver_ =
      std::make_unique<LinearSolver>(discretisation_, roughness * sum_tolerance(), options_,
                                     progress_, report_, std::move(previous));
  is_set_up_ = true;
}

Estimate ModelSolver::State::estimate(const Attempt& attempt, Stage stage) {
  const auto& [iterations, residual, by_user, failure] = attempt.outcome;
  const Stopwatch stopwatch(report_.estimate_seconds);
  // A solve from a good guess is short, but the gaps of vesicles keep their slow modes.
  longest_solve_ = std::max(model().has_vesicles() ? longest_solve_ : 0, iterations);
  const int most_iterations =
      failure.empty() ? std::max(2 * longest_solve_, tuning::fewest_rough_iterations)
                      : std::clamp(iterations, 1, tuning::rough_iterations_after_failure);
  Estimate result = estimate_error(
      *discretisation_, *forcing_, mesh_.data, attempt.unknowns, sum_tolerance(), stage,
      [&](const NodeValues& rows) { return linear_solver_->solve_roughly(rows, most_iterations); });
  progress_.line(fmt::format("estimated error {:.1e}", result.error));
  return result;
}

SolveOutcome ModelSolver::State::solve_system(const NodeValues& rows, NodeValues& unknowns,
                                              double target) {
  const Stopwatch stopwatch(report_.solve_seconds);
  unknowns.resize(rows.size());
  SolveOutcome outcome = linear_solver_->solve(rows, unknowns, target);
  report_.total_iterations += outcome.iterations;
  return outcome;
}

/// Solves for the check's residual, which is free of the products' errors, while that helps.
void ModelSolver::State::correct(Attempt& best, double right_side_size) {
  for (int correction = 0; correction < tuning::most_corrections; ++correction) {
    const double algebraic = best.estimate.algebraic;
    if (!(algebraic > std::min(tuning::correction_share * best.estimate.error,
                               tuning::correction_threshold * model().tolerance)))
      return;
    const double goal = std::max(model().tolerance, best.estimate.floor);
    const double reduction = std::clamp(tuning::correction_aim * goal / algebraic,
                                        tuning::deepest_correction, tuning::correction_aim);
    // The estimate's solve is the start of this one, and its iterations count as such.
    auto [unknowns, iterations] = std::move(best.estimate.correction).value_or(RoughSolution());
    report_.total_iterations += iterations;
    iterations += solve_system(best.estimate.residual, unknowns, reduction).iterations;
    progress_.line(fmt::format("{} iterations to correct for the checked residual", iterations));
    best.outcome.iterations += iterations;
    for (std::size_t j = 0; j < unknowns.size(); ++j) unknowns[j] += best.unknowns[j];

    Attempt next{discretisation_, std::move(unknowns), best.outcome};
    next.estimate = estimate(next, Stage::final);
    next.outcome.residual = typical_size(comm_, next.estimate.residual) / right_side_size;
    if (!best.estimate.is_partial && !(next.estimate.error < best.estimate.error)) return;
    best = std::move(next);
    if (!(best.estimate.algebraic < tuning::correction_share * algebraic)) return;
  }
}

/// For what the warm start leaves of the right side, which spares the products that would find it.
Attempt ModelSolver::State::solve_warmly(const NodeValues& rows, double size) {
  WarmStart::Guess guess;
  {
    const Stopwatch stopwatch(report_.solve_seconds);
    guess = warm_.value().guess(
        part_, discretisation_,
        [this](const NodeValues& unknowns) { return linear_solver_->product(unknowns); }, rows);
  }
  const double left = size > 0 ? typical_size(comm_, guess.residual) / size : 0;
  const double target = target_residual(size);
  Attempt attempt{discretisation_, std::move(guess.unknowns), {.residual = left}};
  if (!(left > target)) return attempt;
  NodeValues more;
  attempt.outcome = solve_system(guess.residual, more, target / left);
  attempt.outcome.residual *= left;
  for (int j = 0; j < count_of(more); ++j) attempt.unknowns[j] += more[j];
  return attempt;
}

Attempt ModelSolver::State::solve_on_present_nodes(NodeValues guess, bool is_warm) {
  // A channel's flow has one part to find, so the sum's residual is no more than theirs.
  if (!rigour_.is_checked && !guess.empty() && model().is_channel())
    return {discretisation_, std::move(guess)};
  const NodeValues rows = linear_solver_->boundary_operator().right_side(*forcing_);
  const double size = typical_size(comm_, rows);
  Attempt attempt{discretisation_, std::move(guess)};
  if (is_warm) {
    attempt = solve_warmly(rows, size);
  } else {
    attempt.outcome = solve_system(rows, attempt.unknowns, target_residual(size));
  }
  ++report_.solves;
  progress_.line(fmt::format("{} iterations, residual {:.1e}", attempt.outcome.iterations,
                             attempt.outcome.residual));
  if (!rigour_.is_checked) return attempt;
  const Stage stage = !attempt.outcome.failure.empty() ? Stage::failed
                      : attempt.outcome.by_user        ? Stage::final
                                                       : Stage::correctable;
  attempt.estimate = estimate(attempt, stage);
  if (stage == Stage::correctable && !meets_rounded_data(*forcing_, attempt.outcome.residual))
    correct(attempt, size);
  return attempt;
}

/// Empty unless all are on the present nodes.
NodeValues ModelSolver::State::sum_of(std::span<const Multiple> multiples) const {
  NodeValues sum;
  for (const auto& [factor, field] : multiples) {
    if (&field->discretisation() != discretisation_.get()) return {};
    sum.resize(field->unknowns().size());
    for (int j = 0; j < count_of(sum); ++j) sum[j] += factor * field->unknowns()[j];
  }
  return sum;
}

Attempt ModelSolver::State::solve_and_refine(std::span<const Multiple> guess) {
  if (!is_set_up_) {
    if (const std::int64_t nodes = total_nodes(mesh_.plans); nodes > fitting_nodes_) {
      if (const auto problem = lack_of_memory(comm_, *graph_, mesh_.plans, options_))
        throw std::runtime_error(*problem);
      fitting_nodes_ = nodes;
    }
    set_up();
  }
  Attempt best = solve_on_present_nodes(sum_of(guess), warm_ && guess.empty());
  // The network's largest modes can lift the noise of corners' tips above the residual.
  if (!best.outcome.failure.empty() && options_.preconditioner == PreconditionerChoice::automatic &&
      model().has_corners() && model().curve_count() > 1) {
    options_.preconditioner = PreconditionerChoice::block;
    set_up();
    best = solve_on_present_nodes({});
  }
  if (!rigour_.is_checked || std::ranges::any_of(mesh_.data, [](const DataSummary& data) {
        return data.rough_spot.has_value();
      })) {
    return best;
  }

  Attempt last = best;
  int stalls = 0;        // refinements in a row that did not halve the error
  int vain_efforts = 0;  // those of them that should have
  for (int refinement = 1;
       refinement <= options_.max_refinements && vain_efforts < tuning::most_stalls; ++refinement) {
    if (last.estimate.error <= model().tolerance || !last.outcome.failure.empty()) break;
    if (is_at_corner_floor(last.estimate, model().tolerance)) break;
    if (stalls > 0 && best.estimate.error <= rigour_.sufficient) break;
    if (is_algebraic(last.estimate) && last.outcome.by_user) break;
    if (is_at_floor(last.estimate) && (stalls > 1 || is_algebraic(last.estimate))) break;
    auto plans = refined_plans(model(), mesh_.plans, last.estimate, stalls);
    if (!plans) break;
    if (auto problem = lack_of_memory(comm_, *graph_, *plans, options_)) {
      report_.warnings.push_back("no further refinement, since " + *problem);
      break;
    }
    progress_.line(fmt::format("refinement {}", refinement));
    mesh_.plans = std::move(*plans);
    set_up();
    // A solution with no right digit may be huge in the slow modes, and would leave its rounding.
    last = solve_on_present_nodes(
        last.estimate.error < tuning::settled_error
            ? discretisation_->interpolate(*last.discretisation, last.unknowns)
            : NodeValues());
    stalls = last.estimate.error < tuning::stall_ratio * best.estimate.error ? 0 : stalls + 1;
    // While no digit is right, the estimate need not fall.
    vain_efforts = stalls > 0 && best.estimate.error < tuning::settled_error ? vain_efforts + 1 : 0;
    if (last.estimate.error < best.estimate.error) best = last;
  }
  return best;
}

ModelSolution ModelSolver::State::solve(std::span<const Multiple> guess) {
  const QuietErrors quiet_errors;
  const std::vector<NodePlan> planned =
      warm_ && rigour_.is_checked ? mesh_.plans : std::vector<NodePlan>();
  Attempt attempt = solve_and_refine(guess);
  if (warm_ && attempt.outcome.failure.empty()) {
    if (guess.empty()) warm_->remember(part_++, attempt.discretisation, attempt.unknowns);
    if (rigour_.is_checked && attempt.estimate.error <= model().tolerance)
      warm_->learn(planned, attempt.discretisation->plans());
  }
  judge(*forcing_, mesh_.data, attempt, report_);
  ModelSolution solution =
      solution_of(std::make_shared<SolvedField>(
                      attempt.discretisation, forcing_, std::move(attempt.unknowns),
                      std::max(sum_tolerance() / attempt.estimate.cancellation, epsilon)),
                  std::exchange(report_, {}), rigour_.is_checked);
  if (!rigour_.is_checked) return solution;
  if (attempt.estimate.largest(&CurveEvidence::density) > 0)
    solution.scale = attempt.estimate.scale;
  warn_of_paradox(*forcing_, attempt, solution.net, solution.report);
  return solution;
}

ModelSolver::ModelSolver(MPI_Comm comm, Model model, bool verbose,
                         const std::string& options_prefix)
    : state_(std::make_unique<State>(comm, std::move(model), verbose, options_prefix)) {}
ModelSolver::ModelSolver(ModelSolver&&) noexcept = default;
ModelSolver& ModelSolver::operator=(ModelSolver&&) noexcept = default;
ModelSolver::~ModelSolver() = default;

ModelSolution ModelSolver::solve() {
  const Model& model = state_->model();
  return model.given_flow() ? solve_for_flow(model, another_solve()) : state_->solve();
}

ModelSolution ModelSolver::solve(Model model) {
  check_model(model);
  state_->replace(std::move(model));
  return solve();
}

ModelSolution ModelSolver::solve_moved(std::shared_ptr<const ContactGraph> graph, Model model,
                                       Rigour rigour) {
  state_->move(std::move(graph), std::move(model), rigour);
  return solve();
}

EffectiveTensor ModelSolver::effective_tensor() {
  return solve_for_tensor(state_->model(), another_solve());
}

AnotherSolve ModelSolver::another_solve() {
  return [this](Model model, std::span<const Multiple> guess) {
    state_->replace(std::move(model));
    return state_->solve(guess);
  };
}

void list_solver_options(MPI_Comm comm) {
  Options::read(comm);
  LinearSolver::list_options(comm);
}

}  // namespace graze
