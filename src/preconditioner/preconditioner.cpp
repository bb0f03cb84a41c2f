#include "preconditioner/preconditioner.hpp"

#include <algorithm>

#include "discretisation/node_planning.hpp"
#include "preconditioner/direct.hpp"
#include "preconditioner/two_level.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

/// Lubrication theory describes the discrete operator only where the nodes resolve the gaps.
double fewest_spacings(const ContactGraph& graph, std::span<const NodePlan> plans) {
  double fewest = infinity;
  for (int curve = 0; curve < count_of(plans); ++curve) {
    for (const Contact& contact : graph.contacts(curve)) {
      if (graph.felt_gap(contact) > graph.relative_gap(contact)) continue;  // no lubrication
      fewest = std::min(fewest, spacings_in_width(graph.scene(), plans, contact));
    }
  }
  return fewest;
}

int choose_sweeps(const Discretisation& discretisation, const Options& options) {
  if (options.sweeps > 0) return options.sweeps;
  const bool is_coarse =
      is_flow(discretisation.formulation().equation) &&
      fewest_spacings(discretisation.graph(), discretisation.plans()) < tuning::resolved_contact;
  return is_coarse ? tuning::sweeps_on_coarse_nodes : tuning::sweeps;
}

/// A gap that runs all around a body, as in a bearing, has no ends for its windows, and its slowest
/// modes go round.
bool has_ring_gap(const ContactGraph& graph) {
  constexpr int samples = 8;
  const Scene& scene = graph.scene();
  const auto is_ring = [&](const Contact& contact) {
    const Contour& body = scene.contour(contact.curves[1]);
    for (int k = 0; k < samples; ++k) {
      const Foot foot =
          scene.nearest(contact.curves[0], body.disc.center, body(two_pi * k / samples).z);
      if (foot.distance > tuning::ring_gap * body.disc.radius) return false;
    }
    return true;
  };
  return std::ranges::any_of(
      scene.walls(), [&](int wall) { return std::ranges::any_of(graph.contacts(wall), is_ring); });
}

/// The network takes those for fluid.
bool has_only_vesicles(const ContactGraph& graph) {
  for (int body = 0; body < graph.scene().body_count(); ++body) {
    if (!graph.traits(body).is_membrane) return false;
  }
  return true;
}

/// Floating conductors and insulators have no long waves, so only narrow gaps call for a network.
bool is_loose_dielectric(const ContactGraph& graph) {
  if (is_flow(graph.equation())) return false;
  for (int body = 0; body < graph.scene().body_count(); ++body) {
    const Contact* tightest = graph.tightest_contact(body);
    if (graph.traits(body).fixes_level || is_slender(graph.scene().contour(body)) ||
        (tightest != nullptr && graph.felt_gap(*tightest) < tuning::loose_gap))
      return false;
  }
  return true;
}

}  // namespace

PreconditionerChoice choose_preconditioner(const ContactGraph& graph,
                                           std::span<const NodePlan> plans,
                                           const Options& options) {
  if (options.preconditioner != PreconditionerChoice::automatic) return options.preconditioner;
  const bool is_periodic = graph.scene().lattice().dimension() > 0;
  if ((plans.size() == 1 && !is_periodic) || has_only_vesicles(graph) || is_loose_dielectric(graph))
    return PreconditionerChoice::block;
  double unknowns = 0;
  for (const NodePlan& plan : plans) unknowns += components(graph.equation()) * plan.count;
  if (!is_flow(graph.equation()) || is_periodic || unknowns > tuning::most_direct_unknowns)
    return PreconditionerChoice::two_level;
  const double too_few =
      unknowns <= tuning::quick_direct_unknowns ? tuning::resolved_contact : tuning::unseen_contact;
  return fewest_spacings(graph, plans) < too_few || has_ring_gap(graph)
             ? PreconditionerChoice::direct
             : PreconditionerChoice::two_level;
}

Inversion choose_inversion(const ContactGraph& graph, int curve, const NodePlan& plan,
                           const Options& options) {
  if (!graph.scene().contour(curve).is_closed()) return Inversion::hierarchical;
  if (graph.traits(curve).is_membrane) return Inversion::low_modes;
  if (plan.kernel_degree > 0) return Inversion::low_rank;
  const int unknowns = components(graph.equation()) * plan.count;
  if (unknowns <= options.block_size) return Inversion::dense;
  // A long curve's block is worth its cost if the curve is slender, has corners or lines pores.
  const Contour& contour = graph.scene().contour(curve);
  const bool is_plain =
      !is_slender(contour) && !contour.reference->given && graph.contacts(curve).empty();
  return is_plain && unknowns > tuning::always_inverted ? Inversion::jump : Inversion::hierarchical;
}

std::unique_ptr<Preconditioner> make_preconditioner(const Discretisation& discretisation,
                                                    const Options& options,
                                                    std::unique_ptr<Preconditioner> previous) {
  const PreconditionerChoice choice =
      choose_preconditioner(discretisation.graph(), discretisation.plans(), options);
  if (choice == PreconditionerChoice::direct) {
    if (discretisation.formulation().periodic)
      throw InputError("-graze_pc direct has no periodic copies; use two_level");
    previous.reset();
    return std::make_unique<DirectInverse>(discretisation);
  }
  return std::make_unique<TwoLevel>(
      discretisation, options,
      choice == PreconditionerChoice::two_level ? choose_sweeps(discretisation, options) : 0,
      std::move(previous));
}

}  // namespace graze
