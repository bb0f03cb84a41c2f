#include <fmt/format.h>

#include <algorithm>
#include <graze/shape.hpp>

#include "geometry/arc_share.hpp"
#include "geometry/contour.hpp"
#include "geometry/fourier.hpp"
#include "geometry/lattice.hpp"
#include "geometry/necks.hpp"
#include "geometry/outline.hpp"

namespace graze {
namespace {

constexpr int fewest_samples = 256;
constexpr int most_samples = 1 << 20;

/// The coefficients c_{-degree}, ..., c_degree of a spectrum, without those below `noise`.
std::vector<Vector> centred_coefficients(std::span<const Vector> spectrum, double noise) {
  const int size = count_of(spectrum);
  const auto mode = [&](int k) {
    const Vector value = spectrum[(k + size) % size] * (2 * std::abs(k) == size ? 0.5 : 1.0);
    return k == 0 || length(value) > noise ? value : Vector();
  };
  int degree = size / 2;
  while (degree > 1 && mode(degree) == 0.0 && mode(-degree) == 0.0) --degree;
  std::vector<Vector> coefficients;
  for (int k = -degree; k <= degree; ++k) coefficients.push_back(mode(k));
  return coefficients;
}

/// Samples as a centre, offsets from it, and the size of the rounding errors in their spectrum.
struct CentredSamples {
  explicit CentredSamples(std::span<const Vector> samples, double least_noise = 0,
                          double wall_period = 0)
      : period(wall_period) {
    Box box;
    for (const Vector sample : samples) {
      if (!is_finite(sample)) throw InputError("the curve has a point that is not finite");
      box.add(sample);
    }
    center = box.center();
    size = std::max(period / 2, 0.5 * length(box.sides()));
    check_extent(center, size);
    noise = std::max(least_noise, 0.5 * epsilon * (length(center) + size));
    for (const Vector sample : samples) offsets.push_back(sample - center);
  }

  /// Of the curve at sample j.
  Vector point(int j) const {
    return center + offsets[j] + period * (1.0 * j / count_of(offsets) - 0.5);
  }

