#include "time/oversight.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "time/step_limits.hpp"
#include "tuning/estimate.hpp"

namespace graze {

void Oversight::aim_at(double tolerance, double speed_error) {
  speed_error_ = speed_error;
  const double needed =
      speed_ > 0 ? std::max(speed_error / speed_, tuning::finest_solve) : infinity;
  solve_tolerance_ = std::max(std::min(tolerance, needed), floor_);
}

/// If a shorter step allowed rougher solves at once, their noise could shorten it without end.
void Oversight::aim_at_step(const Instant& instant, double step) {
  long_step_ = std::max(step, std::min(tuning::step_memory * long_step_, longest_step(instant)));
  const double tolerance = instant.model.tolerance;
  aim_at(tolerance, std::min(finest_allowed_error(instant) / long_step_, instant.still_error));
  checks_stages_ = std::ranges::any_of(instant.gaps, [&](const Gap& gap) {
    return gap.can_yield && epsilon * std::pow(gap.relative(), -tuning::squeezing_noise_power) >
                                tuning::first_residual_share * allowed_gap_share(tolerance);
  });
}

bool Oversight::note_check(const Instant& instant, double discrepancy) {
  const Report& report = instant.solution.report;
  speed_ = instant.solution.scale;
  unchecked_steps_ = 0;
  floor_ = report.converged
               ? floor_ * tuning::floor_memory
               : std::min(tuning::attainable_margin * report.error_estimate, tuning::highest_floor);
  note_warnings(instant);

  const bool is_harmless = discrepancy <= tuning::harmless_discrepancy;
  const bool has_held = is_harmless && report.converged;
  interval_ = has_held ? std::min(2 * interval_, tuning::most_unchecked_steps) : 1;
  const double before = share_;
  share_ *= std::min(tuning::harmless_discrepancy / (2 * discrepancy), 2.0);
  share_ = std::clamp(share_, tuning::least_residual_share, tuning::most_residual_share);
  return discrepancy > 1 && share_ < before;
}

std::optional<std::string> Oversight::objection(const Instant& instant, double step) {
  const Report& report = instant.solution.report;
  if (report.converged) return std::nullopt;
  const double error = report.error_estimate * instant.solution.scale * step;
  const Gap* tightest = instant.tightest_gap();
  const bool keeps_gaps =
      tightest == nullptr || error <= tuning::unresolved_gap_error * tightest->contact.gap;
  const bool keeps_bodies = error <= instant.model.tolerance * least_radius(instant.model);
  if (keeps_gaps && keeps_bodies && report.error_estimate < tuning::highest_floor)
    return std::nullopt;
  return report.shortfall;
}

/// A solve's warning comes again and again with other numbers, so its first words identify it.
void Oversight::note_warnings(const Instant& instant) {
  constexpr std::size_t first_words = 20;
  const Report& report = instant.solution.report;
  for (const std::string& warning : report.warnings) {
    const auto is_alike = [&](const std::string& known) {
      return known.starts_with(warning.substr(0, first_words));
    };
    if (std::ranges::none_of(warnings_, is_alike)) warnings_.push_back(warning);
  }
  if (report.error_estimate > instant.model.tolerance && report.error_estimate > worst_error_) {
    worst_error_ = report.error_estimate;
    worst_time_ = instant.time;
  }
}

std::optional<std::string> Oversight::last_warning() const {
  if (worst_error_ == 0) return std::nullopt;
  return fmt::format(
      "the steps kept to the tolerance, but not all of the forces and fields: their estimated "
      "error was up to {:.1e}, at the time {:g}",
      worst_error_, worst_time_);
}

}  // namespace graze
