// Outlines are followed along the sides that part a solid pixel from a pore, with the solid on the
// left. Each side gives the point between the two centres at which the solidity passes 0. Clockwise
// outlines are those of holes: a first pass fills them, and a second one finds the blobs.

#include "geometry/pixels/tracing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>

#include "geometry/disc_tree.hpp"

namespace graze {
namespace {

constexpr double least_area = 3;     // n pixels of a two-level picture enclose n - 1/2
constexpr double least_share = 0.1;  // of a pixel, from an outline to a centre; keeps them apart

struct Pixel {
  Pixel operator+(Pixel step) const { return {x + step.x, y + step.y}; }
  bool operator==(const Pixel&) const = default;
  Vector center() const { return {x + 0.5, y + 0.5}; }

  int x = 0;
  int y = 0;
};

/// Counter-clockwise, from the right.
constexpr std::array<Pixel, 4> steps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

/// The side of a solid pixel that faces a pore.
struct Edge {
  Pixel pore() const { return solid + steps[facing]; }

  Pixel solid;
  int facing = 0;  // an index of `steps`
};

using Loop = std::vector<Edge>;

[[noreturn]] void refuse_percolation(Pixel pixel, int height) {
  throw InputError(
      fmt::format("the blob at column {}, row {} from the top, joins its own periodic copy, so it "
                  "is no closed body",
                  pixel.x, height - 1 - pixel.y));
}

class Tracer {
 public:
  explicit Tracer(SolidMap map) : map_(std::move(map)) {}

  Tracing run() && {
    Tracing tracing;
    tracing.holes = fill_holes();
    for_each_loop([&](const Loop& loop) {
      std::vector<Vector> outline = points_of(loop);
      if (signed_area(outline) < least_area) {
        ++tracing.specks;
        return;
      }
      const auto cut = static_cast<int>(
          std::ranges::count_if(loop, [&](const Edge& edge) { return is_beyond(edge.pore()); }));
      tracing.cut_blobs += cut > 0 ? 1 : 0;
      tracing.longest_cut = std::max(tracing.longest_cut, cut);
      move_into_map(outline);
      tracing.outlines.push_back(std::move(outline));
    });
    return tracing;
  }

 private:
  bool is_beyond(Pixel pixel) const {
    return (!map_.wraps_x && (pixel.x < 0 || pixel.x >= map_.width)) ||
           (!map_.wraps_y && (pixel.y < 0 || pixel.y >= map_.height));
  }

  std::size_t index(Pixel pixel) const {
    const auto wrap = [](int at, int size) {
      return static_cast<std::size_t>(at >= 0 && at < size ? at : (at % size + size) % size);
    };
    return wrap(pixel.x, map_.width) + map_.width * wrap(pixel.y, map_.height);
  }

  bool is_solid(Pixel pixel) const { return !is_beyond(pixel) && map_.solidity[index(pixel)] > 0; }

  /// Whether a solid pixel is part of no solid square of four.
  bool is_thin(Pixel pixel) const {
    for (int k = 0; k < 4; ++k) {
      const Pixel turn = steps[(k + 1) % 4];
      if (is_solid(pixel + steps[k]) && is_solid(pixel + turn) && is_solid(pixel + steps[k] + turn))
        return false;
    }
    return true;
  }

  Edge next(Edge edge) const {
    const int forward = (edge.facing + 1) % 4;
    const Pixel ahead = edge.solid + steps[forward];
    const Pixel diagonal = ahead + steps[edge.facing];
    if (is_solid(diagonal) && (is_solid(ahead) || is_thin(edge.solid) || is_thin(diagonal)))
      return {diagonal, (edge.facing + 3) % 4};
    return is_solid(ahead) ? Edge{ahead, edge.facing} : Edge{edge.solid, forward};
  }

  template <class Visit>
  void for_each_loop(const Visit& visit) const {
    std::vector<std::uint8_t> followed(map_.solidity.size());  // a bit for each side
    const auto is_new = [&](Edge edge) {
      return (followed[index(edge.solid)] & (1 << edge.facing)) == 0;
    };
    const auto follow = [&](Edge start) {
      Loop loop;
      Edge edge = start;
      for (; is_new(edge); edge = next(edge)) {
        followed[index(edge.solid)] |= 1 << edge.facing;
        loop.push_back(edge);
      }
      if (edge.solid != start.solid) refuse_percolation(start.solid, map_.height);
      return loop;
    };
    for (int y = map_.height - 1; y >= 0; --y) {
      for (int x = 0; x < map_.width; ++x) {
        if (!is_solid({x, y})) continue;
        for (int facing = 0; facing < 4; ++facing) {
          const Edge edge{{x, y}, facing};
          if (!is_solid(edge.pore()) && is_new(edge)) visit(follow(edge));
        }
      }
    }
  }

  std::vector<Vector> points_of(const Loop& loop) const {
    std::vector<Vector> points;
    for (const Edge& edge : loop) {
      const double inside = map_.solidity[index(edge.solid)];
      const double outside = is_beyond(edge.pore()) ? -inside : map_.solidity[index(edge.pore())];
      const double share = std::clamp(inside / (inside - outside), least_share, 1 - least_share);
      points.push_back((1 - share) * edge.solid.center() + share * edge.pore().center());
    }
    return points;
  }

  /// By whole sides, so that its middle lies there.
  void move_into_map(std::vector<Vector>& outline) const {
    const Vector middle = middle_of(outline);
    const Vector shift(map_.width * std::floor(middle.real() / map_.width),
                       map_.height * std::floor(middle.imag() / map_.height));
    for (Vector& point : outline) point -= shift;
  }

  /// In each row, the upright sides of a hole's outline enclose it in pairs.
  void fill(const Loop& hole) {
    std::vector<std::pair<int, int>> sides;  // y, and x of the pixel to the right
    for (const Edge& edge : hole) {
      if (edge.facing % 2 == 0)
        sides.emplace_back(edge.solid.y, std::max(edge.solid.x, edge.pore().x));
    }
    std::ranges::sort(sides);
    for (std::size_t k = 0; k < sides.size(); k += 2) {
      for (int x = sides[k].second; x < sides[k + 1].second; ++x)
        map_.solidity[index({x, sides[k].first})] = 1;
    }
  }

  /// Returns their number.
  int fill_holes() {
    std::vector<Loop> holes;
    double total_area = 0;
    double largest_hole = 0;
    Pixel beside_largest;
    for_each_loop([&](Loop loop) {
      const double area = signed_area(points_of(loop));
      total_area += area;
      if (-area > largest_hole) {
        largest_hole = -area;
        beside_largest = loop.front().solid;
      }
      if (area < 0) holes.push_back(std::move(loop));
    });
    // A solid that goes round both ways has holes, but no outline of its own.
    if (total_area < 0) refuse_percolation(beside_largest, map_.height);
    int filled = 0;
    for (const Loop& hole : holes) {
      if (is_solid(hole.front().pore())) continue;  // it lay in another
      fill(hole);
      ++filled;
    }
    return filled;
  }

  SolidMap map_;
};

}  // namespace

Tracing trace_blobs(SolidMap map) { return Tracer(std::move(map)).run(); }

Vector middle_of(std::span<const Vector> polygon) {
  Box box;
  for (const Vector point : polygon) box.add(point);
  return box.center();
}

double signed_area(std::span<const Vector> polygon) {
  double area = 0;
  for (std::size_t j = 2; j < polygon.size(); ++j)
    area += cross(polygon[j - 1] - polygon[0], polygon[j] - polygon[0]) / 2;
  return area;
}

}  // namespace graze
