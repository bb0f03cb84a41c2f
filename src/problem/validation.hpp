#pragma once

#include "problem/model.hpp"

namespace graze {

// Each check throws InputError, in the user's terms, and comes out the same on every rank.

/// Numbers out of range, and conditions that contradict each other.
void check_model(const Model& model);
/// The part of that which concerns the background.
void check_background(const Model& model);

/// Sources of the background outside the domain, or of the known solution inside it.
void check_sources(const Model& model, const Scene& scene);

/// The shape must have so many sides.
void check_side_count(const Shape& shape, int conditions);

}  // namespace graze
