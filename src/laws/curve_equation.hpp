#pragma once

#include <span>
#include <vector>

#include "laws/boundary_law.hpp"
#include "laws/medium.hpp"
#include "potential/kernels.hpp"

namespace graze {

class VesicleEquation;

/// On the mode of `angle` radians a node: 1 at pi, and flat to high order at 0.
double damping_symbol(double angle);

/// Values at the nodes, plus those of a rigid motion about the centroid.
std::vector<Vector> plus_motion(const Curve& nodes, std::span<const Vector> values,
                                RigidPair motion);

struct RowShares {
  double second_kind = 0;
  double single_layer = 0;
};

/// One curve's unknowns and rows, in a system of the second kind without a null space.
///
/// Each node has one value of the unknown sigma and one row. The single layer's density is per unit
/// of the shape's parameter t, which is smoother than arc length and gives sigma the dimension of
/// u. The virtual functions that have a body suit rows that are values of u.
class CurveEquation {
 public:
  using Values = std::vector<Vector>;

  CurveEquation(Law law, const FieldKind& kind, Layer layer, Scheme scheme);
  CurveEquation(const CurveEquation&) = delete;
  CurveEquation& operator=(const CurveEquation&) = delete;
  virtual ~CurveEquation() = default;

  const BoundaryLaw& law() const { return *law_; }
  const LawTraits& traits() const { return law_->traits(); }
  const FieldKind& kind() const { return kind_; }
  const Scheme& scheme() const { return scheme_; }
  const Layer& layer() const { return layer_; }
  const Curve& curve() const { return layer_.curve(); }
  /// Null unless it is one.
  virtual const VesicleEquation* as_vesicle() const { return nullptr; }

  /// The layers that the unknowns stand for. `load` is added to what the curve exerts on the field.
  virtual Densities densities(std::span<const Vector> unknowns, RigidPair load) const = 0;

  /// The multiple of the identity in its self block.
  virtual double jump() const;
  /// Its part in its own rows, from Step 1 of its densities. If `pinned`, a term of finite rank
  /// removes the null space that the block has with the domain inside.
  Values self_rows(const Trace& trace, std::span<const Vector> unknowns, bool pinned) const;
  /// The part of those rows that keeps the finest modes well posed in a narrow gap: the jump times
  /// damping_symbol on each mode. It is as small as the error of the nodes. Empty if not damped.
  Values damping(std::span<const Vector> unknowns) const;
  /// The symbol on entry `index` of a spectrum.
  double damping_at(int index) const {
    return scheme_.is_damped ? damping_symbols_[std::min(index, curve().size() - index)] : 0;
  }

  /// But for terms in `total` and `outflow`, the self block is the jump, the damping, the integral
  /// over t with this kernel, and perhaps the single layer.
  virtual KernelEntry smooth_kernel(const Jet& target, const Jet& source) const {
    return double_layer_kernel(kind_.equation, target, source);
  }
  /// On a channel's wall: the field of sigma, per unit of t, at a point of the wall with this
  /// tangent and all its copies. The target is `height` above the wall's centre. Only laws that
  /// suit a wall have one.
  virtual Sample wall_kernel(const RowKernel& /*row*/, double /*height*/, Vector /*tangent*/,
                             Vector /*sigma*/) const {
    return {};
  }
  /// What flows out of a body's layers.
  virtual double net_outflow(std::span<const Vector> unknowns) const { return outflow(unknowns); }
  virtual bool adds_single_layer() const { return is_exterior() && scheme_.kernel_degree == 0; }
  /// The factors in a node's row of the jump with the smooth kernel, and of the single layer.
  virtual RowShares row_shares(int /*node*/) const { return {1, adds_single_layer() ? 1.0 : 0}; }

  /// What a field adds to the row of a node of `nodes`, which may be any nodes on this contour.
  Vector row(const Curve& nodes, int node, const Sample& field) const {
    return law_->row_at(kind_.equation, field, *nodes.contour, nodes.t[node],
                        nodes.dz[node] / nodes.dt[node]);
  }
  /// What the rows take straight from the unknowns, beside those of the field. `nodes` has this
  /// curve's grading and any count. Empty stands for 0.
  virtual Values own_rows(std::span<const Vector> /*unknowns*/, const Curve& /*nodes*/) const {
    return {};
  }
  /// Takes out of a residual at the nodes what the rows do not try to meet.
  virtual void drop_unmet_modes(std::span<Vector> /*residual*/) const {}

  /// The rigid motion, or the potential, that the curve adds to its data.
  virtual RigidPair motion(std::span<const Vector> /*unknowns*/) const { return {}; }

  /// What the unknowns add inside a two-sided body, in the scale of W around it.
  virtual Offset inner_offset(std::span<const Vector> /*unknowns*/) const { return {}; }

  /// The layer in which the modes that a gap makes nearly singular lie within that gap. The
  /// preconditioner calls its density, per unit of s, a force.
  virtual Densities force_layer(std::span<const Vector> force) const;
  /// What that layer adds to the curve's own rows, from its Step 1.
  virtual Values force_rows(const Trace& trace, const Densities& layer) const;

  /// On the finest modes, the force at a node is this times a convolution of the unknowns.
  virtual double force_scale(int /*node*/) const { return 1; }

  /// The integral over t of a density, and of its moment about the centroid.
  RigidPair total(std::span<const Vector> sigma) const;
  /// The rigid motion that, as a density, has this total. P sigma is spread(total(sigma)).
  RigidPair spread(RigidPair total) const {
    return measure_.motion_with(total, is_flow(kind_.equation) && curve().contour->is_closed());
  }
  /// The mean over t of the squared distance from the curve's centre.
  double mean_square_radius() const { return measure_.mean_square_radius(); }
  Values plus_motion(std::span<const Vector> values, RigidPair motion) const {
    return graze::plus_motion(curve(), values, motion);
  }
  /// A density per unit of t as one per unit of s, and back.
  Values per_unit_s(Values density) const;
  Values per_unit_t(Values density) const;

  /// The integral of sigma . n ds.
  double outflow(std::span<const Vector> sigma) const;
  /// The normals at the nodes, as long as dZ/dt.
  Values normals() const;

 protected:
  virtual Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                               bool pinned) const = 0;

  bool is_exterior() const { return layer_.side() == Side::exterior; }
  /// Of a single layer per unit of s, from its Step 1.
  Values single_layer_values(const Trace& trace, std::span<const Vector> density) const;
  /// u = D sigma, and on a body a single layer that carries the total of sigma, which is `load`.
  Densities value_layers(Values sigma, RigidPair load) const;

 private:
  Law law_;
  FieldKind kind_;
  Layer layer_;
  Scheme scheme_;
  RigidFit measure_;  // dt
  std::vector<double> damping_symbols_;
};

}  // namespace graze
