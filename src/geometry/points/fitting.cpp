#include "geometry/points/fitting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "geometry/fourier.hpp"
#include "geometry/outline.hpp"
#include "geometry/points/polygon.hpp"

namespace graze {
namespace {

constexpr int highest_degree = 1 << 16;
constexpr double degree_growth = 1.25;

int next_degree(int degree) {
  return std::max(degree + 1, static_cast<int>(degree_growth * degree));
}

Disc extent_of(const Polygon& polygon) {
  Box box;
  for (const Vector point : polygon.points()) box.add(point);
  return {box.center(), 0.5 * length(box.sides())};
}

/// How the points get their first parameters.
enum class Spacing { by_index, by_length };

/// A Fourier series that approaches the points as its degree is raised.
///
/// A step joins the misses at the points' parameters by straight lines, and adds the low modes of
/// that. It takes a few FFTs, however uneven the points.
class Fit {
 public:
  Fit(const Polygon& polygon, Spacing spacing) : center_(extent_of(polygon).center) {
    const double perimeter = polygon.perimeter();
    for (int j = 0; j < polygon.size(); ++j) {
      points_.push_back(polygon[j] - center_);
      t_.push_back(t_.back() + two_pi * (spacing == Spacing::by_index
                                             ? 1.0 / polygon.size()
                                             : length(polygon.edge(j)) / perimeter));
    }
    first_t_ = t_;
    misses_ = points_;
    tangents_.resize(points_.size());
  }

  double largest_miss() const { return length(std::ranges::max(misses_, {}, length)); }

  /// The root mean square of the misses' normal parts: an estimate of the distance.
  double normal_miss() const {
    double sum = 0;
    for (int j = 0; j < count_of(points_); ++j) {
      const double speed = std::norm(tangents_[j]);
      sum +=
          speed > 0 ? std::pow(cross(misses_[j], tangents_[j]), 2) / speed : std::norm(misses_[j]);
    }
    return std::sqrt(sum / count_of(points_));
  }

  /// Steps towards the points for as long as that pays, with the modes up to `degree`.
  void approach(int degree, bool may_slide) {
    constexpr int most_steps = 200;
    for (int step = 0; step < most_steps; ++step) {
      const double before = total_miss();
      add_misses(degree);
      measure();
      if (may_slide) slide();
      if (!(total_miss() < 0.95 * before)) return;
    }
  }

  /// Leaves the modes up to degree / 2 whole and fades the rest, which rings less than a cut.
  void smooth(int degree) {
    constexpr int steps = 3;
    for (int step = 0; step < steps; ++step) {
      add_misses(degree);
      for (int k = -degree; k <= degree; ++k) {
        const double excess = std::max(0.0, 2.0 * std::abs(k) / (degree + 1) - 1);
        modes_[k + degree] *= std::pow(std::cos(pi / 2 * excess), 2);
      }
      measure();
    }
  }

  Shape shape() const {
    const int count = fourier::fast_size(count_of(modes_) + 1);
    std::vector<Vector> spectrum(count);
    for (int k = -degree(); k <= degree(); ++k)
      spectrum[(k + count) % count] = modes_[k + degree()];
    std::vector<Vector> samples = fourier::synthesis(spectrum);
    for (Vector& sample : samples) sample += center_;
    return curve(samples);
  }

 private:
  int degree() const { return count_of(modes_) / 2; }

  double total_miss() const {
    double sum = 0;
    for (const Vector miss : misses_) sum += std::norm(miss);
    return std::sqrt(sum);
  }

  void add_misses(int new_degree) {
    const std::vector<Vector> padding(new_degree - degree());
    modes_.insert(modes_.begin(), padding.begin(), padding.end());
    modes_.insert(modes_.end(), padding.begin(), padding.end());

    const int count = fourier::fast_size(std::max(8 * degree(), 4 * count_of(points_)));
    std::vector<Vector> joined(count);
    for (int k = 0, j = 0; k < count; ++k) {
      const double t = two_pi * k / count;
      while (j + 1 < count_of(points_) && t_[j + 1] <= t) ++j;
      const double share = (t - t_[j]) / (t_[j + 1] - t_[j]);
      joined[k] = (1 - share) * misses_[j] + share * misses_[(j + 1) % misses_.size()];
    }
    const std::vector<Vector> spectrum = fourier::spectrum(joined);
    for (int k = -degree(); k <= degree(); ++k)
      modes_[k + degree()] += spectrum[(k + count) % count];
  }

  void measure() {
    const FourierSeries series(modes_);
    for (int j = 0; j < count_of(points_); ++j) {
      const Jet jet = series(t_[j]);
      misses_[j] = points_[j] - jet.z;
      tangents_[j] = jet.dz;
    }
  }

  /// Moves the parameters to the nearest points of the curve, unless that would crowd or part them:
  /// the curve is then too far off to tell.
  void slide() {
    constexpr double most_stretch = 3;
    std::vector<double> t = t_;
    for (int j = 0; j < count_of(points_); ++j) {
      t[j] += dot(misses_[j], tangents_[j]) / std::norm(tangents_[j]);
    }
    const double shift = t.front();
    for (double& value : t) value -= shift;
    t.back() = two_pi;
    for (int j = 0; j < count_of(points_); ++j) {
      const double stretch = (t[j + 1] - t[j]) / (first_t_[j + 1] - first_t_[j]);
      if (!(stretch < most_stretch && stretch > 1 / most_stretch)) return;
    }
    t_ = std::move(t);
    for (int k = -degree(); k <= degree(); ++k) modes_[k + degree()] *= std::polar(1.0, k * shift);
    measure();
  }

