// The error of a solution:
//   1. Check the boundary conditions on twice the nodes, with more accurate sums, and in extended
//      precision where rounding could matter.
//   2. The upper half of the residual's modes decays away from the curve, and counts as it is.
//   3. The lower half is what narrow gaps amplify. Solve the system for it, roughly: the field and
//      the bodies' results of that solution are errors.
// The residual also holds the errors of the linear solve and of the sums, and a fresh sample of
// rounding, which thus get their true amplification.

#include "accuracy/estimate.hpp"

#include <algorithm>

#include "accuracy/cell_errors.hpp"
#include "accuracy/condition_check.hpp"
#include "accuracy/result_errors.hpp"
#include "accuracy/rounding.hpp"
#include "geometry/corners/corners.hpp"
#include "geometry/fourier.hpp"
#include "laws/conditions.hpp"
#include "parallel/collective.hpp"
#include "tuning/estimate.hpp"

namespace graze {
namespace {

constexpr double least_error = tuning::result_roundings * epsilon;

/// Samples on twice the nodes, less what the nodes can represent.
std::vector<Vector> upper_modes(std::vector<Vector> values) {
  const int count = count_of(values);
  const std::vector<Vector> lower = fourier::resample(fourier::resample(values, count / 2), count);
  for (int j = 0; j < count; ++j) values[j] -= lower[j];
  return values;
}

/// The error of u that a unit error in a piece's row stands for.
double error_a_row(const Discretisation& discretisation, const Discretisation::Piece& piece,
                   int node) {
  const Curve& curve = piece.equation.curve();
  return discretisation.graph().medium_around(piece.arc.curve).value_scale *
         significance(*curve.contour, curve.t[node]) *
         piece.equation.law().error_a_row(curve.step() * curve.dt[node]);
}

/// Fills in a curve's evidence, but for its error, and returns the residual's lower modes.
std::vector<Vector> split_residual(const Discretisation& discretisation,
                                   const Discretisation::Piece& piece, const Check& check,
                                   CurveEvidence& evidence) {
  const std::vector<Vector> residual = discretisation.whole(piece, check.residual, 2);
  const Curve& curve = piece.equation.curve();
  std::vector<Vector> upper = upper_modes(residual);
  std::vector<Vector> all = residual;
  for (int j = 0; j < count_of(upper); ++j) {
    const double factor = error_a_row(discretisation, piece, j / 2);
    upper[j] *= factor;
    all[j] *= factor;
  }
  if (piece.equation.traits().detail != Detail::value) {  // the rows do not show u itself
    std::vector<Vector> ripples = upper_modes(discretisation.whole(piece, check.value, 2));
    for (int j = 0; j < count_of(ripples); ++j)
      ripples[j] *= significance(*curve.contour, curve.t[j / 2]);
    evidence.unresolved = largest(ripples);
  }
  evidence.unresolved = std::max(evidence.unresolved, largest(upper));
  if (has_own_inside(piece.equation.law())) evidence.unresolved *= tuning::own_inside_gain;
  evidence.residual = largest(all);
  return fourier::resample(residual, curve.size());
}

/// The residual of a curve's rows. Their damping leaves one in the condition, which counts as
/// unresolved.
std::vector<Vector> at_nodes(const Discretisation& discretisation,
                             const Discretisation::Piece& piece, const Check& check,
                             const NodeValues& unknowns, CurveEvidence& evidence) {
  const CurveEquation& equation = piece.equation;
  const Curve& curve = equation.curve();
  const std::vector<Vector> residual = discretisation.whole(piece, check.residual, 2);
  std::vector<Vector> rows(curve.size());
  for (std::size_t j = 0; j < rows.size(); ++j) rows[j] = residual[2 * j];
  const std::vector<Vector> damping = equation.damping(discretisation.whole(piece, unknowns));
  for (int j = 0; j < count_of(damping); ++j) {
    rows[j] -= damping[j];
    evidence.unresolved =
        std::max(evidence.unresolved, length(damping[j]) * error_a_row(discretisation, piece, j));
  }
  equation.drop_unmet_modes(rows);
  return rows;
}

enum class Precision { plain, extended };

/// The largest of each curve's numbers over the ranks, relative to `scale`.
void combine(MPI_Comm comm, double scale, std::span<CurveEvidence> curves) {
  constexpr std::array members{&CurveEvidence::error, &CurveEvidence::unresolved,
                               &CurveEvidence::density, &CurveEvidence::residual,
                               &CurveEvidence::noise};
  std::vector<double> numbers;
  for (const CurveEvidence& evidence : curves) {
    for (const auto member : members) numbers.push_back(evidence.*member);
  }
  max_over(comm, numbers);
  auto next = numbers.begin();
  for (CurveEvidence& evidence : curves) {
    for (const auto member : members) evidence.*member = *next++ / scale;
  }
}

/// What errors are measured against.
struct Reference {
  double scale = 1;  // the largest u
  std::vector<CurveResult> results;
  CellEvidence cell;
  double sum_tolerance = 0;
};

/// Completes the evidence with the errors that the unknowns `error` stand for. Returns the largest.
double add_errors(const Discretisation& discretisation, const Forcing& forcing, CheckPoints& points,
                  const std::optional<RoughSolution>& error, const Reference& reference,
                  std::span<CurveEvidence> curves) {
  const auto& [scale, results, cell, sum_tolerance] = reference;
  if (!error) {  // then only a bound is known
    combine(discretisation.comm(), scale, curves);
    const double gain = discretisation.graph().largest_amplification();
    for (CurveEvidence& evidence : curves)
      evidence.error = tuning::estimate_safety * gain * evidence.residual;
    return std::ranges::max(curves, {}, &CurveEvidence::error).error;
  }
  CurveResults errors = points.evaluate(error->unknowns, {}, {});
  const std::vector<double> sizes = largest_values(discretisation, points, errors);
  for (int index = 0; index < count_of(sizes); ++index) {
    CurveEvidence& evidence = curves[discretisation.pieces()[index].arc.curve];
    evidence.error = evidence.unresolved + sizes[index];
  }
  combine(discretisation.comm(), scale, curves);
  if (!forcing.model().field_only) {
    const std::vector<double> of_results = relative_result_errors(
        discretisation.scene(), forcing.ambient(), scale, results, errors.curves);
    const double of_cell = forcing.model().periodic
                               ? relative_cell_error(forcing, cell, results,
                                                     layer_sums(discretisation, error->unknowns, {},
                                                                errors, sum_tolerance))
                               : 0;
    for (int curve = 0; curve < count_of(curves); ++curve) {
      curves[curve].error = std::max({curves[curve].error, of_results[curve], of_cell});
    }
  }
  const double unseen_gain =
      tuning::unseen_loose_share * (discretisation.formulation().looseness - 1);
  for (CurveEvidence& evidence : curves)
    evidence.error = tuning::estimate_safety * (evidence.error + unseen_gain * evidence.residual);
  return std::ranges::max(curves, {}, &CurveEvidence::error).error;
}

Estimate estimate_in(Precision precision, const Rounding& rounding,
                     const Discretisation& discretisation, const Forcing& forcing,
                     std::span<const DataSummary> data, const NodeValues& unknowns,
                     double sum_tolerance, Stage stage, const RoughSolve& solve) {
  const double tolerance = forcing.model().tolerance;
  const bool extended = precision == Precision::extended;
  const bool may_cancel = (forcing.model().periodic && is_flow(forcing.model().equation)) ||
                          forcing.model().driven_contrast() > tuning::least_blamed_looseness;
  auto points = std::make_unique<CheckPoints>(
      discretisation, may_cancel ? epsilon / 4 : sum_tolerance / tuning::check_sum_gain, extended);
  const Loads loads = discretisation.loads_of(forcing);
  CurveResults results = points->evaluate(unknowns, loads, forcing.ambient());
  Check check = check_conditions(discretisation, forcing, *points, unknowns, loads, results);
  CellEvidence cell{.imposed_scale = check.imposed_scale};
  if (forcing.model().periodic) {
    cell.sums = layer_sums(discretisation, unknowns, loads, results, epsilon) +
                background_sums(discretisation, forcing);
    check.scale = std::max(check.scale, mean_speed(forcing, cell.sums));
  }
  const double scale = check.scale > 0 ? check.scale : 1;
  const double cancelled = cancelled_rounding(
      forcing, cell.sums.net, extended && discretisation.formulation().detail == Detail::value);
  const Reference reference{scale, results.curves, cell, sum_tolerance};

  Estimate estimate{.scale = scale,
                    .amplified_rounding = rounding.in_round_gaps,
                    .curves = std::vector<CurveEvidence>(results.curves.size())};
  collectively(discretisation.comm(),
               [&] { estimate.corners = corner_errors(forcing.model(), discretisation.scene()); });
  NodeValues lower_modes(unknowns.size());
  estimate.residual.resize(unknowns.size());
  for (int index = 0; index < count_of(discretisation.pieces()); ++index) {
    const Discretisation::Piece& piece = discretisation.pieces()[index];
    CurveEvidence& evidence = estimate.curves[piece.arc.curve];
    Discretisation::store(piece, split_residual(discretisation, piece, check, evidence),
                          lower_modes);
    Discretisation::store(piece, at_nodes(discretisation, piece, check, unknowns, evidence),
                          estimate.residual);
    evidence.density = discretisation.graph().medium_around(piece.arc.curve).value_scale *
                       largest(std::span(unknowns).subspan(piece.offset, piece.arc.count));
    evidence.noise = std::max(rounding.on_pieces[index] + cancelled, least_error * scale);
    evidence.unresolved = std::max({evidence.unresolved, data[piece.arc.curve].unseen_data,
                                    data[piece.arc.curve].unseen_shape * scale});
  }

  const double largest_value = check.largest_value;
  check = {};
  if (extended) {  // an error needs no such care
    points.reset();
    points = std::make_unique<CheckPoints>(discretisation, sum_tolerance, false);
  }

  // The field that the user gets is summed in double precision, whatever the check was.
  estimate.cancellation =
      std::max({scale, largest_value, cancelling_speed(forcing, cell.sums.net)}) / scale;
  estimate.floor =
      std::max({least_error, epsilon * estimate.cancellation,
                extended ? rounding.in_field / scale : 0, mean_flow_floor(forcing, cell, cancelled),
                least_error * discretisation.formulation().looseness});
  const auto find_algebraic = [&] {
    estimate.correction = solve(estimate.residual);
    std::vector<CurveEvidence> curves(results.curves.size());
    estimate.algebraic =
        add_errors(discretisation, forcing, *points, estimate.correction, reference, curves);
  };
  // Where rounding is all but sure to call for a correction, the rest can wait for that.
  const bool starts_algebraic = extended && stage == Stage::correctable;
  if (starts_algebraic) {
    find_algebraic();
    estimate.error = estimate.algebraic + estimate.floor;
    estimate.is_partial = estimate.algebraic > 2 * std::max(tolerance, estimate.floor);
    if (estimate.is_partial) return estimate;
  }

  estimate.error = estimate.floor + add_errors(discretisation, forcing, *points, solve(lower_modes),
                                               reference, estimate.curves);
  if (stage == Stage::failed || estimate.error <= std::max(tolerance, 2 * estimate.floor)) {
    estimate.algebraic = 0;
  } else if (!starts_algebraic) {
    const double unresolved = estimate.largest(&CurveEvidence::unresolved);
    if (max_over(discretisation.comm(), largest(estimate.residual)) >
        tuning::plainly_algebraic * scale * unresolved) {
      estimate.algebraic = estimate.error;
    } else {
      find_algebraic();
    }
  }
  return estimate;
}

}  // namespace

Estimate estimate_error(const Discretisation& discretisation, const Forcing& forcing,
                        std::span<const DataSummary> data, const NodeValues& unknowns,
                        double sum_tolerance, Stage stage, const RoughSolve& solve) {
  const Rounding rounding = expected_rounding(discretisation, forcing, unknowns);
  const auto in = [&](Precision precision) {
    return estimate_in(precision, rounding, discretisation, forcing, data, unknowns, sum_tolerance,
                       stage, solve);
  };
  if (stage == Stage::failed || !is_flow(discretisation.formulation().equation))
    return in(Precision::plain);
  const double tolerance = forcing.model().tolerance;
  if (std::max(rounding.amplified, lattice_rounding(discretisation, forcing, unknowns)) > tolerance)
    return in(Precision::extended);
  // Rounding goes with the density, and only a check shows how far that is above u.
  Estimate plain = in(Precision::plain);
  const double density = plain.largest(&CurveEvidence::density);
  return plain.error > tolerance &&
                 rounding.amplified * density > tuning::hidden_rounding * tolerance
             ? in(Precision::extended)
             : plain;
}

}  // namespace graze
