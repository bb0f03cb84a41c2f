#include "geometry/arc_share.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"

namespace graze {
namespace {

/// The speed is no trigonometric polynomial, so it is sampled until its upper modes are rounding.
FourierSeries lead_of(const Contour& contour) {
  constexpr int most_samples = 1 << 16;
  for (int count = fourier::fast_size(8 * contour.degree());; count *= 2) {
    std::vector<Vector> speeds(count);
    for (int j = 0; j < count; ++j) speeds[j] = length(contour(two_pi * j / count).dz);
    const std::vector<Vector> modes = fourier::spectrum(speeds);
    int degree = count / 2 - 1;
    while (degree > 1 && length(modes[degree]) < epsilon * degree * modes[0].real()) --degree;
    if (4 * degree >= count && count < most_samples) continue;

    std::vector<Vector> coefficients(2 * degree + 1);
    for (int k = 1; k <= degree; ++k) {
      const Vector mode = -turned(modes[k]) / (k * modes[0].real());
      coefficients[degree + k] = mode;
      coefficients[degree - k] = std::conj(mode);
      coefficients[degree] -= 2 * mode.real();
    }
    return FourierSeries(std::move(coefficients));
  }
}

}  // namespace

ArcShare::ArcShare(const Contour& contour)
    : sign_(contour.reference->reversed ? -1 : 1),
      lead_(lead_of(contour)),
      shares_(4 * lead_.degree() + 1) {
  for (int j = 0; j < count_of(shares_); ++j)
    shares_[j] = share(two_pi * j / (count_of(shares_) - 1));
}

double ArcShare::contour_parameter(double share) const {
  constexpr int most_iterations = 10;
  share = in_first_turn(share);
  const auto after = std::upper_bound(shares_.begin() + 1, shares_.end() - 1, share);
  const double steps = static_cast<double>(after - shares_.begin());
  double t = two_pi / (count_of(shares_) - 1) * (steps - (*after - share) / (*after - after[-1]));
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const Jet lead = lead_(t);
    const double step = (t + lead.z.real() - share) / (1 + lead.dz.real());
    t -= step;
    if (std::abs(step) * lead_.degree() < std::sqrt(epsilon)) break;
  }
  return t;
}

}  // namespace graze
