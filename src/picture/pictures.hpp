#pragma once

#include <span>
#include <string>

#include "discretisation/least_gap.hpp"
#include "picture/canvas.hpp"
#include "picture/raster.hpp"
#include "problem/model.hpp"

namespace graze::picture {

/// A frame of a movie: the speed up to `top_speed`, and the tracers. Streamlines would flicker.
Image draw_frame(const Model& model, const View& view, Raster field, double top_speed, double time,
                 std::span<const Vector> tracers);

// The rest return the bytes of a PNG file.

/// The speed with streamlines, or the potential with equipotentials.
std::string draw_field(const Model& model, const View& view, Raster field);

/// All curves, with the numbers of the bodies that have room for one, and a ring at the least gap.
std::string draw_geometry(const Model& model, const std::optional<LeastGap>& least_gap);

}  // namespace graze::picture
