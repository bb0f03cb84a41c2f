#include "geometry/outline.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graze {
namespace {

constexpr double least_alignment = 0.92;   // the cosine of the tangent's turn along a segment
constexpr double most_speed_ratio = 2;     // between the ends of a segment and its mean
constexpr double shortest_segment = 1e-7;  // in t; a tighter turn is a cusp

bool aligned(Vector a, Vector b) { return dot(a, b) > least_alignment * length(a) * length(b); }

/// Whether Z' is nearly constant between two vertices. It never is around a point where it
/// vanishes.
bool is_steady(const Outline::Vertex& start, const Outline::Vertex& end) {
  const Vector mean = (end.z - start.z) / (end.t - start.t);
  const auto [slowest, fastest] = std::minmax({length(start.dz), length(end.dz), length(mean)});
  return aligned(start.dz, end.dz) && aligned(start.dz, mean) &&
         fastest < most_speed_ratio * slowest;
}

Foot foot_at(double t, Vector z, Vector dz, Vector point) {
  const Vector normal = outward_normal(dz);
  return {t, std::copysign(length(point - z), dot(point - z, normal)), normal};
}

}  // namespace

Outline::Outline(const Contour& contour) : contour_(&contour) {
  // Most modes of a curve with corners only crowd its parameter.
  const int count = std::max(16, (contour.reference->given ? 1 : 6) * contour.degree());
  for (int k = 0; k <= count; ++k) {
    const double t = two_pi * k / count;
    const Jet jet = contour(k == count && contour.is_closed() ? 0 : t);
    if (k == 0) {
      vertices_.push_back({t, jet.z, jet.dz});
    } else {
      extend_to({t, jet.z, jet.dz});
    }
  }
  std::vector<Disc> discs(segment_count());
  for (int k = 0; k < segment_count(); ++k) {
    const double chord = length(vertices_[k + 1].z - vertices_[k].z);
    vertices_[k + 1].arc = vertices_[k].arc + chord;
    discs[k] = {0.5 * (vertices_[k].z + vertices_[k + 1].z), 0.51 * chord};
  }
  segments_ = DiscTree(discs);
}

void Outline::extend_to(const Vertex& end) {
  const Vertex start = vertices_.back();
  if (is_steady(start, end)) {
    vertices_.push_back(end);
    return;
  }
  const double middle = 0.5 * (start.t + end.t);
  if (end.t - start.t < shortest_segment) {
    throw InputError(fmt::format("the curve has a corner or stands still at {}; it must be smooth",
                                 contour_->place_of(middle)));
  }
  const Jet jet = (*contour_)(middle);
  extend_to({middle, jet.z, jet.dz});
  extend_to(end);
}

Foot Outline::nearest_on(int segment, Vector point) const {
  // The distance is least where (Z - point) . Z' passes zero upwards.
  const Vertex& start = vertices_[segment];
  const Vertex& end = vertices_[segment + 1];
  const double start_slope = dot(start.z - point, start.dz);
  const double end_slope = dot(end.z - point, end.dz);
  if (start_slope > 0 || end_slope <= 0) {
    const Vertex& nearer = std::norm(start.z - point) < std::norm(end.z - point) ? start : end;
    return foot_at(nearer.t, nearer.z, nearer.dz, point);
  }

  double low = start.t;
  double high = end.t;
  double t = low + (high - low) * start_slope / (start_slope - end_slope);
  for (int iteration = 0;; ++iteration) {
    const Jet jet = (*contour_)(t);
    const double slope = dot(jet.z - point, jet.dz);
    (slope > 0 ? high : low) = t;
    const double step = -slope / (std::norm(jet.dz) + dot(jet.z - point, jet.ddz));
    if (std::abs(step) < 1e-9 * (end.t - start.t) || iteration == 60) {
      // The distance along the normal is insensitive to what error is left in t.
      const Vector normal = outward_normal(jet.dz);
      return {t, dot(point - jet.z, normal), normal};
    }
    t = t + step > low && t + step < high ? t + step : 0.5 * (low + high);
  }
}

Foot Outline::nearest(Vector point, double reach) const {
  Foot best;
  segments_.search(
      point,
      [&](const DiscTree::Cell& cell) {
        return cell.disc.distance(point) < std::min(reach, std::abs(best.distance));
      },
      [&](int segment) {
        const Foot foot = nearest_on(segment, point);
        if (std::abs(foot.distance) < std::abs(best.distance)) best = foot;
      });
  return best;
}

Vector Outline::deepest_point() const {
  const ReferenceShape& shape = *contour_->reference;
  Vector best = contour_->turn * shape.centroid;
  double best_depth = -1.25 * nearest(best).distance;  // the centroid wins a close call
  const int stride = std::max(1, segment_count() / 61);
  for (int k = 0; k < segment_count(); k += stride) {
    // The largest disc that touches the curve at vertex k from inside and holds no vertex.
    const Vector inward = -outward_normal(vertices_[k].dz);
    double radius = shape.radius;
    for (const Vertex& other : vertices_) {
      const Vector chord = other.z - vertices_[k].z;
      if (std::norm(chord) < 2 * radius * dot(chord, inward)) {
        radius = std::norm(chord) / (2 * dot(chord, inward));
      }
    }
    const Vector center = vertices_[k].z + radius * inward;
    const double depth = -nearest(center).distance;
    if (depth > best_depth) {
      best = center;
      best_depth = depth;
    }
  }
  return best;
}

}  // namespace graze
