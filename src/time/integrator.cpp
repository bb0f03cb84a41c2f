#include "time/integrator.hpp"

#include <fmt/format.h>
#include <petscdm.h>

#include <algorithm>
#include <limits>

#include "geometry/plane.hpp"
#include "time/w_method.hpp"
#include "tuning/time.hpp"

namespace graze {
namespace {

void refuse_unfit_options(const std::string& prefix) {
  for (const char* name : {"-ts_max_time", "-ts_final_time", "-ts_init_time", "-ts_time_span",
                           "-ts_exact_final_time"}) {
    if (!has_option(name, prefix)) continue;
    throw InputError(fmt::format(
        "-{}{} cannot apply: the problem's `end` and `every` set the times", prefix, name + 1));
  }
  const std::string type = text_option("-ts_type", TSRK, prefix);
  if (type != TSRK && type != TSROSW && type != TSEULER && type != TSSSP) {
    throw InputError(fmt::format(
        "-{}ts_type {} cannot step graze, which has no Jacobian for Newton's method; use rk, rosw, "
        "ssp or euler",
        prefix, type));
  }
  if (!(real_option("-ts_dt", 1, prefix) > 0))
    throw InputError(fmt::format("-{}ts_dt must be positive", prefix));
}

/// Gives an option a value while it lives, unless the user has.
class DefaultOption {
 public:
  DefaultOption(const std::string& prefix, const char* name, const char* value) {
    if (has_option(name, prefix)) return;
    name_ = "-" + prefix + (name + 1);
    check(PetscOptionsSetValue(nullptr, name_.c_str(), value));
  }
  DefaultOption(const DefaultOption&) = delete;
  DefaultOption& operator=(const DefaultOption&) = delete;
  ~DefaultOption() {
    if (!name_.empty()) static_cast<void>(PetscOptionsClearValue(nullptr, name_.c_str()));
  }

