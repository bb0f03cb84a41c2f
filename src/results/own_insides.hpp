#pragma once

#include <optional>

#include "discretisation/discretisation.hpp"

namespace graze {

/// Collective. At the targets inside vesicles that have their own inside, the flow that has the
/// vesicle's velocity on its curve, in the scale of W. Empty if there are no such vesicles.
std::optional<Planes> own_inner_fields(const Discretisation& discretisation,
                                       const NodeValues& unknowns, const Targets& targets,
                                       const FieldKind& kind, FarField far_field);

}  // namespace graze
