// The cost of a step of many vesicles in shear, and the corrections of their areas and lengths.

#include <graze/graze.hpp>
#include <numbers>

#include "benchmarks/program.hpp"
#include "parallel/collective.hpp"

namespace graze::test {
namespace {

constexpr const char* usage =
    R"(Shears vesicles of 1 by 0.5 that start on a square grid of spacing 2.2, and prints a row: bodies,
nodes, steps, solves, iterations a solve, seconds a step, microseconds a solve and node, MB on all
ranks, the summed corrections of area and of length, and the larger error that is left of them.
  -bodies 100
  -nodes 32                 on each; by default as the tolerance demands
  -contrast 1
  -tolerance 1e-4
  -strain 1
graze's and PETSc's options apply.
)";

void benchmark() {
  constexpr double golden_angle = 2.399963229728653;
  constexpr double perimeter = 4.844224110273838;
  MPI_Comm comm = PETSC_COMM_WORLD;
  const int count = count_option("-bodies", 100);
  const int columns = static_cast<int>(std::ceil(std::sqrt(count)));
  StokesProblem problem{.background = shear(1)};
  for (int k = 0; k < count; ++k) {
    const auto [row, column] = std::div(k, columns);
    problem.bodies.push_back(
        {.shape = ellipse(2.2 * Vector(column, row), {1, 0.5}, golden_angle * k),
         .condition = {},
         .nodes = has_option("-nodes") ? count_option("-nodes", 32) : 0,
         .vesicle = Vesicle{real_option("-contrast", 1), 0.1}});
  }
  const double strain = real_option("-strain", 1);

  MotionReport run;
  double error = 0;
  const auto measure = [&](const Snapshot& now) {
    for (int k = 0; k < count; ++k) {
      const StokesSolution::Body body = now.solution.body(k);
      error = std::max({error, std::abs(body.area / (std::numbers::pi / 2) - 1),
                        std::abs(body.perimeter / perimeter - 1)});
    }
  };
  const double seconds = seconds_for([&] {
    run = Stepper(comm, problem, {.end = strain, .every = strain},
                  {.tolerance = real_option("-tolerance", 1e-4)})
              .run(measure);
  });
  if (!run.report.converged) throw std::runtime_error(run.report.shortfall);
  const double megabytes = sum_over(comm, peak_megabytes());
  if (rank_of(comm) != 0) return;
  const auto solves = static_cast<double>(run.solves);
  fmt::print(
      "| {} | {} | {} | {} | {:.1f} | {:.3g} | {:.0f} | {:.0f} | {:.0e} | {:.0e} | {:.0e} |\n",
      count, run.report.nodes, run.steps, run.solves, run.report.total_iterations / solves,
      seconds / static_cast<double>(run.steps),
      1e6 * seconds / solves / static_cast<double>(run.report.nodes), megabytes,
      run.area_correction, run.length_correction, error);
}

}  // namespace
}  // namespace graze::test

int main(int argc, char** argv) {
  return graze::test::run_benchmark(argc, argv, graze::test::usage, graze::test::benchmark);
}