 private:
  std::string name_;
};

Integrator& owner_of(TS ts) {
  Integrator* owner = nullptr;
  check(TSGetApplicationContext(ts, &owner));
  return *owner;
}

}  // namespace

Integrator::Integrator(MPI_Comm comm, const std::string& options_prefix, int size, Method method,
                       System system)
    : comm_(comm),
      prefix_(options_prefix),
      share_(comm, size),
      method_(method),
      system_(std::move(system)) {
  const QuietErrors quiet_errors;
  refuse_unfit_options(prefix_);
  fourth_order_w_method();  // for -ts_rosw_type
  check(TSCreate(comm, ts_.out()));
  check(TSSetOptionsPrefix(ts_, prefix_.c_str()));
  check(TSSetApplicationContext(ts_, this));
  check(TSSetTolerances(ts_, 0, nullptr, 16 * epsilon, nullptr));
  resize(size);
  configure_explicit();
  const bool prefers_implicit = has_option("-ts_rosw_type", prefix_) ||
                                (method.is_implicit && !has_option("-ts_rk_type", prefix_));
  if (text_option("-ts_type", prefers_implicit ? TSROSW : TSRK, prefix_) == TSROSW)
    configure_implicit();
  read_options();
}

void Integrator::resize(int size) {
  if (std::exchange(size_, size) == size) return;
  DM layout = nullptr;
  check(TSGetDM(ts_, &layout));
  check(DMClearGlobalVectors(layout));
  check(TSReset(ts_));
  share_ = Share(comm_, size);
  const Mat jacobian = jacobian_.emplace(
      comm_, share_.end - share_.first, [](const double* /*in*/, double* /*out*/) {
        throw std::logic_error("the motion's Jacobian has only an inverse");
      });
  state_ = {};
  work_ = {};
  allowed_ = {};
  check(MatCreateVecs(jacobian, state_.out(), work_.out()));
  check(VecDuplicate(state_, allowed_.out()));
  check(TSSetSolution(ts_, state_));
  attach_system();
  const bool has_own_tolerance = has_option("-ts_atol", prefix_) || has_option("-ts_rtol", prefix_);
  if (!has_own_tolerance)
    check(TSSetTolerances(ts_, PETSC_DEFAULT, allowed_, PETSC_DEFAULT, nullptr));
}

void Integrator::configure_implicit() {
  check(TSSetType(ts_, TSROSW));
  check(TSRosWSetType(ts_, method_.has_fourth_order ? fourth_order_w_method() : TSROSWRA34PW2));
  // A step that is refused halfway would else leave its Jacobian frozen.
  check(TSRosWSetRecomputeJacobian(ts_, PETSC_TRUE));
}

void Integrator::configure_explicit() {
  check(TSSetType(ts_, TSRK));
  check(TSRKSetType(ts_, method_.has_fifth_order ? TSRK5DP : TSRK3BS));
}

void Integrator::attach_system() {
  const auto rates = [](TS ts, PetscReal time, Vec state, Vec out, void* /*context*/) {
    Integrator& self = owner_of(ts);
    return self.deferring([&] {
      check(VecSet(out, 0));
      if (self.left_domain_) return;
      const std::optional<Reals> found = self.system_.rates(time, self.read(state));
      self.left_domain_ = !found;
      if (found) self.write(*found, out);
    });
  };
  check(TSSetRHSFunction(ts_, nullptr, rates, nullptr));
  // A Rosenbrock method shows this function no state, so it reports on the last rates.
  check(
      TSSetFunctionDomainError(ts_, [](TS ts, PetscReal /*time*/, Vec /*state*/, PetscBool* is_in) {
        return guarded([&] { *is_in = owner_of(ts).left_domain_ ? PETSC_FALSE : PETSC_TRUE; });
      }));
  const auto linearise = [](TS ts, PetscReal /*time*/, Vec /*state*/, Vec /*rates*/,
                            PetscReal shift, Mat /*matrix*/, Mat /*same*/, void* /*context*/) {
    return owner_of(ts).deferring([&] { owner_of(ts).system_.factorise(shift); });
  };
  check(TSSetIJacobian(ts_, jacobian_.value(), jacobian_.value(), linearise, nullptr));

  // The options of KSP and PC are those of the flow's solver, so these get a prefix.
  SNES snes = nullptr;
  KSP ksp = nullptr;
  PC pc = nullptr;
  check(TSGetSNES(ts_, &snes));
  check(SNESSetOptionsPrefix(snes, (prefix_ + "graze_repulsion_").c_str()));
  check(SNESSetType(snes, SNESKSPONLY));
  check(SNESGetKSP(snes, &ksp));
  check(KSPSetType(ksp, KSPPREONLY));
  check(KSPGetPC(ksp, &pc));
  check(PCSetType(pc, PCSHELL));
  check(PCShellSetName(pc, "the stiffness of the repulsion and of the shapes"));
  check(PCShellSetContext(pc, this));
  check(PCShellSetApply(pc, [](PC shell, Vec in, Vec out) {
    return guarded([&] {
      Integrator* self = nullptr;
      check(PCShellGetContext(shell, &self));
      const Reals values = self->read(in);
      self->write(self->failure_ ? values : self->system_.solve(values), out);
    });
  }));
}

void Integrator::read_options() {
  check(TSSetMaxTime(ts_, std::numeric_limits<double>::max() / 2));
  check(TSSetExactFinalTime(ts_, TS_EXACTFINALTIME_STEPOVER));
  TSAdapt adapt = nullptr;
  check(TSGetAdapt(ts_, &adapt));
  check(TSAdaptSetStepLimits(adapt, std::numeric_limits<double>::min(),
                             std::numeric_limits<double>::max() / 4));
  {
    const DefaultOption norm(prefix_, "-ts_adapt_wnormtype", "infinity");
    check(TSSetFromOptions(ts_));
  }
  // The caller may have its own reasons to refuse a step, so it makes all further attempts.
  check(TSSetMaxStepRejections(ts_, 0));
  check(TSSetMaxSNESFailures(ts_, -1));
  check(TSSetErrorIfStepFails(ts_, PETSC_FALSE));
  check(TSSetUp(ts_));

  if (has_option("-ts_dt", prefix_)) given_step_ = real_option("-ts_dt", 0, prefix_);
  check(TSAdaptGetStepLimits(adapt, nullptr, &longest_step_));
  PetscInt most_steps = 0;
  check(TSGetMaxSteps(ts_, &most_steps));
  most_steps_ =
      has_option("-ts_max_steps", prefix_) ? most_steps : std::numeric_limits<std::int64_t>::max();
  is_adaptive_ = !has_type(reinterpret_cast<PetscObject>(adapt), TSADAPTNONE);
  may_switch_ = is_adaptive_ && !has_option("-ts_type", prefix_) &&
                !has_option("-ts_rk_type", prefix_) && !has_option("-ts_rosw_type", prefix_);
}

void Integrator::list_options(MPI_Comm comm) {
  Owned<TS, TSDestroy> ts;
  check(TSCreate(comm, ts.out()));
  check(TSSetType(ts, TSRK));
  check(TSSetFromOptions(ts));
}

void Integrator::set_implicit(bool implicit) {
  if (!may_switch_ || implicit == is_implicit()) return;
  if (implicit) {
    configure_implicit();
  } else {
    configure_explicit();
  }
}

Integrator::Reals Integrator::read(Vec from) const {
  const PetscScalar* values = nullptr;
  check(VecGetArrayRead(from, &values));
  const Reals own(values, values + (share_.end - share_.first));
  check(VecRestoreArrayRead(from, &values));
  return gather_all(comm_, own);
}

void Integrator::write(const Reals& from, Vec to) const {
  PetscScalar* values = nullptr;
  check(VecGetArrayWrite(to, &values));
  std::copy(from.begin() + share_.first, from.begin() + share_.end, values);
  check(VecRestoreArrayWrite(to, &values));
}

PetscErrorCode Integrator::deferring(const std::function<void()>& body) noexcept {
  try {
    body();
  } catch (...) {
    failure_ = std::current_exception();
    left_domain_ = true;
  }
  return static_cast<PetscErrorCode>(0);
}

Integrator::Trial Integrator::attempt(double time, const Reals& state, double step,
                                      const Reals& allowed) {
  const QuietErrors quiet_errors;
  resize(count_of(state));
  write(state, state_);
  write(allowed, allowed_);
  left_domain_ = false;
  check(TSSetTime(ts_, time));
  check(TSSetTimeStep(ts_, step));
  check(TSRestartStep(ts_));
  check(TSStep(ts_));
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  if (left_domain_) return {false, tuning::failed_step_share * step};

  TSConvergedReason reason = TS_CONVERGED_ITERATING;
  check(TSGetConvergedReason(ts_, &reason));
  Trial trial{.is_accepted = reason >= 0};
  check(TSGetTimeStep(ts_, &trial.next_step));
  if (!trial.is_accepted) return trial;
  trial.state = read(state_);
  if (!is_adaptive_) return trial;

  TSAdapt adapt = nullptr;
  const PetscInt* orders = nullptr;
  check(TSGetAdapt(ts_, &adapt));
  check(TSAdaptCandidatesGet(adapt, nullptr, &orders, nullptr, nullptr, nullptr));
  trial.order = static_cast<int>(orders[0]);
  check(TSEvaluateStep(ts_, orders[0] - 1, work_, nullptr));
  check(VecAXPY(work_, -1, state_));
  trial.error = read(work_);
  return trial;
}

void Integrator::monitor(std::int64_t steps, double time, const Reals& state, double step) {
  resize(count_of(state));
  write(state, state_);
  check(TSSetTime(ts_, time));
  check(TSSetTimeStep(ts_, step));
  check(TSSetStepNumber(ts_, static_cast<PetscInt>(steps)));
  check(TSMonitor(ts_, static_cast<PetscInt>(steps), time, state_));
}

void Integrator::view() { check(TSViewFromOptions(ts_, nullptr, "-ts_view")); }

}  // namespace graze
