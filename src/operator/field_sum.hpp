#pragma once

#include <map>
#include <string>
#include <vector>

#include "discretisation/discretisation.hpp"
#include "multipole/far_field.hpp"
#include "multipole/passes.hpp"
#include "operator/inner_sum.hpp"

namespace graze {

/// The field of all curves at this rank's targets: near curves by close evaluation, the others by
/// the multipole method. A rank receives the residues of the bodies near its targets and the
/// expansions that it needs, while it works on its own. Calls are collective.
class FieldSum {
 public:
  /// Says of a curve's copy and a group of targets near it whether the caller sums that pair
  /// itself.
  using LeaveOut = std::function<bool(Copy curve, int group)>;

  /// The discretisation and the targets must outlive the sum. `leave_out` is asked once a pair.
  FieldSum(const Discretisation& discretisation, const Targets& targets, Detail detail,
           double tolerance, const LeaveOut& leave_out = {});

  const FieldKind& kind() const { return kind_; }

  /// Whether any rank has targets inside a two-sided body.
  bool has_inner_targets() const { return inner_.has_value(); }

  /// Sets `field`, which has kind().field_channels() channels over the targets.
  void apply(const Sources& sources, Planes& field);
  /// The same without the downward pass, for a caller that does its own.
  void apply_near(const Sources& sources, Planes& field);
  /// The shift that takes a group from the cell of the bodies' tree, where `passes` has it, to its
  /// place.
  Vector periods_of(int group) const { return discretisation_.scene().lattice()(cells_[group]); }
  const MultipolePasses& passes() const { return passes_; }

  /// The tree, the order, the balance and the traffic, for -ksp_view.
  std::string describe() const;

 private:
  struct NearCurve {
    int curve;
    int record;  // in the sources, or among the ghosts
    CurveSum sum;
  };

  void plan_near_field(const Targets& targets, const LeaveOut& leave_out);
  void plan_far_field();
  void add_near(std::span<NearCurve> curves, std::span<const Vector> records, Channels field) const;
  void add_uniform_terms(const Sources& sources, Channels field) const;
  void upward(const Sources& sources);
  void downward(Channels field) const;

  const Discretisation& discretisation_;
  const Targets& targets_;
  FieldKind kind_;
  FarField far_field_;
  std::vector<LatticeShift> cells_;  // of each group
  MultipolePasses passes_;

  std::vector<NearCurve> own_;
  std::vector<NearCurve> ghosts_;
  std::vector<std::vector<Vector>> ghost_nodes_;
  std::vector<Vector> ghost_records_;
  Exchange ghost_exchange_;
  std::optional<InnerSum> inner_;  // if any rank has targets inside a body

  std::map<int, BodySeries> series_;  // of the bodies in this rank's range of the tree
  Exchange completion_;               // of cells that span ranks, on the rank where they start
  Exchange distribution_;             // of complete cells

  Event upward_event_{"GrazeUpward"};
  Event translation_event_{"GrazeTranslate"};
  Event exchange_event_{"GrazeExchange"};
  Event near_event_{"GrazeNear"};
};

}  // namespace graze
