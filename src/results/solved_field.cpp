#include "results/solved_field.hpp"

#include <algorithm>
#include <deque>

#include "discretisation/far_terms.hpp"
#include "geometry/corners/corners.hpp"
#include "laws/vesicle_equation.hpp"
#include "operator/field_sum.hpp"
#include "parallel/collective.hpp"
#include "results/cell_results.hpp"
#include "results/drop_velocities.hpp"
#include "results/own_insides.hpp"
#include "results/side_results.hpp"

namespace graze {
namespace {

/// A point of the domain may lie in the sliver that a corner's hyperbola takes from it. It then
/// moves onto that curve.
std::pair<Vector, Copy> located(const Scene& scene, Vector point) {
  const Copy copy = scene.locate(point);
  const Corners* corners =
      copy.curve == no_curve ? nullptr : sharp_corners_of(scene.contour(copy.curve));
  if (corners == nullptr) return {point, copy};
  const Contour& contour = scene.contour(copy.curve);
  const Vector origin = contour.disc.center + scene.lattice()(copy.shift);
  const double t = scene.nearest(copy, point).t;
  if (sign_of(scene.side(copy.curve)) *
          corners->sharp_distance((point - origin) / contour.turn, t) <
      -contour.rounding())
    return {point, copy};
  return {origin + contour(t).z, scene.parent(copy.curve) == no_curve
                                     ? Copy{no_curve}
                                     : Copy{scene.parent(copy.curve), copy.shift}};
}

}  // namespace

SolvedField::SolvedField(std::shared_ptr<const Discretisation> discretisation,
                         std::shared_ptr<const Forcing> forcing, NodeValues unknowns,
                         double sum_tolerance)
    : discretisation_(std::move(discretisation)),
      forcing_(std::move(forcing)),
      unknowns_(std::move(unknowns)),
      loads_(discretisation_->loads_of(*forcing_)),
      sum_tolerance_(sum_tolerance),
      pressure_gradient_(forcing_->model().pressure_gradient() / forcing_->viscosity()) {
  const Model& model = forcing_->model();
  if (model.is_cell() && is_flow(model.equation)) {
    Sources sources;
    settle_far_field(*discretisation_, unknowns_, loads_, sources);
    pressure_gradient_ = (sources.net + forcing_->source_total()) / model.period_area();
  }
  if (discretisation_->scene().has_two_sided_bodies()) {
    offsets_ = curve_results(*discretisation_, unknowns_, loads_, Detail::value).offsets;
    for (int body = 0; body < count_of(offsets_); ++body)
      offsets_[body] = offsets_[body] + forcing_->known_offset(body);
  }
}

Ambient SolvedField::gauge(Detail detail) const {
  const Formulation& formulation = discretisation_->formulation();
  if (!formulation.level_is_open && !(formulation.pressure_is_open && detail != Detail::value))
    return {};
  if (gauge_) return *gauge_;
  gauge_.emplace();  // for the samples below
  const Model& model = forcing_->model();
  // Arc length is less smooth than the solution, so its integrals take twice the nodes.
  const Curves which = model.is_cell() ? Curves::all : Curves::walls;
  if (!formulation.pressure_is_open) detail = Detail::value;
  std::vector<BoundarySample> samples = on_boundary(which, 0, detail);
  std::ranges::copy(on_boundary(which, 0.5, detail), std::back_inserter(samples));
  for (BoundarySample& sample : samples) {
    if (model.periodic) sample.field = sample.field - rise(sample.point.position);
  }
  return gauge_.emplace(open_part(samples));
}

Sample SolvedField::rise(Vector periods) const {
  const Model& model = forcing_->model();
  const auto [d_dx, d_dy] = model.background.gradient;
  return {linear_field(model.equation, d_dx, model.is_cell() ? d_dy : 0, periods).value,
          -dot(pressure_gradient_, periods) / 4, 0};
}

Ambient SolvedField::open_part(std::span<const BoundarySample> samples) const {
  const Vector center = forcing_->ambient().center;
  RigidFit fit;
  std::array<double, 2> pressure{};  // its integral, and the length
  for (const auto& [curve, point, weight, field] : samples) {
    const Scene& scene = discretisation_->scene();
    if (scene.walls().empty() ? scene.parent(curve) != no_curve
                              : scene.side(curve) != Side::interior)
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

/// The loads of the fields that no layer makes.
void SolvedField::add_to_walls(std::span<CurveResult> curves) const {
  const Model& model = forcing_->model();
  for (const int wall : discretisation_->scene().walls()) {
    const Contour& contour = discretisation_->scene().contour(wall);
    RigidPair taken = forcing_->domain_source_total(model.boundary(wall).shape.centroid());
    if (model.is_channel()) {
      const Vector drive = model.pressure_gradient() * model.period_area() / forcing_->viscosity();
      const double pressure = forcing_->ambient().pressure - gauge(Detail::derivatives).pressure;
      taken = {(taken.linear - drive) / 2.0 - Vector(0, pressure * contour.period())};
    }
    taken = as_result(model.equation, taken);
    curves[wall].load -= taken.linear;
    curves[wall].torque -= taken.angular;
  }
}

/// On twice the nodes, as the estimate has them.
void SolvedField::write_drop_velocities(std::span<CurveResult> curves) const {
  const Scene& scene = discretisation_->scene();
  if (!is_flow(forcing_->model().equation) || !scene.has_two_sided_bodies()) return;
  DropVelocities velocities(discretisation_->graph());
  std::vector<Arc> arcs;
  std::deque<Curve> nodes;
  std::vector<Targets::Run> runs;
  for (const auto [curve, first, count] : discretisation_->partition().arcs()) {
    if (!velocities.is_drop(curve)) continue;
    const NodePlan& plan = discretisation_->plans()[curve];
    const Arc& arc = arcs.emplace_back(Arc{curve, 2 * first, 2 * count});
    const Curve& fine = nodes.emplace_back(scene.contour(curve), 2 * plan.count, plan.grading);
    runs.push_back({fine.origin(), std::span(fine.z).subspan(arc.first, arc.count), no_curve,
                    scene.parent(curve)});
  }
  const std::vector<Sample> fields = samples(Targets(runs), Detail::value);
  auto field = fields.begin();
  for (int k = 0; k < count_of(arcs); ++k) {
    for (int j = arcs[k].first; j < arcs[k].first + arcs[k].count; ++j)
      velocities.add(arcs[k].curve, nodes[k], j, field++->value);
  }
  velocities.write(comm(), curves);
}

void SolvedField::write_sides(ModelSolution& solution) const {
  const Model& model = forcing_->model();
  if (std::ranges::none_of(model.bodies, &Boundary::has_sides) &&
      std::ranges::none_of(model.walls, &Boundary::has_sides))
    return;
  const std::vector<NodeResult> nodes = boundary();
  std::vector<SideSample> samples;
  for (const auto& [arc, offset, record, equation] : discretisation_->pieces()) {
    const Curve& curve = equation.curve();
    for (int j = 0; model.boundary(arc.curve).has_sides && j < arc.count; ++j)
      samples.push_back(
          {nodes[offset + j], curve.t[arc.first + j], curve.step() * curve.dt[arc.first + j]});
  }
  solution.sides = side_results(comm(), model, samples);
}

void SolvedField::write_results(ModelSolution& solution, bool is_whole) const {
  const Model& model = forcing_->model();
  const double viscosity = forcing_->viscosity();
  CurveResults results = curve_results(*discretisation_, unknowns_, loads_, Detail::value);
  if (model.periodic) {
    solution.cell = cell_results(
        *forcing_, layer_sums(*discretisation_, unknowns_, loads_, results, sum_tolerance_) +
                       background_sums(*discretisation_, *forcing_));
  }
  if (is_whole) {
    add_to_walls(results.curves);
    write_drop_velocities(results.curves);
    write_sides(solution);
  }
  if (model.is_open_space()) {
    const Formulation& formulation = discretisation_->formulation();
    solution.net = formulation.net_is_given
                       ? model.net.value_or(0)
                       : viscosity * (results.net + forcing_->domain_source_total(0).linear);
    solution.constant = formulation.net_is_given ? forcing_->whole_constant(results.sources.level)
                                                 : model.constant.value_or(0);
  }
  const Ambient open = gauge(Detail::value);
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    CurveResult& result = results.curves[curve];
    result.load *= viscosity;
    result.torque *= viscosity;
    result.moment *= viscosity;
    if (const std::optional<RigidPair>& given = model.boundary(curve).given().motion) {
      result.motion = given->linear;
      result.spin = given->angular;
    }
    if (!model.boundary(curve).traits().is_rigid()) continue;
    const Contour& contour = model.boundary(curve).shape.contour();
    const RigidPair added = forcing_->ambient().motion_of(curve, contour) -
                            open.motion_of(curve, contour) +
                            forcing_->known_offset(model.boundary(curve).parent)
                                .motion_at(contour.disc.center, contour.centroid);
    result.motion += added.linear;
    result.spin += added.angular;
  }
  solution.curves = std::move(results.curves);
}

std::vector<Sample> SolvedField::samples(const Targets& targets, Detail detail) const {
  const Ambient open = gauge(detail);
  FieldSum sum(*discretisation_, targets, detail, sum_tolerance_);
  Sources sources{.kind = sum.kind(), .wants_all_insides = sum.has_inner_targets()};
  discretisation_->compute_sources(unknowns_, loads_, sources);
  Planes field(sum.kind().field_channels(), targets.size());
  sum.apply(sources, field);
  std::optional<Planes> insides;
  if (sum.has_inner_targets()) {
    insides = own_inner_fields(*discretisation_, unknowns_, targets, sum.kind(),
                               {discretisation_->uses_multipole(), sum_tolerance_});
  }

  std::vector<Sample> result(targets.size());
  for (const Targets::Group& group : targets.groups()) {
    const Medium medium = discretisation_->graph().medium_in(group.enclosure);
    const Offset inside = group.enclosure == no_curve ? Offset() : offsets_[group.enclosure];
    const bool is_own = insides && group.enclosure != no_curve &&
                        has_own_inside(discretisation_->graph().law(group.enclosure));
    for (int j = 0; j < group.count; ++j) {
      const Vector offset = targets.points(group).offsets.get(0, j);
      Sample w = sum.kind().sample(field.view(), group.first + j) +
                 forcing_->background(group.origin, offset);
      if (is_own) {  // W keeps the pressure and the stress
        const Sample own = sum.kind().sample(insides->view(), group.first + j);
        w = {own.value, {w.slope.real(), own.slope.imag()}, w.strain};
      }
      result[group.first + j] =
          medium.field(sum.kind().equation, w) + inside.field(group.origin, offset) +
          (forcing_->ambient().field(group.origin, offset) - open.field(group.origin, offset));
    }
  }
  return result;
}

std::vector<Probe> SolvedField::evaluate(std::span<const Vector> points, Detail detail) const {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  std::vector<Probe> probes(points.size(), {0, {{nan, nan}, {nan, nan}, {nan, nan}}});
  std::vector<int> with_field;
  std::vector<Vector> positions;  // inside a body, in the copy that is listed
  std::vector<Vector> moves;
  std::vector<Targets::Label> labels;
  const Scene& scene = discretisation_->scene();
  collectively(comm(), [&] {
    for (int k = 0; k < count_of(points); ++k) {
      if (!(std::abs(points[k].real()) + std::abs(points[k].imag()) < 1e100)) {
        throw InputError("a probe is not finite, or beyond 1e100");
      }
      const auto [point, copy] = located(scene, points[k]);
      const auto [curve, shift] = copy;
      probes[k].region = scene.region_behind(curve);
      if (curve != no_curve && !scene[curve].is_two_sided) continue;
      with_field.push_back(k);
      positions.push_back(point - moves.emplace_back(scene.lattice()(shift)));
      labels.push_back({scene.lattice().cell_of(positions.back() - scene.extent().center), curve});
    }
  });
  std::vector<int> order;
  const std::vector<Sample> fields = samples(Targets::scattered(positions, order, labels), detail);
  for (int k = 0; k < count_of(fields); ++k)
    probes[with_field[order[k]]].field = fields[k] + rise(moves[order[k]]);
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
    runs.push_back({points.origin(), std::span(nodes.back()).subspan(first, count), no_curve,
                    discretisation_->scene().parent(curve)});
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
  write_membranes(result);
  return result;
}

void SolvedField::write_membranes(std::span<NodeResult> nodes) const {
  for (const Discretisation::Piece& piece : discretisation_->pieces()) {
    const VesicleEquation* vesicle = piece.equation.as_vesicle();
    if (vesicle == nullptr) continue;
    const auto [curve, first, count] = piece.arc;
    const std::vector<Vector> unknowns = discretisation_->whole(piece, unknowns_);
    const std::vector<Vector> tension = vesicle->tension(unknowns);
    Densities layers = vesicle->densities(unknowns, {});
    if (const DropLayers* known = loads_.drop(curve)) layers.add_single_layer(known->outer);
    const double scale = forcing_->force_scale(curve);
    for (int j = first; j < first + count; ++j) {
      NodeResult& node = nodes[piece.offset + j - first];
      node.tension = scale * tension[j].real();
      node.membrane_force = scale * layers.single_layer[j] / length(vesicle->curve().dz[j]);
    }
  }
}

std::vector<double> SolvedField::largest_tensions() const {
  std::vector<double> largest(forcing_->model().curve_count());
  for (const Discretisation::Piece& piece : discretisation_->pieces()) {
    const VesicleEquation* vesicle = piece.equation.as_vesicle();
    if (vesicle == nullptr) continue;
    double& own = largest[piece.arc.curve];
    for (const Vector tension : vesicle->tension(discretisation_->whole(piece, unknowns_)))
      own = std::max(own, forcing_->force_scale(piece.arc.curve) * tension.real());
  }
  max_over(comm(), largest);
  return largest;
}

std::vector<Vector> SolvedField::velocities_on(std::span<const Curve> curves,
                                               std::span<const int> numbers) const {
  std::vector<Targets::Run> runs(curves.size());
  for (int k = 0; k < count_of(curves); ++k)
    runs[k] = {curves[k].origin(), curves[k].z, no_curve,
               discretisation_->scene().parent(numbers[k])};
  std::vector<Vector> velocities;
  for (const Sample& sample : samples(Targets(runs), Detail::value))
    velocities.push_back(sample.value);
  return velocities;
}

double SolvedField::exact_error() const {
  std::vector<BoundarySample> errors = on_boundary(Curves::all, 0.5, Detail::value);
  double largest = 0;
  for (BoundarySample& sample : errors) {
    const Sample exact = forcing_->exact(sample.point.position, 0);
    largest = std::max(largest, length(exact.value));
    sample.field = sample.field - exact;
  }
  const Ambient open =
      discretisation_->formulation().has_null_space() ? open_part(errors) : Ambient();
  double error = 0;
  for (const BoundarySample& sample : errors) {
    error =
        std::max(error, length(sample.field.value - open.field(sample.point.position, 0).value));
  }
  largest = max_over(comm(), largest);
  return max_over(comm(), error) / (largest > 0 ? largest : 1);
}

}  // namespace graze
