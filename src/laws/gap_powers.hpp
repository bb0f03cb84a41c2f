#pragma once

#include "laws/boundary_law.hpp"
#include "tuning/estimate.hpp"
#include "tuning/nodes.hpp"

namespace graze {

/// How a narrow gap between two laws magnifies things, as powers of 1 / gap.
struct GapPowers {
  double density = 0;        ///< over u
  double amplification = 0;  ///< of an error of u, in the bodies' results
  double resolution = 0;  ///< of the nodes at any tolerance, lest their error hide its eigenvalues
};

/// The relative gap whose least eigenvalue, d^0.5 or in a flow d^1.5, is this LawTraits::give.
inline double yielding_gap(Equation equation, double give) {
  return give > 0 ? std::pow(give, is_flow(equation) ? 1 / 1.5 : 2) : 0;
}

/// A gap of width d and length sqrt(d) has the capacitance d^-0.5. In a flow it resists squeezing
/// like d^-1.5, and between fixed curves a flow through it takes a pressure like d^-2.5.
inline GapPowers gap_powers(Equation equation, const LawTraits& a, const LawTraits& b) {
  if (!is_flow(equation)) return {tuning::conduction_density_power, 0.5};
  const bool is_film = a.face == Face::sliding && b.face == Face::sliding;
  const bool is_sealed = a.fixes_level && b.fixes_level;
  return {is_film     ? tuning::film_density_power
          : is_sealed ? tuning::sealed_density_power
                      : tuning::squeezed_density_power,
          (is_sealed ? 2.5 : 1.5) - tuning::amplification_discount,
          is_sealed ? 2.5 : tuning::resolution_power};
}

}  // namespace graze
