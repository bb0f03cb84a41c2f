// A tension f moves a drop of contrast c at the speed f / c. As the single layer S f it would
// cancel against the double layer by that factor, and lose as many digits. So a very viscous drop
// is first solved alone, by a single layer q:
//
//   traction outside - c traction inside = -f.
//
// W then has S q outside the drop and c S q inside, and the rest slips by S q on the curve.

#include "discretisation/drop_layers.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"
#include "parallel/lone_solve.hpp"

namespace graze {
namespace {

/// It decides what the unknowns mean, and so is part of the format of saved solutions.
constexpr double least_contrast = 100;

/// c q, per unit of s. The force has no total, and neither has q, so adding P q makes the
/// equation regular at any contrast.
std::vector<Vector> lone_density(const CurveEquation& drop, std::span<const Vector> force,
                                 const Layer::SelfSum& self_sum) {
  const double contrast = drop.law().interior()->contrast;
  const auto product = [&](std::span<const Vector> q) {
    const Densities layers{drop.per_unit_s({q.begin(), q.end()})};
    std::vector<Vector> outside = drop.layer().normal_derivatives(
        drop.kind(), drop.layer().trace(drop.kind(), layers, self_sum));
    fourier::add_alternating_part(-0.5, layers.single_layer, outside);
    for (int j = 0; j < count_of(q); ++j)
      outside[j] = (1 - 1 / contrast) * outside[j] + layers.single_layer[j];
    return drop.plus_motion(drop.per_unit_t(std::move(outside)), 0.5 * drop.spread(drop.total(q)));
  };
  const std::vector<Vector> density =
      solve_alone(drop.per_unit_t({force.begin(), force.end()}), product);
  return density.empty() ? density : drop.per_unit_s(density);
}

}  // namespace

DropLayers drop_layers(const CurveEquation& drop, const SurfaceForce& force,
                       const Layer::SelfSum& self_sum) {
  const double contrast = drop.law().interior()->contrast;
  const bool is_pulled =
      std::ranges::any_of(force.tension, [](Vector value) { return value != 0.0; });
  std::vector<Vector> inner;
  if (is_pulled && contrast >= least_contrast) inner = lone_density(drop, force.tension, self_sum);
  if (inner.empty()) return {force.sum()};

  std::vector<Vector> outer = inner;
  for (Vector& value : outer) value /= contrast;
  std::vector<Vector> slip =
      drop.layer().values(drop.kind(), drop.layer().trace(drop.kind(), {outer}, self_sum));
  return {SurfaceForce{outer, force.weight}.sum(), SurfaceForce{inner, force.weight}.sum(),
          std::move(slip)};
}

}  // namespace graze
