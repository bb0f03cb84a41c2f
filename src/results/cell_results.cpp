// A channel's discharge is the mean over x of the flow through its sections, and so the integral of
// u_x over one period. Reciprocity with v = (y^2 / 2, 0), whose stress s_v has divergence (1, 0),
// moves that to the curves. With n out of the channel, f and sigma the bodies' single and double
// layers, and c their centroids, it is
//
//   walls:   the integral of u . s_v n - v . traction
//   bodies:  the integral of (x - c)_x sigma . n - v . f - sigma . s_v n.
//
// For Laplace the integral of -du/dx is that of -u n_x on the walls, plus the bodies' dipoles.
#include "results/cell_results.hpp"

#include <deque>

#include "operator/field_sum.hpp"
#include "parallel/collective.hpp"

namespace graze {
namespace {

double middle_height(const Scene& scene) {
  return (scene.contour(scene.walls()[0]).disc.center + scene.contour(scene.walls()[1]).disc.center)
             .imag() /
         2;
}

/// u . s_v n - v . traction, at the height y.
double reciprocal_work(double y, Vector normal, Vector velocity, Vector traction) {
  return y * (velocity * normal).imag() - y * y / 2 * traction.real();
}

/// Twice this rank's nodes on a channel's walls.
class WallQuadrature {
 public:
  explicit WallQuadrature(const Discretisation& discretisation)
      : equation_(discretisation.formulation().equation),
        middle_(middle_height(discretisation.scene())) {
    for (const auto [curve, first, count] : discretisation.partition().arcs()) {
      if (discretisation.scene().side(curve) != Side::interior) continue;
      const NodePlan& plan = discretisation.plans()[curve];
      const Curve& fine =
          curves_.emplace_back(discretisation.scene().contour(curve), 2 * plan.count, plan.grading);
      runs_.push_back({fine.origin(),
                       std::span(fine.z).subspan(std::size_t{2} * first, std::size_t{2} * count)});
      for (int j = 2 * first; j < 2 * (first + count); ++j) {
        points_.push_back({fine.origin(), fine.z[j], -fine.step() * turned(fine.dz[j])});
      }
    }
  }

  struct Point {
    Vector origin;
    Vector offset;
    Vector normal;  // times the weight
  };

  std::span<const Point> points() const { return points_; }
  Targets targets() const { return Targets(runs_); }
  double height(const Point& point) const {
    return (point.origin.imag() - middle_) + point.offset.imag();
  }

  /// A point's share in the flow of a field that repeats.
  double flow(const Point& point, const Sample& field) const {
    if (!is_flow(equation_)) return -field.value.real() * point.normal.real();
    return reciprocal_work(height(point), point.normal, field.value,
                           normal_derivative(equation_, field, point.normal));
  }

