#pragma once

#include <memory>

#include "solver/solver.hpp"
#include "time/instant/deforming_bodies.hpp"
#include "time/instant/dynamics.hpp"
#include "time/instant/repulsion.hpp"

namespace graze {

/// A run at one time, with its flow.
struct Instant {
  /// Null if there is no gap that can change.
  const Gap* tightest_gap() const;

  double time = 0;
  Configuration configuration;   ///< with its rings restored
  std::vector<RingState> rings;  ///< by body, if any deforms
  Model model;                   ///< the repulsion is among its loads
  std::shared_ptr<const ContactGraph> graph;
  std::vector<Gap> gaps = {};
  std::vector<Push> pushes = {};

  ModelSolution solution = {};
  Configuration rates = {};
  double longest_approach = infinity;  ///< to the repulsion's range
  double still_error = infinity;       ///< see Stillness::apply
  bool is_checked = false;             ///< see Rigour
};

/// The right side of the equation of motion. Calls are collective.
class InstantSolver {
 public:
  /// `dynamics` must outlive it.
  InstantSolver(MPI_Comm comm, Model start, const Dynamics& dynamics,
                const std::string& options_prefix);

  const Model& start() const { return start_; }
  /// That of the start, with these tracers.
  Configuration first_configuration(std::span<const Vector> tracers) const;
  /// Without its flow. Throws InputError if curves overlap there, or its data are bad.
  Instant place(double time, Configuration configuration) const;
  /// How fast each body's own force and torque fall with its x, y and angle; at least 0.
  std::vector<double> tethers(const Instant& instant) const;
  /// Finds its flow and its rates, to this tolerance in place of the model's.
  void solve(Instant& instant, double tolerance, Rigour rigour);

 private:
  MPI_Comm comm_;
  Model start_;
  const Dynamics& dynamics_;
  ModelSolver solver_;
  DeformingBodies deforming_;
};

}  // namespace graze
