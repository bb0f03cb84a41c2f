// A product with the system matrix:
//   1. Each curve's law turns its unknowns into layers, and Step 1 those into holomorphic data.
//   2. That gives each curve its rows on itself.
//   3. FieldSum adds the field of all other curves at its nodes, which its law turns into rows.

#include "operator/boundary_operator.hpp"

#include "parallel/collective.hpp"

namespace graze {

BoundaryOperator::BoundaryOperator(std::shared_ptr<const Discretisation> discretisation,
                                   double tolerance)
    : discretisation_(std::move(discretisation)),
      field_sum_(*discretisation_, discretisation_->nodes(), discretisation_->formulation().detail,
                 tolerance),
      sources_{field_sum_.kind()},
      field_(field_sum_.kind().field_channels(), discretisation_->nodes().size()) {}

NodeValues BoundaryOperator::apply(const NodeValues& unknowns, const Loads& loads) {
  NodeValues rows(unknowns.size());

  const auto set_self_rows = [&](const Discretisation::Piece& piece, std::span<const Vector> sigma,
                                 const Densities& /*densities*/, const Trace& trace) {
    Discretisation::store(piece,
                          piece.equation.self_rows(
                              trace, sigma, discretisation_->formulation().pins(piece.arc.curve)),
                          rows);
  };
  self_event_.time(
      [&] { discretisation_->compute_sources(unknowns, loads, sources_, set_self_rows); },
      discretisation_->self_flops());

  field_sum_.apply(sources_, field_);
  for (const auto& [arc, offset, record, equation] : discretisation_->pieces()) {
    for (int j = 0; j < arc.count; ++j) {
      rows[offset + j] += equation.row(equation.curve(), arc.first + j,
                                       sources_.kind.sample(field_.view(), offset + j));
    }
  }
  return rows;
}

NodeValues BoundaryOperator::right_side(const Forcing& forcing) {
  NodeValues rows(discretisation_->partition().local_node_count());
  const Loads loads = discretisation_->loads_of(forcing);
  const bool has_forces = max_over(discretisation_->comm(), count_of(loads.drops)) > 0;
  if (has_forces || !loads.on_curves.empty() || loads.at_infinity != 0.0) rows = apply(rows, loads);
  collectively(discretisation_->comm(), [&] {
    for (const auto& [arc, offset, record, equation] : discretisation_->pieces()) {
      const Curve& curve = equation.curve();
      const std::vector<Vector> of_surface = forcing.surface_rows(arc.curve, curve, loads);
      for (int j = arc.first; j < arc.first + arc.count; ++j) {
        Vector& row = rows[offset + j - arc.first];
        row = forcing.data(arc.curve, curve, j) -
              equation.row(curve, j, forcing.background(curve.origin(), curve.z[j])) - row;
        if (!of_surface.empty()) row += of_surface[j];
      }
    }
  });
  return rows;
}

}  // namespace graze
