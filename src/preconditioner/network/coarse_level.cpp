#include "preconditioner/network/coarse_level.hpp"

#include <algorithm>
#include <numeric>

#include "discretisation/node_planning.hpp"
#include "parallel/collective.hpp"
#include "preconditioner/network/film.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

std::vector<int> number_unknowns(const Discretisation& discretisation, const Network& network) {
  const int motions = rigid_count(discretisation.formulation().equation);
  std::vector<int> firsts{0};
  for (int curve = 0; curve < discretisation.scene().curve_count(); ++curve) {
    const bool moves = discretisation.graph().traits(curve).floats || network.is_joint(curve);
    const bool has_pressure =
        is_soft_drop(discretisation.formulation().equation, discretisation.graph().traits(curve));
    firsts.push_back(firsts.back() + (moves ? motions : has_pressure ? 1 : 0));
  }
  for (const Network::Pore& pore : network.pores()) {
    firsts.push_back(firsts.back() + (pore.seal == Network::Seal::motion ? motions : 1));
  }
  return firsts;
}

}  // namespace

// With K the rigid motions, R the friction, Z the linings and C the conductances, the system is
//   [K' R K   K' Z] [motions  ]     [K' R r]
//   [Z' K      -C ] [pressures] = - [Z' r  ].
// The motions include the joints' velocities and growths, and the pressures of soft drops.
CoarseLevel::CoarseLevel(const Network& network, const Friction& friction,
                         const GhostedCurves& ghosted, SelfBlocks& blocks,
                         const std::string& options_prefix)
    : equation_(ghosted.discretisation().formulation().equation),
      first_unknowns_(number_unknowns(ghosted.discretisation(), network)),
      system_(ghosted.discretisation().comm(), first_unknowns_.back()),
      curve_count_(ghosted.discretisation().scene().curve_count()) {
  collectively(ghosted.discretisation().comm(), [&] {
    add_bodies(ghosted, blocks);
    add_cushions(network, ghosted, blocks);
    add_pores(network, ghosted, blocks);
    add_springs(friction);
    add_gaps(friction);
  });
  system_.factorise(options_prefix);
}

void CoarseLevel::add_bodies(const GhostedCurves& ghosted, SelfBlocks& blocks) {
  for (const LocalCurve& local : ghosted.locals()) {
    const LawTraits& traits = ghosted.discretisation().graph().traits(local.curve);
    if (!traits.floats && !is_soft_drop(equation_, traits)) continue;
    const int count =
        bodies_.emplace_back(local, system_.copy_count(), blocks[local.curve].equation())
            .mode_count();
    // A drop that is a joint has its pressure in the place of a bubble's growth.
    for (int k = 0; k < count; ++k) system_.copy_of(first_unknowns_[local.curve + 1] - count + k);
  }
}

void CoarseLevel::add_cushions(const Network& network, const GhostedCurves& ghosted,
                               SelfBlocks& blocks) {
  for (const LocalCurve& local : ghosted.solved()) {
    if (is_soft_drop(equation_, ghosted.discretisation().graph().traits(local.curve))) {
      const auto& [cushion, copy] =
          drops_.emplace_back(Cushion(local, blocks[local.curve].equation()), body_at(local)->copy);
      system_.add(copy, copy, -cushion.compliance());
      continue;
    }
    if (!is_flow(equation_) || !network.is_joint(local.curve)) continue;
    const auto& [cushion, copy] = cushions_.emplace_back(
        Cushion(local, blocks[local.curve].equation()), growth_copy(local.curve));
    system_.add(copy, copy, 1 / cushion.compliance());
  }
}

const CoarseBody* CoarseLevel::body_at(const LocalCurve& local) const {
  const auto found = std::ranges::lower_bound(
      bodies_, local.offset, {}, [](const CoarseBody& body) { return body.local.offset; });
  return found != bodies_.end() && found->local.curve == local.curve ? &*found : nullptr;
}

std::vector<std::pair<int, double>> CoarseLevel::loads(const LocalCurve& local,
                                                       const ForceShape& shape) const {
  std::vector<std::pair<int, double>> result;
  if (const CoarseBody* body = body_at(local)) {
    const std::array load = body->load(shape.first, shape.values);
    for (int k = 0; k < body->mode_count(); ++k) result.emplace_back(body->copy + k, load[k]);
  }
  return result;
}

void CoarseLevel::couple(int first, int second, double entry) {
  system_.add(first, second, entry);
  system_.add(second, first, entry);
}

