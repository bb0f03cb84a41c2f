#include "preconditioner/blocks/gap_block.hpp"

#include <algorithm>
#include <numeric>

#include "preconditioner/blocks/probed_sides.hpp"
#include "preconditioner/blocks/single_layer.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

/// q(T) (D (1 + T))^-1 for the cubic q(T) = T (1 - T) (a T - s) / 2, where s = 1 - a. That is
///   (D (1 + T))^-1 - (1 - (1 + a) T / 2 + a T^2 / 2) D^-1,
/// which the Schur complement of the second window gives in blocks of half the size.
Matrix filtered_inverse(const GapSide& first, const GapSide& second) {
  const double half_a = (1 - tuning::linear_share) / 2;
  const DenseLu second_self(second.self_rows);
  const Matrix lower = second_self.solve(first.rows_across);
  const Matrix upper = product(second.rows_across, second_self.inverse());
  const Matrix there_and_back = product(second.rows_across, lower);
  const Matrix own = DenseLu(first.self_rows).inverse();
  const Matrix schur = DenseLu(first.self_rows - there_and_back).inverse();

  const Matrix odd = (0.5 + half_a) * own - schur;
  Matrix block(own.rows() + lower.rows(), own.rows() + lower.rows());
  block << schur - own - half_a * product(own, product(there_and_back, own)), product(odd, upper),
      product(lower, odd), product(lower, product(schur - half_a * own, upper));
  return block;
}

/// The whole periods from a node of a channel's wall to the parameter t nearby; 0 on a closed
/// curve.
double periods_to_contact(const Curve& curve, int node, double t) {
  if (curve.contour->is_closed()) return 0;
  const double period = curve.contour->period();
  return period * std::nearbyint(((*curve.contour)(t).z - curve.position(node)).real() / period);
}

/// Rounding the nodes by epsilon makes noise in the rows, and no mode can be inverted below that.
void add_noise_floor(const Curve& curve, GapSide& side) {
  const Eigen::Index width = side.self_rows.rows() / side.window.count;
  for (Eigen::Index k = 0; k < side.self_rows.rows(); ++k) {
    const double speed = length(curve.dz[side.window.node(static_cast<int>(k / width), curve)]);
    side.self_rows(k, k) += tuning::gap_noise * epsilon * curve.contour->disc.radius / speed;
  }
}

}  // namespace

Window gap_window(const Scene& scene, const Contact& contact, int end, const Curve& curve) {
  const int count = curve.size();
  const int middle = node_after(curve, contact.t[end]);
  const double radius = std::min(scene.contour(contact.curves[0]).disc.radius,
                                 scene.contour(contact.curves[1]).disc.radius);
  const double gained = periods_to_contact(curve, middle, contact.t[end]);
  const auto in_gap = [&](int node) {
    return nearest_across(scene, contact, end, curve.position(node) + gained).distance <
           contact.gap + tuning::window_opening * radius;
  };
  // Never the whole curve, on which a Stokes single layer is singular.
  const int most = std::min(tuning::most_window_nodes, count - 1) / 2;
  int before = 1;
  int after = 1;
  while (before < most && in_gap(middle - before - 1)) ++before;
  while (after < most && in_gap(middle + after)) ++after;
  return {(middle - before + count) % count, before + after};
}

std::array<GapSide, 2> gap_sides(const Scene& scene, const Contact& contact,
                                 std::array<const CurveEquation*, 2> equations) {
  const Window near = gap_window(scene, contact, 0, equations[0]->curve());
  const Window far = gap_window(scene, contact, 1, equations[1]->curve());
  const Vector shift =
      scene.lattice()(contact.shift) +
      periods_to_contact(equations[1]->curve(), far.first + far.count / 2, contact.t[1]);
  return {GapSide{near, equations[1], far, shift}, GapSide{far, equations[0], near, -shift}};
}

void fill_gap_sides(const FieldKind& kind, SelfBlock& block, std::span<GapSide* const> sides) {
  const CurveEquation& equation = block.equation();
  if (equation.traits().face == Face::sliding) {
    probe_sides(kind, block, sides);
    return;
  }
  for (GapSide* side : sides) {
    side->self_rows =
        single_layer_on(kind, equation.curve(), side->window) * (1 + 2 * equation.scheme().give);
    side->rows_across =
        single_layer_across(kind, equation.curve(), side->window, side->other->curve(),
                            side->across, equation.scheme().is_damped, side->shift);
    add_noise_floor(equation.curve(), *side);
  }
}

GapBlock::GapBlock(Equation equation, const std::array<GapSide, 2>& sides)
    : equation_(equation),
      windows_{sides[0].window, sides[1].window},
      steps_{sides[1].other->curve().step(), sides[0].other->curve().step()},
      holds_values_(sides[0].other->traits().face == Face::holding) {
  // By reciprocity the map to the forces on the nodes is symmetric, as far as the nodes resolve it.
  Matrix block = filtered_inverse(sides[0], sides[1]);
  block.bottomRows(sides[1].self_rows.rows()) *= steps_[1] / steps_[0];
  const bool is_symmetric =
      holds_values_ && (block - block.transpose()).norm() < tuning::gap_asymmetry * block.norm();
  matrix_ =
      StoredMatrix(block.data(), static_cast<int>(block.rows()),
                   holds_values_ ? tuning::gap_storage_tolerance : tuning::film_storage_tolerance,
                   is_symmetric ? Symmetry::near : Symmetry::none);
}

void GapBlock::remove_mean(std::span<Vector> values) const {
  const auto middle = values.begin() + windows_[0].count;
  const Vector mean = (steps_[0] * std::reduce(values.begin(), middle) +
                       steps_[1] * std::reduce(middle, values.end())) /
                      (steps_[0] * windows_[0].count + steps_[1] * windows_[1].count);
  for (Vector& value : values) value -= mean;
}

void GapBlock::apply(std::span<Vector> values) const {
  if (holds_values_) remove_mean(values);
  std::vector<double> reals(matrix_.size());
  write_reals(equation_, values, reals.data());
  read_reals(equation_, (matrix_ * std::move(reals)).data(), values);
  for (Vector& force : values.subspan(windows_[0].count)) force *= steps_[0] / steps_[1];
  if (holds_values_) remove_mean(values);
}

}  // namespace graze
