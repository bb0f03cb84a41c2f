#include "accuracy/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "accuracy/refinement.hpp"

namespace graze {
namespace {

constexpr std::string_view estimate_words = "the estimated error";

constexpr double no_digit = 0.1;

/// The least 1, 2 or 5 times a power of ten that is safely above a noisy error.
double attainable_tolerance(double error) {
  const double decade = std::pow(10.0, std::floor(std::log10(tuning::attainable_margin * error)));
  const double digit = tuning::attainable_margin * error / decade;
  return decade * (digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

std::string where(const Model& model, const ContactGraph& graph, int curve) {
  const Contact* contact = graph.tightest_contact(curve);
  if (contact == nullptr) return "on " + model.name(curve);

  return fmt::format("in the gap of {:.2g} between {}, near {}", contact->gap,
                     model.names(curve, contact->across(0)),
                     graph.scene().contour(curve).place_of(contact->t[0]));
}

std::string at_corner(const Model& model, const CornerError& corner) {
  return fmt::format("at the corner {} of {}",
                     place(corner.vertex, model.boundary(corner.curve).shape.contour().disc.radius),
                     model.name(corner.curve));
}

Cause cause_at_corner(const Model& model, const CornerError& corner) {
  return {corner.curve, fmt::format("rounding sets a floor {}. A tolerance of {:g} can be had",
                                    at_corner(model, corner), attainable_tolerance(corner.error))};
}

Cause find_cause(const Forcing& forcing, std::span<const DataSummary> data,
                 const Attempt& attempt) {
  const Model& model = forcing.model();
  const ContactGraph& graph = attempt.discretisation->graph();
  if (const std::optional<Cause> cause = rough_data(model, data)) return *cause;

  const Estimate& estimate = attempt.estimate;
  const auto worst = [&](double CurveEvidence::*member) {
    return static_cast<int>(std::ranges::max_element(estimate.curves, {}, member) -
                            estimate.curves.begin());
  };
  const int coarsest = worst(&CurveEvidence::unresolved);
  if (is_algebraic(estimate) && attempt.outcome.by_user) {
    return {coarsest,
            fmt::format("-ksp_rtol or -ksp_atol stopped the linear solver at a residual of {:.1e}",
                        attempt.outcome.residual)};
  }
  const Formulation& formulation = attempt.discretisation->formulation();
  if (model.is_open_space() && !formulation.net_is_given && formulation.fixed_count > 0 &&
      !(estimate.error < no_digit) && model.boundary(coarsest).nodes == 0) {
    return {coarsest,
            "with `constant` given at infinity, the problem has no unique solution in one unit of "
            "length, such as the radius of a single disc, and this may be it. Give `net` instead, "
            "or rescale"};
  }
  const std::string offer =
      estimate.error < no_digit
          ? fmt::format("A tolerance of {:g} can be had", attainable_tolerance(estimate.error))
          : "No digit can be trusted";
  if (formulation.looseness > tuning::least_blamed_looseness &&
      formulation.looseness * epsilon > tuning::blamed_looseness * estimate.error) {
    return {coarsest,
            fmt::format("rounding sets a floor, since all that fixes the level of {} lies behind a "
                        "contrast of {:.1g}. Let a curve in the domain fix it too. {}",
                        is_flow(model.equation) ? "the velocity or the pressure" : "the potential",
                        formulation.looseness, offer)};
  }
  if (const double contrast = model.driven_contrast();
      contrast > tuning::least_blamed_looseness &&
      contrast * epsilon > tuning::blamed_looseness * estimate.error) {
    return {
        coarsest,
        fmt::format("rounding sets a floor, since the field is driven from behind a contrast of "
                    "{:.1g}, and loses as many digits on its way out. {}",
                    contrast, offer)};
  }
  if (is_at_floor(estimate)) {
    const int noisiest = worst(&CurveEvidence::noise);
    if (forcing.data_rounding(noisiest) > 0.5 * estimate.scale * estimate.curves[noisiest].noise) {
      return {
          noisiest,
          fmt::format("rounding sets a floor in the data of {}, which are almost all a uniform {}. "
                      "Leave that part out of them. {}",
                      model.name(noisiest), vocabulary(model.equation).ambient, offer)};
    }
    const int curve = worst(&CurveEvidence::error);
    return {curve, fmt::format("rounding sets a floor {}. {}", where(model, graph, curve), offer)};
  }
  if (const int nodes = model.boundary(coarsest).nodes; nodes > 0) {
    return {coarsest, fmt::format("the {} nodes of {} are too few. Give more, or leave `nodes` out",
                                  nodes, model.name(coarsest))};
  }
  return {coarsest, fmt::format("refinement ended with the solution unresolved {}. {}",
                                where(model, graph, coarsest), offer)};
}

/// Whether the whole field is one velocity or potential that is not zero.
bool is_uniform(const Forcing& forcing, const Attempt& attempt) {
  return forcing.ambient().motion.linear != 0.0 && forcing.ambient().motion.angular == 0 &&
         attempt.estimate.largest(&CurveEvidence::density) == 0;
}

}  // namespace

std::optional<Cause> rough_data(const Model& model, std::span<const DataSummary> data) {
  for (int curve = 0; curve < count_of(data); ++curve) {
    if (const std::optional<double> t = data[curve].rough_spot) {
      const Contour& contour = model.boundary(curve).shape.contour();
      return Cause{
          curve, fmt::format("the data of {} have a jump or a kink at {}, t = {:.4f}, which no "
                             "number of nodes resolves. The results are better away from it; "
                             "smooth the data there, with tanh for example",
                             model.name(curve), contour.place_of(*t), contour.user_parameter(*t))};
    }
  }
  return std::nullopt;
}

std::string carried_along(Equation equation) {
  return is_flow(equation)
             ? "with no net force, the whole fluid moves along with the bodies: in two dimensions "
               "none "
               "can be dragged through fluid at rest (Stokes' paradox). Add a wall, or give "
               "infinity: "
               "{net: ...} or infinity: {constant: ...}"
             : "with no net charge, all space takes the conductors' potential: in two dimensions "
               "they "
               "have no capacitance against infinity. Add a wall, or give infinity: {net: ...}";
}

void judge(const Forcing& forcing, std::span<const DataSummary> data, const Attempt& attempt,
           Report& report) {
  const Model& model = forcing.model();
  report.error_estimate = attempt.estimate.error;
  report.residual = attempt.outcome.residual;
  report.iterations = attempt.outcome.iterations;
  const CornerErrors& corners = attempt.estimate.corners;
  const bool blames_corner = is_at_corner_floor(attempt.estimate, model.tolerance);
  if (corners.covered.error > report.error_estimate) report.error_estimate = corners.covered.error;
  if (const auto& [error, curve, vertex] = corners.of_sides;
      error > std::max(model.tolerance, report.error_estimate)) {
    report.warnings.push_back(
        fmt::format("the results of the two sides that meet {} have errors of about {:.0e}",
                    at_corner(model, corners.of_sides), error));
  }
  if (!(report.error_estimate <= model.tolerance)) {
    const auto [curve, cause] =
        blames_corner ? cause_at_corner(model, {report.error_estimate, corners.covered.curve,
                                                corners.covered.vertex})
                      : find_cause(forcing, data, attempt);
    const std::string message =
        fmt::format("{} {:.1e} is above the tolerance {:g}: {}", estimate_words,
                    report.error_estimate, model.tolerance, cause);
    if (model.boundary(curve).nodes == 0 || blames_corner ||
        !std::isfinite(report.error_estimate)) {
      report.shortfall = message;
    } else if (attempt.outcome.failure.empty()) {
      report.warnings.push_back(message);
    }
  }
  if (!attempt.outcome.failure.empty()) report.shortfall = attempt.outcome.failure;
  report.converged = report.shortfall.empty();
}

void relax_verdict(double tolerance, Report& report) {
  if (!(report.error_estimate <= tolerance)) return;
  const auto is_of_estimate = [](const std::string& text) {
    return text.starts_with(estimate_words);
  };
  std::erase_if(report.warnings, is_of_estimate);
  if (is_of_estimate(report.shortfall)) report.shortfall.clear();
  report.converged = report.shortfall.empty();
}

void warn_of_paradox(const Forcing& forcing, const Attempt& attempt, Vector net, Report& report) {
  const Model& model = forcing.model();
  const bool stokes = is_flow(model.equation);
  if (!model.is_open_space() || model.exact) return;
  const double far_scale = forcing.far_scale(attempt.discretisation->scene());
  if (attempt.discretisation->formulation().net_is_given) {
    if (!model.net && is_uniform(forcing, attempt)) {
      report.warnings.push_back(carried_along(model.equation));
    }
    return;
  }
  const double density = attempt.estimate.largest(&CurveEvidence::density) * attempt.estimate.scale;
  if (length(net) <= std::clamp(model.tolerance, 1e-12, 1e-6) * forcing.viscosity() *
                         std::max(density / model.driven_contrast(), far_scale)) {
    return;
  }
  report.warnings.emplace_back(
      stokes
          ? "the net force on the fluid is not zero, so the flow grows like log|x| and the answer "
            "depends on the unit of length (Stokes' paradox). A wall removes that dependence"
          : "the net charge is not zero, so the potential grows like log|x| and the answer depends "
            "on the unit of length. A wall removes that dependence");
}

}  // namespace graze
