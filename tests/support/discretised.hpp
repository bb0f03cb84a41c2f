#pragma once

#include <memory>
#include <vector>

#include "operator/field_sum.hpp"
#include "problem/options.hpp"
#include "support/random.hpp"

/// The solver's sums on their own, without a solve. All functions are collective.
namespace graze::test {

/// With Boundary::nodes equispaced nodes on each curve.
inline std::shared_ptr<const Discretisation> discretised(MPI_Comm comm, const Model& model,
                                                         FarFieldChoice far_field) {
  const auto graph = std::make_shared<ContactGraph>(comm, model);
  std::vector<NodePlan> plans(model.curve_count());
  for (int curve = 0; curve < model.curve_count(); ++curve)
    plans[curve].count = model.boundary(curve).nodes;
  return std::make_shared<Discretisation>(comm, graph, Formulation(model, graph->scene()), plans,
                                          far_field == FarFieldChoice::multipole);
}

/// On each curve another random trigonometric polynomial of size about 1, of a degree that its
/// nodes resolve. It does not depend on the number of ranks.
inline NodeValues smooth_density(const Discretisation& discretisation) {
  const bool is_scalar = discretisation.formulation().equation == Equation::laplace;
  NodeValues density(discretisation.partition().local_node_count());
  for (const auto& [arc, offset, record, equation] : discretisation.pieces()) {
    Random random(arc.curve);
    const Curve& curve = equation.curve();
    const int degree = std::min(curve.size() / 10, 6);
    for (int mode = -degree; mode <= degree; ++mode) {
      const Vector coefficient = random.in_disc({0, std::ldexp(1.0, -std::abs(mode))});
      for (int j = 0; j < arc.count; ++j) {
        const Vector term = coefficient * std::polar(1.0, mode * curve.t[arc.first + j]);
        density[offset + j] += is_scalar ? term.real() : term;
      }
    }
  }
  return density;
}

/// The field of smooth_density at this rank's targets.
inline std::vector<Sample> smooth_field(const Discretisation& discretisation,
                                        const Targets& targets, Detail detail, double tolerance) {
  FieldSum sum(discretisation, targets, detail, tolerance);
  Sources sources{sum.kind()};
  discretisation.compute_sources(smooth_density(discretisation), {}, sources);
  Planes field(sum.kind().field_channels(), targets.size());
  sum.apply(sources, field);
  std::vector<Sample> samples(targets.size());
  for (int k = 0; k < targets.size(); ++k) samples[k] = sum.kind().sample(field.view(), k);
  return samples;
}

}  // namespace graze::test
