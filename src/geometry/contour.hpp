#pragma once

#include <graze/shape.hpp>
#include <memory>
#include <optional>
#include <string>

#include "geometry/series.hpp"

namespace graze {

class ArcShare;

/// A curve as the user gave it, for which a series in another parameter stands. See Corners.
class GivenCurve {
 public:
  virtual ~GivenCurve() = default;

  /// At the series' t.
  virtual double user_parameter(double t) const = 0;
  virtual Vector position(double user_parameter) const = 0;
  /// Empty if it is that of the series.
  virtual std::optional<double> perimeter() const = 0;
  /// About its centre.
  virtual std::shared_ptr<const GivenCurve> scaled(double factor) const = 0;
};

/// A simple closed curve, traced counter-clockwise, in its own frame. Congruent bodies may share
/// one. Or the wall of a channel, which repeats along x with the domain on its left:
///   Z(t) = series(t) + period (t - pi) / (2 pi).
struct ReferenceShape {
  FourierSeries series;   ///< Z(t)
  double radius = 0;      ///< of a disc about 0 that holds it
  bool reversed = false;  ///< the user's parameter is -t
  Vector inner = {};      ///< a point well inside
  Vector centroid = {};
  double area = 0;
  double period = 0;                                    ///< 0 if it is closed
  std::shared_ptr<const ReferenceShape> downward = {};  ///< the same wall, traced the other way
  std::shared_ptr<const ArcShare> shares = {};  ///< of one that deforms: t is a share of its length
  std::shared_ptr<const GivenCurve> given = {};  ///< of one with corners
};

/// A point of a curve, and the distance across to a part of the same curve that is much farther
/// away along it.
struct Neck {
  double t = 0;
  double width = 0;
};

/// The rigid map Z -> center + turn Z, with |turn| = 1.
struct Pose {
  Vector center = {};
  Vector turn = 1;

  bool operator==(const Pose&) const = default;
};

/// What stands behind a Shape: a reference shape at a pose. Its points are turned, but relative to
/// its own centre, so that digits do not go with the distance from the origin.
struct Contour {
  Contour(std::shared_ptr<const ReferenceShape> shape, Pose pose)
      : reference(std::move(shape)),
        turn(pose.turn),
        disc{pose.center, reference->radius},
        inner(turn * reference->inner),
        centroid(turn * reference->centroid) {}

  Pose pose() const { return {disc.center, turn}; }
  double area() const { return reference->area; }
  int degree() const { return reference->series.degree(); }

  double period() const { return reference->period; }
  bool is_closed() const { return period() == 0; }

  Jet operator()(double t) const {
    const auto [z, dz, ddz] = reference->series(t);
    if (!is_closed()) return {z + period() / two_pi * (t - pi), dz + period() / two_pi, ddz};
    return {turn * z, turn * dz, turn * ddz};
  }

  bool is_deforming() const { return reference->shares != nullptr; }

  bool is_ellipse() const { return degree() == 1 && is_closed(); }
  /// If so, `disc` is that circle.
  bool is_circle() const {
    const FourierSeries& series = reference->series;
    return is_ellipse() && series.coefficient(-1) == 0.0 && series.coefficient(0) == 0.0;
  }

  /// The user's parameter, in [0, 2 pi), at our t.
  double user_parameter(double t) const;

  /// Points nearer to the curve than this are on it: their coordinates cannot say otherwise.
  double rounding() const { return 32 * epsilon * (length(disc.center) + disc.radius); }

  /// The place of parameter t, for messages.
  std::string place_of(double t) const { return place(disc.center + (*this)(t).z, disc.radius); }

  std::shared_ptr<const ReferenceShape> reference;
  Vector turn;
  Disc disc;  ///< holds the curve; its centre is the origin of all its points
  Vector inner;
  Vector centroid;
};

/// Throws InputError if a curve of this size and place is beyond double precision.
void check_extent(Vector center, double size);

/// Finds a closed shape's area, centroid, radius and inner point. Throws InputError, with a place
/// at this pose, unless it is simple.
void measure(const std::shared_ptr<ReferenceShape>& shape, Pose pose);

/// The same reference shape at another pose. Throws InputError if that is beyond double precision.
Shape placed(const Shape& shape, Pose pose);

/// A closed curve scaled about its centroid by a positive factor, with the same parameter.
Shape shrunk(const Shape& shape, double factor);

/// What it takes a search of a closed curve to know.
struct Clearances {
  double radius = 0;
  Vector inner;
  Neck narrowest;  ///< infinitely wide if it has no neck
};

/// The curve of these Fourier coefficients about `center`. Throws InputError unless it is simple
/// and counter-clockwise.
Clearances clearances_of(Vector center, std::vector<Vector> coefficients);

/// That curve as one that deforms.
Shape deforming_shape(Vector center, std::vector<Vector> coefficients, const Clearances& clearances,
                      std::shared_ptr<const ArcShare> shares);

/// A wall from periodic_curve has the domain above it. This is the same with the domain below.
Shape facing_down(const Shape& wall);

}  // namespace graze
