#pragma once

#include <optional>
#include <string>

#include "time/instant/instant.hpp"
#include "tuning/time.hpp"

namespace graze {

/// Decides how accurately the stages are solved and how often a solve is checked, from what the
/// checks find. It also keeps the run's warnings.
class Oversight {
 public:
  /// Sets the accuracy of the solves that follow, whose velocities may be off by `speed_error`.
  void aim_at(double tolerance, double speed_error);
  /// The same for such a step from this instant.
  void aim_at_step(const Instant& instant, double step);
  double solve_tolerance() const { return solve_tolerance_; }
  Rigour of_stages() const {
    return {checks_stages_, share_ * solve_tolerance_, share_ * speed_error_};
  }

  /// Counts a step, and says whether its end should be checked.
  bool is_check_due() { return ++unchecked_steps_ >= interval_; }
  /// Takes note of a checked solve. `discrepancy` is what the check changed of the step, over the
  /// error that the step may add. Returns whether another try at the step would do better.
  bool note_check(const Instant& instant, double discrepancy);
  /// Why the solve leaves too much error in such a step, if it does.
  static std::optional<std::string> objection(const Instant& instant, double step);

  const std::vector<std::string>& warnings() const { return warnings_; }
  /// Of the worst solve that missed the tolerance, if any did.
  std::optional<std::string> last_warning() const;

 private:
  void note_warnings(const Instant& instant);

  double speed_ = 0;  // the u that the solves' errors are relative to
  double speed_error_ = 0;
  double solve_tolerance_ = 0;
  double share_ = tuning::first_residual_share;
  double floor_ = 0;  // the tolerance that rounding has left the solves
  double long_step_ = 0;
  bool checks_stages_ = false;
  int interval_ = 1;
  int unchecked_steps_ = 0;

  std::vector<std::string> warnings_;
  double worst_error_ = 0;  // above the tolerance
  double worst_time_ = 0;
};

}  // namespace graze
