#pragma once

#include <memory>
#include <vector>

#include "discretisation/contact_graph.hpp"
#include "discretisation/formulation.hpp"
#include "discretisation/node_plan.hpp"
#include "laws/curve_equation.hpp"
#include "multipole/curve_sum.hpp"
#include "parallel/partition.hpp"
#include "problem/forcing.hpp"

namespace graze {

/// A value at each of this rank's nodes.
using NodeValues = std::vector<Vector>;

/// The result of Step 1 on this rank's curves. Each curve has a record of kind.residue_channels()
/// residues for every node, then one more record that starts with its strength.
struct Sources {
  FieldKind kind;
  std::vector<Vector> records = {};
  Vector constant = {};  ///< added to u
  Vector net = {};       ///< the strength of all curves but the walls
  Vector level = {};     ///< the constant at infinity, or the mean of u over a cell
  double pressure = 0;   ///< added to p
  /// The same records for the inside of two-sided bodies: all of them if `wants_all_insides`, and
  /// else those that hold other bodies.
  std::vector<Vector> inner_records = {};
  bool wants_all_insides = false;
};

/// The nodes and the equations of the curves that this rank holds. Calls are collective.
class Discretisation {
 public:
  /// A curve of which this rank holds the nodes `arc`: all of them, unless it is shared.
  struct Piece {
    Arc arc;
    int offset = 0;  ///< of its first node in NodeValues
    int record = 0;  ///< of the curve's first record in Sources
    const CurveEquation& equation;
  };

  Discretisation(MPI_Comm comm, std::shared_ptr<const ContactGraph> graph,
                 const Formulation& formulation, std::vector<NodePlan> plans, bool multipole);
  Discretisation(const Discretisation&) = delete;
  Discretisation& operator=(const Discretisation&) = delete;
  ~Discretisation() = default;

  MPI_Comm comm() const { return partition_.comm(); }
  const ContactGraph& graph() const { return *graph_; }
  const Scene& scene() const { return graph_->scene(); }
  const Formulation& formulation() const { return formulation_; }
  const Partition& partition() const { return partition_; }
  std::span<const NodePlan> plans() const { return plans_; }
  bool uses_multipole() const { return multipole_; }

  std::span<const Piece> pieces() const { return pieces_; }
  /// Null unless this rank owns the curve or shares it.
  const Piece* piece_of(int curve) const;
  /// Whether this rank speaks for the curve in sums over all curves.
  bool reports(const Piece& piece) const {
    return !partition_.is_shared(piece.arc.curve) || partition_.rank() == 0;
  }
  int record_count() const { return record_count_; }
  /// Those of a curve that another rank owns.
  RemoteRange remote_records(int curve) const {
    return {partition_.owner(curve),
            partition_.nodes_before(curve) + partition_.curves_before(curve),
            partition_.node_count(curve) + 1};
  }
  /// This rank's nodes.
  const Targets& nodes() const { return nodes_; }

  /// Any curve's nodes, scheme and equation, from its plan. These three are not collective.
  Curve make_curve(int curve, int refinement = 1) const;
  Scheme scheme(int curve) const;
  std::unique_ptr<CurveEquation> make_equation(int curve) const;

  /// The values on the piece's whole curve, from `per_node` values for each of this rank's nodes.
  /// Collective only if the curve is shared.
  std::vector<Vector> whole(const Piece& piece, std::span<const Vector> values,
                            int per_node = 1) const;

  /// This rank's part of the values on the piece's whole curve, into its place in `values`.
  static void store(const Piece& piece, std::span<const Vector> whole, NodeValues& values) {
    std::copy_n(whole.begin() + piece.arc.first, piece.arc.count, values.begin() + piece.offset);
  }

  /// The forcing's loads, with the forces of stiff drops and vesicles on these nodes.
  Loads loads_of(const Forcing& forcing) const;

  /// Step 1 on every curve, into `sources`, whose kind is set. `visit` sees each curve's unknowns,
  /// densities and trace.
  using TraceVisit =
      std::function<void(const Piece&, std::span<const Vector>, const Densities&, const Trace&)>;
  void compute_sources(const NodeValues& unknowns, const Loads& loads, Sources& sources,
                       const TraceVisit& visit = {}) const;
  /// The sums of Step 1 on a piece's whole curve. Collective only if the curve is shared.
  Layer::SelfSum self_sum(int piece) const;
  double self_flops() const;

  /// The unknowns of another discretisation with the same gradings, interpolated to these nodes.
  NodeValues interpolate(const Discretisation& other, const NodeValues& unknowns) const;

 private:
  void add_self_sums(int piece, const Poles& poles, Channels sums) const;

  std::shared_ptr<const ContactGraph> graph_;
  Formulation formulation_;
  std::vector<NodePlan> plans_;
  bool multipole_;
  Partition partition_;
  std::vector<std::unique_ptr<CurveEquation>> equations_;
  std::vector<Piece> pieces_;

  int record_count_ = 0;
  Targets nodes_;
  mutable std::vector<CurveSum> self_sums_;  // they hold work space
};

}  // namespace graze
