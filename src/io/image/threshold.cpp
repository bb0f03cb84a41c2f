#include "io/image/threshold.hpp"

namespace graze::io {
namespace {

/// A shade is flat if many of its pixels, and most, are the middle of a cross of that shade.
int count_flat_shades(const GreyImage& image, const std::vector<double>& counts) {
  constexpr int fewest_pixels = 9;
  const auto& shades = image.shades;
  const auto width = static_cast<std::size_t>(image.width);
  std::vector<int> middles(counts.size());
  for (std::size_t k = width; k + width < shades.size(); ++k) {
    const int shade = shades[k];
    if (shades[k - 1] == shade && shades[k + 1] == shade && shades[k - width] == shade &&
        shades[k + width] == shade)
      ++middles[shade];
  }
  int flat = 0;
  for (int shade = 0; shade <= white; ++shade)
    flat += middles[shade] >= fewest_pixels && middles[shade] > counts[shade] / 2 ? 1 : 0;
  return flat;
}

}  // namespace

Threshold choose_threshold(const GreyImage& image) {
  std::vector<double> counts(white + 1);
  double sum = 0;  // whole numbers under 2^53, so exact
  for (const int shade : image.shades) {
    ++counts[shade];
    sum += shade;
  }
  Threshold threshold{.flat_shades = count_flat_shades(image, counts)};
  double dark_count = 0;
  double dark_sum = 0;
  double largest_variance = 0;
  for (int shade = 0; shade <= white; ++shade) {
    if (counts[shade] == 0) continue;
    ++threshold.shades;
    dark_count += counts[shade];
    dark_sum += counts[shade] * shade;
    const double light_count = static_cast<double>(image.shades.size()) - dark_count;
    if (light_count == 0) break;
    const double dark = dark_sum / dark_count;
    const double light = (sum - dark_sum) / light_count;
    const double variance = dark_count * light_count * (light - dark) * (light - dark);
    if (variance <= largest_variance) continue;
    largest_variance = variance;
    threshold.shade = (dark + light) / 2;
  }
  return threshold;
}

}  // namespace graze::io
