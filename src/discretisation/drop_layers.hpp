#pragma once

#include "laws/curve_equation.hpp"
#include "problem/forcing.hpp"

namespace graze {

/// The layers that carry a stiff drop's force. Collective if `self_sum` is.
DropLayers drop_layers(const CurveEquation& drop, const SurfaceForce& force,
                       const Layer::SelfSum& self_sum);

}  // namespace graze
