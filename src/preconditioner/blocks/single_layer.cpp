// Singularity swapping. Let s count the nodes, and let the target be x = Z(s*) for a complex s*.
//   1. In s, log|x - Z| has the singularity of log|2 sin(pi (s - s*) / P)|, for any period P, and
//      (x - Z) / conj(x - Z) has that of a cotangent with its pole at conj(s*).
//   2. The trapezoid rule integrates what is left of each.
//   3. The two singular functions have known Fourier series, which integrate the density's
//      interpolant exactly. That is one FFT for each target.
// The density vanishes beyond the window, so P need only be twice as long as that.

#include "preconditioner/blocks/single_layer.hpp"

#include <array>
#include <numeric>
#include <optional>

#include "geometry/fourier.hpp"
#include "laws/curve_equation.hpp"

namespace graze {
namespace {

// Interpolation by a sinc under a Gaussian, which falls to 1e-12 over the reach.
constexpr int reach = 32;
constexpr double variance = 18.5;
constexpr double deepest_root = 3.5;  // in nodes; beyond, the trapezoid rule is good to 3e-10
constexpr int most_newton_steps = 12;

using Stencil = std::array<Vector, 2 * reach + 1>;

int period_for(const Curve& curve, Window window) {
  const int twice = fourier::fast_size(2 * window.count);
  return curve.contour->is_closed() ? std::min(curve.size(), twice) : twice;
}

std::vector<double> mode_shares(int period, bool is_damped) {
  std::vector<double> shares(period / 2 + 1, 1);
  for (int k = 0; is_damped && k < count_of(shares); ++k)
    shares[k] /= 1 + damping_symbol(two_pi * k / period);
  if (period % 2 == 0) shares.back() /= 2;  // that mode is a cosine
  return shares;
}

/// Barycentric weights for the point `offset` nodes from the middle one.
Stencil interpolation_weights(Vector offset) {
  static const auto bell = [] {
    std::array<double, reach + 1> values{};
    for (int m = 0; m <= reach; ++m)
      values[m] = (1 - 2 * (m % 2)) * std::exp(-m * m / (2 * variance));
    return values;
  }();
  const auto inverse = [](Vector v) { return std::conj(v) * (1 / std::norm(v)); };
  const Vector step = std::exp(offset / variance);
  const Vector back = inverse(step);
  Stencil weights;
  weights[reach] = inverse(offset);
  Vector after = 1;
  Vector before = 1;
  for (int m = 1; m <= reach; ++m) {
    weights[reach + m] = bell[m] * (after *= step) * inverse(offset - 1.0 * m);
    weights[reach - m] = bell[m] * (before *= back) * inverse(offset + 1.0 * m);
  }
  return weights;
}

/// Where a target makes the kernel singular.
struct Root {
  Vector offset;   // s* less the nearest node
  Vector residue;  // of r / conj(r), at conj(s*)
};

/// Empty if the target is too far to matter.
std::optional<Root> find_root(const Curve& curve, int nearest, Vector target) {
  Vector offset =
      (target - curve.position(nearest)) / (curve.step() * curve.dz[nearest % curve.size()]);
  if (!(length(offset) < deepest_root)) return std::nullopt;
  Stencil arms;
  Stencil slopes;
  for (int m = 0, node = (nearest + reach * (curve.size() - 1)) % curve.size(); m <= 2 * reach;
       ++m) {
    arms[m] =
        target - (curve.contour->is_closed() ? curve.z[node] : curve.position(nearest - reach + m));
    slopes[m] = curve.step() * curve.dz[node];
    node = node + 1 < curve.size() ? node + 1 : 0;
  }
  bool is_found = false;
  for (int step = 0; step < most_newton_steps && !is_found && length(offset) < 2 * deepest_root;
       ++step) {
    const Stencil weights = interpolation_weights(offset);
    const Vector change =
        std::inner_product(weights.begin(), weights.end(), arms.begin(), Vector()) /
        std::inner_product(weights.begin(), weights.end(), slopes.begin(), Vector());
    offset += change;
    is_found = length(change) < 1e-8 * length(offset);  // and the next would be rounding
  }
  if (!is_found) return std::nullopt;

  const Stencil weights = interpolation_weights(std::conj(offset));
  Vector total;
  Vector residue;
  for (int m = 0; m <= 2 * reach; ++m) {
    total += weights[m];
    residue += weights[m] * (1.0 * (m - reach) - std::conj(offset)) * squared_direction(arms[m]);
  }
  return Root{offset, residue / total};
}

/// What the exact integrals of the singular functions give each node of a period, counted from the
/// one nearest to the root.
struct SingularWeights {
  /// `shares` has a factor for each mode up to half the period.
  SingularWeights(Vector offset, int period, std::span<const double> shares, bool with_cotangent) {
    const double depth = two_pi * std::abs(offset.imag()) / period;
    const Vector ratio = std::polar(std::exp(-depth), -two_pi * offset.real() / period);
    // The cotangent's series is one-sided, and conj(s*) lies on the other side from s*.
    const bool upwards = offset.imag() > 0;
    const Vector limit(0, (upwards ? -pi : pi) / period);
    logarithm.resize(period);
    cotangent.resize(with_cotangent ? period : 0);
    logarithm[0] = depth / 2;
    if (with_cotangent) cotangent[0] = limit;
    Vector power = 1;
    for (int k = 1; 2 * k <= period; ++k) {
      power *= ratio;
      const Vector term = shares[k] * power;
      logarithm[k] = -term / (1.0 * k);
      if (with_cotangent)
        cotangent[upwards ? k : period - k] = 2.0 * limit * (upwards ? term : std::conj(term));
    }
    logarithm = fourier::synthesis(logarithm);
    if (with_cotangent) cotangent = fourier::synthesis(cotangent);
  }

