// One solve on a generated packing, so that the peak memory is that solve's. cost-table runs
// it on every case.

#include "benchmarks/program.hpp"
#include "parallel/collective.hpp"
#include "solver/solver.hpp"
#include "support/packing.hpp"

namespace graze::test {
namespace {

constexpr const char* usage =
    R"(Solves for shear past a random packing, and prints a row: the case, nodes,
iterations, solves, products, seconds of set-up, solve and all, MB on all ranks, estimated error.
  -bodies 100
  -equation stokes|laplace
  -condition fixed|free|flux  free conductors float; flux makes insulators or bubbles
  -contrast C               inclusions or drops instead
  -grains discs|ellipses
  -gap 1e-2                 the least; a disc has radius 1
  -tolerance 1e-6
  -wall                     put a wall around the bodies
  -cell                     pack a periodic cell; a pressure gradient drives flow past fixed bodies
  -open                     with -cell, shear the same bodies in open space
  -verbose                  print the progress
graze's and PETSc's options apply, such as -graze_pc block.
)";

void benchmark() {
  MPI_Comm comm = PETSC_COMM_WORLD;
  const std::string equation = choice_option("-equation", {"stokes", "laplace"});
  const std::string condition = choice_option("-condition", {"fixed", "free", "flux"});
  const std::string grains = choice_option("-grains", {"discs", "ellipses"});
  const PackingPlan plan{.count = count_option("-bodies", 100),
                         .grains = grains == "discs" ? Grains::discs : Grains::ellipses,
                         .least_gap = real_option("-gap", 1e-2),
                         .is_periodic = has_option("-cell")};
  if (!(plan.least_gap > 0)) throw InputError("-gap must be positive");
  Law law = condition == "fixed" ? dirichlet() : condition == "free" ? rigid_body() : neumann();
  if (has_option("-contrast")) law = two_sided({real_option("-contrast", 1)});
  Model model =
      sheared_model(pack(plan), equation == "stokes" ? Equation::stokes : Equation::laplace, law,
                    has_option("-wall"));
  if (has_option("-open")) model.periodic.reset();
  if (model.periodic && is_flow(model.equation) && law->traits().fixes_level) {
    model.background = {};
    model.periodic->pressure_gradient = -1;
  }
  model.tolerance = real_option("-tolerance", 1e-6);

  Report report;
  const double seconds = seconds_for(
      [&] { report = ModelSolver(comm, std::move(model), has_option("-verbose")).solve().report; });
  const std::string row = fmt::format(
      "| {} | {} {} {} | {} | {} | {} | {} | {} | {:.2f} | {:.2f} | {:.2f} | {:.0f} | {:.0e}{} |\n",
      equation, plan.count, has_option("-contrast") ? "two-sided" : condition, grains,
      text_option("-graze_pc", "default"), report.nodes, report.total_iterations, report.solves,
      report.matvec_count, report.setup_seconds, report.solve_seconds, seconds,
      sum_over(comm, peak_megabytes()), report.error_estimate,
      report.converged ? "" : ", not converged");
  if (rank_of(comm) == 0) fmt::print("{}", row);
}

}  // namespace
}  // namespace graze::test

int main(int argc, char** argv) {
  return graze::test::run_benchmark(argc, argv, graze::test::usage, graze::test::benchmark);
}
