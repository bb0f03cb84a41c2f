#include <fmt/format.h>

#include <algorithm>
#include <graze/shape.hpp>

#include "geometry/corners/corners.hpp"

namespace graze {
namespace {

constexpr int most_vertices = 10'000;
constexpr double shortest_side = 1e-7;  // of the longest

}  // namespace

Shape polygon(const std::vector<Vector>& vertices, double rounding) {
  if (!(rounding >= 0)) throw InputError("the `rounding` must not be negative");
  if (!std::ranges::all_of(vertices, is_finite)) throw InputError("a vertex is not finite");
  int count = count_of(vertices);
  double longest = 0;
  for (int k = 1; k < count; ++k)
    longest = std::max(longest, length(vertices[k] - vertices[k - 1]));
  if (count > 1 && length(vertices.back() - vertices.front()) <= shortest_side * longest) --count;
  if (count < 3 || count > most_vertices)
    throw InputError(
        fmt::format("a polygon has from 3 to {} vertices, and this has {}", most_vertices, count));

  std::vector<SidePath> sides;
  for (int k = 0; k < count; ++k) {
    const Vector next = vertices[(k + 1) % count];
    if (length(next - vertices[k]) <= shortest_side * longest) {
      throw InputError(
          fmt::format("the polygon repeats the vertex {}; give each once", place(next, longest)));
    }
    sides.push_back(SidePath::straight(vertices[k], next));
  }
  return cornered_shape(sides, rounding);
}

Shape rectangle(Vector center, Vector size, double angle, double rounding) {
  if (!(size.real() > 0 && size.imag() > 0))
    throw InputError("a rectangle's size must be positive");
  if (!std::isfinite(angle)) throw InputError("a rectangle's angle must be finite");
  const Vector half = size / 2.0;
  return placed(polygon({-half, std::conj(half), half, -std::conj(half)}, rounding),
                {center, std::polar(1.0, angle)});
}

}  // namespace graze
