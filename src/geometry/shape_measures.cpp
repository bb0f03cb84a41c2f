#include "geometry/shape_measures.hpp"

namespace graze {

namespace {

/// The integral over t of a positive function of the jet. That is no trigonometric polynomial, so
/// the trapezoid rule is refined until it settles.
template <class Integrand>
double integral_around(const Contour& contour, const Integrand& integrand) {
  constexpr int most_points = 1 << 22;
  const auto mean_on = [&](int count, double shift) {
    double sum = 0;
    for (int j = 0; j < count; ++j) sum += integrand(contour(two_pi * (j + shift) / count));
    return sum / count;
  };
  int count = 8 * contour.degree();
  double mean = mean_on(count, 0);
  for (double change = mean; std::abs(change) > 1e-11 * mean && count < most_points; count *= 2) {
    change = (mean_on(count, 0.5) - mean) / 2;
    mean += change;
  }
  return two_pi * mean;
}

}  // namespace

double perimeter(const Contour& contour) {
  const auto& given = contour.reference->given;
  if (const std::optional<double> known = given ? given->perimeter() : std::nullopt) return *known;
  return integral_around(contour, [](const Jet& jet) { return length(jet.dz); });
}

double bending_energy(const Contour& contour, double stiffness) {
  return stiffness / 2 * integral_around(contour, [](const Jet& jet) {
           return std::pow(jet.curvature(), 2) * length(jet.dz);
         });
}

EquivalentEllipse equivalent_ellipse(const Contour& contour) {
  // The integrals of |r|^2 and of r^2 over the area, but for one factor. The trapezoid rule is
  // exact.
  const int count = 4 * contour.degree() + 1;
  double trace = 0;
  Vector deviator;
  for (int j = 0; j < count; ++j) {
    const Jet jet = contour(two_pi * j / count);
    const Vector arm = jet.z - contour.centroid;
    trace += cross(arm, jet.dz) * std::norm(arm);
    deviator += cross(arm, jet.dz) * arm * arm;
  }
  const double rounding = 32 * epsilon * trace;
  if (length(deviator) < rounding) return {};
  const double eccentric = length(deviator) / trace;  // (a^2 - b^2) / (a^2 + b^2)
  return {
      eccentric / (1 + std::sqrt(1 - eccentric * eccentric)),
      std::atan2(std::abs(deviator.imag()) < rounding ? 0 : deviator.imag(), deviator.real()) / 2};
}

}  // namespace graze
