#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "cauchy/sums.hpp"
#include "cauchy/targets.hpp"
#include "geometry/contour.hpp"
#include "multipole/passes.hpp"
#include "multipole/series_plan.hpp"
#include "potential/close_field.hpp"

namespace graze {

/// The Cauchy sums of one curve's residues at some groups of targets: Steps 1 and 2 of the close
/// evaluation. It takes the cheapest of three ways: all pairs; a body's Laurent series at the
/// targets that are not close; or, on a long curve, a tree of its own, because its barycentric
/// quotients need its sums apart from those of other curves.
class CurveSum {
 public:
  /// The nodes are relative to `origin`. They and the targets must outlive the sum.
  CurveSum(Vector origin, std::span<const Vector> nodes, const Targets& targets,
           std::vector<int> groups, int channels, FarField far_field);
  /// For either step of a curve, which must outlive the sum.
  CurveSum(const Curve& curve, const Targets& targets, std::vector<int> groups, int channels,
           FarField far_field);
  /// For Step 2 on this side of a curve that is moved by `shift`. Of the curve only `nodes`, its
  /// poles, must outlive the sum. Only this one may use the series, which needs the unit channel to
  /// hold the weights.
  CurveSum(const Curve& curve, Side side, std::span<const Vector> nodes, const Targets& targets,
           std::vector<int> groups, int channels, FarField far_field, Vector shift = 0);

  /// Calls `use(group, sums)` for each group; see add_cauchy_sums.
  using GroupUse = std::function<void(const Targets::Group&, ConstChannels)>;
  void apply(const Vector* residues, double nudge, const GroupUse& use);

  /// Step 1's sums, for targets that are the nodes: target k's go to point k + shift of `sums`.
  void apply_principal(const Vector* residues, int shift, Channels sums);

  /// Step 2: adds the field of the curve's residues at the targets.
  void add_field(const FieldKind& kind, const Contour& contour, Side side, const Vector* residues,
                 Vector strength, Channels field);

  double flops() const { return flops_; }

 private:
  struct Tree {
    DiscTree arcs;
    std::unique_ptr<MultipolePasses> passes;
  };

  /// The targets as a channel's wall sees them.
  struct Wound {
    Targets points;
    Targets heights;
  };

  void wind_targets(const Contour& wall);
  void choose_method(FarField far_field);
  void plant_tree(FarField far_field);
  void apply_pairs(const Poles& poles, double nudge, const GroupUse& use) const;
  void apply_series(const Poles& poles, double nudge, const GroupUse& use) const;
  void apply_tree(const Poles& poles, double nudge, const GroupUse& use);

  Vector origin_;
  std::span<const Vector> nodes_;
  const Targets* targets_;
  std::vector<int> groups_;
  int channels_;
  double flops_ = 0;
  SeriesPlan series_;
  std::unique_ptr<Tree> tree_;
  std::unique_ptr<Wound> wound_;
};

}  // namespace graze
