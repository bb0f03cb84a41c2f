#pragma once

#include <functional>
#include <graze/motion.hpp>
#include <optional>
#include <string>

#include "time/integrator.hpp"
#include "time/oversight.hpp"
#include "time/shape_stiffness.hpp"
#include "time/stiffness.hpp"
#include "time/stillness.hpp"
#include "time/time_progress.hpp"

namespace graze {

/// All that a run needs to go on.
struct RunState {
  double time = 0;
  Configuration configuration = {};
  double step = 0;  ///< the next one; 0 if none was taken
  bool is_implicit = false;
  std::int64_t steps = 0;
  std::int64_t rejected = 0;
  std::int64_t solves = 0;
  double least_gap = infinity;
  bool is_at_output = true;
  double area_correction = 0;  ///< see MotionReport
  double length_correction = 0;
};

/// Steps a model in time. All calls are collective, and throw on every rank or on none.
class ModelStepper {
 public:
  /// Starts from `state` if there is one, and solves there. Throws InputError for a bad model,
  /// option or start.
  ModelStepper(MPI_Comm comm, Model model, Dynamics dynamics, std::optional<RunState> state = {},
               bool verbose = false, const std::string& options_prefix = "");

  /// Takes one step. False at the end, if the run cannot go on, or if `should_stop`, which it asks
  /// before every solve, says so on any rank.
  bool advance(const std::function<bool()>& should_stop = {});
  /// Whether the time is that of an output: the start, a multiple of the spacing, or the end.
  bool is_at_output() const { return state_.is_at_output; }
  bool has_ended() const { return state_.time >= dynamics_.end; }

  const RunState& state() const { return state_; }
  /// With a checked solve.
  const Instant& now();
  /// Those so far. None changes later.
  std::vector<std::string> warnings() const;
  /// To be called when the run is over.
  MotionReport finish();

 private:
  RunState first_state() const;
  void solve_first();
  void solve(Instant& instant, Rigour rigour);
  std::optional<Integrator::Reals> rates(double time, const Integrator::Reals& reals);
  Instant* solved_at(double time, Configuration configuration);
  Integrator::Reals solve_stiff_part(const Integrator::Reals& reals) const;

  double next_landing(double output) const;
  bool try_step();
  bool restart_with_points_of(const Configuration& other);
  bool passes_check(Instant& end, double step);
  void accept(Instant end);
  double linearise();
  void choose_method();
  void notice_crawl(const Instant& end);
  void stop(const std::string& cause);
  void stop_for_shape(const std::string& cause);

  MPI_Comm comm_;
  Dynamics dynamics_;
  std::string prefix_;
  InstantSolver solver_;
  RunState state_;
  Integrator integrator_;
  Oversight oversight_;
  Stillness stillness_;
  TimeProgress progress_;

  std::vector<double> drive_changes_;  // see scan_drive
  Instant now_;
  std::optional<Instant> stage_;   // the last one that was solved
  Integrator::Reals stage_reals_;  // as TS has them, before its rings were restored
  std::optional<Stiffness> stiffness_;
  std::optional<ShapeStiffness> shape_stiffness_;
  int steps_by_method_ = 0;
  int crawling_steps_ = 0;
  int noisy_steps_ = 0;

  std::function<bool()> should_stop_;
  std::string obstacle_;   // why the last stage failed
  std::string shortfall_;  // why the run has stopped
  Report costs_;
  std::vector<std::string> warnings_;
};

}  // namespace graze
