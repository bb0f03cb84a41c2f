#pragma once

#include <graze/periodic.hpp>
#include <graze/report.hpp>
#include <graze/types.hpp>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include "potential/close_field.hpp"
#include "potential/sample.hpp"
#include "problem/model.hpp"
#include "results/curve_result.hpp"

namespace graze {

/// The field at a point of the plane; see laplace_field and stokes_field.
struct Probe {
  int region = 0;  ///< 0 in the domain, k inside body k (from 1), -1 outside the wall
  Sample field;    ///< NaN beyond the wall, and inside a body that has no inside
};

/// The field at a node.
struct NodeResult {
  int curve = 0;
  BoundaryPoint point;
  double weight = 0;  ///< for integrals over arc length
  Vector value;       ///< potential or velocity
  Vector derivative;  ///< flux or traction
  // NaN but on a vesicle.
  double tension = std::nan("");
  Vector membrane_force = {std::nan(""), std::nan("")};  ///< per unit of length
};

class SolvedField;

/// A solved Model. Its members are the same on every rank.
struct ModelSolution {
  Report report;
  std::vector<CurveResult> curves;  ///< numbered as in the model
  Vector constant;                  ///< at infinity; unbounded domains only
  Vector net;
  std::shared_ptr<const SolvedField> field;
  CellResults cell = {};
  double scale = 0;  ///< the u that its error estimate is relative to; 0 if it has none
  std::map<int, std::vector<SideResult>> sides = {};  ///< by curve, of those that have them

  /// Collective. Each rank passes its own points, or none, and gets their fields.
  std::vector<Probe> evaluate(std::span<const Vector> points,
                              Detail detail = Detail::derivatives) const;
  /// Collective. Rank 0's points are shared out by position; rank 0 gets all fields, in order.
  std::vector<Probe> evaluate_shared(std::span<const Vector> points,
                                     Detail detail = Detail::derivatives) const;
  /// Collective. The nodes that this rank holds.
  std::vector<NodeResult> boundary() const;
};

/// Collective. The results of a field. The report gains the counts and the error against a known
/// solution. Unless `is_whole`, those that cost sums of their own are left out: the velocities of
/// drops and the loads of walls and sides.
ModelSolution solution_of(std::shared_ptr<const SolvedField> field, Report report,
                          bool is_whole = true);

/// Joins the report of another solve to those of the ones before, with the worst verdict.
void merge(const Report& more, Report& all);

/// Adds the times and the products of more solves to a report, and takes the larger error.
void add_costs(Report& report, const Report& more);

}  // namespace graze
