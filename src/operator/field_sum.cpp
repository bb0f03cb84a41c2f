// The field of all curves at a rank's targets:
//   1. Start to fetch the residues of the ghosts, other ranks' bodies near the targets.
//   2. Form the expansions of this rank's bodies, merge them up the tree, and start to exchange
//   them.
//   3. While those travel, sum this rank's own near curves by close evaluation, or by their
//      series where that is cheaper; then the ghosts.
//   4. Translate the expansions, pass them down the targets' tree, and evaluate them.
//
// With periods, each group of targets is moved to the cell of the bodies' tree. That tree is then
// walked once for each of its near images, and LatticeSum gives the rest.

#include "operator/field_sum.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "multipole/translation.hpp"
#include "parallel/collective.hpp"

namespace graze {
namespace {

double flops_a_point(const ExpansionKind& kind) { return 8.0 * kind.terms * kind.channels; }

std::vector<LatticeShift> cells_of(const Scene& scene, const Targets& targets) {
  std::vector<LatticeShift> cells(targets.groups().size());
  for (int k = 0; k < count_of(cells) && scene.body_count() > 0; ++k) {
    cells[k] =
        scene.lattice().cell_of(targets.groups()[k].disc.center - scene.bodies()[0].disc.center);
  }
  return cells;
}

MultipolePasses plan_passes(const Discretisation& discretisation, const Targets& targets,
                            std::span<const LatticeShift> cells, const ExpansionKind& kind,
                            FarField far_field) {
  const Scene& scene = discretisation.scene();
  std::vector<Disc> discs;
  for (const Targets::Group& group : targets.groups()) {
    discs.push_back({group.disc.center - scene.lattice()(cells[discs.size()]), group.disc.radius});
  }
  std::optional<LatticeSum> lattice;
  if (scene.lattice().dimension() > 0 && scene.body_count() > 0) {
    const Disc root = scene.bodies()[0].disc;
    double radius = root.radius;
    for (const Disc disc : discs)
      radius = std::max(radius, length(disc.center - root.center) + disc.radius);
    lattice.emplace(scene.lattice(), kind, root, radius);
  }
  const Partition& partition = discretisation.partition();
  return {scene.bodies(),
          partition.start(partition.rank()),
          partition.start(partition.rank() + 1),
          DiscTree(discs),
          kind,
          far_field,
          std::move(lattice)};
}

}  // namespace

FieldSum::FieldSum(const Discretisation& discretisation, const Targets& targets, Detail detail,
                   double tolerance, const LeaveOut& leave_out)
    : discretisation_(discretisation),
      targets_(targets),
      kind_(discretisation.formulation().kind(detail)),
      far_field_{discretisation.uses_multipole(), tolerance},
      cells_(cells_of(discretisation.scene(), targets)),
      passes_(plan_passes(discretisation, targets, cells_, field_expansions(kind_, far_field_),
                          far_field_)) {
  plan_near_field(targets, leave_out);
  plan_far_field();
  if (!discretisation.scene().has_two_sided_bodies()) return;
  const bool has_inner_targets = std::ranges::any_of(
      targets.groups(), [](const Targets::Group& group) { return group.enclosure != no_curve; });
  if (max_over(discretisation.comm(), has_inner_targets ? 1 : 0) > 0)
    inner_.emplace(discretisation, targets, kind_, far_field_);
}

void FieldSum::plan_near_field(const Targets& targets, const LeaveOut& leave_out) {
  const Partition& partition = discretisation_.partition();
  const Scene& scene = discretisation_.scene();
  const std::optional<LatticeSum>& lattice = passes_.lattice();
  std::map<Copy, std::vector<int>> groups_near;
  const DiscTree& tree = passes_.targets();
  for (int cell = 0; cell < count_of(tree.cells()); ++cell) {
    if (!tree[cell].is_leaf()) continue;
    const int group = tree.items(tree[cell])[0];
    const auto add = [&](Copy copy) {
      if (copy == Copy{targets.groups()[group].curve} ||
          scene.encloses(copy, targets.groups()[group].enclosure) ||
          (leave_out && leave_out(copy, group)))
        return;
      groups_near[copy].push_back(group);
    };
    for (const auto [body, image] : passes_.interactions().near(cell)) {
      add({body, lattice ? scene.home(body) + lattice->near_images()[image] + cells_[group]
                         : LatticeShift()});
    }
    for (const int wall : scene.walls()) add({wall});
  }

  std::vector<RemoteRange> wanted;
  int ghost_record = 0;
  std::optional<Curve> ghost;  // all its copies share its record
  for (auto& [copy, groups] : groups_near) {
    const int curve = copy.curve;
    const auto sum_of = [&, shift = scene.lattice()(copy.shift), &listed = groups](
                            const Curve& nodes, std::span<const Vector> poles) {
      return CurveSum(nodes, scene.side(curve), poles, targets, std::move(listed),
                      kind_.residue_channels(), far_field_, shift);
    };
    if (const Discretisation::Piece* piece = discretisation_.piece_of(curve)) {
      own_.push_back(
          {curve, piece->record, sum_of(piece->equation.curve(), piece->equation.curve().poles())});
      continue;
    }
    if (!ghost || ghosts_.back().curve != curve) {
      ghost_nodes_.push_back(ghost.emplace(discretisation_.make_curve(curve)).z);
      wanted.push_back(discretisation_.remote_records(curve));
      ghost_record += wanted.back().count;
    }
    ghosts_.push_back(
        {curve, ghost_record - wanted.back().count, sum_of(*ghost, ghost_nodes_.back())});
  }
  std::ranges::stable_sort(own_, {},
                           &NearCurve::record);  // along the space-filling curve, for the cache
  ghost_exchange_ = Exchange(partition.comm(), discretisation_.record_count(), wanted,
                             2 * kind_.residue_channels());
  ghost_records_.resize(std::ptrdiff_t{ghost_record} * kind_.residue_channels());
}

void FieldSum::plan_far_field() {
  const Partition& partition = discretisation_.partition();
  for (const int cell : passes_.cells().first(passes_.started_count())) {
    if (!passes_.sources()[cell].is_leaf()) continue;
    const int body = passes_.sources().items(passes_.sources()[cell])[0];
    series_.try_emplace(body, discretisation_.piece_of(body)->equation.curve(), far_field_);
  }

  // A cell belongs to the rank of its first body, where the cells lie in preorder.
  const std::span<const DiscTree::Cell> cells = discretisation_.scene().bodies().cells();
  std::vector<RemoteRange> originals;
  for (const int cell : passes_.cells().subspan(passes_.started_count())) {
    const int rank = partition.rank_at(cells[cell].first);
    const auto first_cell =
        std::ranges::lower_bound(cells, partition.start(rank), {}, &DiscTree::Cell::first);
    originals.push_back({rank, cell - static_cast<int>(first_cell - cells.begin()), 1});
  }
  const int size = passes_.kind().size();
  const auto spanning = std::span(originals).first(passes_.held_count() - passes_.started_count());
  completion_ = Exchange(partition.comm(), passes_.started_count(), spanning, size);
  distribution_ = Exchange(partition.comm(), passes_.started_count(), originals, size);
}

void FieldSum::add_near(std::span<NearCurve> curves, std::span<const Vector> records,
                        Channels field) const {
  double flops = 0;
  for (const NearCurve& near : curves) flops += near.sum.flops();
  const std::ptrdiff_t channels = kind_.residue_channels();
  const auto add_curve = [&](NearCurve& near) {
    const Contour& contour = discretisation_.scene().contour(near.curve);
    const Side side = discretisation_.scene().side(near.curve);
    const Vector* residues = &records[channels * near.record];
    const Vector strength = residues[channels * discretisation_.partition().node_count(near.curve)];
    near.sum.add_field(kind_, contour, side, residues, strength, field);
  };
  near_event_.time([&] { std::ranges::for_each(curves, add_curve); }, flops);
}

void FieldSum::upward(const Sources& sources) {
  const std::ptrdiff_t channels = kind_.residue_channels();
  passes_.upward([&](int body, Disc /*disc*/, Channels multipole) {
    const Discretisation::Piece& piece = *discretisation_.piece_of(body);
    const Vector* residues = &sources.records[channels * piece.record];
    series_.at(body).form(kind_, residues, residues[channels * piece.equation.curve().size()],
                          multipole);
  });
}

void FieldSum::downward(Channels field) const {
  passes_.downward([&](int leaf, ConstChannels local) {
    if (local.data == nullptr) return;
    const DiscTree::Cell& cell = passes_.targets()[leaf];
    const int index = passes_.targets().items(cell)[0];
    const Targets::Group& group = targets_.groups()[index];
    add_local_field(kind_, local, passes_.kind().terms, cell.disc,
                    targets_.points(group).about(periods_of(index)), field.from_point(group.first));
  });
}

void FieldSum::apply_near(const Sources& sources, Planes& field) {
  field.clear();
  const Channels values = field.view();

  double* started = passes_.multipoles()[0].data;
  double* others = passes_.multipoles()[passes_.started_count()].data;
  const ExpansionKind& expansions = passes_.kind();

  const double flops_a_cell = translation_flops(expansions.channels, expansions.terms);

  // Each message travels behind some of the local work.
  const std::size_t early = own_.size() / 4;
  exchange_event_.time(
      [&] { ghost_exchange_.begin_fetch(sources.records.data(), ghost_records_.data()); });
  upward_event_.time([&] { upward(sources); },
                     far_field_.multipole
                         ? flops_a_point(expansions) * discretisation_.record_count() +
                               flops_a_cell * passes_.held_count()
                         : 0);
  exchange_event_.time([&] { completion_.begin_add(others, started); });
  add_near(std::span(own_).first(early), sources.records, values);
  exchange_event_.time([&] {
    completion_.end_add(others, started);
    distribution_.begin_fetch(started, others);
  });
  add_near(std::span(own_).subspan(early), sources.records, values);
  exchange_event_.time([&] {
    ghost_exchange_.end_fetch(sources.records.data(), ghost_records_.data());
    distribution_.end_fetch(started, others);
  });
  add_near(ghosts_, ghost_records_, values);
  if (inner_) near_event_.time([&] { inner_->add_to(sources, values); });
  add_uniform_terms(sources, values);
}

void FieldSum::add_uniform_terms(const Sources& sources, Channels field) const {
  const Sample uniform{sources.constant, -sources.pressure / 4, 0};
  const std::optional<LatticeSum>& lattice = passes_.lattice();
  for (int index = 0; index < count_of(cells_); ++index) {
    const Targets::Group& group = targets_.groups()[index];
    const Vector periods = periods_of(index);
    const Points points = targets_.points(group).about(periods);
    for (int j = 0; j < group.count; ++j) {
      kind_.add(
          field, group.first + j,
          lattice ? uniform + lattice->remainder(passes_.root_multipole(),
                                                 points.origin + points.offsets.get(0, j), periods)
                  : uniform);
    }
  }
}

void FieldSum::apply(const Sources& sources, Planes& field) {
  apply_near(sources, field);
  translation_event_.time([&] { downward(field.view()); },
                          far_field_.multipole ? passes_.translation_flops() +
                                                     flops_a_point(passes_.kind()) * targets_.size()
                                               : 0);
}

std::string FieldSum::describe() const {
  MPI_Comm comm = discretisation_.comm();
  double flops = passes_.translation_flops() + discretisation_.self_flops();
  for (const auto* curves : {&own_, &ghosts_}) {
    for (const NearCurve& near : *curves) flops += near.sum.flops();
  }
  Traffic traffic = ghost_exchange_.fetch_traffic();
  traffic += completion_.add_traffic();
  traffic += distribution_.fetch_traffic();
  const DiscTree& tree = discretisation_.scene().bodies();
  const double translations = sum_over(comm, count_of(passes_.interactions().all_far()));
  const double mean_flops = sum_over(comm, flops) / size_of(comm);
  std::array<double, 5> most{flops, static_cast<double>(targets_.size()),
                             static_cast<double>(ghosts_.size()), traffic.bytes_sent,
                             traffic.messages_sent};
  max_over(comm, most);

  const std::string method =
      far_field_.multipole
          ? fmt::format(
                "multipole, order {} for {:.0e}; tree of {} cells, depth {}; {:.0f} translations",
                far_field_.terms() - 1, far_field_.tolerance, tree.cells().size(), tree.depth(),
                translations)
          : "direct";
  return fmt::format(
      "far field: {}\n"
      "balance: the busiest rank has {:.2f} times the mean work; curves shared by all ranks: {}\n"
      "most on a rank: {:.0f} nodes, {:.0f} ghost bodies, {:.0f} bytes sent in {:.0f} messages a "
      "product\n",
      method, most[0] / mean_flops, discretisation_.partition().shared_curves().size(), most[1],
      most[2], most[3], most[4]);
}

}  // namespace graze
