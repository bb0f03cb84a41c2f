#include "results/own_insides.hpp"

#include "laws/vesicle_equation.hpp"
#include "operator/inner_sum.hpp"
#include "parallel/collective.hpp"
#include "parallel/lone_solve.hpp"

namespace graze {
namespace {

/// Step 1 of the double layer that solves the inside, as if the curve were a wall.
std::optional<Trace> inner_trace(const VesicleEquation& vesicle, std::span<const Vector> unknowns,
                                 const FieldKind& kind, const Layer::SelfSum& self_sum) {
  const std::unique_ptr<CurveEquation> wall =
      dirichlet()->discretise(kind, Layer(vesicle.curve(), Side::interior), {});
  const auto trace_of = [&](std::span<const Vector> density) {
    return wall->layer().trace(kind, wall->densities(density, {}), self_sum);
  };
  const std::vector<Vector> density =
      solve_alone(vesicle.velocity(unknowns), [&](std::span<const Vector> trial) {
        return wall->self_rows(trace_of(trial), trial, /*pinned=*/true);
      });
  return density.empty() ? std::nullopt : std::optional(trace_of(density));
}

}  // namespace

std::optional<Planes> own_inner_fields(const Discretisation& discretisation,
                                       const NodeValues& unknowns, const Targets& targets,
                                       const FieldKind& kind, FarField far_field) {
  const ContactGraph& graph = discretisation.graph();
  const bool is_wanted = std::ranges::any_of(targets.groups(), [&](const Targets::Group& group) {
    return group.enclosure != no_curve && has_own_inside(graph.law(group.enclosure));
  });
  if (max_over(discretisation.comm(), is_wanted ? 1 : 0) == 0) return std::nullopt;

  const std::size_t channels = kind.residue_channels();
  Sources sources{kind};
  sources.inner_records.resize(channels * discretisation.record_count());
  bool has_failed = false;
  for (int index = 0; index < count_of(discretisation.pieces()); ++index) {
    const Discretisation::Piece& piece = discretisation.pieces()[index];
    const std::vector<Vector> zeros(piece.equation.curve().size());
    const Trace nothing{zeros, zeros, 0};
    std::optional<Trace> trace = nothing;
    if (has_own_inside(piece.equation.law())) {
      trace = inner_trace(*piece.equation.as_vesicle(), discretisation.whole(piece, unknowns), kind,
                          discretisation.self_sum(index));
    }
    has_failed = has_failed || !trace;
    piece.equation.layer().write_residues(
        kind, trace.value_or(nothing),
        std::span(sources.inner_records).subspan(channels * piece.record));
  }
  if (max_over(discretisation.comm(), has_failed ? 1 : 0) > 0)
    throw std::runtime_error("the flow inside a vesicle could not be solved");
  Planes field(kind.field_channels(), targets.size());
  InnerSum(discretisation, targets, kind, far_field).add_to(sources, field.view());
  return field;
}

}  // namespace graze
