// Stepper of include/graze: a typed view of ModelStepper.

#include <algorithm>
#include <graze/stepper.hpp>

#include "api/public_problem.hpp"
#include "api/public_solution.hpp"
#include "problem/corner_depths.hpp"
#include "time/model_stepper.hpp"

namespace graze {
namespace {

std::vector<Placement> placements_in(const Model& model) {
  std::vector<Placement> all;
  all.reserve(model.bodies.size());
  for (const Boundary& body : model.bodies)
    all.push_back({body.shape.centroid(), body.angle.value_or(0)});
  return all;
}

/// The first problem, with the shapes and the periods of the moved model, after the update.
StokesProblem problem_at(StokesProblem problem, const Motion& motion, double time,
                         const Model& moved) {
  for (int body = 0; body < count_of(problem.bodies); ++body)
    problem.bodies[body].shape = moved.bodies[body].shape;
  if (problem.periodic) problem.periodic->periods = moved.periodic.value().periods;
  if (motion.update) motion.update(time, placements_in(moved), problem);
  return problem;
}

bool has_curves_of(const Model& model, const Model& other) {
  bool same = model.curve_count() == other.curve_count() &&
              model.bodies.size() == other.bodies.size() &&
              model.lattice().periods() == other.lattice().periods();
  for (int curve = 0; same && curve < model.curve_count(); ++curve) {
    const Boundary& own = model.boundary(curve);
    const Boundary& others = other.boundary(curve);
    same = own.shape.contour().reference == others.shape.contour().reference &&
           own.shape.contour().pose() == others.shape.contour().pose() &&
           own.nodes == others.nodes && own.law->has_matrix_of(*others.law);
  }
  return same;
}

Dynamics to_dynamics(const StokesProblem& problem, const Motion& motion, const Settings& settings) {
  Dynamics dynamics{motion.start, motion.end, motion.every, motion.repulsion, motion.tracers};
  if (!motion.update) return dynamics;
  dynamics.drive = [=](double time, Model& moved) {
    Model updated = to_model(problem_at(problem, motion, time, moved), settings);
    copy_depths(moved, updated);
    if (!has_curves_of(updated, moved)) {
      throw InputError(
          "Motion::update must not change the shapes, periods, node counts or kinds of condition");
    }
    for (int body = 0; body < count_of(moved.bodies); ++body)
      updated.bodies[body].angle = moved.bodies[body].angle;
    moved = std::move(updated);
  };
  return dynamics;
}

}  // namespace

struct Stepper::State {
  State(MPI_Comm ranks, const StokesProblem& first, const Motion& wanted, const Settings& given)
      : comm(ranks),
        problem(first),
        motion(wanted),
        settings(given),
        stepper(ranks, to_model(first, given), to_dynamics(first, wanted, given), {}, given.verbose,
                prefix_of(given)) {}

  MPI_Comm comm;
  StokesProblem problem;
  Motion motion;
  Settings settings;
  ModelStepper stepper;
  std::optional<double> shown = {};  // the time of the last output
  bool is_paused = false;
};

Stepper::Stepper(MPI_Comm comm, const StokesProblem& problem, const Motion& motion,
                 const Settings& settings) {
  require_petsc();
  state_ = std::make_unique<State>(comm, problem, motion, settings);
}

Stepper::Stepper(Stepper&&) noexcept = default;
Stepper& Stepper::operator=(Stepper&&) noexcept = default;
Stepper::~Stepper() = default;

MotionReport Stepper::run(const std::function<void(const Snapshot&)>& output) {
  State& run = *state_;
  const auto show = [&] {
    const Instant& now = run.stepper.now();
    if (std::exchange(run.shown, now.time) == now.time || !output) return;
    using Published = StokesSolution::State;
    output({now.time, placements_in(now.model), now.configuration.tracers,
            problem_at(run.problem, run.motion, now.time, now.model),
            StokesSolution(
                std::make_shared<Published>(Published{now.solution, ModelTraits(now.model)}))});
  };
  run.is_paused = false;
  show();
  while (max_over(run.comm, run.is_paused ? 1 : 0) == 0 && run.stepper.advance()) {
    if (run.stepper.is_at_output()) show();
  }
  show();
  MotionReport report = run.stepper.finish();
  judge(report.report, run.settings);
  return report;
}

void Stepper::pause() { state_->is_paused = true; }

}  // namespace graze
