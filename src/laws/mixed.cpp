// u is given on some sides of the curve, and the flux or the traction on the others.
//
//   u = S sigma,   with the rows   w u + (1 - w) c (the stress per unit of t)
//
// w is the weight of the sides that give u, which changes within the hyperbola of a corner. There
// the row is Robin's condition, and the sign of c makes it well posed. Where w = 1 the equation is
// of the first kind, so its self block is always inverted.

#include <algorithm>

#include "geometry/corners/corners.hpp"
#include "geometry/placed_curve.hpp"
#include "laws/conditions.hpp"
#include "laws/stress_equation.hpp"

namespace graze {
namespace {

RowShares shares_at(const BoundaryLaw& law, const Contour& contour, double t) {
  const Corners& corners = *corners_of(contour);
  RowShares shares;
  for (const Corners::Part& part : corners.parts(t)) {
    (law.gives_stress(corners.sharp().user_number(part.side)) ? shares.second_kind
                                                              : shares.single_layer) += part.weight;
  }
  shares.second_kind *= law.stress_factor(contour);
  return shares;
}

class MixedEquation : public SingleLayerEquation {
 public:
  MixedEquation(Law mixed, const FieldKind& kind, Layer layer)
      : SingleLayerEquation(std::move(mixed), kind, std::move(layer), {}) {
    for (const double t : curve().t) shares_.push_back(shares_at(law(), *curve().contour, t));
  }

  RowShares row_shares(int node) const override { return shares_[node]; }

  /// Its unknown is a force already.
  Densities force_layer(std::span<const Vector> force) const override {
    return densities(per_unit_t({force.begin(), force.end()}), {});
  }
  Values force_rows(const Trace& trace, const Densities& layer) const override {
    return undamped_rows(trace, per_unit_t(layer.single_layer), /*pinned=*/false);
  }
  double force_scale(int /*node*/) const override { return 1; }

  Values undamped_rows(const Trace& trace, std::span<const Vector> unknowns,
                       bool /*pinned*/) const override {
    const Values values =
        single_layer_values(trace, per_unit_s({unknowns.begin(), unknowns.end()}));
    Values rows = stresses(trace, unknowns);
    for (int j = 0; j < curve().size(); ++j)
      rows[j] = shares_[j].second_kind * rows[j] + shares_[j].single_layer * values[j];
    return rows;
  }

 private:
  std::vector<RowShares> shares_;
};

class Mixed : public BoundaryLaw {
 public:
  Mixed(std::vector<bool> stresses, Side domain, Prescription given)
      : BoundaryLaw({.name = "mixed",
                     .detail = Detail::derivatives,
                     .fixes_level = true,
                     .fixes_stress = true},
                    std::move(given)),
        stresses_(std::move(stresses)),
        domain_(domain) {}

  Vector row_at(Equation equation, const Sample& field, const Contour& contour, double t,
                Vector tangent) const override {
    const auto [of_stress, of_value] = shares_at(*this, contour, t);
    return of_stress * normal_derivative(equation, field, -turned(tangent)) +
           of_value * field.value;
  }

  bool gives_stress(int side) const override { return stresses_[side]; }
  double stress_factor(const Contour& contour) const override {
    return -sign_of(domain_) / corners_of(contour)->rate();
  }

  Law with(Prescription given) const override {
    return std::make_shared<Mixed>(stresses_, domain_, std::move(given));
  }
  bool has_matrix_of(const BoundaryLaw& other) const override {
    const auto* mixed = dynamic_cast<const Mixed*>(&other);
    return mixed != nullptr && mixed->stresses_ == stresses_;
  }

  std::unique_ptr<CurveEquation> discretise(const FieldKind& kind, Layer layer,
                                            Scheme /*scheme*/) const override {
    return std::make_unique<MixedEquation>(shared_from_this(), kind, std::move(layer));
  }

 private:
  std::vector<bool> stresses_;  // by the user's number of the side
  Side domain_;
};

Prescription joined(std::vector<Law> sides) {
  const auto exact =
      std::ranges::count_if(sides, [](const Law& law) { return law->given().exact; });
  if (exact == std::ssize(sides)) return {.exact = true};
  if (exact > 0) throw InputError("either all `sides` are `exact`, or none");
  if (std::ranges::none_of(sides, [](const Law& law) { return bool{law->given().data}; }))
    return {};
  return {[laws = std::move(sides)](const BoundaryPoint& point) {
    const auto& data = laws[point.side]->given().data;
    return data ? data(point) : Vector();
  }};
}

}  // namespace

Law side_by_side(std::vector<Law> sides, Side domain) {
  std::vector<bool> stresses;
  for (const Law& law : sides) {
    if (law->traits().fixes_level == law->traits().fixes_stress || law->given().motion)
      throw InputError(
          "each of the `sides` takes a potential or a flux, or a velocity or a traction");
    stresses.push_back(law->traits().fixes_stress);
  }
  const Law first = sides.at(0);
  if (std::ranges::count(stresses, stresses[0]) == std::ssize(stresses))
    return first->with(joined(std::move(sides)));
  return std::make_shared<Mixed>(std::move(stresses), domain, joined(std::move(sides)));
}

}  // namespace graze
