// One sweep, for a residual r:
//   1. The coarse level finds the bodies' motions U and the pores' pressures p.
//   2. The forces are f = R (r + K U) + Z p: friction, and the pressures' tractions.
//   3. Each curve's self block turns r + S f into its unknowns.
// docs/preconditioner.md has the reasons.

#include "preconditioner/two_level.hpp"

#include <fmt/format.h>

#include "parallel/collective.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

double fold_for(const Scene& scene) {
  for (int body = 0; body < scene.body_count(); ++body) {
    if (is_slender(scene.contour(body))) return tuning::slender_fold;
  }
  return tuning::fold;
}

/// Sweep k divides by root k, which leaves the product of 1 - x / root of a mode with the
/// eigenvalue x. Chebyshev's roots make that least on the spectrum.
std::vector<double> sweep_roots(int sweeps, double fold) {
  if (sweeps <= 1) return {1};
  if (sweeps == 2) return {fold - 1, 1};
  std::vector<double> roots(sweeps);
  for (int k = 0; k < sweeps; ++k) {
    roots[k] = std::lerp(tuning::least_damped_eigenvalue, fold,
                         std::pow(std::cos(pi * (k + 0.5) / (2 * sweeps)), 2));
  }
  return roots;
}

/// A closed pore needs forces turned into unknowns to many digits. Laplace has no pressure.
std::vector<Network::Seal> seals_of(const Discretisation& discretisation,
                                    std::span<const Inversion> inversions) {
  std::vector seals(inversions.size(), Network::Seal::open);
  for (int curve = 0; curve < count_of(seals); ++curve) {
    if (inversions[curve] == Inversion::jump) continue;
    if (discretisation.graph().traits(curve).face == Face::sliding) {
      seals[curve] = Network::Seal::motion;
    } else if (is_flow(discretisation.formulation().equation)) {
      seals[curve] = Network::Seal::pressure;
    } else if (discretisation.graph().traits(curve).floats) {
      seals[curve] = Network::Seal::bridge;
    }
  }
  return seals;
}

}  // namespace

TwoLevel::TwoLevel(const Discretisation& discretisation, const Options& options, int sweeps,
                   std::unique_ptr<Preconditioner> previous)
    : ghosted_(discretisation),
      blocks_(discretisation, sweeps > 0),
      team_(discretisation.comm()),
      roots_(sweep_roots(sweeps, fold_for(discretisation.scene()))),
      families_(discretisation.graph(), discretisation.plans()) {
  std::vector<Inversion> inversions(discretisation.scene().curve_count());
  for (int curve = 0; curve < count_of(inversions); ++curve) {
    inversions[curve] =
        choose_inversion(discretisation.graph(), curve, discretisation.plans()[curve], options);
  }
  for (const LocalCurve& local : ghosted_.shared()) {
    if (inversions[local.curve] == Inversion::hierarchical) long_curves_.push_back(local);
  }
  Salvage kept = salvage(std::move(previous));
  std::optional<Network> network;
  if (sweeps > 0) {
    network.emplace(discretisation.comm(), discretisation.graph(),
                    seals_of(discretisation, inversions), families_);
  }
  Event("GrazeLocalSetUp").time([&] {
    prepare_long_curves(std::move(kept.channel));
    collectively(discretisation.comm(), [&] {
      prepare_families();
      if (network) {
        friction_.emplace(*network, options, ghosted_, blocks_, std::move(kept.gap_blocks));
      }
      prepare_blocks(inversions);
    });
    if (network) prepare_wall(*network, inversions);
  });
  if (network && friction_) {
    Event("GrazeCoarseSetUp").time([&] {
      coarse_.emplace(*network, *friction_, ghosted_, blocks_, options.prefix);
    });
  }
  for (const LocalCurve& local : ghosted_.locals().subspan(ghosted_.solved().size())) {
    if (!discretisation.partition().is_shared(local.curve)) blocks_.erase(local.curve);
  }
  ghosted_.connect();
  write_description(network);
}

/// Curves with the same nodes keep their self blocks, and the gap blocks between them. If the scene
/// has moved, they keep only their inverses.
TwoLevel::Salvage TwoLevel::salvage(std::unique_ptr<Preconditioner> previous) {
  auto* old = dynamic_cast<TwoLevel*>(previous.get());
  if (old == nullptr || old->friction_.has_value() != blocks_.is_in_network() ||
      !families_.has_members_of(old->families_))
    return {};
  const Discretisation& before = old->ghosted_.discretisation();
  const Discretisation& now = ghosted_.discretisation();
  const bool has_moved = &before.graph() != &now.graph();
  const auto unchanged = [&](int curve) { return before.plans()[curve] == now.plans()[curve]; };
  const auto keep = [&](int curve) {
    if (!unchanged(curve) || is_long(curve) != old->is_long(curve)) return;
    has_moved ? blocks_.inherit(old->blocks_, curve) : blocks_.take(old->blocks_, curve);
  };
  for (const LocalCurve& local : ghosted_.solved()) {
    if (!is_long(local.curve)) keep(local.curve);
  }
  for (const LocalCurve& local : long_curves_) keep(local.curve);

  Salvage kept;
  if (old->friction_ && !has_moved)
    kept.gap_blocks = std::move(*old->friction_).release_blocks(unchanged);
  if (old->channel_ && std::ranges::all_of(now.scene().walls(), [&](int wall) {
        return unchanged(wall) && before.scheme(wall).is_damped == now.scheme(wall).is_damped;
      }))
    kept.channel = old->channel_->inverse();
  return kept;
}

