#pragma once

#include <vector>

#include "geometry/outline.hpp"

namespace graze {

/// The necks at the outline's vertices, and the narrowest point of each stretch of them.
/// Throws InputError if the curve crosses or touches itself.
std::vector<Neck> find_necks(const Outline& outline);

}  // namespace graze