 private:
  Equation equation_;
  double middle_;
  std::deque<Curve> curves_;
  std::vector<Targets::Run> runs_;
  std::vector<Point> points_;
};

/// What the layers put out appears at `source`, relative to the curve's centre.
double body_flow(const Curve& curve, const Densities& densities, double middle, double source) {
  double sum = 0;
  for (int j = 0; j < curve.size(); ++j) {
    const Vector normal = -turned(curve.dz[j]);
    const Vector sigma = densities.double_layer.empty() ? 0 : densities.double_layer[j];
    const Vector force = densities.single_layer.empty() ? 0 : densities.single_layer[j];
    const double y = (curve.origin().imag() - middle) + curve.z[j].imag();
    sum += (curve.z[j].real() - source) * dot(sigma, normal) -
           reciprocal_work(y, normal, sigma, -force);
  }
  return curve.step() * sum + two_pi * densities.source * (curve.contour->inner.real() - source);
}

/// A body's true growth appears at its centroid. The rest of its outflow cancels that of the drops
/// around it, so any point will do that they share.
double place_of_source(const ContactGraph& graph, int body) {
  const Scene& scene = graph.scene();
  int outermost = body;
  while (scene.parent(outermost) != no_curve) outermost = scene.parent(outermost);
  const Vector shared = (scene.contour(outermost).disc.center - scene.contour(body).disc.center) +
                        scene.contour(outermost).centroid;
  return std::lerp(shared.real(), scene.contour(body).centroid.real(), graph.growth_share(body));
}

double channel_flow(const Discretisation& discretisation, const NodeValues& unknowns,
                    const Loads& loads, double sum_tolerance) {
  const bool stokes = is_flow(discretisation.formulation().equation);
  const WallQuadrature walls(discretisation);
  const Targets targets = walls.targets();
  FieldSum sum(discretisation, targets, stokes ? Detail::derivatives : Detail::value,
               sum_tolerance);
  Sources sources{sum.kind()};
  double flow = 0;
  discretisation.compute_sources(
      unknowns, loads, sources,
      [&](const Discretisation::Piece& piece, std::span<const Vector> /*sigma*/,
          const Densities& densities, const Trace& /*trace*/) {
        if (stokes && discretisation.reports(piece) &&
            piece.equation.layer().side() == Side::exterior) {
          flow +=
              body_flow(piece.equation.curve(), densities, middle_height(discretisation.scene()),
                        place_of_source(discretisation.graph(), piece.arc.curve));
        }
      });
  Planes field(sum.kind().field_channels(), targets.size());
  sum.apply(sources, field);
  for (int k = 0; k < targets.size(); ++k)
    flow += walls.flow(walls.points()[k], sum.kind().sample(field.view(), k));
  return sum_over(discretisation.comm(), flow);
}

}  // namespace

CellSums layer_sums(const Discretisation& discretisation, const NodeValues& unknowns,
                    const Loads& loads, const CurveResults& results, double sum_tolerance) {
  CellSums sums{results.sources.level, results.net, results.moment};
  if (!discretisation.scene().is_channel()) return sums;
  sums.flow = channel_flow(discretisation, unknowns, loads, sum_tolerance);
  if (!is_flow(discretisation.formulation().equation)) sums.flow += sums.moment.real();
  return sums;
}

CellSums background_sums(const Discretisation& discretisation, const Forcing& forcing) {
  const Model& model = forcing.model();
  CellSums sums{forcing.whole_constant(0), forcing.domain_source_total(0).linear};
  if (!model.is_channel()) return sums;

  const WallQuadrature walls(discretisation);
  const double gradient = model.pressure_gradient().real() / forcing.viscosity();
  const double width = model.channel_width();
  for (const WallQuadrature::Point& point : walls.points()) {
    const double y = walls.height(point);
    sums.flow +=
        walls.flow(point, forcing.source_field(point.origin, point.offset)) +
        gradient * y * (y * y / 6 - width * width / 8) * point.normal.imag();  // Poiseuille's
  }
  sums.flow = sum_over(discretisation.comm(), sums.flow);

  const double area = model.period_area();
  if (!is_flow(model.equation)) {
    sums.flow -= area * forcing.ambient().gradient[0].real();
    return sums;
  }
  sums.flow += area * forcing.ambient().motion.linear.real();
  for (const PointSource& source : model.background.sources) {
    sums.flow += reciprocal_work(source.at.imag() - middle_height(discretisation.scene()), 0, 0,
                                 forcing.strength_on_w(source));
  }
  return sums;
}

CellResults cell_results(const Forcing& forcing, const CellSums& sums) {
  const Model& model = forcing.model();
  const Lattice lattice = model.lattice();
  if (model.is_channel()) {
    const double flow = sums.flow / length(lattice.periods()[0]);
    if (!is_flow(model.equation)) return {.current = flow};
    return {.pressure_gradient = model.pressure_gradient(), .discharge = flow};
  }
  const auto [d_dx, d_dy] = model.background.gradient;
  if (!is_flow(model.equation))
    return {.mean_current = sums.moment / lattice.area() - Vector(d_dx.real(), d_dy.real())};

  CellResults results;
  results.mean_velocity = model.net_is_given() ? sums.level : model.given_constant().value_or(0);
  results.pressure_gradient = model.net_is_given() ? model.pressure_gradient()
                                                   : model.viscosity * sums.net / lattice.area();
  const Vector strain = model.strain_rate();
  if (strain != 0.0)
    results.viscosity =
        model.viscosity * (1 + (sums.moment / strain).real() / (2 * lattice.area()));
  return results;
}

}  // namespace graze