  std::vector<Vector> logarithm;  // in the real part
  std::vector<Vector> cotangent;
};

}  // namespace

KressRule::KressRule(const FieldKind& kind, const Curve& curve, int period)
    : kind_(kind), curve_(curve), corrections_(period) {
  const SingularWeights weights(0, period, mode_shares(period, false), false);
  for (int m = 0; m < period; ++m) {
    corrections_[m] =
        weights.logarithm[m].real() - std::log(kind.unit_length) -
        std::log(m == 0 ? two_pi / (period * curve.step()) : 2 * std::sin(pi * m / period));
  }
}

KernelEntry KressRule::operator()(int target, int source, int apart) const {
  const Vector r = apart == 0 ? curve_.dz[source % curve_.size()]
                              : curve_.position(target) - curve_.position(source);
  return curve_.step() * single_layer_kernel(kind_.equation,
                                             0.5 * std::log(std::norm(r)) + corrections_[apart],
                                             squared_direction(r));
}

Matrix single_layer_on(const FieldKind& kind, const Curve& curve, Window window) {
  const KressRule rule(kind, curve, period_for(curve, window));
  const int size = components(kind.equation) * window.count;
  Matrix matrix(size, size);
  for (int j = 0; j < window.count; ++j) {
    for (int k = j; k < window.count; ++k) {
      const KernelEntry entry = rule(window.first + k, window.first + j, k - j);
      put_entry(kind.equation, entry, k, j, matrix);
      put_entry(kind.equation, entry, j, k, matrix);
    }
  }
  return matrix;
}

Matrix single_layer_across(const FieldKind& kind, const Curve& source, Window window,
                           const Curve& target, Window across, bool is_damped, Vector shift) {
  const bool flow = is_flow(kind.equation);
  const int period = period_for(source, window);
  const std::vector<double> shares = mode_shares(period, is_damped);
  const std::vector<Vector> nodes = window.positions(source);
  std::vector<Vector> half_turns(window.count);
  for (int m = 0; m < window.count; ++m) half_turns[m] = std::polar(1.0, pi * m / period);

  Matrix matrix(components(kind.equation) * across.count, components(kind.equation) * window.count);
  for (int k = 0; k < across.count; ++k) {
    const Vector x =
        (target.origin() + shift - source.origin()) + target.position(across.first + k);
    const int nearest = static_cast<int>(
        std::ranges::min_element(nodes, {}, [&](Vector z) { return std::norm(x - z); }) -
        nodes.begin());
    const std::optional<Root> root = find_root(source, window.first + nearest, x);
    const std::optional weights =
        root ? std::optional(SingularWeights(root->offset, period, shares, flow)) : std::nullopt;
    const Vector phase = root ? std::polar(1.0, -pi * root->offset.real() / period) : 0;
    const double sinh = root ? std::sinh(pi * root->offset.imag() / period) : 0;
    const double sinh_cosh = sinh * std::sqrt(1 + sinh * sinh);

    for (int j = 0; j < window.count; ++j) {
      double square = std::norm((x - nodes[j]) / kind.unit_length);
      double logarithm = 0;
      Vector direction = flow ? squared_direction(x - nodes[j]) : 0;
      if (root && weights) {
        const int m = j - nearest;
        const int place = m < 0 ? m + period : m;
        const Vector angle = phase * (m < 0 ? std::conj(half_turns[-m]) : half_turns[m]);
        const double inverse = 1 / (angle.imag() * angle.imag() + sinh * sinh);  // 1 / |sin|^2
        square *= 0.25 * inverse;
        logarithm = weights->logarithm[place].real();
        const Vector cotangent =
            pi / period * inverse * Vector(angle.imag() * angle.real(), -sinh_cosh);
        if (flow) direction += root->residue * (weights->cotangent[place] - cotangent);
      }
      put_entry(kind.equation,
                source.step() * single_layer_kernel(kind.equation,
                                                    logarithm + 0.5 * std::log(square), direction),
                k, j, matrix);
    }
  }
  return matrix;
}

}  // namespace graze
