// The cost of a unit of strain in a sheared cell, beside that of a cold solve.

#include <numeric>

#include "benchmarks/program.hpp"
#include "support/packing.hpp"
#include "time/model_stepper.hpp"

namespace graze::test {
namespace {

constexpr const char* usage =
    R"(Shears a random packing with a repulsion, and prints a row for the strain after the first:
bodies, nodes, steps, refused steps, solves, iterations a solve, seconds, their shares in set-up,
iterations, estimates and the rest, a solve over a cold one of the last state, MB on all ranks.
  -bodies 100
  -grains discs|ellipses
  -fraction 0.55            of the area
  -tolerance 1e-4
  -first 1                  the strain that is not timed
  -strain 1                 and that which is
graze's and PETSc's options apply.
)";

void benchmark() {
  constexpr double range = 0.02;
  MPI_Comm comm = PETSC_COMM_WORLD;
  const bool has_discs = choice_option("-grains", {"discs", "ellipses"}) == "discs";
  Model model = sheared_model(pack({.count = count_option("-bodies", 100),
                                    .grains = has_discs ? Grains::discs : Grains::ellipses,
                                    .least_gap = range,
                                    .area_fraction = real_option("-fraction", 0.55),
                                    .is_periodic = true}),
                              Equation::stokes, rigid_body());
  model.tolerance = real_option("-tolerance", 1e-4);
  const double first = real_option("-first", 1);
  const double strain = real_option("-strain", 1);
  const Repulsion repulsion{range, [](double gap) { return 100 * (range / gap - 1); }};
  ModelStepper stepper(comm, std::move(model),
                       {.end = first + strain, .every = first, .repulsion = repulsion});
  const auto run_to = [&](double time) {
    while (stepper.state().time < time) {
      if (!stepper.advance()) throw std::runtime_error(stepper.finish().report.shortfall);
    }
    return stepper.finish();
  };

  const MotionReport before = run_to(first);
  MotionReport after;
  const double seconds = seconds_for([&] { after = run_to(first + strain); });
  const double megabytes = sum_over(comm, peak_megabytes());
  std::array<double, 5> colds{};
  for (double& cold : colds)
    cold = seconds_for([&] { ModelSolver(comm, stepper.now().model).solve(); });
  std::ranges::sort(colds);

  const auto gained = [&](auto MotionReport::*count) {
    return static_cast<double>(after.*count - before.*count);
  };
  const auto share = [&](double Report::*part) {
    return 100 * (after.report.*part - before.report.*part) / seconds;
  };
  const double solves = gained(&MotionReport::solves);
  const std::array shares{share(&Report::setup_seconds), share(&Report::solve_seconds),
                          share(&Report::estimate_seconds)};
  if (rank_of(comm) != 0) return;
  fmt::print(
      "| {} {} | {} | {:.0f} | {:.0f} | {:.0f} | {:.1f} | {:.3g} | {:.0f}% | {:.0f}% | {:.2f} | "
      "{:.0f} |\n",
      stepper.now().model.bodies.size(), has_discs ? "discs" : "ellipses", after.report.nodes,
      gained(&MotionReport::steps) / strain, gained(&MotionReport::rejected) / strain,
      solves / strain, (after.report.total_iterations - before.report.total_iterations) / solves,
      seconds / strain, fmt::join(shares, "% | "), 100 - std::reduce(shares.begin(), shares.end()),
      seconds / solves / colds[colds.size() / 2], megabytes);
}

}  // namespace
}  // namespace graze::test

int main(int argc, char** argv) {
  return graze::test::run_benchmark(argc, argv, graze::test::usage, graze::test::benchmark);
}
