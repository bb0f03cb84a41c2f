#pragma once

#include <mpi.h>

#include <functional>
#include <graze/motion.hpp>
#include <graze/solve.hpp>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace graze {

/// What makes a StokesProblem a run in time. Its Free and Moving bodies move, its Drops and
/// Vesicles deform, and all other curves stay.
struct Motion {
  double end = 0;
  std::optional<double> every = {};  ///< the spacing of outputs; by default a hundredth of the run
  std::optional<Repulsion> repulsion = {};
  std::vector<Vector> tracers = {};  ///< points that the flow carries
  /// Sets the conditions, the background and the drive for a time and these places of the bodies.
  /// It gets the first problem with its shapes and periods moved, and must leave those and the
  /// kinds of condition as they are. Every rank calls it, for times in any order.
  std::function<void(double time, std::span<const Placement> bodies, StokesProblem& problem)>
      update = {};
  double start = 0;
};

/// The state at an output time.
struct Snapshot {
  double time = 0;
  std::vector<Placement> bodies;
  std::vector<Vector> tracers;  ///< NaN outside the domain
  StokesProblem problem;        ///< as it stands then, without the repulsion
  StokesSolution solution;
};

/// Moves bodies with PETSc's TS, which the -ts_ options steer. Settings::tolerance bounds the error
/// that a step adds, relative to each body's size.
class Stepper {
 public:
  /// Collective, as is `run`; see solve.hpp for what they throw.
  Stepper(MPI_Comm comm, const StokesProblem& problem, const Motion& motion,
          const Settings& settings = {});
  Stepper(Stepper&&) noexcept;
  Stepper& operator=(Stepper&&) noexcept;
  Stepper(const Stepper&) = delete;
  Stepper& operator=(const Stepper&) = delete;
  ~Stepper();

  /// Goes on to the end. Every rank calls `output` at the start, at each multiple of `every` after
  /// it, at the end, and where the run stops short of that.
  MotionReport run(const std::function<void(const Snapshot&)>& output = {});
  /// From within `output`, on any rank: `run` returns, and another call of it goes on from there.
  void pause();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace graze
