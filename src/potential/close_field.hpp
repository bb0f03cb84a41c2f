#pragma once

#include <graze/quadrature.hpp>

#include "cauchy/planes.hpp"
#include "cauchy/sums.hpp"
#include "potential/sample.hpp"

namespace graze {

enum class Detail { value, derivatives };

/// The channels of a curve's residues: the weight dy / (2 pi i) times 1 and times the boundary
/// values of each holomorphic function. Laplace calls its v phi, and has no psi.
namespace channel {
inline constexpr int unit = 0;
inline constexpr int phi = 1;
inline constexpr int d_phi = 2;
inline constexpr int psi = 3;
inline constexpr int dd_phi = 4;
inline constexpr int d_psi = 5;
}  // namespace channel

/// What is being evaluated.
struct FieldKind {
  Equation equation = Equation::laplace;
  Detail detail = Detail::value;
  double unit_length = 1;   ///< of the Green's function
  double channel_span = 0;  ///< see row_constant

  int residue_channels() const { return components(equation) * (detail == Detail::value ? 2 : 3); }
  /// Channels of a field: the members of Sample, in order.
  int field_channels() const { return detail == Detail::value ? 1 : 1 + components(equation); }

  Sample sample(ConstChannels field, int point) const {
    return {field.get(0, point), field_channels() > 1 ? field.get(1, point) : 0,
            field_channels() > 2 ? field.get(2, point) : 0};
  }

  void add(Channels field, int point, const Sample& sample) const {
    const std::array members{sample.value, sample.slope, sample.strain};
    for (int c = 0; c < field_channels(); ++c)
      field.set(c, point, field.get(c, point) + members[c]);
  }
};

/// The nudge for barycentric sums on a curve of this size; see add_cauchy_sums.
inline double barycentric_nudge(double size) { return 1e-40 * size; }

/// Step 2: turns the Cauchy sums of a curve's residues into its field, and adds that to `field`.
///
/// Each function is f = sum[f] / (1 + sum[unit]) outside the curve and sum[f] / sum[unit] inside.
/// With r the target relative to the curve's inner point,
///   Laplace  u = Re phi,   Stokes  u = phi - r conj(phi') - conj(psi),
/// plus the Green's function of `strength` at r. A channel's wall has r - conj(r) in place of r.
void add_close_field(const FieldKind& kind, Side side, Vector strength, const Points& r,
                     ConstChannels sums, Channels field);

}  // namespace graze
