#include "results/solved_field.hpp"

#include <algorithm>

#include "discretisation/far_terms.hpp"
#include "operator/field_sum.hpp"
#include "parallel/collective.hpp"
#include "results/cell_results.hpp"

namespace graze {

SolvedField::SolvedField(std::shared_ptr<const Discretisation> discretisation,
                         std::shared_ptr<const Forcing> forcing, NodeValues unknowns,
                         double sum_tolerance)
    : discretisation_(std::move(discretisation)),
      forcing_(std::move(forcing)),
      unknowns_(std::move(unknowns)),
      loads_(forcing_->loads()),
      sum_tolerance_(sum_tolerance) {
  if (!discretisation_->formulation().has_null_space()) return;
  // Arc length is less smooth than the solution, so its integrals take twice the nodes.
  const Model& model = forcing_->model();
  const Curves which = model.is_cell() ? Curves::all : Curves::walls;
  const Detail detail =
      discretisation_->formulation().pressure_is_open ? Detail::derivatives : Detail::value;
  std::vector<BoundarySample> samples = on_boundary(which, 0, detail);
  std::ranges::copy(on_boundary(which, 0.5, detail), std::back_inserter(samples));
  if (model.periodic) remove_rise(samples);
  gauge_ = open_part(samples);
}

void SolvedField::remove_rise(std::span<BoundarySample> samples) const {
  const Model& model = forcing_->model();
  if (!is_flow(model.equation)) {
    const auto [d_dx, d_dy] = model.background.gradient;
    for (BoundarySample& sample : samples) {
      sample.field = sample.field - linear_field(model.equation, d_dx, model.is_cell() ? d_dy : 0,
                                                 sample.point.position);
    }
    return;
  }
  Vector gradient = model.pressure_gradient() / model.viscosity;
  if (model.is_cell()) {
    Sources sources;
    settle_far_field(*discretisation_, unknowns_, loads_, sources);
    gradient = (sources.net + forcing_->source_total(0).linear) / model.period_area();
  }
  for (BoundarySample& sample : samples)
    sample.field.slope += dot(gradient, sample.point.position) / 4;
}

Ambient SolvedField::open_part(std::span<const BoundarySample> samples) const {
  const Vector center = forcing_->ambient().center;
  RigidFit fit;
  std::array<double, 2> pressure{};  // its integral, and the length
  for (const auto& [curve, point, weight, field] : samples) {
    if (discretisation_->formulation().walled &&
        discretisation_->scene().side(curve) != Side::interior)
      continue;
    fit.add(weight, point.position - center, field.value);
    pressure[0] -= 4 * weight * field.slope.real();
    pressure[1] += weight;
  }
  if (discretisation_->formulation().pressure_is_open) {
    sum_over(comm(), pressure);
    return {.center = center, .pressure = pressure[0] / pressure[1]};
  }
  sum_over(comm(), fit.sums());
  return {center, fit.motion(is_flow(discretisation_->formulation().equation) &&
                             !discretisation_->formulation().periodic)};
}

Sample SolvedField::added_field(Vector origin, Vector offset) const {
  return forcing_->ambient().field(origin, offset) - gauge_.field(origin, offset);
}

/// The loads of the fields that no layer makes.
void SolvedField::add_to_walls(std::span<CurveResult> curves) const {
  const Model& model = forcing_->model();
  for (const int wall : discretisation_->scene().walls()) {
    const Contour& contour = discretisation_->scene().contour(wall);
    RigidPair taken = forcing_->source_total(model.boundary(wall).shape.centroid());
    if (model.is_channel()) {
      const Vector drive = model.pressure_gradient() * model.period_area() / forcing_->viscosity();
      const double pressure = forcing_->ambient().pressure - gauge_.pressure;
      taken = {(taken.linear - drive) / 2.0 - Vector(0, pressure * contour.period())};
    }
    taken = as_result(model.equation, taken);
    curves[wall].load -= taken.linear;
    curves[wall].torque -= taken.angular;
  }
}

void SolvedField::write_results(ModelSolution& solution) const {
  const Model& model = forcing_->model();
  const double viscosity = forcing_->viscosity();
  CurveResults results = curve_results(*discretisation_, unknowns_, loads_, Detail::value);
  if (model.periodic) {
    solution.cell = cell_results(
        *forcing_, layer_sums(*discretisation_, unknowns_, loads_, results, sum_tolerance_) +
                       background_sums(*discretisation_, *forcing_));
  }
  add_to_walls(results.curves);
  if (model.is_open_space()) {
    const Formulation& formulation = discretisation_->formulation();
    solution.net = formulation.net_is_given
                       ? model.net.value_or(0)
                       : viscosity * (results.sources.net + forcing_->source_total(0).linear);
    solution.constant = formulation.net_is_given ? forcing_->whole_constant(results.sources.level)
                                                 : model.constant.value_or(0);
  }
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    CurveResult& result = results.curves[curve];
    result.load *= viscosity;
    result.torque *= viscosity;
    result.moment *= viscosity;
    if (!model.boundary(curve).traits().floats) continue;
    const Contour& contour = model.boundary(curve).shape.contour();
    const RigidPair added =
        forcing_->ambient().motion_of(curve, contour) - gauge_.motion_of(curve, contour);
    result.motion += added.linear;
    result.spin += added.angular;
  }
  solution.curves = std::move(results.curves);
}

