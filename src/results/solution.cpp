#include "results/solution.hpp"

#include "geometry/disc_tree.hpp"
#include "parallel/collective.hpp"
#include "results/side_results.hpp"
#include "results/solved_field.hpp"

namespace graze {

std::vector<Probe> ModelSolution::evaluate(std::span<const Vector> points, Detail detail) const {
  return field->evaluate(points, detail);
}

std::vector<Probe> ModelSolution::evaluate_shared(std::span<const Vector> points,
                                                  Detail detail) const {
  MPI_Comm comm = field->comm();
  if (size_of(comm) == 1) return evaluate(points, detail);

  // Compact shares need few of the bodies each.
  std::vector<int> order;
  std::vector<Vector> sorted;
  collectively(comm, [&] {
    if (rank_of(comm) != 0) return;
    std::vector<Disc> discs;
    for (const Vector point : points) discs.push_back({is_finite(point) ? point : 0, 0});
    const DiscTree tree(discs, Targets::largest_group);
    order.assign(tree.order().begin(), tree.order().end());
    for (const int index : order) sorted.push_back(points[index]);
  });
  const Share share(comm, static_cast<int>(max_over(comm, count_of(sorted))));
  std::vector<Vector> own(share.end - share.first);
  const std::array wanted{RemoteRange{0, share.first, count_of(own)}};
  Exchange(comm, count_of(sorted), wanted, 2).fetch(sorted.data(), own.data());

  const std::vector<Probe> fields = gather(comm, 0, evaluate(own, detail));
  std::vector<Probe> probes(fields.size());
  for (int k = 0; k < count_of(fields); ++k) probes[order[k]] = fields[k];
  return probes;
}

std::vector<NodeResult> ModelSolution::boundary() const { return field->boundary(); }

ModelSolution solution_of(std::shared_ptr<const SolvedField> field, Report report, bool is_whole) {
  report.ranks = size_of(field->comm());
  report.nodes = total_nodes(field->discretisation().plans());
  if (field->forcing().model().exact) report.exact_error = field->exact_error();
  ModelSolution solution{std::move(report), {}, 0, 0, std::move(field)};
  solution.field->write_results(solution, is_whole);
  std::vector<std::string>& warnings = solution.report.warnings;
  for (std::string& warning : infinite_side_warnings(solution.field->forcing().model(), solution)) {
    if (std::ranges::count(warnings, warning) == 0) warnings.push_back(std::move(warning));
  }
  return solution;
}

void merge(const Report& more, Report& all) {
  if (all.solves == 0 ||
      (all.converged && (!more.converged || more.error_estimate > all.error_estimate))) {
    all.converged = more.converged;
    all.shortfall = more.shortfall;
    all.warnings = more.warnings;
  }
  add_costs(all, more);
  all.residual = std::max(all.residual, more.residual);
  all.iterations = more.iterations;
  all.ranks = more.ranks;
  all.nodes = more.nodes;
  all.total_iterations += more.total_iterations;
  all.solves += more.solves;
}

void add_costs(Report& report, const Report& more) {
  report.error_estimate = std::max(report.error_estimate, more.error_estimate);
  report.setup_seconds += more.setup_seconds;
  report.solve_seconds += more.solve_seconds;
  report.estimate_seconds += more.estimate_seconds;
  report.matvec_count += more.matvec_count;
  report.matvec_seconds += more.matvec_seconds;
}

}  // namespace graze
