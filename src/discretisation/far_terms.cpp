#include "discretisation/far_terms.hpp"

#include <numeric>

#include "geometry/extended.hpp"
#include "parallel/collective.hpp"

namespace graze {
namespace {

/// Over the bodies.
struct Totals {
  Vector strength;        // that the unknowns stand for
  Vector load;            // that is given
  Vector outflow_moment;  // about the centre of the tree
  Vector bubble_moment;   // the same for a unit outflow from each body that fixes the stress
  double outflow = 0;
  double bubbles = 0;
  double bubble_area = 0;
};

Totals sum_bodies(const Discretisation& discretisation, const NodeValues& unknowns,
                  const Loads& loads) {
  const Scene& scene = discretisation.scene();
  const bool is_flow_in_cell =
      scene.lattice().dimension() == 2 && is_flow(discretisation.formulation().equation);
  Totals totals;
  ExtendedVector strength;
  for (const Discretisation::Piece& piece : discretisation.pieces()) {
    const auto& [arc, offset, record, equation] = piece;
    if (scene.side(arc.curve) == Side::interior) continue;
    const Curve& curve = equation.curve();
    Vector sum;
    for (int j = 0; j < arc.count; ++j) sum += curve.dt[arc.first + j] * unknowns[offset + j];
    if (equation.traits().finds_its_load()) {
      strength += ExtendedVector(curve.step() * sum);
    } else if (discretisation.reports(piece)) {
      totals.load += loads.on(arc.curve).linear;
    }
    if (!is_flow_in_cell) continue;
    const double outflow = equation.net_outflow(discretisation.whole(piece, unknowns));
    if (!discretisation.reports(piece)) continue;
    const Vector arm = curve.origin() + scene.lattice()(scene.home(arc.curve)) -
                       scene.bodies()[0].disc.center + curve.contour->centroid;
    totals.outflow += outflow;
    const Vector moment = discretisation.graph().growth_share(arc.curve) * arm;
    totals.outflow_moment += outflow * moment;
    if (!equation.traits().fixes_stress) continue;
    ++totals.bubbles;
    totals.bubble_moment += moment;
    totals.bubble_area += curve.contour->area();
  }
  totals.strength = rounded(strength);
  sum_over(discretisation.comm(),
           {reinterpret_cast<double*>(&totals), sizeof(Totals) / sizeof(double)});
  if (is_flow_in_cell && discretisation.formulation().net_is_given) {
    // These cancel down to the mean velocity.
    const std::vector<ExtendedVector> parts =
        gather_all(discretisation.comm(), std::vector{strength});
    totals.strength = rounded(std::accumulate(parts.begin(), parts.end(), ExtendedVector()));
  }
  return totals;
}

}  // namespace

Excess settle_far_field(const Discretisation& discretisation, const NodeValues& unknowns,
                        const Loads& loads, Sources& sources) {
  const Formulation& formulation = discretisation.formulation();
  const Lattice& lattice = discretisation.scene().lattice();
  sources.net = sources.level = sources.constant = sources.pressure = 0;
  if (formulation.walled && !formulation.periodic) return {};

  Totals totals = sum_bodies(discretisation, unknowns, loads);
  sources.net = totals.strength + totals.load;
  if (formulation.walled) {
    sources.constant =
        row_constant(length(lattice.periods()[0]), formulation.channel_span, sources.net);
    return {};
  }
  Excess excess;
  if (formulation.net_is_given) {
    const Vector strength = sources.net - loads.at_infinity;
    excess.strength = strength / static_cast<double>(formulation.fixed_count);
    sources.net = loads.at_infinity;
    // The mean velocity in a cell may be a billionth of the net force, which must not enter it.
    sources.constant =
        formulation.typical_green() * (formulation.periodic ? totals.strength : strength);
    sources.level = sources.constant + formulation.unit_shift() * sources.net;
  } else {
    sources.level = loads.at_infinity;
    sources.constant = sources.level - formulation.unit_shift() * sources.net;
  }
  if (totals.bubbles > 0) {
    // A disc that grows at the rate q has the normal stress of a pressure q / area.
    excess.outflow = totals.outflow / totals.bubbles;
    sources.pressure = totals.outflow / totals.bubble_area;
    totals.outflow_moment -= excess.outflow * totals.bubble_moment;
  }
  // The lattice sum has mean zero if what one body puts out returns straight to the others. But a
  // body counts with its own motion, in which the outflow appears at its centroid.
  if (lattice.dimension() == 2) sources.constant += totals.outflow_moment / lattice.area();
  return excess;
}

}  // namespace graze
