#include "solver/linear_solver.hpp"

#include <fmt/format.h>

#include "geometry/corners/corners.hpp"
#include "tuning/iterations.hpp"

namespace graze {
namespace {

/// Ours first, so that the user's options can override them.
void configure(KSP ksp, const std::string& prefix, double tolerance, int max_iterations) {
  check(KSPSetOptionsPrefix(ksp, prefix.c_str()));
  check(KSPSetType(ksp, KSPFGMRES));
  check(KSPGMRESSetRestart(ksp, tuning::restart_length));
  check(KSPGMRESSetCGSRefinementType(ksp, KSP_GMRES_CGS_REFINE_ALWAYS));
  check(KSPSetTolerances(ksp, tolerance, 0, tuning::divergence, max_iterations));
  PC pc = nullptr;
  check(KSPGetPC(ksp, &pc));
  check(PCSetType(pc, PCSHELL));
  check(KSPSetFromOptions(ksp));
  if (has_type(reinterpret_cast<PetscObject>(pc), PCKSP) && !has_option("-ksp_pc_type", prefix)) {
    KSP inner = nullptr;
    check(PCKSPGetKSP(pc, &inner));
    check(KSPGetPC(inner, &pc));
    check(PCSetType(pc, PCNONE));  // PETSc's default needs the entries of the matrix
  }

  // On the right the residual that converges is the true one, but not every method can do that.
  // PETSc's cgs, tfqmr and bcgsl accept it, but then go wrong from a nonzero guess.
  PetscBool can_go_right = PETSC_FALSE;
  check(PetscObjectTypeCompareAny(reinterpret_cast<PetscObject>(ksp), &can_go_right, KSPGMRES,
                                  KSPLGMRES, KSPDGMRES, KSPPGMRES, KSPBCGS, ""));
  if (can_go_right == PETSC_TRUE && !has_option("-ksp_pc_side", prefix) &&
      !has_option("-ksp_norm_type", prefix)) {
    check(KSPSetPCSide(ksp, PC_RIGHT));
  }
}

double norm(Vec vector) {
  PetscReal value = 0;
  check(VecNorm(vector, NORM_2, &value));
  return value;
}

LinearSolver& owner_of(PC pc) {
  LinearSolver* solver = nullptr;
  check(PCShellGetContext(pc, &solver));
  return *solver;
}

/// The nodes at a corner's tip are so many times as uncertain beside their spacing as others.
double tip_roundings(const Scene& scene) {
  double most = 0;
  for (int curve = 0; curve < scene.curve_count(); ++curve) {
    if (const Corners* corners = corners_of(scene.contour(curve)))
      most = std::max(most, scene.contour(curve).disc.radius / std::ranges::min(corners->depths()));
  }
  return most;
}

}  // namespace

LinearSolver::LinearSolver(std::shared_ptr<const Discretisation> discretisation,
                           double sum_tolerance, const Options& options, const Progress& progress,
                           Report& report, std::unique_ptr<Preconditioner> previous)
    : discretisation_(std::move(discretisation)),
      prefix_(options.prefix),
      progress_(progress),
      report_(report),
      operator_(discretisation_, sum_tolerance),
      matrix_(discretisation_->comm(), PetscInt{node_count()} * components(equation()),
              on_reals([this](const NodeValues& unknowns) { return product(unknowns); }),
              [this] { return operator_.describe(); }) {
  check(MatCreateVecs(matrix_, solution_.out(), right_side_.out()));
  check(VecDuplicate(right_side_, work_.out()));
  check(KSPCreate(discretisation_->comm(), ksp_.out()));
  check(KSPSetOperators(ksp_, matrix_, matrix_));
  configure(ksp_, prefix_, tuning::rough_tolerance, tuning::most_iterations);
  if (progress.shows_residuals() && !has_option("-ksp_monitor", prefix_) &&
      !has_option("-ksp_monitor_true_residual", prefix_)) {
    const auto show = [](KSP /*ksp*/, PetscInt iteration, PetscReal residual, void* context) {
      const auto& solver = *static_cast<LinearSolver*>(context);
      return guarded([&] {
        solver.progress_.residual(static_cast<int>(iteration), residual / solver.right_side_norm_);
      });
    };
    check(KSPMonitorSet(ksp_, show, this, nullptr));
  }
  attach_preconditioner(options, std::move(previous));
}

LinearSolver::~LinearSolver() = default;

void LinearSolver::attach_preconditioner(const Options& options,
                                         std::unique_ptr<Preconditioner> previous) {
  PC pc = nullptr;
  check(KSPGetPC(ksp_, &pc));
  if (has_type(reinterpret_cast<PetscObject>(pc), PCSHELL)) {
    preconditioner_ = make_preconditioner(*discretisation_, options, std::move(previous));
    progress_.line("preconditioner: " + preconditioner_->describe());
    precondition_ = on_reals([this](const NodeValues& residual) {
      return preconditioner_->apply(
          residual, [this](const NodeValues& unknowns) { return product(unknowns); });
    });
    check(PCShellSetContext(pc, this));
    check(PCShellSetName(pc, "graze"));
    check(PCShellSetApply(pc, [](PC shell, Vec in, Vec out) {
      return guarded([&] { apply_map(owner_of(shell).precondition_, in, out); });
    }));
    check(PCShellSetView(pc, [](PC shell, PetscViewer viewer) {
      return guarded([&] {
        print_lines(viewer, owner_of(shell).preconditioner_->describe() + "\n");
        owner_of(shell).preconditioner_->view_inner_solver(viewer);
      });
    }));
  } else if (!has_type(reinterpret_cast<PetscObject>(pc), PCNONE) &&
             !has_type(reinterpret_cast<PetscObject>(pc), PCKSP)) {
    PCType type = nullptr;
    check(PCGetType(pc, &type));
    throw InputError(fmt::format(
        "-{0}pc_type {1} needs the entries of the matrix, which graze never forms. Use "
        "-{0}pc_type shell (the default, tuned by -{0}graze_pc) or -{0}pc_type none. If the option "
        "is meant for another solver of your program, set Settings::options_prefix",
        prefix_, type));
  }
  check(KSPSetUp(ksp_));
}

LinearMap LinearSolver::on_reals(std::function<NodeValues(const NodeValues&)> map) const {
  return [this, map = std::move(map)](const double* in, double* out) {
    NodeValues values(node_count());
    read_reals(equation(), in, values);
    write_reals(equation(), map(values), out);
  };
}

NodeValues LinearSolver::read(Vec from) const {
  const PetscScalar* values = nullptr;
  check(VecGetArrayRead(from, &values));
  NodeValues to(node_count());
  read_reals(equation(), values, to);
  check(VecRestoreArrayRead(from, &values));
  return to;
}

void LinearSolver::write(const NodeValues& from, Vec to) const {
  PetscScalar* values = nullptr;
  check(VecGetArrayWrite(to, &values));
  write_reals(equation(), from, values);
  check(VecRestoreArrayWrite(to, &values));
}

NodeValues LinearSolver::product(const NodeValues& unknowns) {
  const Stopwatch stopwatch(report_.matvec_seconds);
  ++report_.matvec_count;
  return operator_.apply(unknowns, {});
}

double LinearSolver::residual_norm() {
  if (norm(solution_) == 0) return right_side_norm_;
  check(MatMult(matrix_, solution_, work_));
  check(VecAXPY(work_, -1, right_side_));
  return norm(work_);
}

SolveOutcome LinearSolver::solve(const NodeValues& right_side, NodeValues& unknowns,
                                 double target) {
  write(right_side, right_side_);
  write(unknowns, solution_);
  right_side_norm_ = norm(right_side_);
  if (!std::isfinite(right_side_norm_)) {
    throw InputError("the data are too large for double precision");
  }
  if (right_side_norm_ == 0) {
    unknowns.assign(unknowns.size(), 0);
    return {};
  }

  if (preconditioner_ && !preconditioner_->failure().empty()) {
    return {.residual = residual_norm() / right_side_norm_, .failure = preconditioner_->failure()};
  }

  PetscReal relative = 0;
  PetscReal absolute = 0;
  PetscReal divergence = 0;
  PetscInt max_iterations = 0;
  check(KSPGetTolerances(ksp_, &relative, &absolute, &divergence, &max_iterations));
  if (!has_option("-ksp_rtol", prefix_)) relative = std::max(target, epsilon);
  const double goal = std::max(relative * right_side_norm_, absolute);

  // Iterative refinement. GMRES's own residual parts from the true one after a reduction that
  // depends on the size of the preconditioner's vectors, and so on the gaps.
  const double amplification = discretisation_->graph().largest_amplification();
  const double deepest_cycle = preconditioner_
                                   ? std::clamp(epsilon * amplification, tuning::deepest_cycle,
                                                tuning::deepest_cycle_in_gaps)
                                   : tuning::deepest_cycle;
  const auto rounding = [&] {
    return epsilon *
           (std::pow(amplification, tuning::rounding_power) * norm(solution_) + right_side_norm_);
  };
  SolveOutcome outcome{.by_user =
                           has_option("-ksp_rtol", prefix_) || has_option("-ksp_atol", prefix_)};
  const bool is_hopeless = preconditioner_ && epsilon * amplification > tuning::hopeless_rounding &&
                           !has_option("-ksp_max_it", prefix_);
  const PetscInt allowed = is_hopeless ? tuning::most_hopeless_iterations : max_iterations;
  double residual = residual_norm();
  KSPConvergedReason reason = KSP_CONVERGED_RTOL;
  bool stalled = false;
  for (int cycle = 0; cycle < tuning::most_cycles && reason > 0 && !stalled &&
                      residual > tuning::goal_slack * goal;
       ++cycle) {
    const double floor = std::max({absolute, deepest_cycle * residual, rounding()});
    check(KSPSetTolerances(ksp_, relative, floor, divergence, allowed - outcome.iterations));
    check(KSPSetInitialGuessNonzero(ksp_, norm(solution_) > 0 ? PETSC_TRUE : PETSC_FALSE));
    check(KSPSolve(ksp_, right_side_, solution_));
    PetscInt iterations = 0;
    check(KSPGetIterationNumber(ksp_, &iterations));
    check(KSPGetConvergedReason(ksp_, &reason));
    outcome.iterations += static_cast<int>(iterations);
    const double before = std::exchange(residual, residual_norm());
    stalled = !(residual < tuning::cycle_progress * before) ||
              residual < tuning::stall_roundings * rounding() || reason == KSP_CONVERGED_ITS;
  }
  check(KSPSetTolerances(ksp_, relative, absolute, divergence, max_iterations));
  outcome.residual = residual / right_side_norm_;
  if (preconditioner_) {  // The estimate that follows can use the memory of the Krylov vectors.
    check(KSPReset(ksp_));
    check(KSPSetOperators(ksp_, matrix_, matrix_));
  }

  // Gaps and small bodies raise the rounding floor, so the estimate judges a stall near it.
  const double bareness = std::pow(discretisation_->graph().bare_amplification() / amplification,
                                   tuning::rounding_power);
  const double roundings = std::max(tuning::converged_stall_roundings * bareness,
                                    tip_roundings(discretisation_->scene()));
  const double acceptable = reason < 0
                                ? std::max(goal, tuning::stall_slack * rounding())
                                : std::max(tuning::stall_slack * goal, roundings * rounding());
  if (!(residual <= acceptable) || (is_hopeless && reason == KSP_DIVERGED_ITS)) {
    outcome.failure =
        fmt::format("the linear solver stopped after {} iterations at a residual of {:.1e} ({})",
                    outcome.iterations, outcome.residual,
                    reason < 0 ? KSPConvergedReasons[reason] : "no further progress");
    if (is_hopeless) outcome.failure += ": rounding sets a floor in gaps this narrow. Widen them";
  }
  unknowns = read(solution_);
  return outcome;
}

std::optional<RoughSolution> LinearSolver::solve_roughly(const NodeValues& right_side,
                                                         int max_iterations) {
  if (preconditioner_ && !preconditioner_->failure().empty()) return std::nullopt;
  OwnedKsp ksp;
  check(KSPCreate(discretisation_->comm(), ksp.out()));
  PetscInt size = 0;
  check(VecGetSize(work_, &size));
  const bool stops_early = size > tuning::large_problem && preconditioner_ &&
                           discretisation_->formulation().detail == Detail::value;
  configure(ksp, prefix_ + "graze_estimate_",
            stops_early ? tuning::large_rough_tolerance : tuning::rough_tolerance, max_iterations);
  PC pc = nullptr;
  check(KSPGetPC(ksp_, &pc));
  check(KSPSetPC(ksp, pc));
  write(right_side, work_);
  check(KSPSolve(ksp, work_, solution_));
  KSPConvergedReason reason = KSP_CONVERGED_RTOL;
  check(KSPGetConvergedReason(ksp, &reason));
  PetscReal residual = 0;
  check(KSPGetResidualNorm(ksp, &residual));
  const bool explains_residual =
      reason > 0 ||
      (reason != KSP_DIVERGED_PC_FAILED && residual < tuning::useful_rough_residual * norm(work_));
  if (!explains_residual) return std::nullopt;
  PetscInt iterations = 0;
  check(KSPGetIterationNumber(ksp, &iterations));
  return RoughSolution{read(solution_), static_cast<int>(iterations)};
}

void LinearSolver::list_options(MPI_Comm comm) {
  OwnedKsp ksp;
  check(KSPCreate(comm, ksp.out()));
  configure(ksp, "", tuning::rough_tolerance, tuning::most_iterations);
}

}  // namespace graze
