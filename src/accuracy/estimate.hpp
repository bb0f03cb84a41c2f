#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "discretisation/data_summary.hpp"
#include "discretisation/discretisation.hpp"
#include "problem/corner_errors.hpp"

namespace graze {

/// Of the system, to a digit or two.
struct RoughSolution {
  NodeValues unknowns;
  int iterations = 0;
};

/// What is known of the error on one curve. All are relative to the largest u.
struct CurveEvidence {
  double error = 0;       ///< of the field on and beside it, and of its results
  double unresolved = 0;  ///< the part of the residual and of u that its nodes cannot represent
  double density = 0;     ///< the largest unknown
  double residual = 0;    ///< the largest, as an error of u
  double noise = 0;       ///< the residual that rounding alone would leave
};

struct Estimate {
  /// Over all curves.
  double largest(double CurveEvidence::*member) const {
    return std::ranges::max(curves, {}, member).*member;
  }

  double error = 0;  ///< in the sense of the tolerance
  double scale = 1;  ///< the largest u
  /// What the residual at the nodes alone causes: the linear solve, the fast sums and rounding.
  /// It is found only if the error is above the tolerance.
  double algebraic = 0;
  double floor = 0;               ///< what rounding in the final evaluation adds
  double cancellation = 1;        ///< of the fields that are summed, over u
  double amplified_rounding = 0;  ///< a generous bound on what the gaps make of rounding
  std::vector<CurveEvidence> curves = {};
  NodeValues residual = {};  ///< at the nodes, more accurately than the system matrix gives it
  std::optional<RoughSolution> correction = {};  ///< the rough solution for it, if one was found
  /// The algebraic part is far above the tolerance, and the rest awaits its correction.
  bool is_partial = false;
  CornerErrors corners = {};  ///< which no nodes would mend, and `error` leaves out
};

/// Solves the system for a right side, if it can.
using RoughSolve = std::function<std::optional<RoughSolution>(const NodeValues&)>;

/// How a solution came about.
enum class Stage {
  failed,
  correctable,  ///< solved, and a correction will follow if the estimate asks for one
  final,
};

/// Collective. Estimates the error of a solution from evidence that the solve did not use. Unless
/// the solve has failed, an error above the tolerance costs a second solve, which finds its
/// algebraic part.
Estimate estimate_error(const Discretisation& discretisation, const Forcing& forcing,
                        std::span<const DataSummary> data, const NodeValues& unknowns,
                        double sum_tolerance, Stage stage, const RoughSolve& solve);

}  // namespace graze
