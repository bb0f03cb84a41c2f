#pragma once

#include "geometry/contour.hpp"

namespace graze {

double perimeter(const Contour& contour);

/// The integral of stiffness curvature^2 / 2 over the arc length.
double bending_energy(const Contour& contour, double stiffness);

/// The ellipse whose second moments of area have the ratio and the directions of a contour's.
struct EquivalentEllipse {
  double deformation = 0;  ///< (a - b) / (a + b)
  double inclination = 0;  ///< of its long axis, in (-pi/2, pi/2]; 0 for a circle
};
EquivalentEllipse equivalent_ellipse(const Contour& contour);

}  // namespace graze
