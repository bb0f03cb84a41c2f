#include "accuracy/condition_check.hpp"

#include "accuracy/rounding.hpp"
#include "geometry/corners/corners.hpp"
#include "parallel/collective.hpp"
#include "results/drop_velocities.hpp"

namespace graze {
namespace {

/// Turns W into u, on and beside one curve.
class Surroundings {
 public:
  Surroundings(const ContactGraph& graph, int curve, const Offset& offset)
      : origin_(graph.scene().contour(curve).disc.center),
        scale_(graph.medium_around(curve).value_scale),
        weight_(std::min(graph.medium_around(curve).stress_scale / scale_, 1.0)),
        offset_(offset) {}

  /// A soft material's u counts for as much as the current or the stress that it carries. It could
  /// otherwise hide any error outside.
  double weight() const { return weight_; }

  Vector value(Vector point, const Sample& w) const {
    return scale_ * w.value + offset_.field(origin_, point).value;
  }

 private:
  Vector origin_;
  double scale_;
  double weight_;
  Offset offset_;
};

}  // namespace

Check check_conditions(const Discretisation& discretisation, const Forcing& forcing,
                       const CheckPoints& points, const NodeValues& unknowns, const Loads& loads,
                       CurveResults& results) {
  std::vector<std::vector<Vector>> own_rows;
  for (const Discretisation::Piece& piece : discretisation.pieces()) {
    own_rows.push_back(piece.equation.own_rows(discretisation.whole(piece, unknowns),
                                               points.curve(count_of(own_rows))));
  }
  Check check;
  double on_curves = 0;
  DropVelocities velocities(discretisation.graph());
  collectively(discretisation.comm(), [&] {
    for (int index = 0; index < count_of(discretisation.pieces()); ++index) {
      const auto& [arc, offset, record, equation] = discretisation.pieces()[index];
      const Curve& curve = points.curve(index);
      const int parent = discretisation.scene().parent(arc.curve);
      const Surroundings around(discretisation.graph(), arc.curve,
                                results.offset(parent) + forcing.known_offset(parent));
      // With periods the background's rise is no measure of u: it has no end.
      const auto rise_at = [&](Vector point) {
        return forcing.model().periodic ? forcing.linear_background(curve.origin(), point).value
                                        : 0;
      };
      const std::vector<Vector> of_surface = forcing.surface_rows(arc.curve, curve, loads);
      for (int j = 2 * arc.first; j < 2 * (arc.first + arc.count); ++j) {
        const Sample w = points.sample(count_of(check.value)) +
                         forcing.curved_background(curve.origin(), curve.z[j]);
        velocities.add(arc.curve, curve, j, around.value(curve.z[j], w));
        check.value.push_back(around.value(curve.z[j], w) - rise_at(curve.z[j]));
        on_curves = std::max(on_curves, around.weight() * largest(std::span(check.value).last(1)));
        Vector data = forcing.data(arc.curve, curve, j);
        if (!of_surface.empty()) data += of_surface[j];
        if (!own_rows[index].empty()) data -= own_rows[index][j];
        check.residual.push_back(data - equation.row(curve, j, w));
      }
      for (int k = 0; k < count_of(points.gap_offsets(index)); ++k) {
        const Vector point = points.gap_offsets(index)[k];
        const Sample w = points.sample(points.gap_start(index) + k) +
                         forcing.curved_background(curve.origin(), point);
        check.scale = std::max(check.scale,
                               around.weight() * length(around.value(point, w) - rise_at(point)));
      }
    }
  });
  velocities.write(discretisation.comm(), results.curves);
  const Vector net = forcing.model().is_open_space() ? results.net : 0;
  check.imposed_scale = max_over(
      discretisation.comm(), std::max(forcing.far_scale(discretisation.scene(), net), on_curves));
  check.largest_value = max_over(discretisation.comm(), largest(check.value));
  for (const PointSource& source : loads.inner_sources)
    check.largest_value = std::max(check.largest_value, length(source.strength));
  check.scale = max_over(discretisation.comm(), std::max(check.scale, check.imposed_scale));
  return check;
}

std::vector<double> largest_values(const Discretisation& discretisation, const CheckPoints& points,
                                   CurveResults& results) {
  std::vector<double> sizes;
  DropVelocities velocities(discretisation.graph());
  for (int index = 0; index < count_of(discretisation.pieces()); ++index) {
    const auto& [arc, offset, record, equation] = discretisation.pieces()[index];
    const Curve& curve = points.curve(index);
    const Surroundings around(discretisation.graph(), arc.curve,
                              results.offset(discretisation.scene().parent(arc.curve)));
    std::vector<Vector> values;
    for (int j = 2 * arc.first; j < 2 * (arc.first + arc.count); ++j) {
      values.push_back(around.value(curve.z[j], points.sample(2 * (offset - arc.first) + j)));
      velocities.add(arc.curve, curve, j, values.back());
      values.back() *= significance(*curve.contour, curve.t[j]);
    }
    for (int k = 0; k < count_of(points.gap_offsets(index)); ++k) {
      values.push_back(
          around.value(points.gap_offsets(index)[k], points.sample(points.gap_start(index) + k)));
    }
    sizes.push_back(largest(values));
  }
  velocities.write(discretisation.comm(), results.curves);
  return sizes;
}

}  // namespace graze
