#include "accuracy/check_points.hpp"

#include <algorithm>

#include "accuracy/narrows.hpp"
#include "multipole/extended_far_field.hpp"
#include "parallel/collective.hpp"
#include "potential/extended_flow.hpp"
#include "tuning/estimate.hpp"

namespace graze {

CheckPoints::CheckPoints(const Discretisation& discretisation, double sum_tolerance, bool extended)
    : discretisation_(discretisation),
      extended_(extended),
      targets_(place()),
      sum_(discretisation, targets_, discretisation.formulation().detail, sum_tolerance,
           [&](Copy copy, int group) { return extended && claim(copy, group); }),
      field_(sum_.kind().field_channels(), targets_.size()) {}

Targets CheckPoints::place() {
  std::vector<Targets::Run> runs;
  for (const Arc& arc : discretisation_.partition().arcs()) {
    const NodePlan& plan = discretisation_.plans()[arc.curve];
    const Curve& curve = curves_.emplace_back(discretisation_.scene().contour(arc.curve),
                                              2 * plan.count, plan.grading);
    runs.push_back(
        {curve.origin(),
         std::span(curve.z).subspan(std::size_t{2} * arc.first, std::size_t{2} * arc.count),
         no_curve, discretisation_.scene().parent(arc.curve)});
  }
  int start = 2 * discretisation_.partition().local_node_count();
  for (const Discretisation::Piece& piece : discretisation_.pieces()) {
    const bool wanted =
        is_flow(discretisation_.formulation().equation) && discretisation_.reports(piece);
    gaps_.push_back(wanted ? points_in_narrows(discretisation_.graph(), piece.arc.curve,
                                               piece.equation.curve().size() / 4)
                           : std::vector<Vector>());
    runs.push_back({piece.equation.curve().origin(), gaps_.back(), no_curve,
                    discretisation_.scene().parent(piece.arc.curve)});
    gap_starts_.push_back(std::exchange(start, start + count_of(gaps_.back())));
  }
  return Targets(runs);
}

int CheckPoints::piece_at(int point) const {
  const auto pieces = discretisation_.pieces();
  return static_cast<int>(
             std::ranges::upper_bound(pieces, point / 2, {}, &Discretisation::Piece::offset) -
             pieces.begin()) -
         1;
}

bool CheckPoints::claim(Copy copy, int group) {
  const int curve = copy.curve;
  const Partition& partition = discretisation_.partition();
  const int point = targets_.groups()[group].first;
  if (point >= 2 * partition.local_node_count() ||
      partition.node_count(curve) > tuning::most_extended_nodes) {
    return false;
  }
  const int target = discretisation_.pieces()[piece_at(point)].arc.curve;
  for (const int end : {curve, target}) {
    if (discretisation_.graph().traits(end).detail != Detail::value ||
        !discretisation_.scene().contour(end).is_closed())
      return false;
  }
  const auto matters = [&](const Contact& contact) {
    return (copy == Copy{target} || copy == contact.across(0)) &&
           discretisation_.graph().relative_gap(contact) < tuning::amplifying_gap;
  };
  if (std::ranges::none_of(discretisation_.graph().contacts(target), matters)) return false;
  claimed_[curve].emplace_back(group, copy.shift);
  return true;
}

CurveResults CheckPoints::evaluate(const NodeValues& unknowns, const Loads& loads,
                                   const Ambient& ambient) {
  NodeValues single_layer(extended_ ? unknowns.size() : 0);
  NodeValues double_layer = single_layer;
  const auto keep = [&](const Discretisation::Piece& piece, std::span<const Vector> /*sigma*/,
                        const Densities& densities, const Trace& /*trace*/) {
    for (const auto& [from, to] : {std::pair(&densities.single_layer, &single_layer),
                                   {&densities.double_layer, &double_layer}}) {
      if (extended_ && !from->empty()) Discretisation::store(piece, *from, *to);
    }
  };
  CurveResults results = curve_results(discretisation_, unknowns, loads, sum_.kind().detail, keep);
  const bool extended_far =
      extended_ && discretisation_.uses_multipole() && sum_.kind().detail == Detail::value;
  if (extended_far) {
    sum_.apply_near(results.sources, field_);
  } else {
    sum_.apply(results.sources, field_);
    add_linear_field(ambient);
  }
  results.sources.records = results.sources.inner_records = std::vector<Vector>();
  if (!extended_) return results;

  ExtendedNodes nodes = extended_nodes();
  ExtendedValues velocities = claimed_velocities(nodes, single_layer, double_layer);
  if (extended_far) add_far_velocities(nodes.offsets, ambient, velocities);
  for (int k = 0; k < targets_.size(); ++k) {
    field_.view().set(0, k, field_.view().get(0, k) + rounded(velocities[k]));
  }
  return results;
}

void CheckPoints::add_linear_field(const Ambient& ambient) {
  for (const Targets::Group& group : targets_.groups()) {
    for (int j = 0; j < group.count; ++j) {
      const Sample linear =
          linear_field(sum_.kind().equation, ambient.gradient[0], ambient.gradient[1],
                       (group.origin - ambient.center) + targets_.points(group).offsets.get(0, j));
      sum_.kind().add(field_.view(), group.first + j, linear);
    }
  }
}

CheckPoints::ExtendedNodes CheckPoints::extended_nodes() const {
  ExtendedNodes nodes;
  nodes.offsets.reserve(targets_.size());
  int piece = 0;
  for (const auto [curve, first, count] : discretisation_.partition().arcs()) {
    const Curve& plain = curves_[piece++];
    if (!plain.contour->is_closed()) {
      nodes.offsets.insert(nodes.offsets.end(), plain.z.begin() + std::ptrdiff_t{2} * first,
                           plain.z.begin() + std::ptrdiff_t{2} * (first + count));
      continue;
    }
    const ExtendedCurve fine = extended_curve(plain, discretisation_.plans()[curve].grading);
    nodes.offsets.insert(nodes.offsets.end(), fine.z.begin() + std::ptrdiff_t{2} * first,
                         fine.z.begin() + std::ptrdiff_t{2} * (first + count));
    if (claimed_.contains(curve)) nodes.curves.emplace(curve, even_nodes(fine));
  }
  for (const std::vector<Vector>& points : gaps_) {
    nodes.offsets.insert(nodes.offsets.end(), points.begin(), points.end());
  }
  return nodes;
}

void CheckPoints::add_far_velocities(const ExtendedValues& offsets, const Ambient& ambient,
                                     ExtendedValues& velocities) const {
  const ExtendedFarField far_field(
      sum_.passes(), gather_all(discretisation_.comm(), sum_.passes().leaf_multipoles()));
  const Sample linear = linear_field(Equation::stokes, ambient.gradient[0], ambient.gradient[1], 0);
  far_field.evaluate(ambient.center, linear, [&](int index, const ExtendedSeries& local) {
    const Targets::Group& group = targets_.groups()[index];
    const Vector periods = sum_.periods_of(index);
    const auto part = std::span(velocities).subspan(group.first, group.count);
    add_local_velocities(local, ExtendedVector(group.origin) - ExtendedVector(periods),
                         std::span(offsets).subspan(group.first, group.count), part);
    const Vector rise =
        linear_field(Equation::stokes, ambient.gradient[0], ambient.gradient[1], periods).value;
    for (ExtendedVector& velocity : part) velocity += ExtendedVector(rise);
  });
}

CheckPoints::ExtendedValues CheckPoints::claimed_velocities(ExtendedNodes& nodes,
                                                            const NodeValues& single_layer,
                                                            const NodeValues& double_layer) {
  std::vector<Arc> arcs;
  for (const auto& [curve, groups] : claimed_) {
    arcs.push_back({curve, 0, discretisation_.partition().node_count(curve)});
  }
  const Exchange exchange = discretisation_.partition().exchange(arcs, 2);
  std::vector<Vector> singles(exchange.copy_count());
  std::vector<Vector> doubles(exchange.copy_count());
  exchange.fetch(single_layer.data(), singles.data());
  exchange.fetch(double_layer.data(), doubles.data());

  const auto take_curve = [&](int curve) {
    if (auto own = nodes.curves.extract(curve)) return std::move(own.mapped());
    const Contour& contour = discretisation_.scene().contour(curve);
    const NodePlan& plan = discretisation_.plans()[curve];
    return extended_curve(Curve(contour, plan.count, plan.grading), plan.grading);
  };
  ExtendedValues velocities(nodes.offsets.size());
  int start = 0;
  for (const auto [curve, first, count] : arcs) {
    const Densities densities{{&singles[start], &singles[start] + count},
                              {&doubles[start], &doubles[start] + count}};
    const ExtendedFlow flow(take_curve(curve), discretisation_.scene().side(curve),
                            sum_.kind().unit_length, densities);
    for (const auto& [index, shift] : claimed_[curve]) {
      const Targets::Group& group = targets_.groups()[index];
      flow.add_to(
          ExtendedVector(group.origin) - ExtendedVector(discretisation_.scene().lattice()(shift)),
          std::span(nodes.offsets).subspan(group.first, group.count),
          std::span(velocities).subspan(group.first, group.count));
    }
    start += count;
  }
  return velocities;
}

}  // namespace graze