void CoarseLevel::add_pores(const Network& network, const GhostedCurves& ghosted,
                            SelfBlocks& blocks) {
  const Scene& scene = ghosted.discretisation().scene();
  for (const LocalCurve& local : ghosted.solved()) {
    const std::span<const Network::Mouth> mouths = network.mouths(local.curve);
    for (int k = 0; k < count_of(mouths); ++k) {
      const Network::Mouth& start = mouths[k];
      const Network::Mouth& end = mouths[(k + 1) % mouths.size()];
      if (start.pore == Network::drained) continue;
      const double turns = sign_of(scene.side(local.curve)) *
                           (network.parameter(end) - network.parameter(start)) / two_pi;
      const Network::Seal seal = network.pores()[start.pore].seal;
      Network::Mouth before = mouths[(k + mouths.size() - 1) % mouths.size()];
      if (before.pore != Network::drained && network.pores()[before.pore].seal != seal)
        before.pore = Network::drained;
      const Stretch stretch{local,  blocks[local.curve].equation().layer(),
                            start,  end,
                            before, mouths.size() == 1 ? 1 : turns - std::floor(turns)};
      if (seal == Network::Seal::pressure) {
        add_pressure(network, ghosted.discretisation(), stretch);
      } else if (ghosted.discretisation().graph().traits(local.curve).face == Face::sliding) {
        add_motion(network, scene, stretch);
      }
    }
  }
}

// Here and below, the two ends of a throat give the two pores beside it their rows.
void CoarseLevel::add_pressure(const Network& network, const Discretisation& discretisation,
                               const Stretch& stretch) {
  const ContactGraph& graph = discretisation.graph();
  const auto& [local, layer, start, end, before, share] = stretch;
  const int copy = pore_copy(start.pore);
  const Network::Throat& throat = network.throats()[start.throat];
  const bool is_resolved = spacings_in_width(graph.scene(), discretisation.plans(),
                                             throat.contact) >= tuning::resolved_contact;
  const double flow =
      (is_resolved ? 1 : tuning::coarse_throat_gain) * conductance(graph.scene(), throat) +
      leak(graph, throat);
  system_.add(copy, copy, -flow);
  if (before.pore != Network::drained) system_.add(copy, pore_copy(before.pore), flow);

  const PoreSide side(layer, network, start, end, share);
  ForceShape traction =
      side.lining([&](int node) { return area_element(stretch.layer, node); },
                  {pressure_step(layer, throat, start.end, side.reach(0)),
                   pressure_step(layer, network.throats()[end.throat], end.end, side.reach(1))});
  if (network.is_joint(local.curve)) {
    // It hands the pressure's force on to its springs, and exerts none itself.
    const Vector force =
        layer.curve().step() * std::reduce(traction.values.begin(), traction.values.end());
    couple(joint_copy(local.curve, 0), copy, force.real());
    couple(joint_copy(local.curve, 1), copy, force.imag());
    if (!graph.traits(local.curve).is_two_sided) couple(growth_copy(local.curve), copy, share);
    // A little also yields to this pore alone. Otherwise one that lies on both sides of all its
    // throats, as around a single bubble within a wall, would have no diagonal entry.
    system_.add(copy, copy, -share * leak(graph, throat));
    return;
  }

  // A uniform pressure on a channel's wall has a net force, and so a flow: it cannot be left out.
  // Nor can it where a side gives the traction.
  if (!layer.curve().contour->is_closed() || graph.traits(local.curve).is_mixed()) {
    linings_.push_back({local, copy, std::move(traction)});
    return;
  }
  if (mean_pressures_.empty() || mean_pressures_.back().local.curve != local.curve) {
    mean_pressures_.push_back({local, uniform_pressure(layer), layer.side()});
  }
  MeanPressure& mean = mean_pressures_.back();
  mean.shares.emplace_back(copy, share);
  for (const auto& [shape, factor] : {std::pair(&traction, 1.0), {&mean.uniform, -share}}) {
    for (const auto& [unknown, load] : loads(local, *shape)) couple(unknown, copy, factor * load);
  }
  linings_.push_back({local, copy, std::move(traction)});
}

void CoarseLevel::add_motion(const Network& network, const Scene& scene, const Stretch& stretch) {
  const Film first(equation_, scene, network.throats()[stretch.start.throat], stretch.layer,
                   stretch.start.end);
  const Film last(equation_, scene, network.throats()[stretch.end.throat], stretch.layer,
                  stretch.end.end);
  const PoreSide side(stretch.layer, network, stretch.start, stretch.end, stretch.share);
  const auto motion = [](const Network::Mouth& mouth, int k) {
    return Film::Motion{RigidPair::unit(k), mouth.center};
  };
  const int pore = stretch.start.pore;
  for (int k = 0; k < rigid_count(equation_); ++k) {
    const int copy = pore_copy(pore, k);
    for (const auto& [other, sign] :
         {std::pair(&stretch.start, 1), std::pair(&stretch.before, -1)}) {
      for (int m = 0; m < rigid_count(equation_) && other->pore != Network::drained; ++m) {
        system_.add(copy, pore_copy(other->pore, m),
                    sign * first.power(motion(stretch.start, k), motion(*other, m)));
      }
    }
    const Film::Motion unit = motion(stretch.start, k);
    linings_.push_back(
        {stretch.local, copy,
         side.lining([&](int node) { return first.in_pore(unit, node); },
                     {first.step(unit, side.reach(0)), last.step(unit, side.reach(1))})});
    for (const auto& [unknown, load] : loads(stretch.local, linings_.back().shape))
      couple(unknown, copy, load);
  }
}

