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

#include "accuracy/check_points.hpp"
#include "accuracy/result_errors.hpp"
#include "geometry/fourier.hpp"
#include "parallel/collective.hpp"
#include "tuning/estimate.hpp"

namespace graze {
namespace {

constexpr double least_error = tuning::result_roundings * epsilon;

/// NaN counts as infinite, so that it cannot hide in a maximum.
double largest(std::span<const Vector> values) {
  double square = 0;
  for (const Vector value : values) {
    square = std::max(square, is_finite(value) ? std::norm(value) : infinity);
  }
  return std::sqrt(square);
}

/// Samples on twice the nodes, less what the nodes can represent.
std::vector<Vector> upper_modes(std::vector<Vector> values) {
  const int count = count_of(values);
  const std::vector<Vector> lower = fourier::resample(fourier::resample(values, count / 2), count);
  for (int j = 0; j < count; ++j) values[j] -= lower[j];
  return values;
}

/// The boundary conditions' residual and u on twice the nodes, and the largest u anywhere.
struct Check {
  NodeValues residual;
  NodeValues value;
  double scale = 0;
};

Check check_conditions(const Discretisation& discretisation, const Forcing& forcing,
                       const CheckPoints& points, const CurveResults& results) {
  Check check{{}, {}, forcing.far_scale(discretisation.scene(), results.sources.net)};

  collectively(discretisation.comm(), [&] {
    for (int index = 0; index < count_of(discretisation.pieces()); ++index) {
      const auto& [arc, offset, record, equation] = discretisation.pieces()[index];
      const Curve& curve = points.curve(index);
      const RigidPair motion{results.curves[arc.curve].motion, results.curves[arc.curve].spin};
      for (int j = 2 * arc.first; j < 2 * (arc.first + arc.count); ++j) {
        const Sample field =
            points.sample(count_of(check.value)) + forcing.source_field(curve.origin(), curve.z[j]);
        check.value.push_back(field.value);
        const Vector data = forcing.data(arc.curve, curve, j);

        check.residual.push_back(data + motion.at(curve.z[j] - curve.contour->centroid) -
                                 equation.row(curve, j, field));
      }
      for (int k = 0; k < count_of(points.gap_offsets(index)); ++k) {
        const Vector value =
            points.sample(points.gap_start(index) + k).value +
            forcing.source_field(curve.origin(), points.gap_offsets(index)[k]).value;
        check.scale = std::max(check.scale, length(value));
      }
    }
  });
  check.scale = max_over(discretisation.comm(), std::max(check.scale, largest(check.value)));

  return check;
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
    const double factor = piece.equation.law().error_a_row(curve.step() * curve.dt[j / 2]);
    upper[j] *= factor;
    all[j] *= factor;
  }
  if (piece.equation.traits().detail != Detail::value) {  // the rows do not show u itself
    evidence.unresolved = largest(upper_modes(discretisation.whole(piece, check.value, 2)));
  }
  evidence.unresolved = std::max(evidence.unresolved, largest(upper));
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
        std::max(evidence.unresolved,
                 length(damping[j]) * equation.law().error_a_row(curve.step() * curve.dt[j]));
  }
  equation.drop_unmet_modes(rows);
  return rows;
}

/// The size of double precision's errors in u, and a generous bound on the relative error that gaps
/// make of them.
struct Rounding {
  std::vector<double> on_pieces;  // in the residual, with that of the data
  double in_field = 0;
  double amplified = 0;
  double in_round_gaps = 0;  // as if no gap were longer than that between discs
};

