#include "discretisation/discretisation.hpp"

#include <algorithm>

#include "discretisation/far_terms.hpp"
#include "geometry/fourier.hpp"
#include "parallel/collective.hpp"
#include "tuning/nodes.hpp"

namespace graze {
namespace {

std::vector<int> node_counts(std::span<const NodePlan> plans) {
  std::vector<int> counts(plans.size());
  std::ranges::transform(plans, counts.begin(), &NodePlan::count);
  return counts;
}

}  // namespace

Discretisation::Discretisation(MPI_Comm comm, std::shared_ptr<const ContactGraph> graph,
                               const Formulation& formulation, std::vector<NodePlan> plans,
                               bool multipole)
    : graph_(std::move(graph)),
      formulation_(formulation),
      plans_(std::move(plans)),
      multipole_(multipole),
      partition_(comm, scene(), node_counts(plans_)) {
  collectively(comm, [&] {
    pieces_.reserve(partition_.arcs().size());
    std::vector<Targets::Run> runs;
    int offset = 0;
    for (const Arc& arc : partition_.arcs()) {
      pieces_.push_back(
          {arc, offset, record_count_, *equations_.emplace_back(make_equation(arc.curve))});
      const Curve& curve = pieces_.back().equation.curve();
      runs.push_back({curve.origin(), std::span(curve.z).subspan(arc.first, arc.count), arc.curve});
      offset += arc.count;
      record_count_ += curve.size() + 1;
    }
    nodes_ = Targets(runs);

    // Step 1 is differentiated afterwards, so its sums are always exact to rounding.
    int group = 0;
    for (const Piece& piece : pieces_) {
      std::vector<int> groups;
      while (group < count_of(nodes_.groups()) && nodes_.groups()[group].curve == piece.arc.curve) {
        groups.push_back(group++);
      }
      const Curve& curve = piece.equation.curve();
      self_sums_.emplace_back(curve, nodes_, std::move(groups),
                              2 * components(formulation_.equation), FarField{multipole_, epsilon});
    }
  });
}

const Discretisation::Piece* Discretisation::piece_of(int curve) const {
  if (partition_.is_shared(curve)) {
    const std::span<const int> shared = partition_.shared_curves();
    return &pieces_[pieces_.size() - (shared.end() - std::ranges::find(shared, curve))];
  }
  return partition_.owner(curve) == partition_.rank() ? &pieces_[partition_.curves_before(curve)]
                                                      : nullptr;
}

Curve Discretisation::make_curve(int curve) const {
  return {scene().contour(curve), plans_[curve].count, plans_[curve].grading};
}

Scheme Discretisation::scheme(int curve) const {
  const Contact* tightest = graph_->tightest_contact(curve);
  return {plans_[curve].kernel_degree,
          tightest != nullptr && graph_->relative_gap(*tightest) < tuning::damped_gap};
}

std::unique_ptr<CurveEquation> Discretisation::make_equation(int curve) const {
  return graph_->law(curve).discretise(
      formulation_.kind(), Layer(make_curve(curve), scene().side(curve)), scheme(curve));
}

std::vector<Vector> Discretisation::whole(const Piece& piece, std::span<const Vector> values,
                                          int per_node) const {
  const auto held = values.subspan(std::ptrdiff_t{piece.offset} * per_node,
                                   std::ptrdiff_t{piece.arc.count} * per_node);
  std::vector<Vector> copy(held.begin(), held.end());
  return partition_.is_shared(piece.arc.curve) ? gather_all(comm(), copy) : copy;
}

void Discretisation::add_self_sums(int piece, const Poles& poles, Channels sums) const {
  const auto& [arc, offset, record, equation] = pieces_[piece];
  self_sums_[piece].apply_principal(poles.residues, arc.first - offset, sums);
  if (!partition_.is_shared(arc.curve) || partition_.rank_count() == 1) return;

  std::vector<Vector> held;
  for (int j = arc.first; j < arc.first + arc.count; ++j) {
    for (int c = 0; c < poles.channels; ++c) held.push_back(sums.get(c, j));
  }
  const std::vector<Vector> all = gather_all(comm(), held);
  for (int k = 0; k < count_of(all); ++k) {
    sums.set(k % poles.channels, k / poles.channels, all[k]);
  }
}

void Discretisation::compute_sources(const NodeValues& unknowns, const Loads& loads,
                                     Sources& sources, const TraceVisit& visit) const {
  const Excess excess = settle_far_field(*this, unknowns, loads, sources);

  const std::size_t channels = sources.kind.residue_channels();
  sources.records.resize(channels * record_count_);
  for (int index = 0; index < count_of(pieces_); ++index) {
    const Piece& piece = pieces_[index];
    RigidPair load = loads.on(piece.arc.curve);
    if (formulation_.net_is_given && piece.equation.traits().fixes_level) {
      load.linear = -excess.strength;
    }
    const std::vector<Vector> sigma = whole(piece, unknowns);
    Densities densities = piece.equation.densities(sigma, load);
    if (piece.equation.traits().fixes_stress) densities.source -= excess.outflow / two_pi;
    const Layer& layer = piece.equation.layer();
    const Trace trace =
        layer.trace(sources.kind, densities,
                    [&](const Poles& poles, Channels sums) { add_self_sums(index, poles, sums); });
    const auto records = std::span(sources.records).subspan(channels * piece.record);
    layer.write_residues(sources.kind, trace, records);
    records[channels * sigma.size()] = trace.strength;
    if (visit) visit(piece, sigma, densities, trace);
  }
}

double Discretisation::self_flops() const {
  double flops = 0;
  for (const CurveSum& sum : self_sums_) flops += sum.flops();
  return flops;
}

NodeValues Discretisation::interpolate(const Discretisation& other,
                                       const NodeValues& unknowns) const {
  std::vector<Arc> wanted;
  for (const Piece& piece : pieces_) {
    wanted.push_back({piece.arc.curve, 0, other.plans_[piece.arc.curve].count});
  }
  const Exchange exchange = other.partition_.exchange(wanted, 2);
  std::vector<Vector> old_values(exchange.copy_count());
  exchange.fetch(unknowns.data(), old_values.data());

  NodeValues values(partition_.local_node_count());
  std::span<const Vector> rest = old_values;
  for (int index = 0; index < count_of(pieces_); ++index) {
    const Piece& piece = pieces_[index];
    store(piece, fourier::resample(rest.first(wanted[index].count), plans_[piece.arc.curve].count),
          values);
    rest = rest.subspan(wanted[index].count);
  }
  return values;
}

}  // namespace graze
