#pragma once

#include "laws/curve_equation.hpp"

namespace graze {

/// A vesicle of contrast c. Its unknown v splits into a motion w that stretches no piece, and a
/// rest whose stretching e = tau . v' stands for the tension T. With P the projection on the rigid
/// motions, d = w - P w, and f the force of bending and weight,
///
///   W = D (c - 1) / (c + 1) d + S ((T tau)' + f),   rows W + d / (1 + c) + P w,
///   on the curve u = -d / (1 + c) - P w,   and inside u = W / c + (1 / c - 1) P w.
///
/// The stress of W is the true one, so the balance of forces and the constraint hold for any v, and
/// the rows make u continuous. T = -2 e / |k| on the mode k makes them v / 2 plus a compact part.
/// If a body inside fixes the level, P is left out.
///
/// All this is part of the format of saved solutions.
class VesicleEquation : public CurveEquation {
 public:
  VesicleEquation(Law law, const FieldKind& kind, Layer layer, Scheme scheme);

  const VesicleEquation* as_vesicle() const override { return this; }
  Densities densities(std::span<const Vector> unknowns, RigidPair load) const override;
  double net_outflow(std::span<const Vector> unknowns) const override;
  bool adds_single_layer() const override { return false; }
  Values own_rows(std::span<const Vector> unknowns, const Curve& nodes) const override;
  Offset inner_offset(std::span<const Vector> unknowns) const override;

  // At the nodes, in the scale of W. A tension is real.
  Values tension(std::span<const Vector> unknowns) const;
  Values velocity(std::span<const Vector> unknowns) const;

  /// The modes k are those of the nodes, so the unknowns depend on their grading. These have T in
  /// the place of e, and do not.
  Values portable(std::span<const Vector> unknowns) const;
  Values from_portable(std::span<const Vector> values) const;

 private:
  struct Parts {
    Values motion;
    Values stretching;
  };

  Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                       bool pinned) const override;
  Values stretching_of(std::span<const Vector> values) const;
  Values stretched_by(std::span<const Vector> stretching) const;
  Parts split(std::span<const Vector> unknowns) const;
  Values joined(Values motion, std::span<const Vector> stretching) const;
  RigidPair rigid_part(std::span<const Vector> motion) const;
  Values velocity_of(std::span<const Vector> motion) const;
  double contrast() const { return law().interior()->contrast; }
  double double_layer_share() const { return (contrast() - 1) / (contrast() + 1); }

  Values tangents_;  // of unit length
  // The sums over the nodes of |dZ/ds|, and of that times the normal's square.
  double length_sum_ = 0;
  Vector normal_sum_;
};

}  // namespace graze
