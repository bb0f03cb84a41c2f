#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "geometry/plane.hpp"

/// Spectral tools for N samples of a 2 pi-periodic function at s = 2 pi j / N. N may be odd.
namespace graze::fourier {

/// The frequency of entry `index` of a spectrum: 0, 1, ..., then the negative ones.
constexpr int frequency(int index, int size) { return 2 * index <= size ? index : index - size; }

/// The c_k of f(s) = sum c_k exp(i k s).
std::vector<Vector> spectrum(std::span<const Vector> samples);
/// The inverse of `spectrum`.
std::vector<Vector> synthesis(std::span<const Vector> spectrum);

/// Multiplies mode k by symbol(|k|).
template <class Symbol>
std::vector<Vector> filtered(std::span<const Vector> samples, const Symbol& symbol) {
  std::vector<Vector> modes = spectrum(samples);
  for (int k = 0; k < count_of(modes); ++k) modes[k] *= symbol(std::min(k, count_of(modes) - k));
  return synthesis(modes);
}

/// df/ds. Like `antiderivative`, it drops the mode N/2, whose sign is ambiguous.
std::vector<Vector> derivative(std::span<const Vector> samples);
/// The antiderivative, of mean zero, of f less its mean.
std::vector<Vector> antiderivative(std::span<const Vector> samples);
/// The coefficient of (-1)^j: the mode N/2. Zero for odd N.
Vector alternating_part(std::span<const Vector> samples);
/// Adds `factor` times the mode N/2 of `from`. That completes an operator which is built on the two
/// above, if `factor` is its eigenvalue there.
inline void add_alternating_part(double factor, std::span<const Vector> from,
                                 std::span<Vector> to) {
  const Vector part = factor * alternating_part(from);
  for (std::size_t j = 0; j < to.size(); ++j) to[j] += j % 2 == 0 ? part : -part;
}

/// The interpolant at `size` equispaced points; fewer points cut the spectrum off.
std::vector<Vector> resample(std::span<const Vector> samples, int size);

/// The least size from `size` up that is a multiple of 8 and has no prime factor above 7.
int fast_size(int size);

/// The transforms whose plans and work space a thread keeps.
struct CacheLoad {
  int sizes = 0;
  std::int64_t points = 0;  // the sum of the sizes
};

/// Room for all the fast sizes up to 30,000 at once, in about 100 MB. Only the last two sizes can
/// exceed it.
constexpr CacheLoad cache_limit{.sizes = 512, .points = 1 << 21};

/// That of the calling thread.
CacheLoad cache_load();

}  // namespace graze::fourier
