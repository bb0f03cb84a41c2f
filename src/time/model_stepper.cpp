// A step:
//   1. Shorten it to close no gap, and to land on the next output or change of the drive.
//   2. TS takes its stages. Each places the bodies and solves, warmly and without an estimate. It
//      refuses the step if one overlaps, or if the poses' error is too large.
//   3. Give each ring the points that it needs. Refuse the step too if one lacked many, or if that
//      error is too large a part of any gap.
//   4. At outputs and now and then, check the solve at its end.
//   5. Change to the implicit method if the repulsion or the shapes limit the steps, and back.

#include "time/model_stepper.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "discretisation/least_gap.hpp"
#include "problem/options.hpp"
#include "time/drive_scan.hpp"
#include "time/instant/tracers.hpp"
#include "time/ring_points.hpp"
#include "time/step_limits.hpp"
#include "time/stop_message.hpp"
#include "tuning/time.hpp"

namespace graze {
namespace {

using Reals = Integrator::Reals;

/// To the rounding by which a method's last stage differs from its result.
bool is_at(const Instant& instant, const Reals& own, double time, const Reals& reals) {
  const auto agree = [](double a, double b, double size) {
    return std::abs(a - b) <= 8 * epsilon * (std::abs(a) + size);
  };
  if (own.size() != reals.size() || !agree(instant.time, time, 0)) return false;
  const Reals allowed = allowed_errors(instant);
  for (int k = 0; k < count_of(own); ++k) {
    if (!agree(own[k], reals[k], allowed[k] / instant.model.tolerance)) return false;
  }
  return true;
}

/// With vesicles the higher order takes no more solves at any tolerance, and keeps lengths better.
/// A stiff repulsion between rigid bodies is held better by the lower, which is stiffly accurate.
Integrator::Method method_for(const Model& model) {
  const bool is_tight = model.tolerance < tuning::third_order_tolerance;
  return {.has_fifth_order = is_tight,
          .has_fourth_order = model.has_vesicles() || (is_tight && model.has_two_sided_bodies()),
          .is_implicit = model.has_vesicles()};
}

double least_gap_of(MPI_Comm comm, const Instant& instant) {
  const std::optional<LeastGap> least = find_least_gap(comm, instant.graph->scene());
  return least ? least->gap : infinity;
}

}  // namespace

ModelStepper::ModelStepper(MPI_Comm comm, Model model, Dynamics dynamics,
                           std::optional<RunState> state, bool verbose,
                           const std::string& options_prefix)
    : comm_(comm),
      dynamics_(std::move(dynamics)),
      prefix_(options_prefix),
      solver_(comm, std::move(model), dynamics_, options_prefix),
      state_(state ? std::move(*state) : first_state()),
      integrator_(comm, options_prefix, count_of(state_.configuration.reals()),
                  method_for(solver_.start()),
                  {[this](double time, const Reals& reals) { return rates(time, reals); },
                   [this](double shift) { stiffness_.value().factorise(shift, prefix_); },
                   [this](const Reals& reals) { return solve_stiff_part(reals); }}),
      stillness_(solver_.start(), dynamics_.end - dynamics_.start),
      progress_(comm, verbose && !Options::read(comm, options_prefix).quiet, state_.time,
                dynamics_.end),
      now_(solver_.place(state_.time, state_.configuration)) {
  if (!integrator_.is_adaptive())
    warnings_.emplace_back(
        "the -ts_ options fix the steps, so the tolerance does not bound their error");
  if (now_.model.has_vesicles() && !integrator_.is_implicit())
    warnings_.emplace_back(
        "the -ts_ options choose an explicit method, which bending makes unstable unless the steps "
        "are tiny; use -ts_type rosw");
  if (const auto lost = std::ranges::count_if(state_.configuration.tracers, std::not_fn(is_finite));
      lost > 0 && !state) {
    warnings_.push_back(
        fmt::format("{} of the tracers start outside the domain, and are nan", lost));
  }
  collectively(comm, [&] { drive_changes_ = scan_drive(solver_.start(), dynamics_); });
  state_.configuration = now_.configuration;
  solve_first();
  const double gap = least_gap_of(comm, now_);
  state_.least_gap = std::min(state_.least_gap, gap);
  if (state_.step == 0 || !integrator_.is_adaptive())
    state_.step =
        integrator_.given_step().value_or(std::min(first_step(now_), dynamics_.spacing()));
  linearise();
  integrator_.set_implicit(state_.is_implicit = state_.is_implicit || now_.model.has_vesicles());
  integrator_.monitor(state_.steps, state_.time, state_.configuration.reals(), state_.step);
  progress_.note(state_.time, state_.steps, gap);
}

RunState ModelStepper::first_state() const {
  RunState first{dynamics_.start, solver_.first_configuration(dynamics_.tracers)};
  const Scene scene = solver_.start().scene();
  for (Vector& tracer : first.configuration.tracers) tracer = in_domain(scene, tracer, 0);
  return first;
}

/// Only a solve shows how accurate it has to be.
void ModelStepper::solve_first() {
  oversight_.aim_at(now_.model.tolerance, infinity);
  if (!std::isfinite(now().still_error)) return;
  oversight_.aim_at(now_.model.tolerance, now_.still_error);
  now_.is_checked = false;
  now();
}

void ModelStepper::solve(Instant& instant, Rigour rigour) {
  solver_.solve(instant, oversight_.solve_tolerance(), rigour);
  // An unchecked solve has no estimate, and only the bound tells its noise.
  const double noise =
      rigour.is_checked
          ? tuning::still_noise * instant.solution.report.error_estimate * instant.solution.scale
          : infinity;
  instant.still_error = stillness_.apply(instant, noise);
  ++state_.solves;
  merge(instant.solution.report, costs_);
}

const Instant& ModelStepper::now() {
  if (!now_.is_checked) {
    solve(now_, {});
    oversight_.note_check(now_, 0);
  }
  return now_;
}

/// Null if the curves overlap there, or the solve fails.
Instant* ModelStepper::solved_at(double time, Configuration configuration) {
  Reals reals = configuration.reals();
  if (is_at(now_, now_.configuration.reals(), time, reals)) return &now_;
  if (stage_ && is_at(*stage_, stage_reals_, time, reals)) return &*stage_;
  stage_.reset();
  stage_reals_ = std::move(reals);
  if (should_stop_ && max_over(comm_, should_stop_() ? 1 : 0) > 0) {
    shortfall_ = fmt::format("the run was told to end at the time {:g}", state_.time);
    return nullptr;
  }
  try {
    Instant stage = solver_.place(time, std::move(configuration));
    if (const double room = room_left(now_);
        room_left(stage) < std::min(1.0, tuning::closing_share * room)) {
      if (room < 1 / (1 - tuning::most_closing)) stop({});
      return nullptr;
    }
    solve(stage, oversight_.of_stages());
    const Report& report = stage.solution.report;
    if (report.converged || (stage.is_checked && report.error_estimate < tuning::highest_floor))
      return &stage_.emplace(std::move(stage));
    obstacle_ = report.shortfall;
    if (const Gap* gap = now_.tightest_gap();
        gap != nullptr && gap->relative() < tuning::hopeless_gap)
      stop(obstacle_);
  } catch (const InputError& error) {
    obstacle_ = error.what();
  }
  return nullptr;
}

std::optional<Reals> ModelStepper::rates(double time, const Reals& reals) {
  const Instant* instant = solved_at(time, state_.configuration.with(reals));
  return instant != nullptr ? std::optional(instant->rates.reals()) : std::nullopt;
}

/// The product of the two parts' inverses is that of a Jacobian near their sum.
Reals ModelStepper::solve_stiff_part(const Reals& reals) const {
  Configuration change = state_.configuration.with(reals);
  shape_stiffness_.value().damp(stiffness_.value().shift(), change.rings);
  return stiffness_.value().solve(change);
}

bool ModelStepper::advance(const std::function<bool()>& should_stop) {
  should_stop_ = should_stop;
  try {
    while (!has_ended() && shortfall_.empty()) {
      if (state_.steps >= integrator_.most_steps()) {
        shortfall_ = fmt::format("-ts_max_steps ended the run at the time {:g}", state_.time);
      } else if (noisy_steps_ > tuning::most_noisy_steps) {
        stop({});
      } else if (const std::optional<std::string> neck = closed_neck(now_)) {
        stop_for_shape(*neck);
      } else if (state_.step <
                 tuning::least_step * std::max(std::abs(state_.time), dynamics_.spacing())) {
        stop(obstacle_.empty() ? "its steps have shrunk to nothing" : obstacle_);
      } else if (try_step()) {
        return true;
      } else if (shortfall_.empty()) {
        ++state_.rejected;
      }
    }
  } catch (const std::runtime_error& error) {
    stop(error.what());
  }
  return false;
}

/// A change of the drive that is all but at the output would leave a sliver of a step.
double ModelStepper::next_landing(double output) const {
  const double sliver = 0.1 * (dynamics_.end - dynamics_.start) / tuning::most_drive_samples;
  const auto change = std::ranges::upper_bound(drive_changes_, state_.time + sliver);
  return change != drive_changes_.end() && *change < output - sliver ? *change : output;
}

/// If it fails, state_.step is that of the next try.
bool ModelStepper::try_step() {
  const double output = dynamics_.next_output(state_.time);
  const double landing = next_landing(output);
  const double longest = std::min({state_.step, longest_step(now_), integrator_.longest_step(),
                                   shape_stiffness_.value().longest_step()});
  const double steps_left = std::ceil((landing - state_.time) / longest * (1 - 1e-9));
  const double step = (landing - state_.time) / steps_left;
  const bool is_output = steps_left <= 1 && landing == output;
  oversight_.aim_at_step(now_, step);

  const Integrator::Trial trial =
      integrator_.attempt(state_.time, state_.configuration.reals(), step, allowed_errors(now_));
  const auto retry_with = [&](double next) {
    if (shortfall_.empty()) state_.step = next;
    return false;
  };
  if (!trial.is_accepted) return retry_with(std::min(trial.next_step, tuning::step_safety * step));
  const double time = steps_left <= 1 ? landing : state_.time + step;
  if (!(time > state_.time)) return retry_with(0);
  if (leaps_a_gap(now_, state_.configuration.with(trial.state)))
    return retry_with(tuning::failed_step_share * step);
  auto [reached, is_too_late, obstacle] = repointed(now_, state_.configuration.with(trial.state));
  if (obstacle) {
    stop_for_shape(*obstacle);
    return false;
  }
  if (is_too_late) return restart_with_points_of(reached);
  const Instant* solved = solved_at(time, std::move(reached));
  if (solved == nullptr) return retry_with(tuning::failed_step_share * step);
  Instant end = *solved;
  end.time = time;
  if (const double limit = longest_travel(end); step > 2 * limit) return retry_with(limit);

  double next = integrator_.given_step().value_or(dynamics_.spacing());
  if (integrator_.is_adaptive()) {
    const Configuration error = state_.configuration.with(trial.error);
    const double ratio = std::max({gap_error_ratio(now_, error), gap_error_ratio(end, error),
                                   stiff_error_ratio(now_, end, error)});
    const double share = tuning::step_safety * std::pow(std::max(ratio, 1e-30), -1.0 / trial.order);
    if (ratio > 1) return retry_with(std::max(share, 0.1) * step);
    next = std::min(trial.next_step, share * step);
  }
  if ((oversight_.is_check_due() || is_output) && !passes_check(end, step)) return false;
  state_.step = next;
  state_.is_at_output = is_output;
  if (steps_left > 1) notice_crawl(end);
  accept(std::move(end));
  return true;
}

/// Takes the other's points where it has more. Returns false, since the step has yet to be taken.
bool ModelStepper::restart_with_points_of(const Configuration& other) {
  Configuration finer = state_.configuration;
  for (int body = 0; body < count_of(finer.rings); ++body) {
    if (other.rings[body].size() > finer.rings[body].size())
      finer.rings[body] = with_points(finer.rings[body], count_of(other.rings[body]));
  }
  Instant start = solver_.place(state_.time, std::move(finer));
  solve(start, {});
  now_ = std::move(start);
  state_.configuration = now_.configuration;
  linearise();
  return false;
}

bool ModelStepper::passes_check(Instant& end, double step) {
  Reals change = end.rates.reals();
  stage_.reset();
  if (!end.is_checked) solve(end, {});
  if (const std::optional<std::string> objection = Oversight::objection(end, step)) {
    stop(*objection);
    return false;
  }
  const Reals checked = end.rates.reals();
  for (int k = 0; k < count_of(change); ++k) change[k] = step * (checked[k] - change[k]);
  return !oversight_.note_check(end, error_ratio(end, end.configuration.with(change)));
}

void ModelStepper::accept(Instant end) {
  now_ = std::move(end);
  stage_.reset();
  obstacle_.clear();
  const double depth =
      std::max(tuning::lost_depth, tuning::lost_depth_in_tolerances * now_.model.tolerance);
  for (int k = 0; k < count_of(now_.configuration.tracers); ++k) {
    Vector& tracer = now_.configuration.tracers[k];
    tracer = in_domain(now_.graph->scene(), tracer, depth);
    if (!is_finite(tracer)) now_.rates.tracers[k] = 0;
  }
  state_.time = now_.time;
  state_.configuration = now_.configuration;
  ++state_.steps;
  const auto largest_change = [&](double Restoration::*member) {
    double change = 0;
    for (const RingState& ring : now_.rings) change = std::max(change, ring.restoration.*member);
    return change;
  };
  state_.area_correction += largest_change(&Restoration::area_change);
  state_.length_correction += largest_change(&Restoration::length_change);
  const double gap = least_gap_of(comm_, now_);
  state_.least_gap = std::min(state_.least_gap, gap);
  choose_method();
  integrator_.monitor(state_.steps, state_.time, state_.configuration.reals(), state_.step);
  progress_.note(state_.time, state_.steps, gap);
}

/// Returns the fastest rate of the stiff parts.
double ModelStepper::linearise() {
  return std::max(stiffness_.emplace(now_.pushes, solver_.tethers(now_), now_.model).fastest_rate(),
                  shape_stiffness_.emplace(comm_, now_).fastest_rate());
}

void ModelStepper::choose_method() {
  const double stiffness = std::min(state_.step, dynamics_.spacing()) * linearise();
  if (now_.model.has_vesicles() || ++steps_by_method_ < tuning::least_steps_a_method) return;
  const bool is_stiff = stiffness > (state_.is_implicit ? tuning::mild_step : tuning::stiff_step);
  if (is_stiff != state_.is_implicit) steps_by_method_ = 0;
  integrator_.set_implicit(state_.is_implicit = is_stiff);
}

void ModelStepper::notice_crawl(const Instant& end) {
  const Gap* gap = end.tightest_gap();
  const bool is_noisy = integrator_.is_adaptive() && gap != nullptr && gap->can_yield &&
                        gap->relative() < tuning::noisy_gap;
  noisy_steps_ = is_noisy ? noisy_steps_ + 1 : 0;

  Reals change = end.configuration.reals();
  const Reals before = now_.configuration.with_points_of(end.configuration).reals();
  for (int k = 0; k < count_of(change); ++k) change[k] -= before[k];
  const double progress = error_ratio(end, end.configuration.with(change));
  if (crawling_steps_ >= tuning::crawling_steps || !integrator_.is_adaptive() || end.pushes.empty())
    return;
  crawling_steps_ = progress < tuning::crawl_in_errors ? crawling_steps_ + 1 : 0;
  if (crawling_steps_ < tuning::crawling_steps) return;
  warnings_.push_back(fmt::format(
      "by the time {:g} the steps are short though little moves, and the forces may be ragged. The "
      "repulsion can leap from place to place between flat or conforming faces",
      end.time));
}

void ModelStepper::stop(const std::string& cause) {
  shortfall_ = stop_message(now_, cause, dynamics_.repulsion.has_value());
}

void ModelStepper::stop_for_shape(const std::string& cause) {
  shortfall_ = fmt::format("at the time {:.9g} {}", state_.time, cause);
}

std::vector<std::string> ModelStepper::warnings() const {
  std::vector<std::string> all = warnings_;
  std::ranges::copy(oversight_.warnings(), std::back_inserter(all));
  return all;
}

MotionReport ModelStepper::finish() {
  const Report& last = now().solution.report;
  integrator_.view();
  Report report = costs_;
  report.error_estimate = last.error_estimate;
  report.residual = last.residual;
  report.iterations = last.iterations;
  report.nodes = last.nodes;
  report.shortfall = shortfall_;
  report.converged = shortfall_.empty();
  report.warnings = warnings();
  if (auto warning = oversight_.last_warning()) report.warnings.push_back(std::move(*warning));
  return {state_.time,      state_.steps,      state_.rejected,        state_.solves,
          state_.least_gap, std::move(report), state_.area_correction, state_.length_correction};
}

}  // namespace graze
