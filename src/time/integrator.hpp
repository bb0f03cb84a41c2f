#pragma once

#include <petscts.h>

#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "parallel/collective.hpp"
#include "parallel/shell_matrix.hpp"

namespace graze {

/// Tries single steps of y' = f(t, y) with PETSc's TS: by Runge and Kutta, or by a Rosenbrock-W
/// method where a part of f is stiff. Every rank has all of y, and calls are collective.
class Integrator {
 public:
  using Reals = std::vector<double>;
  /// Its functions are collective, and throw on every rank or on none.
  struct System {
    /// Empty outside the domain of f, which makes TS refuse the step.
    std::function<std::optional<Reals>(double time, const Reals& state)> rates;
    /// For a Jacobian J near that of f at the start of the step: `solve` then multiplies by the
    /// inverse of shift - J.
    std::function<void(double shift)> factorise;
    std::function<Reals(const Reals&)> solve;
  };

  /// What it starts with, unless the options say otherwise.
  struct Method {
    bool has_fifth_order = false;   ///< while it is explicit, in place of the third
    bool has_fourth_order = false;  ///< while it is implicit
    bool is_implicit = false;
  };

  /// Throws InputError for a -ts_ option that cannot apply.
  Integrator(MPI_Comm comm, const std::string& options_prefix, int size, Method method,
             System system);
  Integrator(const Integrator&) = delete;
  Integrator& operator=(const Integrator&) = delete;
  ~Integrator() = default;

  /// Reads TS's options, so that -help lists them.
  static void list_options(MPI_Comm comm);

  /// Those of -ts_dt, -ts_adapt_dt_max and -ts_max_steps.
  std::optional<double> given_step() const { return given_step_; }
  double longest_step() const { return longest_step_; }
  std::int64_t most_steps() const { return most_steps_; }
  bool is_adaptive() const { return is_adaptive_; }
  bool is_implicit() const { return has_type(ts_.object(), TSROSW); }
  /// Unless the options fix the method or the steps.
  void set_implicit(bool implicit);

  struct Trial {
    bool is_accepted = false;
    double next_step = 0;  ///< after it, or in its place
    Reals state = {};
    Reals error = {};  ///< the difference from the embedded method; empty unless adaptive
    int order = 0;
  };
  /// `allowed` has an error for each real. The number of reals may change from step to step.
  Trial attempt(double time, const Reals& state, double step, const Reals& allowed);

  /// Runs the monitors of the options.
  void monitor(std::int64_t steps, double time, const Reals& state, double step);
  /// For -ts_view.
  void view();

 private:
  using OwnedVec = Owned<Vec, VecDestroy>;

  void resize(int size);
  void configure_explicit();
  void configure_implicit();
  void attach_system();
  void read_options();
  Reals read(Vec from) const;
  void write(const Reals& from, Vec to) const;
  /// Runs the body of a callback. Its exception waits for TS to return.
  PetscErrorCode deferring(const std::function<void()>& body) noexcept;

  MPI_Comm comm_;
  std::string prefix_;
  Share share_;
  Method method_;
  System system_;

  std::optional<double> given_step_;
  double longest_step_ = 0;
  std::int64_t most_steps_ = 0;
  bool is_adaptive_ = true;
  bool may_switch_ = true;
  bool left_domain_ = false;
  std::exception_ptr failure_;

  int size_ = 0;
  std::optional<ShellMatrix> jacobian_;
  OwnedVec state_;
  OwnedVec allowed_;
  OwnedVec work_;
  Owned<TS, TSDestroy> ts_;
};

}  // namespace graze
