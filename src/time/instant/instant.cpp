#include "time/instant/instant.hpp"

#include <algorithm>
#include <utility>

#include "parallel/collective.hpp"
#include "problem/corner_depths.hpp"
#include "problem/media.hpp"
#include "problem/validation.hpp"
#include "time/instant/spread_repulsion.hpp"
#include "time/instant/tracers.hpp"

namespace graze {
namespace {

Model settled(MPI_Comm comm, Model model, const Dynamics& dynamics) {
  check_dynamics(model, dynamics);
  check_model(model);
  return settle_corners(comm, std::move(model), /*in_time=*/true);
}

}  // namespace

const Gap* Instant::tightest_gap() const {
  return gaps.empty() ? nullptr : &*std::ranges::min_element(gaps, {}, &Gap::relative);
}

InstantSolver::InstantSolver(MPI_Comm comm, Model start, const Dynamics& dynamics,
                             const std::string& options_prefix)
    : comm_(comm),
      start_(settled(comm, std::move(start), dynamics)),
      dynamics_(dynamics),
      solver_(comm, start_, /*verbose=*/false, options_prefix),
      deforming_(comm, start_) {}

Configuration InstantSolver::first_configuration(std::span<const Vector> tracers) const {
  Configuration first = Configuration::of(start_, tracers);
  first.rings = deforming_.first_rings();
  return first;
}

Instant InstantSolver::place(double time, Configuration configuration) const {
  Model model;
  collectively(comm_, [&] { model = moved(start_, configuration); });
  std::vector<RingState> rings = deforming_.deform(configuration, model);
  collectively(comm_, [&] {
    if (dynamics_.drive) dynamics_.drive(time, model);
    check_model(model);
    check_dynamics(model, dynamics_);
    model = settle_media(std::move(model));
    model.least_speed = resting_speed(model, dynamics_.end - dynamics_.start);
  });
  const std::optional<Repulsion>& repulsion = dynamics_.repulsion;
  auto graph = std::make_shared<const ContactGraph>(comm_, model, repulsion ? repulsion->range : 0);
  Instant instant{time, std::move(configuration), std::move(rings), std::move(model),
                  std::move(graph)};
  instant.gaps = gaps_of(*instant.graph, instant.model);
  if (repulsion) {
    collectively(comm_,
                 [&] { instant.pushes = pushes_in(instant.gaps, *repulsion, start_.tolerance); });
    add_to_loads(instant.pushes, instant.model);
    spread_pushes(comm_, instant.graph->scene(), repulsion->range, instant.pushes, instant.model);
  }
  return instant;
}

std::vector<double> InstantSolver::tethers(const Instant& instant) const {
  constexpr double nudge = 1e-6;
  std::vector<double> all(3 * start_.bodies.size());
  if (!dynamics_.drive) return all;
  const auto reach = [&](int body, int k) {
    return nudge * (k < 2 ? start_.bodies[body].shape.contour().disc.radius : 1);
  };
  try {
    const Model here = model_at(start_, dynamics_, instant.time, instant.configuration);
    for (int k = 0; k < 3; ++k) {
      Configuration nudged = instant.configuration.without_rings();
      for (int body = 0; body < count_of(start_.bodies); ++body)
        nudged.bodies[body] += reach(body, k) * RigidPair::unit(k);
      const Model there = model_at(start_, dynamics_, instant.time, nudged);
      for (int body = 0; body < count_of(start_.bodies); ++body) {
        const RigidPair fall = here.bodies[body].given().load - there.bodies[body].given().load;
        all[3 * body + k] = std::max(fall.reals()[k] / reach(body, k), 0.0);
      }
    }
  } catch (const InputError&) {
    return all;  // a formula ends just there, and no step will go on
  }
  return all;
}

void InstantSolver::solve(Instant& instant, double tolerance, Rigour rigour) {
  Model model = instant.model;
  rigour.sufficient = std::exchange(model.tolerance, tolerance);
  ModelSolution& solution = instant.solution;
  solution = solver_.solve_moved(instant.graph, std::move(model), rigour);
  instant.is_checked = rigour.is_checked;
  if (std::optional<double>& viscosity = solution.cell.viscosity;
      viscosity && dynamics_.repulsion) {
    *viscosity +=
        solution.cell.repulsion_viscosity.emplace(added_viscosity(instant.pushes, instant.model));
  }

  Configuration& rates = instant.rates = {};
  for (int body = 0; body < count_of(instant.model.bodies); ++body) {
    const CurveResult& result = solution.curves[body];
    rates.bodies.push_back(instant.model.bodies[body].has_rigid_motion()
                               ? RigidPair{result.motion, result.spin}
                               : RigidPair());
  }
  deforming_.write_rates(instant.configuration, instant.model, solution, rates, instant.rings);
  // A copy moves as the background does, which makes the cell that of Lees and Edwards.
  const auto [d_dx, d_dy] = instant.model.background.gradient;
  for (const int k : {0, 1}) {
    const Vector period = instant.configuration.periods[k];
    rates.periods[k] = d_dx * period.real() + d_dy * period.imag();
  }
  rates.tracers = tracer_velocities(solution, instant.configuration.tracers);
  if (const std::optional<Repulsion>& repulsion = dynamics_.repulsion)
    instant.longest_approach = longest_approach(instant.gaps, rates, *repulsion, start_.tolerance);
}

}  // namespace graze
