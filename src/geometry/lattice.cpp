#include "geometry/lattice.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graze {
namespace {

constexpr double most_periods = 1e8;

int whole_periods(double count) {
  if (!(std::abs(count) <= most_periods)) {
    throw InputError(
        fmt::format("a point lies more than {:g} periods from the bodies", most_periods));
  }
  return static_cast<int>(count);
}

}  // namespace

Lattice::Lattice(std::span<const Vector> periods) : dimension_(count_of(periods)) {
  std::ranges::copy(periods, periods_.begin());
  if (dimension_ < 2) return;
  // Lagrange's reduction.
  auto& [a, b] = periods_;
  while (true) {
    b -= a * std::nearbyint(dot(a, b) / std::norm(a));
    if (std::norm(b) >= std::norm(a)) break;
    std::swap(a, b);
  }
  if (area() < 0) b = -b;
}

double Lattice::cell_radius() const {
  return std::max(length(periods_[0] + periods_[1]), length(periods_[0] - periods_[1])) / 2;
}

LatticeShift Lattice::cell_of(Vector point) const {
  const auto& [a, b] = periods_;
  if (dimension_ == 0) return {};
  if (dimension_ == 1) return {whole_periods(std::nearbyint(dot(point, a) / std::norm(a)))};
  return {whole_periods(std::nearbyint(cross(point, b) / area())),
          whole_periods(std::nearbyint(cross(a, point) / area()))};
}

std::vector<LatticeShift> Lattice::within(Disc disc) const {
  if (dimension_ == 0) return {LatticeShift()};
  const auto& [a, b] = periods_;
  const double middle_row = dimension_ == 2 ? cross(a, disc.center) / area() : 0;
  const double rows = dimension_ == 2 ? disc.radius * length(a) / area() : 0;
  std::vector<LatticeShift> shifts;
  for (int row = whole_periods(std::ceil(middle_row - rows)); row <= middle_row + rows; ++row) {
    const Vector along = (disc.center - b * (1.0 * row)) / a;
    const double square = disc.radius * disc.radius / std::norm(a) - along.imag() * along.imag();
    if (square < 0) continue;
    const double half = std::sqrt(square);
    for (int k = whole_periods(std::ceil(along.real() - half)); k <= along.real() + half; ++k) {
      shifts.push_back({k, row});
    }
  }
  std::ranges::stable_sort(
      shifts, {}, [&](LatticeShift shift) { return std::norm((*this)(shift)-disc.center); });
  return shifts;
}

std::optional<double> repeated_stretch(const std::function<Vector(double)>& function,
                                       double slack) {
  constexpr int samples = 2048;  // in a period, of which this scans three from -2 pi on
  std::vector<Vector> values(std::size_t{3} * samples);
  for (int j = 0; j < count_of(values); ++j)
    values[j] = function(two_pi * ((j + 0.37) / samples - 1));
  const auto agree = [&](Vector a, Vector b) { return length(a - b) <= slack; };
  if (std::equal(values.begin() + samples, values.end(), values.begin(), agree)) return 0;
  for (const int first : {samples, samples / 2}) {
    const auto is_level = [&](Vector value) { return agree(value, values.front()); };
    if (std::all_of(values.begin(), values.begin() + first, is_level) &&
        std::all_of(values.begin() + first + samples, values.end(), is_level)) {
      return two_pi * (first - samples) / samples;
    }
  }
  return std::nullopt;
}

}  // namespace graze
