#include "discretisation/discretisation.hpp"

#include <algorithm>

#include "discretisation/drop_layers.hpp"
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
      runs.push_back({curve.origin(), std::span(curve.z).subspan(arc.first, arc.count), arc.curve,
                      scene().parent(arc.curve)});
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

Curve Discretisation::make_curve(int curve, int refinement) const {
  return {scene().contour(curve), refinement * plans_[curve].count, plans_[curve].grading};
}

Scheme Discretisation::scheme(int curve) const {
  const auto is_narrow = [&](const Contact& contact) {
    return graph_->relative_gap(contact) < tuning::damped_gap;
  };
  return {plans_[curve].kernel_degree, std::ranges::any_of(graph_->contacts(curve), is_narrow),
          graph_->outer_give(curve)};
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

Layer::SelfSum Discretisation::self_sum(int piece) const {
  return [this, piece](const Poles& poles, Channels sums) { add_self_sums(piece, poles, sums); };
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

Loads Discretisation::loads_of(const Forcing& forcing) const {
  Loads loads = forcing.loads();
  if (!scene().has_two_sided_bodies()) return loads;
  std::map<int, SurfaceForce> forces;  // by piece
  collectively(comm(), [&] {
    for (int index = 0; index < count_of(pieces_); ++index) {
      const auto& [arc, offset, record, equation] = pieces_[index];
      if (equation.traits().face != Face::holding) continue;
      std::optional<SurfaceForce> force = forcing.surface_force(arc.curve, equation.curve());
      if (!force) continue;
      if (forcing.has_fine_force(arc.curve)) {
        const Curve fine = make_curve(arc.curve, 2);
        force->weight = fourier::resample(forcing.surface_force(arc.curve, fine).value().weight,
                                          equation.curve().size());
      }
      forces.emplace(index, std::move(*force));
    }
  });
  for (const auto& [index, force] : forces) {
    loads.drops.emplace(pieces_[index].arc.curve,
                        drop_layers(pieces_[index].equation, force, self_sum(index)));
  }
  return loads;
}

void Discretisation::compute_sources(const NodeValues& unknowns, const Loads& loads,
                                     Sources& sources, const TraceVisit& visit) const {
  const Excess excess = settle_far_field(*this, unknowns, loads, sources);

  const std::size_t channels = sources.kind.residue_channels();
  sources.records.resize(channels * record_count_);
  if (sources.wants_all_insides || !scene().nested().empty())
    sources.inner_records.resize(sources.records.size());
  for (int index = 0; index < count_of(pieces_); ++index) {
    const Piece& piece = pieces_[index];
    RigidPair load = loads.on(piece.arc.curve);
    if (formulation_.net_is_given && piece.equation.traits().fixes_level) {
      load.linear = -excess.strength;
    }
    const std::vector<Vector> sigma = whole(piece, unknowns);
    Densities densities = piece.equation.densities(sigma, load);
    if (piece.equation.traits().fixes_stress) densities.source -= excess.outflow / two_pi;
    const DropLayers* drop = loads.drop(piece.arc.curve);
    if (drop != nullptr) densities.add_single_layer(drop->outer);
    const Layer& layer = piece.equation.layer();
    const Trace trace = layer.trace(sources.kind, densities, self_sum(index));
    const auto records = std::span(sources.records).subspan(channels * piece.record);
    layer.write_residues(sources.kind, trace, records);
    records[channels * sigma.size()] = trace.strength;
    if (piece.equation.traits().is_two_sided &&
        (sources.wants_all_insides || scene().has_children(piece.arc.curve))) {
      const bool differs = drop != nullptr && !drop->inner.empty();
      const Densities inner = differs ? Densities{drop->inner, densities.double_layer} : densities;
      const Trace outer = differs ? layer.trace(sources.kind, inner, self_sum(index)) : trace;
      layer.write_residues(sources.kind, layer.inner_trace(sources.kind, inner, outer),
                           std::span(sources.inner_records).subspan(channels * piece.record));
    }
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