std::vector<Sample> SolvedField::samples(const Targets& targets, Detail detail) const {
  FieldSum sum(*discretisation_, targets, detail, sum_tolerance_);
  Sources sources{sum.kind()};
  discretisation_->compute_sources(unknowns_, loads_, sources);
  Planes field(sum.kind().field_channels(), targets.size());
  sum.apply(sources, field);

  std::vector<Sample> result(targets.size());
  for (const Targets::Group& group : targets.groups()) {
    for (int j = 0; j < group.count; ++j) {
      const Vector offset = targets.points(group).offsets.get(0, j);
      result[group.first + j] = sum.kind().sample(field.view(), group.first + j) +
                                forcing_->background(group.origin, offset) +
                                added_field(group.origin, offset);
    }
  }
  return result;
}

std::vector<Probe> SolvedField::evaluate(std::span<const Vector> points) const {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  std::vector<Probe> probes(points.size(), {0, {{nan, nan}, {nan, nan}, {nan, nan}}});
  std::vector<int> in_domain;
  std::vector<Vector> positions;
  std::vector<Vector> cells;
  const Scene& scene = discretisation_->scene();
  collectively(comm(), [&] {
    for (int k = 0; k < count_of(points); ++k) {
      if (!(std::abs(points[k].real()) + std::abs(points[k].imag()) < 1e100)) {
        throw InputError("a probe is not finite, or beyond 1e100");
      }
      probes[k].region = discretisation_->scene().region(points[k]);
      if (probes[k].region != region::domain) continue;
      in_domain.push_back(k);
      positions.push_back(points[k]);
      if (scene.lattice().dimension() > 0)
        cells.push_back(
            scene.lattice()(scene.lattice().cell_of(points[k] - scene.extent().center)));
    }
  });
  std::vector<int> order;
  const std::vector<Sample> fields =
      samples(Targets::scattered(positions, order, cells), Detail::derivatives);
  for (int k = 0; k < count_of(fields); ++k) probes[in_domain[order[k]]].field = fields[k];
  return probes;
}

std::vector<SolvedField::BoundarySample> SolvedField::on_boundary(Curves which, double shift,
                                                                  Detail detail) const {
  std::vector<BoundarySample> result;
  std::vector<std::vector<Vector>> nodes;
  std::vector<Targets::Run> runs;
  for (const auto [curve, first, count] : discretisation_->partition().arcs()) {
    if (which == Curves::walls && discretisation_->scene().side(curve) != Side::interior) continue;
    const NodePlan& plan = discretisation_->plans()[curve];
    Curve points(discretisation_->scene().contour(curve), plan.count, plan.grading, shift);
    for (int j = first; j < first + count; ++j) {
      result.push_back({curve,
                        boundary_point(*points.contour, points.t[j], points.z[j], points.dz[j]),
                        points.step() * length(points.dz[j]),
                        {}});
    }
    nodes.push_back(std::move(points.z));
    runs.push_back({points.origin(), std::span(nodes.back()).subspan(first, count)});
  }
  const std::vector<Sample> fields = samples(Targets(runs), detail);
  for (int k = 0; k < count_of(fields); ++k) result[k].field = fields[k];
  return result;
}

std::vector<NodeResult> SolvedField::boundary() const {
  std::vector<NodeResult> result;
  for (const auto& [curve, point, weight, field] :
       on_boundary(Curves::all, 0, Detail::derivatives)) {
    const Vector derivative =
        forcing_->viscosity() * normal_derivative(forcing_->model().equation, field, point.normal);
    result.push_back({curve, point, weight, field.value, derivative});
  }
  return result;
}

double SolvedField::exact_error() const {
  std::vector<BoundarySample> errors = on_boundary(Curves::all, 0.5, Detail::value);
  double largest = 0;
  for (BoundarySample& sample : errors) {
    const Sample exact = forcing_->exact(sample.point.position, 0);
    largest = std::max(largest, length(exact.value));
    sample.field = sample.field - exact;
  }
  const Ambient gauge =
      discretisation_->formulation().has_null_space() ? open_part(errors) : Ambient();
  double error = 0;
  for (const BoundarySample& sample : errors) {
    error =
        std::max(error, length(sample.field.value - gauge.field(sample.point.position, 0).value));
  }
  largest = max_over(comm(), largest);
  return max_over(comm(), error) / (largest > 0 ? largest : 1);
}

}  // namespace graze
