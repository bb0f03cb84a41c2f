#pragma once

#include <mpi.h>

#include <graze/body_matrix.hpp>
#include <memory>

#include "discretisation/contact_graph.hpp"
#include "problem/model.hpp"
#include "results/solution.hpp"
#include "solver/periodic_solves.hpp"

namespace graze {

/// How far a solve of a moving scene goes.
struct Rigour {
  /// If not, it has no estimate and no refinement, and fails only if the linear solver does.
  bool is_checked = true;
  // An unchecked solve aims at the lesser of these residuals.
  double relative_residual = 0;
  double residual = 0;  ///< as a root mean square of u
  /// An error above the tolerance at which a checked solve may end, once a refinement has stalled.
  double sufficient = 0;
};

/// Solves models on one geometry. All calls are collective, and throw on every rank or on none:
/// InputError for a bad model or option, std::runtime_error for anything else.
/// PETSc must be initialised for as long as a solver or one of its solutions lives.
class ModelSolver {
 public:
  /// With `verbose`, rank 0 prints progress on stdout unless -graze_quiet is set.
  ModelSolver(MPI_Comm comm, Model model, bool verbose = false,
              const std::string& options_prefix = "");
  ModelSolver(ModelSolver&&) noexcept;
  ModelSolver& operator=(ModelSolver&&) noexcept;
  ModelSolver(const ModelSolver&) = delete;
  ModelSolver& operator=(const ModelSolver&) = delete;
  ~ModelSolver();

  ModelSolution solve();
  /// Another right side on the same set-up. The model has the same Shape objects, node counts and
  /// kinds of condition; its data, loads, background and values at infinity may differ.
  ModelSolution solve(Model model);

  /// The same curves as the graph has them, in a model that is checked and has its media settled.
  /// It starts from what the earlier such solves have left; see WarmStart.
  ModelSolution solve_moved(std::shared_ptr<const ContactGraph> graph, Model model, Rigour rigour);

  /// A cell's permeability or conductivity. The model that was given last is lost.
  EffectiveTensor effective_tensor();

 private:
  AnotherSolve another_solve();

  class State;
  std::unique_ptr<State> state_;
};

/// Whether the body has rows and columns in the response matrix.
inline bool has_response(const Boundary& body) {
  return body.traits().fixes_level || body.traits().is_rigid();
}

/// Collective. The capacitance or the resistance matrix, on one set-up. Column j holds the charges,
/// or the forces and torques on the fluid, when motion j is 1 and all other data, the background
/// and the net strength at infinity are 0.
BodyMatrix response_matrix(MPI_Comm comm, const Model& model, bool verbose = false,
                           const std::string& options_prefix = "");

/// Collective. Reads the solver's options and KSP's, so that -help lists them.
void list_solver_options(MPI_Comm comm);

}  // namespace graze
