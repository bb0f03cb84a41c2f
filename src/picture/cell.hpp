#pragma once

#include <vector>

#include "picture/canvas.hpp"
#include "picture/view.hpp"
#include "problem/model.hpp"

namespace graze::picture {

/// The copies of the bodies that may show. Where the cells are too small to see there are none.
std::vector<Copy> bodies_in_view(const Scene& scene, const View& view);

/// The corners of the cell of the model's own periods, or of one period of its channel. It has a
/// corner or its centre at the origin if it then holds bodies, or in a run in time if it is then
/// nearer to the focus. Empty unless the model is periodic.
std::vector<Vector> cell_corners(const Model& model, const Scene& scene,
                                 std::optional<Vector> focus = {});

/// The dashes of a closed polygon, as far as they are in view.
std::vector<Path> dashes(std::span<const Vector> corners, const View& view);

}  // namespace graze::picture
