#pragma once

#include <optional>

#include "geometry/corners/sharp_curve.hpp"

namespace graze {

/// A smooth side from the first point to the last, within a root-mean-square distance of all.
std::optional<SidePath> side_near(std::span<const Vector> points, double distance);

}  // namespace graze
