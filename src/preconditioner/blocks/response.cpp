#include "preconditioner/blocks/response.hpp"

#include <array>
#include <numeric>

namespace graze {
namespace {

Targets points_of(std::span<const Response::Target> targets) {
  std::vector<std::vector<Vector>> points;
  points.reserve(targets.size());
  std::vector<Targets::Run> runs;
  for (const auto& [equation, window, shift] : targets) {
    runs.push_back({equation->curve().origin() + shift,
                    points.emplace_back(window.positions(equation->curve()))});
  }
  return Targets(runs);
}

CurveSum sum_at(const Curve& curve, const Targets& targets, int channels) {
  std::vector<int> groups(targets.groups().size());
  std::iota(groups.begin(), groups.end(), 0);
  return {curve, targets, std::move(groups), channels, FarField{true, epsilon}};
}

}  // namespace

SelfSums::SelfSums(const FieldKind& kind, const Layer& layer)
    : nodes_(std::array{Targets::Run{layer.curve().origin(), layer.curve().z}}),
      sum_(sum_at(layer.curve(), nodes_, 2 * components(kind.equation))) {}

Response::Response(const FieldKind& kind, const Layer& source, Side side,
                   std::vector<Target> targets)
    : kind_(kind),
      source_(source),
      side_(side),
      targets_(std::move(targets)),
      points_(points_of(targets_)),
      sum_(sum_at(source.curve(), points_, kind.residue_channels())),
      field_(kind.field_channels(), points_.size()) {}

std::vector<std::vector<Vector>> Response::rows(std::span<const Vector> residues, Vector strength) {
  field_.clear();
  sum_.add_field(kind_, *source_.curve().contour, side_, residues.data(), strength, field_.view());
  std::vector<std::vector<Vector>> rows;
  int point = 0;
  for (const auto& [equation, window, shift] : targets_) {
    const Curve& curve = equation->curve();
    rows.emplace_back(window.count);
    for (int k = 0; k < window.count; ++k) {
      rows.back()[k] =
          equation->row(curve, window.node(k, curve), kind_.sample(field_.view(), point++));
    }
  }
  return rows;
}

}  // namespace graze
