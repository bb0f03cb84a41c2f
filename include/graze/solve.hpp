#pragma once

#include <mpi.h>

#include <cstddef>
#include <graze/body_matrix.hpp>
#include <graze/problem.hpp>
#include <graze/report.hpp>
#include <graze/solution.hpp>
#include <memory>
#include <stdexcept>
#include <vector>

// PETSc must be initialised, and its options steer the solver. Every rank passes the same problem.
// A collective call throws on every rank or on none: InputError for a bad problem or option,
// ShortfallError for a result that falls short, and std::runtime_error for any other failure.

namespace graze {

struct Settings {
  /// The largest error of u anywhere in the domain, and of the bodies' results, each relative to
  /// the largest value of its kind. If any curve has fixed nodes, missing it is only a warning.
  double tolerance = 1e-8;
  /// Return the best result in place of throwing ShortfallError; Report::converged then tells.
  bool accept_shortfall = false;
  /// Rank 0 prints the progress on stdout.
  bool verbose = false;
  /// The tolerance and the estimate cover u alone, and not the bodies' results.
  bool field_only = false;
  /// Stands before the name of every PETSc option that steers this solve. With "inner_" it reads
  /// -inner_ksp_monitor and -inner_graze_pc, and leaves the host program's options alone.
  const char* options_prefix = "";
};

/// The linear solver failed, or the tolerance was out of reach. what() gives the reason.
class ShortfallError : public std::runtime_error {
 public:
  explicit ShortfallError(const Report& report)
      : std::runtime_error(report.shortfall), report_(std::make_shared<Report>(report)) {}

  const Report& report() const { return *report_; }

 private:
  std::shared_ptr<const Report> report_;  // so that copying the exception cannot throw
};

/// Solves several right sides on one set-up of nodes, operator and preconditioner.
template <class Problem>
class Solver {
 public:
  /// Collective. `comm` must stay valid for as long as the solver or its solutions are used.
  Solver(MPI_Comm comm, const Problem& problem, const Settings& settings = {});
  Solver(Solver&&) noexcept;
  Solver& operator=(Solver&&) noexcept;
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// Collective. Solves the problem that was given last.
  Solution<Problem> solve();
  /// Collective. `problem` has copies of the first one's shapes, with the same node counts and
  /// kinds of condition, at infinity too. Nodes are added if its data need them.
  Solution<Problem> solve(const Problem& problem);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Collective. Problem is LaplaceProblem or StokesProblem.
template <class Problem>
Solution<Problem> solve(MPI_Comm comm, const Problem& problem, const Settings& settings = {}) {
  return Solver(comm, problem, settings).solve();
}

/// Collective. Charges from potentials, with a row a body. Each column costs a solve.
BodyMatrix capacitance_matrix(MPI_Comm comm, const LaplaceProblem& problem,
                              const Settings& settings = {});

/// Collective. Forces and torques on the fluid from velocities and angular velocities, with three
/// rows a body: x, y and rotation about the centroid. Each column costs a solve.
BodyMatrix resistance_matrix(MPI_Comm comm, const StokesProblem& problem,
                             const Settings& settings = {});

/// Collective. K in mean_current = -K gradient, for a cell whose data and sources are 0.
EffectiveTensor conductivity_tensor(MPI_Comm comm, const LaplaceProblem& problem,
                                    const Settings& settings = {});

/// Collective. K in mean_velocity = -K pressure_gradient / viscosity, for a cell whose data and
/// background are 0. Some body must have a Velocity.
EffectiveTensor permeability_tensor(MPI_Comm comm, const StokesProblem& problem,
                                    const Settings& settings = {});

}  // namespace graze
