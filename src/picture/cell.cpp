#include "picture/cell.hpp"

#include <algorithm>

namespace graze::picture {

std::vector<Copy> bodies_in_view(const Scene& scene, const View& view) {
  constexpr double least_cell_pixels = 4;
  const Lattice& lattice = scene.lattice();
  if (lattice.dimension() > 0 && length(lattice.periods()[0]) * view.scale() < least_cell_pixels)
    return {};
  std::vector<Copy> copies;
  scene.within({view.point(0.5 * view.size()), 0.5 * length(view.size()) / view.scale()},
               [&](Copy copy) { copies.push_back(copy); });
  return copies;
}

std::vector<Vector> cell_corners(const Model& model, const Scene& scene,
                                 std::optional<Vector> focus) {
  if (!model.periodic) return {};
  const Vector a =
      model.is_cell() ? model.periodic->periods[0] : std::abs(model.periodic->periods[0]);
  Vector b = model.is_cell() ? model.periodic->periods[1] : Vector(0, scene.channel_span());
  const bool is_in_time = !model.bodies.empty() && model.bodies.front().angle;
  // Shear would stretch the cell without end.
  if (model.is_cell() && is_in_time) b -= a * std::nearbyint(dot(a, b) / std::norm(a));
  const auto bodies_from = [&](Vector corner) {
    return std::ranges::count_if(model.bodies, [&](const Boundary& body) {
      const Vector point = body.shape.centroid() - corner - (a + b) / 2.0;
      return 2 * std::max(std::abs(cross(a, point)), std::abs(cross(b, point))) <
             std::abs(cross(a, b));
    });
  };
  const Vector middle(0, model.is_cell() ? 0 : scene.extent().center.imag());
  const Vector centred = middle - (a + b) / 2.0;
  const Vector cornered = model.is_cell() ? 0 : middle - b / 2.0;
  Vector corner = bodies_from(centred) > bodies_from(cornered) ? centred : cornered;
  if (model.is_cell() && bodies_from(corner) == 0) corner = scene.extent().center - (a + b) / 2.0;
  if (is_in_time && focus)
    corner =
        length(middle - *focus) < length(cornered + (a + b) / 2.0 - *focus) ? centred : cornered;
  return {corner, corner + a, corner + a + b, corner + b};
}

std::vector<Path> dashes(std::span<const Vector> corners, const View& view) {
  constexpr double pitch = 22;  // pixels
  constexpr double filled = 0.6;
  std::vector<Path> paths;
  for (int k = 0; k < count_of(corners); ++k) {
    const Vector start = view.pixel(corners[k]);
    const Vector side = view.pixel(corners[(k + 1) % corners.size()]) - start;
    const Vector along = side / length(side);
    const double first = std::max(0.0, dot(0.5 * view.size() - start, along) - length(view.size()));
    for (int dash = 0; dash * pitch < std::min(2 * length(view.size()), length(side) - first);
         ++dash) {
      const double from = first + dash * pitch;
      const Path path{start + from * along,
                      start + std::min(from + filled * pitch, length(side)) * along};
      if (length(path[0] - 0.5 * view.size()) < length(view.size())) paths.push_back(path);
    }
  }
  return paths;
}

}  // namespace graze::picture
