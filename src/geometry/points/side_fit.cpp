#include "geometry/points/side_fit.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"
#include "geometry/series.hpp"

namespace graze {
namespace {

constexpr double least_end_speed = 0.1;  // of that along a side
constexpr int most_sines = 600;

/// Polynomials converge fast on the samples of a formula. But beyond a low degree they swing
/// between the last points, and lose the corner's angle. Sines do not.
enum class Basis { polynomials, sines };

/// The polynomial that takes a function's values at Chebyshev's points.
template <class Function>
std::vector<Vector> chebyshev_terms(const Function& function, int count) {
  std::vector<Vector> values(std::size_t{2} * count);
  for (int k = 0; k <= count; ++k)
    values[k] = values[(2 * count - k) % (2 * count)] =
        function((1 + std::cos(pi * k / count)) / 2);
  values = fourier::spectrum(values);
  values.resize(count);
  for (int k = 1; k < count; ++k) values[k] *= 2;
  return values;
}

/// A side that keeps its ends, and approaches the points between as its degree is raised. A step
/// joins the misses by straight lines, and adds the low terms of that.
class SideFit {
 public:
  /// At first the shares of two points differ by this power of their distance.
  SideFit(std::span<const Vector> points, Basis basis, double power)
      : points_(points), basis_(basis), path_(SidePath::straight(points.front(), points.back())) {
    for (int j = 1; j < count_of(points); ++j)
      shares_.push_back(shares_.back() + std::pow(length(points[j] - points[j - 1]), power));
    for (double& share : shares_) share /= shares_.back();
    first_shares_ = shares_;
    measure();
  }

  const SidePath& path() const { return path_; }
  /// The root mean square; infinite if the side all but stops at an end, and so has no direction.
  double miss() const {
    const double slowest = std::min(length(path_.slope(0)), length(path_.slope(1)));
    return slowest > least_end_speed * length(path_.slope(0.3)) ? miss_ : infinity;
  }

  void approach(int degree) {
    constexpr int most_steps = 200;
    double before = infinity;
    for (int step = 0; step < most_steps && miss_ < 0.95 * before; ++step) {
      before = miss_;
      add_misses(degree);
      measure();
      if (basis_ == Basis::sines) slide();
    }
  }

 private:
  Vector joined_misses(double share) const {
    const auto j =
        std::upper_bound(shares_.begin() + 1, shares_.end() - 1, share) - shares_.begin();
    const double way = (share - shares_[j - 1]) / (shares_[j] - shares_[j - 1]);
    return (1 - way) * misses_[j - 1] + way * misses_[j];
  }

  void add_misses(int degree) {
    const int count = fourier::fast_size(4 * std::max(degree, count_of(points_)));
    std::vector<Vector> more;
    if (basis_ == Basis::polynomials) {
      more = chebyshev_terms([&](double share) { return joined_misses(share); }, count);
      more.resize(degree + 1);
    } else {
      std::vector<Vector> odd(std::size_t{2} * count);
      for (int k = 1; k < count; ++k)
        odd[2 * count - k] = -(odd[k] = joined_misses(1.0 * k / count));
      const std::vector<Vector> modes = fourier::spectrum(odd);
      std::vector<Vector> low(modes.end() - degree, modes.end());
      low.insert(low.end(), modes.begin(), modes.begin() + degree + 1);
      const FourierSeries sines(std::move(low));
      more = chebyshev_terms([&](double share) { return sines(pi * share).z; },
                             fourier::fast_size(2 * degree + 24));
    }
    terms_.resize(std::max(terms_.size(), more.size()));
    for (int k = 2; k < count_of(more); ++k) {
      terms_[k] += more[k];
      terms_[k % 2] -= more[k];
    }
    path_ = SidePath(terms_);
  }

  /// Moves the shares to the nearest points of the side, unless that would crowd or part them.
  void slide() {
    constexpr double most_stretch = 3;
    std::vector<double> shares = shares_;
    for (int j = 1; j + 1 < count_of(shares); ++j) {
      const Vector slope = path_.slope(shares[j]);
      shares[j] += dot(misses_[j], slope) / std::norm(slope);
    }
    for (int j = 1; j < count_of(shares); ++j) {
      const double stretch =
          (shares[j] - shares[j - 1]) / (first_shares_[j] - first_shares_[j - 1]);
      if (!(stretch < most_stretch && stretch > 1 / most_stretch)) return;
    }
    shares_ = std::move(shares);
    measure();
  }

  void measure() {
    misses_.clear();
    double sum = 0;
    for (int j = 0; j < count_of(points_); ++j)
      sum += std::norm(misses_.emplace_back(points_[j] - path_(shares_[j])));
    miss_ = std::sqrt(sum / count_of(points_));
  }

  std::span<const Vector> points_;
  Basis basis_;
  std::vector<Vector> terms_{(points_.front() + points_.back()) / 2.0,
                             (points_.back() - points_.front()) / 2.0};
  SidePath path_;
  std::vector<double> shares_{0};
  std::vector<double> first_shares_;
  std::vector<Vector> misses_;
  double miss_ = 0;
};

}  // namespace

std::optional<SidePath> side_near(std::span<const Vector> points, double distance) {
  const int stable_degree =
      std::min(static_cast<int>(2.5 * std::sqrt(points.size())), count_of(points) - 1);
  for (const auto& [basis, last] :
       {std::pair(Basis::polynomials, stable_degree), {Basis::sines, most_sines}}) {
    std::array fits{SideFit(points, basis, 0), SideFit(points, basis, 0.5),
                    SideFit(points, basis, 1)};
    for (int degree = 2; degree <= last; degree += 1 + degree / 8) {
      for (SideFit& fit : fits) fit.approach(degree);
      const SideFit& best = *std::ranges::min_element(fits, {}, &SideFit::miss);
      if (best.miss() <= distance) return best.path();
    }
  }
  return std::nullopt;
}

}  // namespace graze
