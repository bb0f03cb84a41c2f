#pragma once

#include "time/instant/repulsion.hpp"

namespace graze {

/// Collective. A point force would pierce a curve that deforms. So the push between two curves of
/// which either deforms acts along their normals wherever they face each other, with a weight that
/// falls by e as the gap grows by the range. That changes smoothly while the least gap leaps.
///
/// Adds those pushes to the loads of the model, which is that of the scene, and sets their totals.
void spread_pushes(MPI_Comm comm, const Scene& scene, double range, std::span<Push> pushes,
                   Model& model);

}  // namespace graze
