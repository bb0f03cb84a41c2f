#include "geometry/pixels/blob_fitting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "geometry/contacts.hpp"
#include "geometry/pixels/tracing.hpp"
#include "geometry/points/fitting.hpp"

namespace graze {
namespace {

constexpr double tightening = 0.7;       // of the distance, from one try to the next
constexpr double least_distance = 0.01;  // in pixels; a seventh of what any two outlines leave
constexpr double most_area_change = 0.1;
constexpr double most_miss = 4;  // of any one point, over the distance that was asked for
constexpr double least_gap_share = 0.5;

double distance_to(std::span<const Vector> polygon, Vector point) {
  double least = infinity;
  Vector start = polygon.back();
  for (const Vector end : polygon) {
    const double share =
        std::clamp(dot(point - start, end - start) / std::norm(end - start), 0., 1.);
    least = std::min(least, length(start + share * (end - start) - point));
    start = end;
  }
  return least;
}

class BlobFitter {
 public:
  BlobFitter(const BlobOutlines& outlines, double distance,
             const std::function<std::string(int)>& name)
      : outlines_(outlines),
        name_(name),
        largest_miss_(most_miss * distance),
        distances_(outlines.polygons.size(), distance) {}

  std::vector<Shape> run() {
    std::vector<Shape> shapes;
    std::set<int> changed;
    for (int blob = 0; blob < count_of(distances_); ++blob) {
      shapes.push_back(fit(blob));
      changed.insert(blob);
    }
    while (!changed.empty()) {
      changed = crowded_blobs(shapes, changed);
      for (const int blob : changed) {
        distances_[blob] *= tightening;
        shapes[blob] = fit(blob);
      }
    }
    return shapes;
  }

 private:
  bool can_tighten(int blob) const { return distances_[blob] > least_distance * outlines_.pixel; }

  bool is_faithful(const Shape& shape, std::span<const Vector> polygon) const {
    if (std::abs(shape.area() / signed_area(polygon) - 1) > most_area_change) return false;
    const Outline outline(shape.contour());
    return std::ranges::all_of(polygon, [&](Vector point) {
      const Foot foot = outline.nearest(point - shape.contour().disc.center);
      return std::abs(foot.distance) <= largest_miss_;
    });
  }

  Shape fit(int blob) {
    const std::vector<Vector>& polygon = outlines_.polygons[blob];
    for (;; distances_[blob] *= tightening) {
      try {
        Shape shape = curve_near(polygon, distances_[blob]);
        if (!can_tighten(blob) || is_faithful(shape, polygon)) return shape;
      } catch (const InputError& error) {
        if (!can_tighten(blob)) throw InputError(fmt::format("{}: {}", name_(blob), error.what()));
      }
    }
  }

  /// The width between the polygons, at the middle of a contact between their fits.
  double traced_gap(const Scene& scene, const Contact& contact) const {
    const auto point = [&](int end) {
      const Contour& contour = scene.contour(contact.curves[end]);
      return contour.disc.center + contour(contact.t[end]).z;
    };
    const Vector shift = scene.lattice()(contact.shift);
    const Vector middle = 0.5 * (point(0) + point(1) + shift);
    return distance_to(outlines_.polygons[contact.curves[0]], middle) +
           distance_to(outlines_.polygons[contact.curves[1]], middle - shift);
  }

  /// Those that are to be fitted more closely, of the changed blobs and their neighbours.
  std::set<int> crowded_blobs(std::span<const Shape> shapes, const std::set<int>& changed) const {
    std::vector<PlacedCurve> curves;
    for (const Shape& shape : shapes)
      curves.push_back(PlacedCurve::body(count_of(curves), shape.contour()));
    const Scene scene(std::move(curves), outlines_.lattice);
    std::set<int> crowded;
    for (const int blob : changed) {
      const Disc disc = scene.contour(blob).disc;
      scene.within({disc.center, disc.radius + largest_miss_}, [&](Copy other) {
        if (!(Copy{blob} < other) && changed.contains(other.curve)) return;  // each pair once
        for (const Contact& contact : contacts_between(scene, blob, other)) {
          if (contact.gap > 2 * largest_miss_ ||
              contact.gap > least_gap_share * traced_gap(scene, contact))
            continue;
          for (const int curve : contact.curves) {
            if (can_tighten(curve)) crowded.insert(curve);
          }
        }
      });
    }
    return crowded;
  }

  const BlobOutlines& outlines_;
  const std::function<std::string(int)>& name_;
  double largest_miss_;
  std::vector<double> distances_;
};

}  // namespace

std::vector<Shape> fit_blobs(const BlobOutlines& outlines, double distance,
                             const std::function<std::string(int)>& name) {
  return BlobFitter(outlines, distance, name).run();
}

}  // namespace graze