  Vector center_;
  std::vector<Vector> points_;
  std::vector<double> t_{0};  // of the points, and then 2 pi
  std::vector<double> first_t_;
  std::vector<Vector> modes_{0};
  std::vector<Vector> misses_;
  std::vector<Vector> tangents_;
};

/// The size of the upper half of the modes of the points, as samples at equal steps.
double upper_modes(const Polygon& polygon) {
  const std::vector<Vector> spectrum = fourier::spectrum(polygon.points());
  double sum = 0;
  for (int k = 0; k < polygon.size(); ++k) {
    if (4 * std::abs(fourier::frequency(k, polygon.size())) > polygon.size())
      sum += std::norm(spectrum[k]);
  }
  return std::sqrt(sum);
}

/// Samples that resolve a formula may turn sharply, as at the tip of a thin ellipse.
bool samples_a_formula(const Polygon& polygon) {
  return polygon.size() >= 8 && upper_modes(polygon) < 1e-6 * extent_of(polygon).radius;
}

void refuse_corners(const Polygon& polygon) {
  const double least_turn = samples_a_formula(polygon) ? 0.85 * pi : 0;
  std::optional<int> sharpest;
  for (int j = 0; j < polygon.size(); ++j) {
    if (polygon.turn(j) <= (sharpest ? polygon.turn(*sharpest) + 1e-9 : least_turn)) continue;
    if (polygon.has_corner_at(j)) sharpest = j;
  }
  if (!sharpest) return;
  throw InputError(fmt::format(
      "the outline has a corner at {}, where it turns by {:.0f} degrees. Give `corners: keep`, or "
      "give 'smooth' the "
      "distance by which the curve may miss the points, such as 0.5 for pixels",
      place(polygon[*sharpest], extent_of(polygon).radius), polygon.turn(*sharpest) * 180 / pi));
}

double rms_distance(const Shape& shape, std::span<const Vector> points) {
  const Outline outline(shape.contour());
  double sum = 0;
  for (const Vector point : points) {
    sum += std::pow(outline.nearest(point - shape.contour().disc.center).distance, 2);
  }
  return std::sqrt(sum / count_of(points));
}

/// The first simple curve, by rising degree, that is near enough to the points and to their sides.
/// If there is none, `fault` says what was wrong with the first.
std::optional<Shape> smoothest_near(const Polygon& guide, const Polygon& sides,
                                    std::span<const Vector> points, double distance,
                                    std::string& fault) {
  constexpr int most_failures = 10;
  std::array fits{Fit(guide, Spacing::by_length), Fit(guide, Spacing::by_index)};
  const int last_degree = std::min(highest_degree, 500 + 2 * guide.size());
  int failures = 0;
  for (int degree = 1; degree < last_degree && failures < most_failures;
       degree = next_degree(degree)) {
    for (Fit& fit : fits) {
      fit.smooth(degree);
      if (fit.normal_miss() > 1.5 * distance) continue;
      try {
        const Shape shape = fit.shape();
        if (rms_distance(shape, points) <= distance &&
            rms_distance(shape, sides.points()) <= distance) {
          return shape;
        }
      } catch (const InputError& error) {
        if (fault.empty()) fault = error.what();
        ++failures;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

Shape curve_through(std::span<const Vector> points) {
  const Polygon polygon(points);
  refuse_corners(polygon);
  if (samples_a_formula(polygon)) return curve(polygon.points());

  const Disc extent = extent_of(polygon);
  const double rounding = 8 * epsilon * (length(extent.center) + extent.radius);
  Fit fit(polygon, Spacing::by_length);
  int degree = 1;
  const auto raise_to = [&](int last) {
    for (; degree <= last && fit.largest_miss() > rounding; degree = next_degree(degree)) {
      fit.approach(degree, /*may_slide=*/2 * degree < polygon.size());
    }
  };
  // With half the modes, the better parameter is the one that misses by less.
  raise_to(polygon.size() / 4);
  const bool by_index = upper_modes(polygon) < 3 * fit.normal_miss();
  if (!by_index) raise_to(highest_degree);
  try {
    return by_index ? curve(polygon.points()) : fit.shape();
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}. If the points are noisy, give 'smooth'", error.what()));
  }
}

Shape curve_near(std::span<const Vector> points, double distance) {
  constexpr double most_side_points = 4000;
  const Polygon polygon(points);
  const double spacing = std::max(distance, polygon.perimeter() / most_side_points);
  const Polygon sides = samples_a_formula(polygon) ? polygon : polygon.with_straight_sides(spacing);
  std::string fault;
  // Traced pixels run out and back along a spur, and touch themselves at a waist.
  for (const double widening : {0.0, 0.4, 0.8}) {
    const Polygon guide = sides.widened(widening * distance);
    if (const auto shape = smoothest_near(guide, sides, points, distance, fault)) return *shape;
  }
  throw InputError(
      fmt::format("no smooth curve was found within {:g} of the points{}{}. Try a larger 'smooth'",
                  distance, fault.empty() ? "" : ": ", fault));
}

}  // namespace graze