bool TwoLevel::is_long(int curve) const {
  return std::ranges::count(long_curves_, curve, &LocalCurve::curve) > 0;
}

void TwoLevel::prepare_long_curves(CurveInverse of_channel) {
  if (ghosted_.discretisation().scene().is_channel()) {
    const std::span<const LocalCurve> walls = std::span(long_curves_).last(2);
    self_bytes_ +=
        channel_.emplace(std::array{walls[0], walls[1]}, blocks_, team_, std::move(of_channel))
            .inverse()
            .bytes;
  }
  for (const LocalCurve& local :
       std::span(long_curves_).first(long_curves_.size() - (channel_ ? 2 : 0))) {
    SelfBlock& block = blocks_[local.curve];
    if (!block.is_prepared()) block.prepare(Inversion::hierarchical, team_);
    self_bytes_ += block.bytes();
  }
}

void TwoLevel::prepare_families() {
  const Discretisation& discretisation = ghosted_.discretisation();
  std::map<int, std::vector<LocalCurve>> members;
  for (const LocalCurve& local : ghosted_.solved()) {
    if (families_.speaker(local.curve) == local.curve) members[local.curve] = {local};
  }
  for (int body = 0; body < discretisation.scene().body_count(); ++body) {
    const auto family = members.find(families_.speaker(body));
    if (families_.is_silent(body) && family != members.end())
      family->second.push_back(ghosted_.add(body));
  }
  for (auto& [speaker, curves] : members) {
    self_bytes_ += family_blocks_.try_emplace(speaker, discretisation, std::move(curves))
                       .first->second.bytes();
  }
}

void TwoLevel::prepare_blocks(std::span<const Inversion> inversions) {
  for (const LocalCurve& local : ghosted_.solved()) {
    if (is_long(local.curve) || families_.speaker(local.curve) != no_curve) continue;
    SelfBlock& block = blocks_[local.curve];
    if (!block.is_prepared()) block.prepare(inversions[local.curve]);
    self_bytes_ += block.bytes();
  }
  for (const LocalCurve& local : ghosted_.locals()) {
    if (!friction_ || !friction_->has_gaps_to_fill(local.curve)) continue;
    friction_->fill_gaps(ghosted_.discretisation().formulation().kind(), local.curve,
                         blocks_[local.curve]);
  }
}

/// The level of the pressure matters only to joints, and only a wall that seals pores has one.
void TwoLevel::prepare_wall(const Network& network, std::span<const Inversion> inversions) {
  const Discretisation& discretisation = ghosted_.discretisation();
  if (!network.has_joints() || channel_) return;
  const std::vector seals = seals_of(discretisation, inversions);
  for (const int wall : discretisation.scene().walls()) {
    if (seals[wall] == Network::Seal::pressure && !discretisation.graph().traits(wall).is_mixed() &&
        (is_long(wall) || ghosted_.solver_of(wall) == team_.rank())) {
      wall_.emplace(blocks_[wall]);
    }
  }
}

void TwoLevel::write_description(const std::optional<Network>& network) {
  MPI_Comm comm = ghosted_.discretisation().comm();
  description_ = fmt::format("self blocks in {:.3g} MB", sum_over(comm, self_bytes_) / 1e6);
  if (!network || !friction_ || !coarse_) return;
  for (const Friction::Gap& gap : friction_->gaps()) gap_bytes_ += gap.block.value().bytes();
  const double gaps = sum_over(comm, count_of(friction_->gaps()));
  description_ += fmt::format(
      ", {:.0f} gap blocks in {:.3g} MB, {} throats, {} pores, {} coarse unknowns, {} sweep{}",
      gaps, sum_over(comm, gap_bytes_) / 1e6, network->throats().size(), network->pore_count(),
      coarse_->system().size(), roots_.size(), roots_.size() > 1 ? "s" : "");
}

/// Collective. The self sum is most of a long curve's work, so each rank does that of its arc.
/// Returns Step 1 of the forces on the wall.
Trace TwoLevel::add_force_fields(std::span<const Vector> forces, std::span<Vector> rows) {
  const Discretisation& discretisation = ghosted_.discretisation();
  Trace wall_trace;
  const auto add = [&](const LocalCurve& local, SelfBlock::ForceField field) {
    for (int j = 0; j < local.count; ++j) rows[local.offset + j] += field.rows[j];
    if (discretisation.scene().side(local.curve) != Side::interior) return;
    if (channel_) channel_->add_field_across(local.curve, field.trace, rows);
    wall_trace = std::move(field.trace);
  };
  for (const LocalCurve& local : ghosted_.shared()) {
    const auto piece = discretisation.piece_of(local.curve) - discretisation.pieces().data();
    add(local, blocks_[local.curve].field_of(local.of(forces),
                                             discretisation.self_sum(static_cast<int>(piece))));
  }
  for (const LocalCurve& local : ghosted_.solved()) {
    if (discretisation.partition().is_shared(local.curve) || families_.is_unseen(local.curve))
      continue;
    add(local, blocks_[local.curve].field_of(local.of(forces)));
  }
  return wall_trace;
}

