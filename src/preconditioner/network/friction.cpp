#include "preconditioner/network/friction.hpp"

#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

bool holds_value(const ContactGraph& graph, int curve) {
  return graph.traits(curve).face == Face::holding;
}

bool takes_springs(const ContactGraph& graph, const Network& network, int curve) {
  return (holds_value(graph, curve) && !graph.traits(curve).is_membrane) || network.is_joint(curve);
}

}  // namespace

Friction::Friction(const Network& network, const Options& options, GhostedCurves& ghosted,
                   SelfBlocks& blocks, std::map<int, GapBlock> ready) {
  const Discretisation& discretisation = ghosted.discretisation();
  const ContactGraph& graph = discretisation.graph();
  for (const LocalCurve& local : ghosted.solved()) {
    if (graph.scene().side(local.curve) == Side::interior) continue;  // a throat's second curve
    const CurveEquation& own = blocks[local.curve].equation();
    const bool is_sprung = takes_springs(graph, network, local.curve);
    if (is_sprung) add_body_springs(network, discretisation, local, own);
    for (const Network::Mouth& mouth : network.mouths(local.curve)) {
      const Network::Throat& throat = network.throats()[mouth.throat];
      const Contact& contact = throat.contact;
      if (mouth.end != 0) continue;
      const std::array locals{local, ghosted.add(contact.curves[1])};
      const CurveEquation& other = blocks[contact.curves[1]].equation();
      if (is_sprung && takes_springs(graph, network, contact.curves[1])) {
        add_throat_springs(network, throat, discretisation, locals, {&own, &other});
      }
      // Between a holding and a sliding face nothing cancels.
      if (holds_value(graph, local.curve) != holds_value(graph, contact.curves[1])) continue;
      if (graph.relative_gap(contact) >= options.block_gap ||
          graph.give(contact) > tuning::most_block_give)
        continue;
      if (const auto block = ready.find(mouth.throat); block != ready.end()) {
        gaps_.push_back({mouth.throat, locals, {}, std::move(block->second)});
        continue;
      }
      for (const int end : {0, 1})
        unfinished_.emplace(locals[end].curve, std::pair(count_of(gaps_), end));
      gaps_.push_back(
          {mouth.throat, locals, gap_sides(graph.scene(), contact, {&own, &other}), std::nullopt});
    }
  }
}

std::map<int, GapBlock> Friction::release_blocks(const std::function<bool(int)>& keep) && {
  std::map<int, GapBlock> blocks;
  for (Gap& gap : gaps_) {
    if (gap.block && keep(gap.locals[0].curve) && keep(gap.locals[1].curve)) {
      blocks.emplace(gap.throat, std::move(*gap.block));
    }
  }
  return blocks;
}

void Friction::fill_gaps(const FieldKind& kind, int curve, SelfBlock& block) {
  const auto [first, end] = unfinished_.equal_range(curve);
  std::vector<GapSide*> sides;
  for (auto entry = first; entry != end; ++entry) {
    sides.push_back(&gaps_[entry->second.first].sides[entry->second.second]);
  }
  fill_gap_sides(kind, block, sides);
  for (auto entry = first; entry != end; ++entry) {
    Gap& gap = gaps_[entry->second.first];
    if (gap.sides[0].self_rows.size() == 0 || gap.sides[1].self_rows.size() == 0) continue;
    gap.block.emplace(kind.equation, gap.sides);
    gap.sides = {};
  }
  unfinished_.erase(first, end);
}

int Friction::uniform_grip(LocalCurve local, const CurveEquation& equation, int component) {
  const auto [place, is_new] =
      uniform_grips_.try_emplace({local.curve, component}, count_of(grips_));
  if (is_new) grips_.push_back({local, uniform_load(equation, RigidPair::unit(component))});
  return place->second;
}

/// A body's drag in rotation, and its share of the drag of its cluster as a whole.
void Friction::add_body_springs(const Network& network, const Discretisation& discretisation,
                                LocalCurve local, const CurveEquation& equation) {
  const Formulation& formulation = discretisation.formulation();
  for (int k = 0; k < rigid_count(formulation.equation); ++k) {
    const double stiffness =
        k == 2 ? 4 * pi * equation.mean_square_radius()
               : 1 / (formulation.typical_green() * network.cluster_size(local.curve));
    if (!network.is_joint(local.curve)) {
      springs_.push_back({stiffness, {{uniform_grip(local, equation, k)}}});
    } else if (k < components(formulation.equation)) {
      springs_.push_back({stiffness, {}, {{local.curve, k}}});
    }
  }
}

void Friction::add_throat_springs(const Network& network, const Network::Throat& throat,
                                  const Discretisation& discretisation,
                                  std::array<LocalCurve, 2> locals,
                                  std::array<const CurveEquation*, 2> equations) {
  const Curve& large = equations[1]->curve();
  const bool is_local = equations[1]->layer().side() == Side::interior ||
                        large.contour->disc.radius >
                            tuning::local_pull_ratio * equations[0]->curve().contour->disc.radius;
  // The force spreads at least as wide as the small body.
  const double width =
      std::max(throat.widths[1], equations[0]->curve().contour->disc.radius /
                                     length((*large.contour)(throat.contact.t[1]).dz));
  for (int k = 0; k < components(discretisation.formulation().equation); ++k) {
    Spring& spring = springs_.emplace_back(Spring{tuning::throat_stiffness});
    for (const auto& [end, sign] : {std::pair(0, 1.0), std::pair(1, -1.0)}) {
      if (network.is_joint(locals[end].curve)) {
        spring.joints.push_back({locals[end].curve, k, sign});
      } else if (end == 1 && is_local) {
        spring.ends.push_back({count_of(grips_), sign});
        grips_.push_back({locals[end], local_load(large, throat.contact.t[1], width,
                                                  RigidPair::unit(k).linear)});
      } else {
        spring.ends.push_back({uniform_grip(locals[end], *equations[end], k), sign});
      }
    }
  }
}

void Friction::add_spring_forces(std::span<const Vector> velocities,
                                 std::span<Vector> forces) const {
  std::vector<double> speeds(grips_.size());
  std::ranges::transform(grips_, speeds.begin(), [&](const Grip& grip) {
    return grip.shape.power(grip.local.of(velocities));
  });
  std::vector<double> pulls(grips_.size());
  for (const auto& [stiffness, ends, joints] : springs_) {
    double stretch = 0;
    for (const auto [grip, sign] : ends) stretch += sign * speeds[grip];
    for (const auto [grip, sign] : ends) pulls[grip] += sign * stiffness * stretch;
  }
  for (int k = 0; k < count_of(grips_); ++k)
    grips_[k].shape.add_to(grips_[k].local.of(forces), pulls[k]);
}

void Friction::add_forces(std::span<const Vector> velocities, std::span<Vector> forces) const {
  add_spring_forces(velocities, forces);
  std::vector<int> places;
  std::vector<Vector> values;
  for (const Gap& gap : gaps_) {
    const auto& locals = gap.locals;
    const GapBlock& block = gap.block.value();
    places.clear();
    values.clear();
    for (const int end : {0, 1}) {
      const Window window = block.window(end);
      for (int node = window.first; node < window.first + window.count; ++node) {
        places.push_back(locals[end].offset +
                         (node < locals[end].count ? node : node - locals[end].count));
        values.push_back(velocities[places.back()]);
      }
    }
    block.apply(values);
    for (int k = 0; k < count_of(places); ++k) forces[places[k]] += values[k];
  }
}

}  // namespace graze
