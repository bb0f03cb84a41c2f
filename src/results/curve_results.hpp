#pragma once

#include <vector>

#include "discretisation/discretisation.hpp"
#include "results/curve_result.hpp"

namespace graze {

/// Step 1 of a solution, and what follows from it for every curve.
struct CurveResults {
  Sources sources;
  /// At unit viscosity. A wall's entry leaves out the background's sources.
  std::vector<CurveResult> curves;
  /// What the unknowns add inside each two-sided body, with those around it; empty without any.
  std::vector<Offset> offsets = {};
  Vector net = {};     ///< the strength of all bodies, with the sources inside them
  Vector moment = {};  ///< of all bodies, each one's own load counting at its centroid

  Offset offset(int enclosure) const {
    return enclosure == no_curve ? Offset() : offsets[enclosure];
  }
};

/// Collective. The results are linear in the unknowns and loads. None needs a derivative of the
/// field: only the single layer exerts a force, and moments are coefficients of the far field.
CurveResults curve_results(const Discretisation& discretisation, const NodeValues& unknowns,
                           const Loads& loads, Detail detail,
                           const Discretisation::TraceVisit& visit = {});

}  // namespace graze
