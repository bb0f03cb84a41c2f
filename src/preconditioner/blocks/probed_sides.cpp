#include "preconditioner/blocks/probed_sides.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

using Sides = std::vector<GapSide*>;

/// What reaches other curves of a force: damping leaves 1 / (1 + damping_symbol) of each mode.
std::vector<Vector> undamped_part(const CurveEquation& equation, std::vector<Vector> force) {
  for (int j = 0; j < count_of(force); ++j) force[j] /= equation.force_scale(j);
  force = fourier::spectrum(force);
  for (int k = 0; k < count_of(force); ++k) force[k] /= 1 + equation.damping_at(k);
  force = fourier::synthesis(force);
  for (int j = 0; j < count_of(force); ++j) force[j] *= equation.force_scale(j);
  return force;
}

/// A unit density's flux or traction falls like 1 / distance^2. What is left of it at another side
/// is smooth, and so the same on both faces of that gap, where it upsets no cancellation.
std::vector<Sides> far_apart_groups(const Curve& curve, std::span<GapSide* const> sides) {
  const auto middle = [&](Window window) {
    return curve.position(window.first + window.count / 2);
  };
  const auto radius = [&](Window window) {
    return std::max(length(curve.z[window.first] - middle(window)),
                    length(curve.position(window.first + window.count - 1) - middle(window)));
  };
  const auto distance = [&](Window a, Window b) {
    const Vector between = middle(a) - middle(b);
    return curve.contour->is_closed()
               ? length(between)
               : std::hypot(std::remainder(between.real(), curve.contour->period()),
                            between.imag());
  };
  std::vector<Sides> groups;
  for (GapSide* side : sides) {
    const auto is_far = [&](const GapSide* other) {
      return distance(side->window, other->window) >
             tuning::probe_separation * std::max(radius(side->window), radius(other->window));
    };
    const auto group = std::ranges::find_if(groups, [&](const Sides& members) {
      return std::all_of(members.rbegin(), members.rend(), is_far);
    });
    (group == groups.end() ? groups.emplace_back() : *group).push_back(side);
  }
  return groups;
}

void probe_together(const FieldKind& kind, SelfBlock& block, const Sides& sides) {
  const Layer& layer = block.equation().layer();
  const int width = components(kind.equation);
  std::vector<Response::Target> targets;
  int columns = 0;
  for (GapSide* side : sides) {
    side->self_rows.resize(Eigen::Index{width} * side->window.count,
                           Eigen::Index{width} * side->window.count);
    side->rows_across.resize(Eigen::Index{width} * side->across.count, side->self_rows.cols());
    targets.push_back({side->other, side->across, side->shift});
    columns = std::max(columns, width * side->window.count);
  }
  Response response(kind, layer, std::move(targets));
  std::vector<Vector> residues(layer.curve().z.size() * kind.residue_channels());
  for (int column = 0; column < columns; ++column) {
    std::vector<Vector> force(layer.curve().size());
    for (const GapSide* side : sides) {
      if (column >= side->self_rows.cols()) continue;
      force[side->window.node(column / width, layer.curve())] =
          RigidPair::unit(column % width).linear;
    }
    SelfBlock::ForceField field = block.field_of(force);
    if (block.equation().scheme().is_damped) {
      field.trace = block.field_of(undamped_part(block.equation(), force)).trace;
    }
    layer.write_residues(kind, field.trace, residues);
    const auto across = response.rows(residues, field.trace.strength);
    for (int index = 0; index < count_of(sides); ++index) {
      GapSide& side = *sides[index];
      if (column >= side.self_rows.cols()) continue;
      write_reals(kind.equation, side.window.of(field.rows), &side.self_rows(0, column));
      write_reals(kind.equation, across[index], &side.rows_across(0, column));
    }
  }
}

}  // namespace

void probe_sides(const FieldKind& kind, SelfBlock& block, std::span<GapSide* const> sides) {
  for (const Sides& group : far_apart_groups(block.equation().curve(), sides)) {
    probe_together(kind, block, group);
  }
}

}  // namespace graze
