#include "deformation/ring.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"
#include "tuning/deformation.hpp"

namespace graze {
namespace {

using fourier::frequency;
using Modes = std::vector<Vector>;

/// The modes under N/2 of both sizes.
Modes resized(std::span<const Vector> modes, int size) {
  Modes other(size);
  const int degree = (std::min(size, count_of(modes)) - 1) / 2;
  for (int k = -degree; k <= degree; ++k)
    other[k < 0 ? k + size : k] = modes[k < 0 ? k + count_of(modes) : k];
  return other;
}

/// Entry k is the sum of the modes from k up.
std::vector<double> tails_of(std::span<const Vector> ring) {
  const Modes modes = fourier::spectrum(ring);
  const int count = count_of(modes);
  std::vector<double> tails(count / 2 + 2);
  for (int k = (count - 1) / 2; k > 0; --k)
    tails[k] = tails[k + 1] + length(modes[k]) + length(modes[count - k]);
  return tails;
}

int first_of_tail(int count) { return static_cast<int>(tuning::tail_start * count); }

/// An area or a length, with its gradient by the modes.
struct Functional {
  double value = 0;
  Modes gradient;
};

Functional area_of(const Modes& modes) {
  Functional area{0, modes};
  for (int k = 0; k < count_of(modes); ++k) {
    area.gradient[k] *= two_pi * frequency(k, count_of(modes));
    area.value += dot(area.gradient[k], modes[k]) / 2;
  }
  return area;
}

Functional length_of(Modes modes) {
  const int count = count_of(modes);
  for (int k = 0; k < count; ++k) modes[k] *= Vector(0, frequency(k, count));
  std::vector<Vector> tangents = fourier::synthesis(resized(modes, 2 * count));
  double sum = 0;
  for (Vector& tangent : tangents) {
    sum += length(tangent);
    tangent /= length(tangent);
  }
  Functional perimeter{pi * sum / count, resized(fourier::spectrum(tangents), count)};
  for (int k = 0; k < count; ++k) perimeter.gradient[k] *= Vector(0, -two_pi * frequency(k, count));
  return perimeter;
}

/// The least change is that in the norm of dZ/dt, which leaves the fine modes alone.
double compliance(int index, int count) {
  return index == 0 ? 0 : 1 / std::pow(frequency(index, count), 2);
}

double overlap(const Functional& a, const Functional& b) {
  const int count = count_of(a.gradient);
  double sum = 0;
  for (int k = 0; k < count; ++k) sum += compliance(k, count) * dot(a.gradient[k], b.gradient[k]);
  return sum;
}

/// The trapezoid rule is exact on twice the points.
Vector centroid_of(const Modes& modes) {
  const std::vector<Vector> points = fourier::synthesis(resized(modes, 2 * count_of(modes)));
  const std::vector<Vector> tangents = fourier::derivative(points);
  Vector moment;
  double area = 0;
  for (int j = 0; j < count_of(points); ++j) {
    area += cross(points[j], tangents[j]);
    moment += cross(points[j], tangents[j]) * points[j];
  }
  return 2.0 / 3 * moment / area;
}

}  // namespace

Ring ring_of(const Contour& contour, const ArcShare& shares, int count) {
  Ring fine(std::size_t{2} * count);
  for (int j = 0; j < 2 * count; ++j)
    fine[j] = contour(shares.contour_parameter(pi * j / count)).z - contour.centroid;
  return with_points(fine, count);
}

std::optional<Ring> resolved_ring(const Contour& contour, const ArcShare& shares, double error) {
  // Fewer points than the contour has modes could miss a ripple altogether.
  int count = fourier::fast_size(std::max(tuning::fewest_ring_points, 2 * contour.degree()));
  for (;; count *= 2) {
    const Ring ring = ring_of(contour, shares, count);
    const int needed = points_for(ring, error);
    if (needed <= std::min(count, tuning::most_ring_points)) return with_points(ring, needed);
    if (count >= tuning::most_ring_points) return std::nullopt;
  }
}

Ring with_points(std::span<const Vector> ring, int count) {
  return fourier::synthesis(resized(fourier::spectrum(ring), count));
}

/// The point of t has the arc t + lead(t), so it goes back by that, along Taylor's series.
Ring evened(std::span<const Vector> ring) {
  Ring fine = with_points(ring, 2 * count_of(ring));
  const std::vector<Vector> slopes = fourier::derivative(fine);
  const std::vector<Vector> bends = fourier::derivative(slopes);
  std::vector<Vector> speeds(fine.size());
  double mean = 0;
  for (int j = 0; j < count_of(fine); ++j)
    mean += (speeds[j] = length(slopes[j])).real() / count_of(fine);
  const std::vector<Vector> leads = fourier::antiderivative(speeds);
  for (int j = 0; j < count_of(fine); ++j) {
    const double lead = leads[j].real() / mean;
    fine[j] += lead * (lead / 2 * bends[j] - slopes[j]);
  }
  return with_points(fine, count_of(ring));
}

/// By the barycentric formula, whose weights are cotangents or cosecants of half the distance.
Vector point_at(std::span<const Vector> ring, double t) {
  const int count = count_of(ring);
  const Vector step = std::polar(1.0, -pi / count);
  Vector half = std::polar(1.0, t / 2);
  Vector sum;
  double total = 0;
  for (int j = 0; j < count; ++j, half *= step) {
    if (half.imag() == 0) return ring[j];
    const double weight = (j % 2 == 0 ? 1 : -1) * (count % 2 == 0 ? half.real() : 1) / half.imag();
    sum += weight * ring[j];
    total += weight;
  }
  return sum / total;
}

std::vector<Vector> coefficients_of(std::span<const Vector> ring) {
  const int degree = (count_of(ring) - 1) / 2;
  Modes modes = resized(fourier::spectrum(ring), 2 * degree + 1);
  std::rotate(modes.begin(), modes.begin() + degree + 1, modes.end());
  return modes;
}

double area_within(std::span<const Vector> ring) { return area_of(fourier::spectrum(ring)).value; }

double tail_of(std::span<const Vector> ring) {
  return tails_of(ring)[first_of_tail(count_of(ring))];
}

int points_for(std::span<const Vector> ring, double error) {
  const std::vector<double> tails = tails_of(ring);
  for (int count = tuning::fewest_ring_points; count <= count_of(ring);
       count = fourier::fast_size(count + 1)) {
    if (tails[first_of_tail(count)] <= error) return count;
  }
  return fourier::fast_size(static_cast<int>(tuning::ring_growth * count_of(ring)));
}

/// By Newton's method along the two gradients.
Restoration restore(const Invariants& wanted, Ring& ring) {
  constexpr int most_iterations = 8;
  const int count = count_of(ring);
  Modes modes = resized(fourier::spectrum(ring), count);
  Restoration done;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const Functional area = area_of(modes);
    const Functional perimeter = wanted.length > 0 ? length_of(modes) : Functional{0, Modes(count)};
    const double area_lack = wanted.area > 0 ? wanted.area - area.value : 0;
    const double length_lack = wanted.length - perimeter.value;
    const double area_change = wanted.area > 0 ? std::abs(area_lack) / wanted.area : 0;
    const double length_change = wanted.length > 0 ? std::abs(length_lack) / wanted.length : 0;
    if (iteration == 0) done = {0, area_change, length_change};
    if (std::max(area_change, length_change) < 16 * epsilon) break;

    const double own = overlap(area, area);
    const double shared = wanted.area > 0 ? overlap(area, perimeter) / own : 0;
    const double by_length = wanted.length > 0
                                 ? (length_lack - shared * area_lack) /
                                       (overlap(perimeter, perimeter) - shared * shared * own)
                                 : 0;
    const double by_area = area_lack / own - shared * by_length;
    for (int k = 0; k < count; ++k)
      modes[k] +=
          compliance(k, count) * (by_area * area.gradient[k] + by_length * perimeter.gradient[k]);
  }
  done.shift = centroid_of(modes);
  modes[0] -= done.shift;
  ring = fourier::synthesis(modes);
  return done;
}

}  // namespace graze
