#pragma once

#include <functional>
#include <span>
#include <vector>

#include "geometry/plane.hpp"

namespace graze {

/// Solves a small real-linear system of the second kind to rounding, by GMRES on this rank alone.
/// Empty unless that converges.
std::vector<Vector> solve_alone(
    std::vector<Vector> right_side,
    const std::function<std::vector<Vector>(std::span<const Vector>)>& product);

}  // namespace graze
