#pragma once

#include <petscksp.h>

#include <graze/report.hpp>
#include <memory>
#include <optional>
#include <string>

#include "accuracy/verdict.hpp"
#include "operator/boundary_operator.hpp"
#include "parallel/shell_matrix.hpp"
#include "preconditioner/preconditioner.hpp"
#include "problem/options.hpp"
#include "solver/progress.hpp"

namespace graze {

/// The system as a MatShell, with its KSP and preconditioner. Calls are collective.
class LinearSolver {
 public:
  /// Products with the matrix are counted in `report`. For `previous`, see make_preconditioner.
  LinearSolver(std::shared_ptr<const Discretisation> discretisation, double sum_tolerance,
               const Options& options, const Progress& progress, Report& report,
               std::unique_ptr<Preconditioner> previous);
  LinearSolver(const LinearSolver&) = delete;
  LinearSolver& operator=(const LinearSolver&) = delete;
  ~LinearSolver();

  BoundaryOperator& boundary_operator() { return operator_; }
  NodeValues product(const NodeValues& unknowns);

  std::unique_ptr<Preconditioner> release_preconditioner() && { return std::move(preconditioner_); }

  /// Improves `unknowns` until the true relative residual is below `target`, or cannot fall.
  SolveOutcome solve(const NodeValues& right_side, NodeValues& unknowns, double target);
  /// For the error estimate; see RoughSolve.
  std::optional<RoughSolution> solve_roughly(const NodeValues& right_side, int max_iterations);

  /// Reads the KSP's options, so that -help lists them.
  static void list_options(MPI_Comm comm);

 private:
  using OwnedKsp = Owned<KSP, KSPDestroy>;
  using OwnedVec = Owned<Vec, VecDestroy>;

  void attach_preconditioner(const Options& options, std::unique_ptr<Preconditioner> previous);
  /// A map of values at the nodes, on PETSc's real unknowns.
  LinearMap on_reals(std::function<NodeValues(const NodeValues&)> map) const;
  NodeValues read(Vec from) const;
  void write(const NodeValues& from, Vec to) const;
  Equation equation() const { return discretisation_->formulation().equation; }
  int node_count() const { return discretisation_->partition().local_node_count(); }
  double residual_norm();

  std::shared_ptr<const Discretisation> discretisation_;
  std::string prefix_;
  const Progress& progress_;
  Report& report_;
  BoundaryOperator operator_;
  std::unique_ptr<Preconditioner> preconditioner_;

  double right_side_norm_ = 0;

  ShellMatrix matrix_;
  LinearMap precondition_;
  OwnedVec right_side_;
  OwnedVec solution_;
  OwnedVec work_;
  OwnedKsp ksp_;
};

}  // namespace graze