void TwoLevel::solve_curves(std::span<const Vector> forces, double wall_pressure,
                            std::span<Vector> rows, std::span<Vector> unknowns) {
  const Trace wall_trace = coarse_ ? add_force_fields(forces, rows) : Trace();
  const auto keep = [&](const LocalCurve& local, std::span<const Vector> solution) {
    if (ghosted_.solver_of(local.curve) != team_.rank()) return;
    for (int j = 0; j < local.count; ++j) unknowns[local.offset + j] += solution[j];
  };
  const auto solve = [&](const LocalCurve& local) {
    SelfBlock& block = blocks_[local.curve];
    const std::span self_rows = local.of(rows);
    SelfBlock::Values solution =
        block.solve({self_rows.begin(), self_rows.end()},
                    total_load(block.equation().curve(), local.of(forces)));
    if (wall_ && block.equation().layer().side() == Side::interior)
      wall_->match(wall_trace, wall_pressure, solution);
    keep(local, solution);
  };

  for (const LocalCurve& local : long_curves_) {
    // The coarse level may have changed one rank's copy.
    team_.broadcast(ghosted_.solver_of(local.curve), as_reals(local.of(rows)));
    if (blocks_[local.curve].is_prepared()) solve(local);
  }
  if (channel_) {
    const std::vector<Vector> both = channel_->solve(rows);
    keep(channel_->walls()[0], both);
    keep(channel_->walls()[1], std::span(both).subspan(channel_->walls()[0].count));
  }
  for (const LocalCurve& local : ghosted_.solved()) {
    if (const auto family = family_blocks_.find(local.curve); family == family_blocks_.end()) {
      if (!is_long(local.curve) && !families_.is_silent(local.curve)) solve(local);
    } else if (coarse_) {
      family->second.solve(
          rows, total_load(blocks_[local.curve].equation().curve(), local.of(forces)), unknowns);
    } else {
      family->second.solve(rows, unknowns);
    }
  }
}

/// Collective. See FamilyBlock::write_lacking_motion. Empty if no body lies in another.
std::vector<Vector> TwoLevel::lacking_motions(std::span<const Vector> rows) const {
  if (ghosted_.discretisation().scene().nested().empty()) return {};
  std::vector<Vector> lack(rows.size());
  for (const auto& [speaker, family] : family_blocks_) family.write_lacking_motion(rows, lack);
  return ghosted_.fetch(ghosted_.sum(lack));
}

NodeValues TwoLevel::sweep(const NodeValues& residual) {
  std::vector<Vector> rows = ghosted_.fetch(residual);
  std::vector<Vector> forces(rows.size());
  std::vector<Vector> unknowns(rows.size());
  double wall_pressure = 0;
  const auto solve_network = [&] {
    const std::vector<Vector> lack = lacking_motions(rows);
    for (int j = 0; j < count_of(lack); ++j) rows[j] += lack[j];
    CoarseLevel::Solution coarse = coarse_.value().solve(friction_.value(), rows, forces);
    for (int j = 0; j < count_of(lack); ++j) rows[j] -= lack[j];
    wall_pressure = coarse.wall_pressure;
    // A rigid body's unknowns hold its motion with the opposite sign.
    unknowns = std::move(coarse.motions);
    for (Vector& unknown : unknowns) unknown = -unknown;
    std::fill(unknowns.begin() + ghosted_.solved_node_count(), unknowns.end(), 0);
    forces = ghosted_.fetch(ghosted_.sum(forces));
  };
  if (coarse_) network_event_.time(solve_network, gap_bytes_ / 2);
  self_event_.time([&] { solve_curves(forces, wall_pressure, rows, unknowns); }, self_bytes_ / 2);
  return ghosted_.sum(unknowns);
}

NodeValues TwoLevel::apply(const NodeValues& residual, const Product& product) {
  NodeValues combined(residual.size());  // of the residuals, each over its root
  NodeValues rest = residual;
  for (int k = 0; k < count_of(roots_); ++k) {
    for (int j = 0; j < count_of(rest); ++j) combined[j] += rest[j] / roots_[k];
    if (k + 1 == count_of(roots_)) break;
    const NodeValues reached = product(sweep(rest));
    for (int j = 0; j < count_of(rest); ++j) rest[j] -= reached[j] / roots_[k];
  }
  return sweep(combined);
}

void TwoLevel::view_inner_solver(PetscViewer viewer) const {
  if (coarse_) coarse_->system().view(viewer);
}

}  // namespace graze
