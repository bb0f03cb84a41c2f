#pragma once

#include <map>
#include <vector>

#include "operator/field_sum.hpp"
#include "potential/extended_curve.hpp"
#include "results/curve_results.hpp"

namespace graze {

/// Where a solution is checked: twice this rank's nodes, in their order, then points in the gaps.
/// Calls are collective.
class CheckPoints {
 public:
  /// If `extended`, the far field and a curve's velocity on itself and across narrow gaps are
  /// summed in extended precision. That serves Stokes velocities only.
  CheckPoints(const Discretisation& discretisation, double sum_tolerance, bool extended);

  /// Of the piece of this index: its whole curve with twice the nodes, and its points in gaps.
  const Curve& curve(int piece) const { return curves_[piece]; }
  std::span<const Vector> gap_offsets(int piece) const { return gaps_[piece]; }
  int gap_start(int piece) const { return gap_starts_[piece]; }

  /// Evaluates the field of these unknowns and loads, plus that of the ambient's gradient, and
  /// returns their results.
  CurveResults evaluate(const NodeValues& unknowns, const Loads& loads, const Ambient& ambient);
  Sample sample(int point) const { return sum_.kind().sample(field_.view(), point); }

 private:
  Targets place();
  int piece_at(int point) const;
  bool claim(Copy copy, int group);
  using ExtendedValues = std::vector<ExtendedVector>;
  struct ExtendedNodes {
    ExtendedValues offsets;               // of all the check points
    std::map<int, ExtendedCurve> curves;  // this rank's that are claimed, with the solution's nodes
  };
  ExtendedNodes extended_nodes() const;
  ExtendedValues claimed_velocities(ExtendedNodes& nodes, const NodeValues& single_layer,
                                    const NodeValues& double_layer);
  void add_far_velocities(const ExtendedValues& offsets, const Ambient& ambient,
                          ExtendedValues& velocities) const;
  void add_linear_field(const Ambient& ambient);

  const Discretisation& discretisation_;
  std::vector<Curve> curves_;
  std::vector<std::vector<Vector>> gaps_;
  std::vector<int> gap_starts_;
  /// The groups at which each curve is summed here, and with which shift.
  std::map<int, std::vector<std::pair<int, LatticeShift>>> claimed_;
  bool extended_;
  Targets targets_;
  FieldSum sum_;
  Planes field_;
};

}  // namespace graze
