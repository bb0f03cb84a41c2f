#pragma once

#include <functional>
#include <vector>

#include "problem/model.hpp"

namespace graze {

/// A curve's data at its parameter t as its row would have them in the domain, less the ambient
/// part.
using PlainData = std::function<Vector(int curve, double t)>;

/// The part of each two-sided body's inner Offset that is known before the solve: the pressure that
/// its tension holds, or the motion or the pressure that a body inside it fixes. W would otherwise
/// have to carry these times the contrast. One for each body, or none without two-sided ones.
///
/// Saved solutions depend on what this returns.
std::vector<Offset> known_offsets(const Model& model, const PlainData& data);

}  // namespace graze