void CoarseLevel::add_springs(const Friction& friction) {
  std::vector<std::vector<std::pair<int, double>>> grip_loads;
  for (const auto& [local, shape] : friction.grips()) grip_loads.push_back(loads(local, shape));
  for (const auto& [stiffness, ends, joints] : friction.springs()) {
    std::vector<std::pair<int, double>> all;
    for (const Friction::End end : ends) {
      for (const auto& [copy, load] : grip_loads[end.grip]) all.emplace_back(copy, end.sign * load);
    }
    for (const auto& [curve, component, sign] : joints) {
      const int copy = joint_copy(curve, component);
      all.emplace_back(copy, sign);
      for (const Friction::End end : ends) {
        auto [local, pull] = friction.grips()[end.grip];
        for (Vector& value : pull.values) value *= sign * end.sign * stiffness;
        linings_.push_back({local, copy, std::move(pull)});
      }
    }
    for (const auto& [row, left] : all) {
      for (const auto& [column, right] : all) system_.add(row, column, stiffness * left * right);
    }
  }
}

void CoarseLevel::add_gaps(const Friction& friction) {
  for (const Friction::Gap& gap : friction.gaps()) {
    const auto& locals = gap.locals;
    const GapBlock& block = gap.block.value();
    const std::array starts{0, block.window(0).count,
                            block.window(0).count + block.window(1).count};
    for (const int moved : {0, 1}) {
      const CoarseBody* body = body_at(locals[moved]);
      for (int k = 0; body != nullptr && k < body->mode_count(); ++k) {
        std::vector<Vector> values(starts[2]);
        for (int j = 0; j < block.window(moved).count; ++j) {
          values[starts[moved] + j] =
              body->at((block.window(moved).first + j) % locals[moved].count, RigidPair::unit(k));
        }
        block.apply(values);
        for (const int end : {0, 1}) {
          ForceShape force{block.window(end).first,
                           {values.begin() + starts[end], values.begin() + starts[end + 1]}};
          for (const auto& [row, load] : loads(locals[end], force)) {
            system_.add(row, body->copy + k, load);
          }
          gap_forces_.push_back({locals[end], body->copy + k, std::move(force)});
        }
      }
    }
  }
}

CoarseLevel::Solution CoarseLevel::solve(const Friction& friction, std::span<Vector> velocities,
                                         std::span<Vector> forces) const {
  friction.add_forces(velocities, forces);
  std::vector<double> unknowns(system_.copy_count());
  for (const CoarseBody& body : bodies_) {
    const std::array load = body.load(0, body.local.of(forces));
    for (int k = 0; k < body.mode_count(); ++k) unknowns[body.copy + k] = -load[k];
  }
  for (const auto& [cushion, copy] : drops_)
    unknowns[copy] -= cushion.compliance() * cushion.pressure(velocities);
  for (const auto& [local, copy, shape] : linings_) {
    unknowns[copy] -= shape.power(local.of(velocities));
  }
  for (const auto& [cushion, copy] : cushions_) unknowns[copy] += cushion.pressure(velocities);
  system_.solve(unknowns);
  for (const auto& [cushion, copy] : cushions_) cushion.relieve(unknowns[copy], velocities);

  std::vector<Vector> motions(velocities.size());
  for (const CoarseBody& body : bodies_) {
    if (!body.moves()) continue;
    RigidPair motion;
    for (int k = 0; k < body.mode_count(); ++k)
      motion += unknowns[body.copy + k] * RigidPair::unit(k);
    for (int j = 0; j < body.local.count; ++j) motions[body.local.offset + j] = body.at(j, motion);
  }
  if (!bodies_.empty()) friction.add_spring_forces(motions, forces);
  for (const auto& [local, copy, force] : gap_forces_)
    force.add_to(local.of(forces), unknowns[copy]);
  for (const auto& [local, copy, shape] : linings_) shape.add_to(local.of(forces), unknowns[copy]);
  // A uniform pressure makes no flow, only the errors of its quadrature, so it is taken out.
  double wall_pressure = 0;
  for (const auto& [local, uniform, side, shares] : mean_pressures_) {
    double mean = 0;
    for (const auto& [copy, share] : shares) mean += share * unknowns[copy];
    uniform.add_to(local.of(forces), -mean);
    if (side == Side::interior) wall_pressure = mean;
  }
  return {std::move(motions), wall_pressure};
}

}  // namespace graze
