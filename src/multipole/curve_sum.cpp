#include "multipole/curve_sum.hpp"

#include <array>

#include "potential/row.hpp"
#include "tuning/costs.hpp"

namespace graze {
namespace {

int arc_size(std::span<const Vector> nodes, int arc) {
  return std::min(tuning::arc_nodes, count_of(nodes) - arc * tuning::arc_nodes);
}

}  // namespace

CurveSum::CurveSum(Vector origin, std::span<const Vector> nodes, const Targets& targets,
                   std::vector<int> groups, int channels, FarField far_field)
    : origin_(origin),
      nodes_(nodes),
      targets_(&targets),
      groups_(std::move(groups)),
      channels_(channels) {
  choose_method(far_field);
}

CurveSum::CurveSum(const Curve& curve, const Targets& targets, std::vector<int> groups,
                   int channels, FarField far_field)
    : CurveSum(curve, Side::interior, curve.poles(), targets, std::move(groups), channels,
               far_field) {}

CurveSum::CurveSum(const Curve& curve, Side side, std::span<const Vector> nodes,
                   const Targets& targets, std::vector<int> groups, int channels,
                   FarField far_field, Vector shift)
    : origin_(curve.origin() + shift),
      nodes_(nodes),
      targets_(&targets),
      groups_(std::move(groups)),
      channels_(channels) {
  if (!curve.contour->is_closed()) wind_targets(*curve.contour);
  if (far_field.multipole && side == Side::exterior) {
    series_ = plan_series(curve, origin_, targets, groups_, channels, far_field.tolerance);
  }
  choose_method(far_field);
}

void CurveSum::wind_targets(const Contour& wall) {
  const auto from_wall = [&](Vector origin, Vector offset) {
    return (origin - wall.disc.center) + offset;
  };
  wound_ = std::make_unique<Wound>(Wound{targets_->mapped([&](Vector origin, Vector offset) {
                                           return wound(wall, from_wall(origin, offset));
                                         }),
                                         targets_->mapped([&](Vector origin, Vector offset) {
                                           return doubled_height(from_wall(origin, offset));
                                         })});
  targets_ = &wound_->points;
  origin_ = 0;
}

void CurveSum::choose_method(FarField far_field) {
  double target_count = 0;
  for (const int group : groups_) target_count += targets_->groups()[group].count;
  const double pairs = series_.order > 0 ? series_.cost : target_count * count_of(nodes_);
  flops_ = pairs * flops_a_pair(channels_);
  if (far_field.multipole && pairs > tuning::tree_cost_a_node * count_of(nodes_) +
                                         tuning::tree_cost_a_target * target_count) {
    series_ = {};
    plant_tree(far_field);
  }
}

void CurveSum::plant_tree(FarField far_field) {
  std::vector<Disc> arcs;
  for (int arc = 0; arc * tuning::arc_nodes < count_of(nodes_); ++arc) {
    arcs.push_back(disc_around(
        origin_, nodes_.subspan(std::size_t{tuning::arc_nodes} * arc, arc_size(nodes_, arc))));
  }
  std::vector<Disc> groups;
  for (const int group : groups_) groups.push_back(targets_->groups()[group].disc);
  tree_ = std::make_unique<Tree>(Tree{DiscTree(arcs), nullptr});
  tree_->passes =
      std::make_unique<MultipolePasses>(tree_->arcs, 0, count_of(arcs), DiscTree(groups),
                                        ExpansionKind{channels_, far_field.terms()}, far_field);
  const MultipolePasses& passes = *tree_->passes;
  flops_ = passes.translation_flops();
  for (int cell = 0; cell < count_of(passes.targets().cells()); ++cell) {
    flops_ += flops_a_pair(channels_) * tuning::arc_nodes * Targets::largest_group *
              count_of(passes.interactions().near(cell));
  }
}

void CurveSum::apply(const Vector* residues, double nudge, const GroupUse& use) {
  const Poles poles{nodes_, residues, channels_};
  if (tree_) return apply_tree(poles, nudge, use);
  if (series_.order > 0) return apply_series(poles, nudge, use);
  apply_pairs(poles, nudge, use);
}

void CurveSum::apply_pairs(const Poles& poles, double nudge, const GroupUse& use) const {
  GroupSums storage;
  for (const int index : groups_) {
    const Targets::Group& group = targets_->groups()[index];
    const Channels sums = storage.cleared(channels_);
    add_cauchy_sums(poles, targets_->points(group).about(origin_), nudge, sums);
    use(group, sums);
  }
}

/// The derivatives have series of their own, so the sums are those of the pairs within the
/// tolerance, however poorly the nodes resolve the residues.
void CurveSum::apply_series(const Poles& poles, double nudge, const GroupUse& use) const {
  constexpr int stride = ExpansionKind::most_series_terms;
  std::array<double, std::size_t{2} * most_channels * stride> coefficients;
  const Channels series{coefficients.data(), stride};
  for (int c = channel::phi; c < channels_; ++c) {
    form_multipole(poles, c, {0, series_.radius}, series_.order + 1, series.from_channel(c));
  }

  GroupSums storage;
  std::span<const std::uint8_t> orders = series_.orders;
  for (const int index : groups_) {
    const Targets::Group& group = targets_->groups()[index];
    const Points points = targets_->points(group).about(origin_);
    const Channels sums = storage.cleared(channels_);
    add_multipole_values(series.from_channel(channel::phi), channels_ - channel::phi, orders,
                         series_.radius, points, sums.from_channel(channel::phi));
    for (int run = 0; run < run_count(points); ++run) {
      if (orders[run] > 0) continue;
      add_cauchy_sums(poles, run_of(points, run), nudge, sums.from_point(run * widest_vector));
    }
    orders = orders.subspan(run_count(points));
    use(group, sums);
  }
}

void CurveSum::apply_tree(const Poles& poles, double nudge, const GroupUse& use) {
  GroupSums storage;
  MultipolePasses& passes = *tree_->passes;
  const int terms = passes.kind().terms;
  const auto on_arc = [&](int arc) {
    return poles.part(arc * tuning::arc_nodes, arc_size(nodes_, arc));
  };
  passes.upward([&](int arc, Disc disc, Channels multipole) {
    for (int c = 0; c < channels_; ++c) {
      form_multipole(on_arc(arc), c, {disc.center - origin_, disc.radius}, terms,
                     multipole.from_channel(c));
    }
  });
  passes.downward([&](int leaf, ConstChannels local) {
    const DiscTree::Cell& cell = passes.targets()[leaf];
    const Targets::Group& group = targets_->groups()[groups_[passes.targets().items(cell)[0]]];
    const Points points = targets_->points(group);
    const Channels sums = storage.cleared(channels_);
    for (int c = 0; c < channels_ && local.data != nullptr; ++c) {
      add_local_values(local.from_channel(c), terms, cell.disc.radius, 0,
                       points.about(cell.disc.center), sums.from_channel(c));
    }
    for (const Interactions::Source arc : passes.interactions().near(leaf)) {
      add_cauchy_sums(on_arc(arc.index), points.about(origin_), nudge, sums);
    }
    use(group, sums);
  });
}

void CurveSum::apply_principal(const Vector* residues, int shift, Channels sums) {
  apply(residues, 0, [&](const Targets::Group& group, ConstChannels part) {
    for (int c = 0; c < channels_; ++c) {
      std::copy_n(part.real(c), group.count, sums.real(c) + group.first + shift);
      std::copy_n(part.imag(c), group.count, sums.imag(c) + group.first + shift);
    }
  });
}

void CurveSum::add_field(const FieldKind& kind, const Contour& contour, Side side,
                         const Vector* residues, Vector strength, Channels field) {
  const auto add_closed = [&](const Targets::Group& group, ConstChannels sums) {
    const Points arms = targets_->points(group).about(origin_).about(contour.inner);
    add_close_field(kind, side, strength, arms, sums, field.from_point(group.first));
  };
  if (!wound_) return apply(residues, barycentric_nudge(contour.disc.radius), std::ref(add_closed));
  const auto add_wall = [&](const Targets::Group& group, ConstChannels sums) {
    const Points arms = wound_->heights.points(group);
    add_close_field(kind, side, 0, arms, sums, field.from_point(group.first));
    for (int j = 0; j < group.count; ++j) {
      kind.add(field, group.first + j,
               sheet(kind.equation, contour.period(), arms.offsets.get(0, j).imag() / 2, strength));
    }
  };
  apply(residues, barycentric_nudge(1e-30), std::ref(add_wall));  // w may be tiny in a deep groove
}

}  // namespace graze
