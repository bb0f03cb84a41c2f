#include "solver/memory.hpp"

#include <fmt/format.h>

#include "parallel/collective.hpp"
#include "parallel/machine_memory.hpp"
#include "preconditioner/blocks/families.hpp"
#include "preconditioner/preconditioner.hpp"
#include "tuning/costs.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

int ranks_on_this_machine(MPI_Comm comm) {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(comm, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  const int ranks = size_of(machine);
  MPI_Comm_free(&machine);
  return ranks;
}

double self_block_bytes(Inversion inversion, double unknowns, int kernel_degree) {
  switch (inversion) {
    case Inversion::low_rank:
      return sizeof(double) * (2 * kernel_degree + 1) * (unknowns + 8 * kernel_degree);
    case Inversion::low_modes:
      return sizeof(double) * (4 * tuning::exact_modes + 2) * unknowns;
    case Inversion::dense:
      return sizeof(float) * unknowns * unknowns;
    case Inversion::hierarchical:
      return tuning::hierarchical_bytes_an_unknown * unknowns;
    case Inversion::jump:
      break;
  }
  return 0;
}

/// Its half of each symmetric block, for a curve whose windows share its nodes.
double gap_block_bytes(Equation equation, int nodes, double gaps) {
  const double window = std::min<double>(tuning::window_overlap * nodes / std::max(gaps, 2.0),
                                         tuning::most_window_nodes);
  return gaps / 4 * sizeof(float) * std::pow(2 * components(equation) * window, 2);
}

double preconditioner_bytes(const ContactGraph& graph, std::span<const NodePlan> plans,
                            const Options& options) {
  const PreconditionerChoice choice = choose_preconditioner(graph, plans, options);
  const Families families(graph, plans);
  double all_unknowns = 0;
  double bytes = 0;
  for (int curve = 0; curve < count_of(plans); ++curve) {
    const int unknowns = components(graph.equation()) * plans[curve].count;
    all_unknowns += unknowns;
    double gaps = 0;
    for (const Contact& contact : graph.contacts(curve)) {
      gaps += graph.relative_gap(contact) < options.block_gap ? 1 : 0;
    }
    bytes += self_block_bytes(choose_inversion(graph, curve, plans[curve], options), unknowns,
                              plans[curve].kernel_degree);
    bytes += sizeof(double) * std::pow(families.unknowns(curve), 2);
    if (choice == PreconditionerChoice::two_level) {
      bytes += gap_block_bytes(graph.equation(), plans[curve].count, gaps);
    }
  }
  return choice == PreconditionerChoice::direct ? 2 * sizeof(double) * all_unknowns * all_unknowns
                                                : bytes;
}

}  // namespace

MemoryNeed expected_memory(MPI_Comm comm, const ContactGraph& graph,
                           std::span<const NodePlan> plans, const Options& options) {
  const auto nodes = static_cast<double>(total_nodes(plans));
  const double unknowns = components(graph.equation()) * nodes;
  const double krylov = 2 * sizeof(double) * unknowns *
                        std::min(tuning::typical_iterations,
                                 real_option("-ksp_gmres_restart", infinity, options.prefix));
  const bool preconditioned = text_option("-pc_type", "shell", options.prefix) == "shell";
  const double preconditioner = preconditioned ? preconditioner_bytes(graph, plans, options) : 0;
  const double a_rank = tuning::bytes_a_rank +
                        tuning::bytes_a_curve_on_every_rank * count_of(plans) +
                        (tuning::bytes_a_node * nodes + tuning::bytes_an_unknown * unknowns +
                         krylov + preconditioner) /
                            size_of(comm);

  return {a_rank, preconditioner / size_of(comm) / a_rank};
}

std::optional<std::string> lack_of_memory(MPI_Comm comm, const ContactGraph& graph,
                                          std::span<const NodePlan> plans, const Options& options) {
  const MemoryNeed need = expected_memory(comm, graph, plans, options);
  const double needed = need.bytes_a_rank * ranks_on_this_machine(comm);
  const double offered =
      options.memory_gigabytes > 0 ? 1e9 * options.memory_gigabytes : machine_bytes();
  const double worst = max_over(comm, needed / offered);
  if (worst <= 1) return std::nullopt;
  const double most_needed = max_over(comm, needed / offered == worst ? needed : 0);
  return fmt::format(
      "{} nodes would need about {:.3g} GB on a machine that has {:.3g} GB; the preconditioner "
      "takes {:.0f}% of that. Use more machines or a looser tolerance, or shrink -graze_block_gap, "
      "-graze_block_size and -ksp_gmres_restart, as petsc-options/little-memory does. "
      "-graze_memory overrides the machine's size",
      total_nodes(plans), most_needed / 1e9, most_needed / worst / 1e9,
      100 * need.preconditioner_share);
}

}  // namespace graze