Rounding expected_rounding(const Discretisation& discretisation, const Forcing& forcing,
                           const NodeValues& unknowns) {
  const ContactGraph& graph = discretisation.graph();
  std::vector<double> on_pieces;
  std::array<double, 4> most{};
  auto& [density, in_field, amplified, in_round_gaps] = most;
  for (const auto& [arc, offset, record, equation] : discretisation.pieces()) {
    const double size = largest(std::span(unknowns).subspan(offset, arc.count));
    // Nodes are rounded by epsilon in t, and the density changes over the width of a contact.
    double width = 1;
    double gain = 0;
    double round_gain = 0;
    for (const Contact& contact : graph.contacts(arc.curve)) {
      const double own_width = std::fmin(contact_width(graph.scene(), contact, 0), pi);
      width = std::min(width, own_width);
      round_gain = std::max(round_gain, graph.amplification(contact));
      // Between round faces the square of the width is about the gap. A longer gap resists more.
      const double stretch = own_width * own_width / (4 * graph.relative_gap(contact));
      gain = std::max(gain,
                      graph.amplification(contact) *
                          std::pow(std::max(stretch, 1.0), 1.5 - tuning::amplification_discount));
    }
    const double noise = epsilon * (tuning::density_roundings + 1 / width);
    const Contour& contour = *equation.curve().contour;
    const double misplacement = forcing.has_data(arc.curve)
                                    ? epsilon * length(contour.disc.center) / contour.disc.radius
                                    : 0;
    on_pieces.push_back((noise + misplacement) * size + forcing.data_rounding(arc.curve));
    density = std::max(density, size);
    in_field = std::max(in_field, noise * size);
    amplified = std::max(amplified, noise * gain);
    in_round_gaps = std::max(in_round_gaps, noise * round_gain);
  }
  max_over(discretisation.comm(), most);
  const double cancellation = density > 0 ? 1 + forcing.far_scale(graph.scene()) / density : 0;
  const double roundings = tuning::amplified_roundings * cancellation;
  return {std::move(on_pieces), tuning::field_roundings * in_field, roundings * amplified,
          roundings * in_round_gaps};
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

/// Completes the evidence with the errors that the unknowns `error` stand for. Returns the largest.
double add_errors(const Discretisation& discretisation, const Forcing& forcing, CheckPoints& points,
                  const std::optional<RoughSolution>& error, double scale,
                  std::span<const CurveResult> results, std::span<CurveEvidence> curves) {
  if (!error) {  // then only a bound is known
    combine(discretisation.comm(), scale, curves);
    const double gain = discretisation.graph().largest_amplification();
    for (CurveEvidence& evidence : curves)
      evidence.error = tuning::estimate_safety * gain * evidence.residual;
    return std::ranges::max(curves, {}, &CurveEvidence::error).error;
  }
  const CurveResults errors = points.evaluate(error->unknowns, {}, {});
  for (int index = 0; index < count_of(discretisation.pieces()); ++index) {
    const Discretisation::Piece& piece = discretisation.pieces()[index];
    const auto largest_at = [&](int first, int count) {
      std::vector<Vector> values(count);
      for (int k = 0; k < count; ++k) values[k] = points.sample(first + k).value;
      return largest(values);
    };
    const double field =
        std::max(largest_at(2 * piece.offset, 2 * piece.arc.count),
                 largest_at(points.gap_start(index), count_of(points.gap_offsets(index))));
    curves[piece.arc.curve].error = curves[piece.arc.curve].unresolved + field;
  }
  combine(discretisation.comm(), scale, curves);
  if (!forcing.model().field_only) {
    const std::vector<double> of_results = relative_result_errors(
        discretisation.scene(), forcing.ambient(), scale, results, errors.curves);
    for (int curve = 0; curve < count_of(curves); ++curve) {
      curves[curve].error = std::max(curves[curve].error, of_results[curve]);
    }
  }
  for (CurveEvidence& evidence : curves) evidence.error *= tuning::estimate_safety;
  return std::ranges::max(curves, {}, &CurveEvidence::error).error;
}

Estimate estimate_in(Precision precision, const Rounding& rounding,
                     const Discretisation& discretisation, const Forcing& forcing,
                     std::span<const DataSummary> data, const NodeValues& unknowns,
                     double sum_tolerance, Stage stage, const RoughSolve& solve) {
  const double tolerance = forcing.model().tolerance;
  const bool extended = precision == Precision::extended;
  auto points = std::make_unique<CheckPoints>(discretisation,
                                              sum_tolerance / tuning::check_sum_gain, extended);
  const CurveResults results = points->evaluate(unknowns, forcing.loads(), forcing.ambient());
  Check check = check_conditions(discretisation, forcing, *points, results);
  const double scale = check.scale > 0 ? check.scale : 1;

  Estimate estimate{.scale = scale,
                    .amplified_rounding = rounding.in_round_gaps,
                    .curves = std::vector<CurveEvidence>(results.curves.size())};
  NodeValues lower_modes(unknowns.size());
  estimate.residual.resize(unknowns.size());
  for (int index = 0; index < count_of(discretisation.pieces()); ++index) {
    const Discretisation::Piece& piece = discretisation.pieces()[index];
    CurveEvidence& evidence = estimate.curves[piece.arc.curve];
    Discretisation::store(piece, split_residual(discretisation, piece, check, evidence),
                          lower_modes);
    Discretisation::store(piece, at_nodes(discretisation, piece, check, unknowns, evidence),
                          estimate.residual);
    evidence.density = largest(std::span(unknowns).subspan(piece.offset, piece.arc.count));
    evidence.noise = std::max(rounding.on_pieces[index], least_error * scale);
    evidence.unresolved = std::max({evidence.unresolved, data[piece.arc.curve].unseen_data,
                                    data[piece.arc.curve].unseen_shape * scale});
  }

  check = {};
  if (extended) {  // an error needs no such care
    points.reset();
    points = std::make_unique<CheckPoints>(discretisation, sum_tolerance, false);
  }

  // The field that the user gets is summed in double precision, whatever the check was.

  estimate.floor = std::max(least_error, extended ? rounding.in_field / scale : 0);
  const auto find_algebraic = [&] {
    estimate.correction = solve(estimate.residual);
    std::vector<CurveEvidence> curves(results.curves.size());
    estimate.algebraic = add_errors(discretisation, forcing, *points, estimate.correction, scale,
                                    results.curves, curves);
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
                                               scale, results.curves, estimate.curves);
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
  if (rounding.amplified > tolerance) return in(Precision::extended);
  // Rounding goes with the density, and only a check shows how far that is above u.
  Estimate plain = in(Precision::plain);
  const double density = plain.largest(&CurveEvidence::density);
  return plain.error > tolerance &&
                 rounding.amplified * density > tuning::hidden_rounding * tolerance
             ? in(Precision::extended)
             : plain;
}

}  // namespace graze
