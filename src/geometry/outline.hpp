#pragma once

#include <span>
#include <vector>

#include "geometry/contour.hpp"
#include "geometry/disc_tree.hpp"

namespace graze {

/// The point of a curve that is nearest to a given one.
struct Foot {
  double t = 0;
  double distance = infinity;  ///< negative inside the curve
  Vector normal;
};

/// A contour cut into nearly straight segments, in a tree, for questions of distance.
/// Points are relative to the contour's centre. The contour must outlive it.
class Outline {
 public:
  struct Vertex {
    double t = 0;
    Vector z;
    Vector dz;
    double arc = 0;  ///< the length of the polygon up to here
  };

  /// Throws InputError at a cusp, or wherever else Z' vanishes.
  explicit Outline(const Contour& contour);

  const Contour& contour() const { return *contour_; }
  /// Segment k runs from vertex k to vertex k + 1; the last vertex is at t = 2 pi.
  std::span<const Vertex> vertices() const { return vertices_; }
  int segment_count() const { return count_of(vertices_) - 1; }
  const DiscTree& segments() const { return segments_; }

  /// Exact to rounding, however close the point. It looks no farther than `reach`.
  Foot nearest(Vector point, double reach = infinity) const;
  /// The same among the points of one segment.
  Foot nearest_on(int segment, Vector point) const;

  /// The centre of nearly the largest disc inside the curve.
  Vector deepest_point() const;

 private:
  void extend_to(const Vertex& end);

  const Contour* contour_;
  std::vector<Vertex> vertices_;
  DiscTree segments_;
};

}  // namespace graze
