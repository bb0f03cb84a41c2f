#include "potential/extended_flow.hpp"

#include "cauchy/dispatch.hpp"
#include "potential/green.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "potential/extended_flow.cpp"
#include <hwy/foreach_target.h>

#include "cauchy/extended_lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace graze::HWY_NAMESPACE {
namespace {

/// As add_close_field, at r = shift + offsets. `pole` is that of green_of_pole.
void add_close_flow(const FieldKind& kind, Side side, const ExtendedVector& pole,
                    const ExtendedVector& shift, std::span<const ExtendedVector> offsets,
                    PlaneView<const Extended> sums, std::span<ExtendedVector> velocities) {
  const ExtendedPack at_infinity = broadcast(ExtendedVector(side == Side::exterior ? 1 : 0));
  const Extended per_area = Extended(1) / kind.unit_length / kind.unit_length;
  for (int k = 0; k < count_of(offsets); k += lanes) {
    std::array<ExtendedPack, channel::psi + 1> sum;
    for (int c = 0; c < count_of(sum); ++c) {
      sum[c] = gather(k, count_of(offsets), [&](int point) { return sums.get(c, point); });
    }
    const ExtendedPack r = load(offsets, k) + broadcast(shift);
    const ExtendedPack quotient = reciprocal(sum[channel::unit] + at_infinity);
    ExtendedPack velocity =
        goursat_velocity(r, sum[channel::phi] * quotient, sum[channel::d_phi] * quotient,
                         sum[channel::psi] * quotient);
    if (pole != ExtendedVector()) {
      const ExtendedPack logarithm = as_complex(log(norm(r) * per_area) * 0.5);
      velocity = velocity +
                 green_of_pole(kind.equation, broadcast(pole), r, reciprocal(r), logarithm).value;
    }
    store(velocities, k, load(velocities, k) + velocity);
  }
}

}  // namespace
}  // namespace graze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace graze {

HWY_EXPORT(add_close_flow);

ExtendedFlow::ExtendedFlow(ExtendedCurve curve, Side side, double unit_length,
                           const Densities& densities)
    : kind_{Equation::stokes, Detail::value, unit_length},
      layer_(std::move(curve), side),
      residues_(layer_.curve().z.size() * kind_.residue_channels()) {
  const BasicTrace<Extended> trace = layer_.trace(kind_, densities);
  layer_.write_residues(kind_, trace, residues_);
  pole_ = trace.strength / (8 * std::numbers::pi_v<Extended>);
}

void ExtendedFlow::add_to(const ExtendedVector& origin, std::span<const ExtendedVector> offsets,
                          std::span<ExtendedVector> velocities) const {
  const Contour& contour = *layer_.curve().contour;
  const ExtendedVector shift = origin - ExtendedVector(contour.disc.center);
  BasicPlanes<Extended> sums(kind_.residue_channels(), count_of(offsets));
  add_cauchy_sums({layer_.curve().z, residues_.data(), kind_.residue_channels()}, shift, offsets,
                  barycentric_nudge(contour.disc.radius), sums.view());
  const ExtendedVector from_inner = shift - ExtendedVector(contour.inner);
  HWY_DYNAMIC_DISPATCH(add_close_flow)
  (kind_, layer_.side(), pole_, from_inner, offsets, sums.view(), velocities);
}

}  // namespace graze
#endif
