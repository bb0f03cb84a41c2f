#include "preconditioner/blocks/joint_block.hpp"

namespace graze {
namespace {

/// Values at `nodes` nodes, all 0 but for one real unknown.
std::vector<Vector> unit_vector(Equation equation, int nodes, int unknown) {
  std::vector<Vector> values(nodes);
  values[unknown / components(equation)] = RigidPair::unit(unknown % components(equation)).linear;
  return values;
}

}  // namespace

void append_columns(const Scene& scene, SelfBlocks& blocks, int source, std::span<const int> curves,
                    std::vector<double>& entries) {
  SelfBlock& block = blocks[source];
  const CurveEquation& equation = block.equation();
  const FieldKind& kind = equation.kind();
  const Layer& layer = equation.layer();
  const auto is_inside = [&](int curve) { return scene.encloses({source}, scene.parent(curve)); };
  const auto targets = [&](bool inside) {
    std::vector<Response::Target> all;
    for (const int curve : curves) {
      const CurveEquation& other = blocks[curve].equation();
      all.push_back(
          {&other, {0, curve != source && is_inside(curve) == inside ? other.curve().size() : 0}});
    }
    return all;
  };
  Response outer(kind, layer, targets(false));
  Response inner(kind, layer, Side::interior, targets(true));

  std::vector<Vector> residues(layer.curve().z.size() * kind.residue_channels());
  const auto rows_from = [&](Response& response, const Trace& trace) {
    layer.write_residues(kind, trace, residues);
    return response.rows(residues, trace.strength);
  };
  for (int column = 0; column < components(kind.equation) * layer.curve().size(); ++column) {
    const std::vector<Vector> unknowns = unit_vector(kind.equation, layer.curve().size(), column);
    const Trace trace = block.trace(unknowns);
    auto rows = rows_from(outer, trace);
    decltype(rows) within;
    if (scene.has_children(source))
      within = rows_from(inner, layer.inner_trace(kind, equation.densities(unknowns, {}), trace));
    for (int k = 0; k < count_of(curves); ++k) {
      if (curves[k] == source)
        rows[k] = equation.self_rows(trace, unknowns, layer.side() == Side::interior);
      if (is_inside(curves[k])) rows[k] = std::move(within[k]);
      const std::size_t filled = entries.size();
      entries.resize(filled + components(kind.equation) * rows[k].size());
      write_reals(kind.equation, rows[k], &entries[filled]);
    }
  }
}

}  // namespace graze
