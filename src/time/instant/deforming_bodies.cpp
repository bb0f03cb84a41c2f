#include "time/instant/deforming_bodies.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/shape_measures.hpp"
#include "parallel/collective.hpp"
#include "results/solved_field.hpp"
#include "tuning/deformation.hpp"

namespace graze {
namespace {

constexpr int tension_samples = 16;

BoundaryPoint sample_of(const Boundary& body, int index) {
  const Contour& contour = body.shape.contour();
  const double t = two_pi * (index + 0.37) / tension_samples;
  const Jet jet = contour(t);
  return boundary_point(contour, t, jet.z, jet.dz);
}

/// Whether the drop's tension is tied to its parameter, which then has to turn with the fluid.
bool uses_parameter(const Boundary& body) {
  const auto& tension = body.given().data;
  for (int k = 0; tension && k < tension_samples; k += 3) {
    BoundaryPoint point = sample_of(body, k);
    const Vector here = tension(point);
    point.t = in_first_turn(point.t + 1);
    if (tension(point) != here) return true;
  }
  return false;
}

/// For each body, whether one inside it may put out fluid.
std::vector<bool> may_swell(const Model& model) {
  const Scene scene = model.scene();
  std::vector<bool> swells(model.bodies.size());
  for (const int body : scene.nested()) {
    const Boundary& inner = model.bodies[body];
    if (inner.traits().is_two_sided || inner.given().motion ||
        !(inner.given().data || inner.traits().fixes_stress))
      continue;
    for (int outer = scene.parent(body); outer != no_curve; outer = scene.parent(outer))
      swells[outer] = true;
  }
  return swells;
}

}  // namespace

DeformingBodies::DeformingBodies(MPI_Comm comm, const Model& start) : comm_(comm), start_(start) {
  if (!start.has_two_sided_bodies()) return;
  const std::vector<bool> swells = may_swell(start);
  bodies_.resize(start.bodies.size());
  for (int k = 0; k < count_of(bodies_); ++k) {
    const Boundary& body = start.bodies[k];
    if (!body.traits().is_two_sided) continue;
    const Contour& contour = body.shape.contour();
    // A shape from an earlier run has its points evenly spread already.
    bodies_[k] = {
        contour.is_deforming() ? contour.reference->shares : std::make_shared<ArcShare>(contour),
        {swells[k] ? 0 : contour.area(), body.traits().is_membrane ? perimeter(contour) : 0}};
  }
}

std::vector<Ring> DeformingBodies::first_rings() const {
  std::vector<Ring> rings(bodies_.size());
  if (rings.empty()) return rings;
  std::vector<int> counts;
  const Share share(comm_, count_of(rings));
  collectively(comm_, [&] {
    for (int k = share.first; k < share.end; ++k) {
      if (!bodies_[k].shares) continue;
      const Boundary& body = start_.bodies[k];
      const Contour& contour = body.shape.contour();
      const ArcShare shares = contour.is_deforming() ? ArcShare(contour) : *bodies_[k].shares;
      std::optional<Ring> ring =
          body.nodes > 0
              ? ring_of(contour, shares, body.nodes)
              : resolved_ring(contour, shares,
                              tuning::settled_tail * start_.tolerance * contour.disc.radius);
      if (!ring) {
        throw InputError(fmt::format(
            "{} is too sharp or too intricate to deform within the tolerance: it needs over {} "
            "points. Loosen the tolerance, or smooth its shape",
            start_.name(k), tuning::most_ring_points));
      }
      rings[k] = std::move(*ring);
    }
  });
  for (int k = share.first; k < share.end; ++k) counts.push_back(count_of(rings[k]));
  counts = gather_all(comm_, counts);
  for (int k = 0; k < count_of(rings); ++k) rings[k].resize(counts[k]);
  gather_rings(comm_, rings);
  return rings;
}

std::vector<RingState> DeformingBodies::deform(Configuration& configuration, Model& model) const {
  std::vector<RingState> states;
  if (bodies_.empty()) return states;
  collectively(comm_, [&] {
    const Share share(comm_, count_of(bodies_));
    for (int k = share.first; k < share.end; ++k) {
      RingState& state = states.emplace_back();
      if (!bodies_[k].shares) continue;
      Ring& ring = configuration.rings[k];
      state.restoration = restore(bodies_[k].invariants, ring);
      try {
        state.clearances = clearances_of(configuration.bodies[k].linear, coefficients_of(ring));
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", model.name(k), error.what()));
      }
      const auto [area, perimeter] = bodies_[k].invariants;
      if (area == 0 && perimeter > 0 &&
          4 * pi * area_within(ring) > (1 - tuning::least_slack) * perimeter * perimeter)
        throw InputError(fmt::format("{} has swollen to a circle, and its membrane cannot stretch",
                                     model.name(k)));
    }
  });
  states = gather_all(comm_, states);
  gather_rings(comm_, configuration.rings);
  for (int k = 0; k < count_of(bodies_); ++k) {
    if (!bodies_[k].shares) continue;
    const Vector centroid = configuration.bodies[k].linear += states[k].restoration.shift;
    model.bodies[k].shape = deforming_shape(centroid, coefficients_of(configuration.rings[k]),
                                            states[k].clearances, bodies_[k].shares);
  }
  return states;
}

/// A rank takes the bodies that it solves for, whose neighbours it has at hand.
void DeformingBodies::write_rates(const Configuration& configuration, const Model& model,
                                  const ModelSolution& solution, Configuration& rates,
                                  std::span<RingState> states) const {
  if (bodies_.empty()) return;
  const Discretisation& discretisation = solution.field->discretisation();
  std::vector<int> own;
  std::vector<Curve> curves;
  for (const Discretisation::Piece& piece : discretisation.pieces()) {
    const int body = piece.arc.curve;
    if (!configuration.deforms(body) || !discretisation.reports(piece)) continue;
    own.push_back(body);
    curves.emplace_back(model.bodies[body].shape.contour(),
                        2 * count_of(configuration.rings[body]));
  }
  const std::vector<Vector> velocities = solution.field->velocities_on(curves, own);

  std::vector<Vector> found;  // each centroid's rate, its slip, then its ring's
  collectively(comm_, [&] {
    auto next = velocities.begin();
    for (const int body : own) {
      const RingFrame frame(configuration.rings[body]);
      const auto [centroid, ring, slip] =
          frame.rates({next, next + frame.size()}, uses_parameter(model.bodies[body]));
      next += frame.size();
      found.insert(found.end(), {centroid, slip});
      found.insert(found.end(), ring.begin(), ring.end());
    }
  });
  found = gather_all(comm_, found);
  rates.rings.resize(bodies_.size());
  auto next = found.begin();
  for (const int body : gather_all(comm_, own)) {
    rates.bodies[body] = {*next++};
    states[body].slip = next++->real();
    rates.rings[body].assign(next, next + count_of(configuration.rings[body]));
    next += count_of(rates.rings[body]);
  }
}

void gather_rings(MPI_Comm comm, std::vector<Ring>& rings) {
  const Share share(comm, count_of(rings));
  std::vector<Vector> points;
  for (int k = share.first; k < share.end; ++k)
    points.insert(points.end(), rings[k].begin(), rings[k].end());
  points = gather_all(comm, points);
  auto next = points.begin();
  for (Ring& ring : rings) {
    std::copy_n(next, ring.size(), ring.begin());
    next += count_of(ring);
  }
}

double largest_tension(const Model& model, int body) {
  const auto& tension = model.bodies[body].given().data;
  double largest = 0;
  for (int k = 0; tension && k < tension_samples; ++k) {
    const BoundaryPoint point = sample_of(model.bodies[body], k);
    const double value = tension(point).real();
    if (value < 0) {
      throw InputError(fmt::format(
          "the tension of {} is negative at {}, where it would crumple at once", model.name(body),
          place(point.position, model.bodies[body].shape.contour().disc.radius)));
    }
    largest = std::max(largest, value);
  }
  return largest;
}

double resting_speed(const Model& model, double duration) {
  double fastest = 0;
  double least_radius = infinity;
  for (int k = 0; k < count_of(model.bodies); ++k) {
    const Boundary& body = model.bodies[k];
    if (!body.traits().is_two_sided) continue;
    const double radius = body.shape.contour().disc.radius;
    least_radius = std::min(least_radius, radius);
    fastest =
        std::max(fastest, largest_tension(model, k) + body.given().bending / (radius * radius));
  }
  return std::min(tuning::resting_speed * fastest / model.viscosity, least_radius / duration);
}

}  // namespace graze