  double period;  // of a channel's wall, whose steady advance the samples leave out
  Vector center;
  double size = 0;
  double noise = 0;
  std::vector<Vector> offsets;
};

void measure_area(ReferenceShape& shape) {
  // The trapezoid rule is exact for these trigonometric polynomials.
  const int count = 3 * shape.series.degree() + 1;
  Vector moment;
  for (int j = 0; j < count; ++j) {
    const Jet jet = shape.series(two_pi * j / count);
    const double sector = cross(jet.z, jet.dz) * pi / count;
    shape.area += sector;
    moment += sector * (2.0 / 3) * jet.z;
  }
  shape.centroid = moment / shape.area;
}

/// The radius of a disc about the contour's centre that holds it. Exact for a circle.
double bounding_radius(const Outline& outline) {
  const Contour& contour = outline.contour();
  if (contour.is_circle()) return length(contour.reference->series.coefficient(1));
  double radius = 0;
  for (int k = 0; k < outline.segment_count(); ++k) {
    const Vector start = outline.vertices()[k].z;
    const double bulge = 0.06 * length(outline.vertices()[k + 1].z - start);
    radius = std::max(radius, length(start) + 2 * bulge);
  }
  return std::max(radius, length(outline.vertices().back().z));
}

Shape shape_of(Vector center, double size, std::vector<Vector> coefficients) {
  double signed_area = 0;
  const int degree = count_of(coefficients) / 2;
  for (int k = -degree; k <= degree; ++k) signed_area += k * std::norm(coefficients[k + degree]);
  if (signed_area < 0) std::ranges::reverse(coefficients);

  const auto shape = std::make_shared<ReferenceShape>(
      ReferenceShape{FourierSeries(std::move(coefficients)), size, signed_area < 0});
  measure(shape, {center});
  return Shape(std::make_shared<Contour>(shape, Pose{center}));
}

/// Parameters that are spread evenly and keep clear of every grid of samples.
double scattered_parameter(int j) { return std::fmod(j * std::numbers::phi, 1.0) * two_pi; }

/// The deviation of a formula's rounding errors, from second differences too short to see it bend.
/// Fast waves and cancellation raise it far above one rounding of the result.
double formula_noise(const std::function<Vector(double)>& position) {
  constexpr int probes = 64;
  double sum = 0;
  for (int j = 1; j <= probes; ++j) {
    const double t = scattered_parameter(j);
    const double step = 1e-13 * j;
    const Vector middle = position(t + step);
    sum += std::norm((position(t + 2 * step) - middle) - (middle - position(t)));
  }
  return std::sqrt(sum / (6 * probes));
}

/// Whether the modes below the noise add up to no visible bend. Far from the origin the noise is
/// large enough to hide the slowly decaying modes of a corner, each on its own.
bool tail_is_noise(std::vector<Vector> spectrum, const CentredSamples& samples) {
  for (Vector& mode : spectrum) {
    if (length(mode) > samples.noise) mode = 0;
  }
  const double step = two_pi * samples.size / count_of(spectrum);
  const double limit = 100 * samples.noise + 1e-3 * step;
  return std::ranges::all_of(fourier::synthesis(spectrum),
                             [&](Vector residual) { return length(residual) < limit; });
}

/// Whether the series matches the curve between its samples, where a fast mode or a narrow bump
/// could hide.
bool reproduces(const FourierSeries& series, const CentredSamples& samples,
                const std::function<Vector(double)>& position) {
  const int count = series.scan_points();
  for (int j = 1; j <= count; ++j) {
    const double t = (two_pi * (j - 1) + 0.2 * scattered_parameter(j)) / count;
    if (length(series(t).z - (position(t) - samples.center)) > 1e5 * samples.noise) return false;
  }
  return true;
}

[[noreturn]] void refuse_infinite_speed(Vector point, double size, double t) {
  throw InputError(fmt::format(
      "the curve has infinite speed at {}, t = {:.4f}, as a power under 1 gives; x and y must be "
      "smooth in t. For a superellipse, divide cos(t) and sin(t) by (cos(t)^4 + sin(t)^4)^(1/4)",
      place(point, size), t));
}

/// Beside the longest step, n steps reach n times as far at a finite speed, n^p times as far for a
/// power p < 1, and no farther at a jump.
void check_speed(const CentredSamples& samples) {
  constexpr int n = 32;
  const int count = count_of(samples.offsets);
  const auto distance = [&](int from, int steps) {
    return length(samples.offsets[(from + steps + count) % count] - samples.offsets[from % count]);
  };
  int longest = 0;
  for (int j = 1; j < count; ++j) {
    if (distance(j, 1) > distance(longest, 1)) longest = j;
  }
  const double reach =
      std::max(distance(longest, n), distance(longest + 1, -n)) / distance(longest, 1);
  if (reach > 1.2 && reach < 0.95 * n) {
    refuse_infinite_speed(samples.point(longest), samples.size, two_pi * longest / count);
  }
}

[[noreturn]] void refuse_corner(const CentredSamples& samples) {
  const int count = count_of(samples.offsets);
  const auto bend = [&](int j) {
    return length(samples.offsets[(j + 1) % count] - 2.0 * samples.offsets[j] +
                  samples.offsets[(j + count - 1) % count]);
  };
  int sharpest = 0;
  for (int j = 1; j < count; ++j) {
    if (bend(j) > 1.01 * bend(sharpest)) sharpest = j;
  }
  throw InputError(
      fmt::format("the curve has a corner or a jump at {}, t = {:.4f}; it must be smooth. For "
                  "corners give a `polygon`, a `rectangle`, or an `outline` with `corners: keep`",
                  place(samples.point(sharpest), samples.size), two_pi * sharpest / count));
}

CentredSamples sample(const std::function<Vector(double)>& function, int count, double noise,
                      double period) {
  std::vector<Vector> samples(count);
  for (int j = 0; j < count; ++j) samples[j] = function(two_pi * j / count);
  return CentredSamples(samples, noise, period);
}

/// Samples a periodic function until its Fourier series holds it to rounding.
std::pair<CentredSamples, std::vector<Vector>> resolve(
    const std::function<Vector(double)>& function, double noise, double period) {
  for (int count = fewest_samples;; count *= 2) {
    const CentredSamples samples = sample(function, count, noise, period);
    const std::vector<Vector> spectrum = fourier::spectrum(samples.offsets);
    auto coefficients = centred_coefficients(spectrum, samples.noise);
    if (count_of(coefficients) < count / 2 && tail_is_noise(spectrum, samples) &&
        reproduces(FourierSeries(coefficients), samples, function)) {
      return {samples, std::move(coefficients)};
    }
    if (count < most_samples) continue;
    check_speed(samples);
    refuse_corner(samples);
  }
}

/// Its centre is at its mean height, the integral of y dx over the period.
Shape wall_of(Vector center, double period, std::vector<Vector> coefficients) {
  const auto shape = std::make_shared<ReferenceShape>(
      ReferenceShape{.series = FourierSeries(coefficients), .radius = period, .period = period});
  const int count = count_of(coefficients);
  double height = 0;
  for (int j = 0; j < count; ++j) {
    const Jet jet = Contour(shape, {})(two_pi * j / count);
    height += jet.z.imag() * jet.dz.real() * two_pi / (count * period);
  }
  coefficients[count / 2] -= Vector(0, height);
  shape->series = FourierSeries(coefficients);
  const Contour unmeasured(shape, {center + Vector(0, height)});
  const Outline outline(unmeasured);
  find_necks(outline);
  shape->radius = bounding_radius(outline);
  std::ranges::reverse(coefficients);
  shape->downward = std::make_shared<ReferenceShape>(
      ReferenceShape{.series = FourierSeries(std::move(coefficients)),
                     .radius = shape->radius,
                     .reversed = true,
                     .period = -period});
  return Shape(std::make_shared<Contour>(shape, unmeasured.pose()));
}

}  // namespace

/// Squares of distances, and their inverses, must stay far from overflow.
void check_extent(Vector center, double size) {
  if (!is_finite(center) || !std::isfinite(size)) throw InputError("the curve is not finite");
  if (size < 1e-30 || size > 1e30 || size < 1e-11 * length(center)) {
    throw InputError(fmt::format(
        "a curve of size {:g} at a distance {:g} from the origin is beyond double precision", size,
        length(center)));
  }
}

void measure(const std::shared_ptr<ReferenceShape>& shape, Pose pose) {
  const Contour unmeasured(shape, pose);
  const Outline outline(unmeasured);
  find_necks(outline);
  measure_area(*shape);
  shape->radius = bounding_radius(outline);
  shape->inner = outline.deepest_point() / pose.turn;
}

double Contour::user_parameter(double t) const {
  if (reference->given) return reference->given->user_parameter(t);
  if (is_deforming()) return reference->shares->user_parameter(t);
  if (!is_closed()) return reference->reversed ? two_pi - t : t;
  const double angle = wrapped(reference->reversed ? -t : t);
  return angle < 0 ? std::fmod(angle + two_pi, two_pi) : angle + 0.0;
}

Clearances clearances_of(Vector center, std::vector<Vector> coefficients) {
  double size = 0;
  for (const Vector coefficient : coefficients) size += length(coefficient);
  check_extent(center, size);
  const auto shape = std::make_shared<ReferenceShape>(
      ReferenceShape{FourierSeries(std::move(coefficients)), size});
  measure_area(*shape);
  const Contour unmeasured(shape, {center});
  const Outline outline(unmeasured);
  std::vector<Neck> necks = find_necks(outline);
  necks.push_back({0, infinity});
  shape->radius = bounding_radius(outline);
  return {shape->radius, outline.deepest_point(), std::ranges::min(necks, {}, &Neck::width)};
}

Shape deforming_shape(Vector center, std::vector<Vector> coefficients, const Clearances& clearances,
                      std::shared_ptr<const ArcShare> shares) {
  const auto shape = std::make_shared<ReferenceShape>(
      ReferenceShape{.series = FourierSeries(std::move(coefficients)),
                     .radius = clearances.radius,
                     .inner = clearances.inner,
                     .shares = std::move(shares)});
  measure_area(*shape);
  return Shape(std::make_shared<Contour>(shape, Pose{center}));
}

Vector Shape::position(double t) const {
  if (const auto& given = contour_->reference->given)
    return contour_->disc.center + contour_->turn * given->position(t);
  if (contour_->is_deforming()) t = contour_->reference->shares->share_at(t);
  if (contour_->reference->reversed) t = contour_->is_closed() ? -t : two_pi - t;
  return contour_->disc.center + (*contour_)(t).z;
}

Vector Shape::centroid() const { return contour_->disc.center + contour_->centroid; }

double Shape::area() const { return contour_->area(); }

Shape placed(const Shape& shape, Pose pose) {
  check_extent(pose.center, shape.contour().disc.radius);
  return Shape(std::make_shared<Contour>(shape.contour().reference, pose));
}

Shape shrunk(const Shape& shape, double factor) {
  const Contour& contour = shape.contour();
  const auto scaled = std::make_shared<ReferenceShape>(*contour.reference);
  std::vector<Vector> coefficients;
  for (int k = -contour.degree(); k <= contour.degree(); ++k)
    coefficients.push_back(factor * scaled->series.coefficient(k));
  scaled->series = FourierSeries(std::move(coefficients));
  if (scaled->given) scaled->given = scaled->given->scaled(factor);
  scaled->radius *= factor;
  scaled->inner *= factor;
  scaled->centroid *= factor;
  scaled->area *= factor * factor;
  const Vector center = contour.disc.center + (1 - factor) * contour.centroid;
  return Shape(std::make_shared<Contour>(scaled, Pose{center, contour.turn}));
}

Shape circle(Vector center, double radius) {
  if (!(radius > 0)) throw InputError("a circle's radius must be positive");
  return ellipse(center, {radius, radius});
}

Shape ellipse(Vector center, Vector semi_axes, double angle) {
  const double a = semi_axes.real();
  const double b = semi_axes.imag();
  if (!(a > 0 && b > 0)) throw InputError("an ellipse's semi-axes must be positive");
  if (!std::isfinite(angle)) throw InputError("an ellipse's angle must be finite");
  if (std::max(a / b, b / a) > 1e5) throw InputError("an ellipse's aspect ratio must be under 1e5");
  check_extent(center, std::max(a, b));
  auto shape = std::make_shared<ReferenceShape>(
      ReferenceShape{.series = FourierSeries({(a - b) / 2, 0, (a + b) / 2}),
                     .radius = std::max(a, b),
                     .area = pi * a * b});
  return Shape(std::make_shared<Contour>(std::move(shape), Pose{center, std::polar(1.0, angle)}));
}

Shape curve(const std::function<Vector(double)>& position) {
  const double noise = formula_noise(position);
  const CentredSamples coarse = sample(position, fewest_samples, noise, 0);
  Vector opening = position(two_pi) - position(0);
  if (!(length(opening) <= 1e-9 * coarse.size + 100 * coarse.noise)) {
    // At infinite speed, the rounding of 2 pi alone opens a closed curve.
    const double last_move = length(position(two_pi - 1e-13) - position(two_pi - 1e-9));
    if (last_move > std::max(length(opening), 1e-6 * coarse.size)) {
      refuse_infinite_speed(position(0), coarse.size, 0);
    }
    throw InputError(
        fmt::format("the curve does not close: it runs from {} to {} as t goes to 2 pi",
                    place(position(0), std::min(coarse.size, 1e3 * length(opening))),
                    place(position(two_pi), std::min(coarse.size, 1e3 * length(opening)))));
  }
  if (length(opening) < 100 * coarse.noise) opening = 0;
  // Constants typed to ten digits leave a tiny opening, which would ring through the spectrum.
  const auto closed = [&](double t) { return position(t) - opening * (t / two_pi); };

  auto [samples, coefficients] = resolve(closed, noise, 0);
  return shape_of(samples.center, samples.size, std::move(coefficients));
}

Shape periodic_curve(double period, const std::function<Vector(double)>& position) {
  if (!(period > 0 && std::isfinite(period))) throw InputError("the period must be positive");
  const double noise = std::max(formula_noise(position), epsilon * period);
  // A period that was typed to ten digits would leave a step.
  const double gain = (position(two_pi) - position(0)).real();
  const double advance = std::abs(gain - period) <= 1e-9 * period ? gain : period;
  const auto rest = [&](double t) { return position(t) - advance * ((t - pi) / two_pi); };
  const double size = sample(rest, fewest_samples, noise, period).size;
  const std::optional<double> start = repeated_stretch(rest, 1e-9 * size + 100 * noise);
  if (!start) {
    throw InputError(
        fmt::format("the curve does not repeat with the period {:g}. As t gains 2 pi, x has to "
                    "gain that and y has to return. A single bump has to lie within the period "
                    "that starts at 0, or the one centred there",
                    period));
  }
  auto [samples, coefficients] =
      resolve([&](double t) { return rest(*start + in_first_turn(t - *start)); }, noise, period);
  return wall_of(samples.center, period, std::move(coefficients));
}

Shape facing_down(const Shape& wall) {
  const Contour& contour = wall.contour();
  return contour.reference->downward
             ? Shape(std::make_shared<Contour>(contour.reference->downward, contour.pose()))
             : wall;
}

Shape curve(std::span<const Vector> samples) {
  if (samples.size() < 3) throw InputError("a curve needs at least 3 samples");
  const CentredSamples centred(samples);
  for (int j = 0; j < count_of(samples); ++j) {
    if (length(samples[j] - samples[(j + 1) % samples.size()]) < 100 * centred.noise) {
      throw InputError(fmt::format("the curve repeats the sample {}; give each point once",
                                   place(samples[j], centred.size)));
    }
  }
  return shape_of(centred.center, centred.size,
                  centred_coefficients(fourier::spectrum(centred.offsets), centred.noise));
}

}  // namespace graze
