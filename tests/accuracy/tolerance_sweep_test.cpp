// A tolerance is a contract: a solve that reports success is within it, and its estimate is useful.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <petscsys.h>

#include <algorithm>

#include "accuracy/sweep_problems.hpp"
#include "parallel/collective.hpp"
#include "parallel/petsc.hpp"
#include "solver/solver.hpp"

namespace graze::test {
namespace {

/// The largest difference relative to the largest of the second values.
class Difference {
 public:
  void add(Vector got, Vector wanted) {
    error_ = std::max(error_, std::abs(got - wanted));
    scale_ = std::max(scale_, std::abs(wanted));
  }
  double scale() const { return scale_; }
  void widen(double scale) { scale_ = std::max(scale_, scale); }
  /// Values far below their `usual` size are zeros, and are measured against that size.
  double relative(double usual = 0) const {
    return error_ > 0 ? error_ / (scale_ < 1e-4 * usual ? usual : scale_) : 0;
  }

 private:
  double error_ = 0;
  double scale_ = 0;
};

/// In the sense of the tolerance. The offset never counts towards a scale.
double true_error(const SweepProblem& problem, const ModelSolution& got,
                  const ModelSolution& wanted) {
  const Model& model = problem.model;
  const auto offset = [&](Vector at) { return problem.offset.field(at, 0).value; };
  Difference field;
  const std::vector<Probe> got_probes = got.evaluate(problem.probes);
  const std::vector<Probe> wanted_probes = wanted.evaluate(problem.probes);
  for (int k = 0; k < count_of(got_probes); ++k) {
    if (!is_finite(wanted_probes[k].field.value)) continue;
    field.add(got_probes[k].field.value - offset(problem.probes[k]), wanted_probes[k].field.value);
  }
  const double radius = model.boundary(0).shape.contour().disc.radius;
  const auto& [d_dx, d_dy] = model.background.gradient;
  if (model.walls.empty()) field.widen(2 * radius * std::max(std::abs(d_dx), std::abs(d_dy)));

  Difference load;
  Difference torque;
  Difference moment;
  Difference motion;
  Difference spin;
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const CurveResult& result = got.curves[curve];
    const CurveResult& right = wanted.curves[curve];
    load.add(result.load, right.load);
    torque.add(result.torque, right.torque);
    moment.add(result.moment, right.moment);
    if (!model.boundary(curve).traits().floats && !model.boundary(curve).traits().is_two_sided)
      continue;
    motion.add(result.motion - offset(model.boundary(curve).shape.centroid()), right.motion);
    spin.add(result.spin - problem.offset.motion.angular, right.spin);
  }
  const double viscosity = model.stress_scale();
  const double force = std::max({viscosity * field.scale(), load.scale(), moment.scale() / radius});
  // One kind of drive is given, and so has no error.
  Difference flow;
  flow.add(got.cell.mean_velocity.value_or(0), wanted.cell.mean_velocity.value_or(0));
  Difference discharge;
  discharge.add(got.cell.discharge.value_or(0), wanted.cell.discharge.value_or(0));
  Difference pressure;
  pressure.add(got.cell.pressure_gradient.value_or(0), wanted.cell.pressure_gradient.value_or(0));
  Difference response;
  response.add(got.cell.viscosity.value_or(0), wanted.cell.viscosity.value_or(0));
  response.add(got.cell.mean_current.value_or(0), wanted.cell.mean_current.value_or(0));
  response.add(got.cell.current.value_or(0), wanted.cell.current.value_or(0));
  if (model.pressure_gradient() == 0.0) flow.widen(field.scale());
  if (model.is_cell()) pressure.widen(force / model.period_area());
  if (model.is_channel() && d_dx == 0.0) response.widen(field.scale());
  return std::max({flow.relative(), discharge.relative(), pressure.relative(), response.relative(),
                   field.relative(), load.relative(force), torque.relative(force * radius),
                   moment.relative(force * radius), motion.relative(field.scale()),
                   spin.relative(field.scale() / radius)});
}

struct Family {
  const char* name;
  SweepProblem (*draw)(int seed);
  int seeds;  // in a quick run
};

class ToleranceSweep : public testing::TestWithParam<Family> {};

// -sweep_times N draws N times as many problems, and prints each; -sweep_seed S draws one.
TEST_P(ToleranceSweep, SuccessIsWithinTheToleranceAndTheEstimateIsUseful) {
  const bool verbose = has_option("-sweep_times") || has_option("-sweep_seed");
  const int first = static_cast<int>(real_option("-sweep_seed", 0));
  const int seeds = has_option("-sweep_seed")
                        ? 1
                        : static_cast<int>(GetParam().seeds * real_option("-sweep_times", 1));
  std::vector<double> overestimates;
  std::vector<int> solves;
  const Share share(PETSC_COMM_WORLD, seeds);
  for (int seed = first + share.first; seed < first + share.end; ++seed) {
    const SweepProblem problem = GetParam().draw(seed);
    SCOPED_TRACE(problem.description);
    const ModelSolution solution = ModelSolver(PETSC_COMM_SELF, problem.model, seeds == 1).solve();
    Model finer = problem.plain;
    finer.tolerance = std::max(1e-3 * problem.model.tolerance, 1e-14);
    const ModelSolution reference = ModelSolver(PETSC_COMM_SELF, finer, seeds == 1).solve();
    const Report& report = solution.report;
    const double uncertainty = reference.report.error_estimate;
    const double error = true_error(problem, solution, reference);
    if (verbose) {
      fmt::print(
          "{}: converged {:d}, solves {}, iterations {}, nodes {}, estimate {:.1e}, error {:.1e}, "
          "reference {:.1e}, {:.2f} s\n",
          problem.description, report.converged, report.solves, report.total_iterations,
          report.nodes, report.error_estimate, error, uncertainty,
          report.setup_seconds + report.solve_seconds + report.estimate_seconds);
      std::fflush(stdout);
    }

    // A tighter tolerance is never worse, and a floor is one that it cannot pass.
    EXPECT_LE(uncertainty, std::max(10 * report.error_estimate, finer.tolerance));
    if (!report.converged) {
      EXPECT_THAT(report.shortfall, testing::HasSubstr("rounding"));
      EXPECT_GT(uncertainty, 0.3 * problem.model.tolerance);
      continue;
    }
    EXPECT_LE(error, problem.model.tolerance + uncertainty);
    solves.push_back(report.solves);
    if (uncertainty < 0.1 * report.error_estimate) {
      overestimates.push_back(report.error_estimate / error);
      EXPECT_GT(overestimates.back(), 0.5);
    }
  }

  overestimates = gather_all(PETSC_COMM_WORLD, overestimates);
  solves = gather_all(PETSC_COMM_WORLD, solves);
  ASSERT_GT(count_of(solves), 0.7 * seeds);
  if (seeds < 40) return;  // too few for statistics
  EXPECT_GT(std::ranges::count_if(solves, [](int count) { return count <= 2; }),
            0.9 * count_of(solves));
  ASSERT_GT(count_of(overestimates), seeds / 2);
  std::ranges::sort(overestimates);
  EXPECT_LT(overestimates[overestimates.size() * 9 / 10], 100);
}

INSTANTIATE_TEST_SUITE_P(
    , ToleranceSweep,
    testing::Values(Family{"FewBodies", few_bodies, 80}, Family{"OddUnits", odd_units, 24},
                    Family{"Offsets", offsets, 24}, Family{"LongWalls", long_walls, 6},
                    Family{"LongGaps", long_gaps, 12},
                    Family{"VanishingResults", vanishing_results, 18}, Family{"Crowds", crowds, 8},
                    Family{"LargePackings", large_packings, 2}, Family{"Cells", periodic_cells, 24},
                    Family{"Channels", periodic_channels, 24}, Family{"Interfaces", interfaces, 48},
                    Family{"Nests", nests, 10}, Family{"Vesicles", vesicles, 8},
                    Family{"Polygons", polygons, 8}),
    [](const auto& family) { return family.param.name; });

}  // namespace
}  // namespace graze::test
