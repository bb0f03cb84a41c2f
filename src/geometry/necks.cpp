#include "geometry/necks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace graze {
namespace {

constexpr double detour = 2.5;  // across a neck, the way along the curve is this much longer

class NeckSearch {
 public:
  explicit NeckSearch(const Outline& outline)
      : outline_(outline),
        perimeter_(outline.vertices().back().arc),
        arcs_(outline.segments().cells().size()) {
    const DiscTree& tree = outline.segments();
    for (int index = count_of(arcs_) - 1; index >= 0; --index) {
      const DiscTree::Cell& cell = tree[index];
      if (cell.is_leaf()) {
        const int segment = tree.items(cell)[0];
        arcs_[index] = {outline.vertices()[segment].arc, outline.vertices()[segment + 1].arc};
      } else {
        arcs_[index] = {std::min(arcs_[index + 1].first, arcs_[cell.right].first),
                        std::max(arcs_[index + 1].second, arcs_[cell.right].second)};
      }
    }
  }

  /// The width of the neck at t, which lies in or next to `segment`; infinite if there is none.
  /// Negative where the point is on the inner side of the part across.
  double signed_width(double t, int segment) const {
    const auto vertices = outline_.vertices();
    const Vector point = outline_.contour()(t).z;
    const double arc = vertices[segment].arc;
    const double slack = length(point - vertices[segment].z);
    double best = infinity;
    const auto may_improve = [&](const DiscTree::Cell& cell) {
      const auto [low, high] = arcs_[&cell - outline_.segments().cells().data()];
      const double way = farthest_along(arc, low, high);
      return cell.disc.distance(point) < std::min(std::abs(best), way / detour);
    };
    outline_.segments().search(point, may_improve, [&](int other) {
      const double way =
          std::min(along(arc, vertices[other].arc), along(arc, vertices[other + 1].arc));
      const double distance = outline_.nearest_on(other, point).distance;
      if (std::abs(distance) < std::min(std::abs(best), (way - 1.5 * slack) / detour)) {
        best = distance;
      }
    });
    return best;
  }

 private:
  double along(double from, double to) const {
    return std::min(std::abs(to - from), perimeter_ - std::abs(to - from));
  }

  double farthest_along(double from, double low, double high) const {
    const double opposite = std::fmod(from + 0.5 * perimeter_, perimeter_);
    return low <= opposite && opposite <= high ? 0.5 * perimeter_
                                               : std::max(along(from, low), along(from, high));
  }

  const Outline& outline_;
  double perimeter_;
  std::vector<std::pair<double, double>> arcs_;  // the range of arc length under each cell
};

/// Golden-section search between two parameters around vertex `vertex`.
Neck narrowest(const NeckSearch& search, int vertex, double low, double high) {
  constexpr double golden = std::numbers::phi - 1;
  const auto neck_at = [&](double t) { return Neck{t, std::abs(search.signed_width(t, vertex))}; };
  Neck left = neck_at(high - golden * (high - low));
  Neck right = neck_at(low + golden * (high - low));
  // Go on until the width has settled, which at a crossing it never does.
  for (int step = 0; step < 75; ++step) {
    if (step > 8 && std::abs(left.width - right.width) < 1e-6 * left.width) break;
    if (left.width < right.width) {
      high = right.t;
      right = std::exchange(left, neck_at(high - golden * (high - low)));
    } else {
      low = left.t;
      left = std::exchange(right, neck_at(low + golden * (high - low)));
    }
  }
  return left.width < right.width ? left : right;
}

/// Bisects a segment whose ends have widths of opposite sign. Either it crosses the part across,
/// however acutely, and the width comes out as zero, or the neck changes sides there.
Neck sign_change(const NeckSearch& search, int segment, double negative, double positive) {
  Neck middle;
  for (int step = 0; step < 52; ++step) {
    middle.t = 0.5 * (negative + positive);
    middle.width = search.signed_width(middle.t, segment);
    (middle.width < 0 ? negative : positive) = middle.t;
  }
  return {middle.t, std::abs(middle.width)};
}

void refuse_if_closed(const Contour& contour, Neck neck) {
  if (neck.width < 100 * contour.rounding()) {
    throw InputError(
        fmt::format("the curve crosses or touches itself at {}", contour.place_of(neck.t)));
  }
}

/// Whole turns of the tangent: 1 for a simple counter-clockwise curve.
long turning_number(const Outline& outline) {
  double turn = 0;
  for (int k = 0; k < outline.segment_count(); ++k) {
    turn += std::arg(outline.vertices()[k + 1].dz / outline.vertices()[k].dz);
  }
  return std::lround(turn / two_pi);
}

std::vector<Neck> necks_along(const Outline& outline) {
  const NeckSearch search(outline);
  const auto vertices = outline.vertices();
  const int count = outline.segment_count();
  std::vector<double> widths(count);
  for (int k = 0; k < count; ++k) widths[k] = search.signed_width(vertices[k].t, k);

  for (int k = 0; k < count; ++k) {
    const double start = widths[k];
    const double end = widths[(k + 1) % count];
    const double chord = length(vertices[k + 1].z - vertices[k].z);
    if ((start < 0) == (end < 0) || std::abs(start - end) > 2 * chord) continue;
    const int negative = start < 0 ? k : k + 1;
    const int positive = start < 0 ? k + 1 : k;
    refuse_if_closed(outline.contour(),
                     sign_change(search, k, vertices[negative].t, vertices[positive].t));
  }
  for (double& width : widths) width = std::abs(width);

  std::vector<Neck> necks;
  for (int k = 0; k < count; ++k) {
    if (std::isinf(widths[k])) continue;
    Neck neck{vertices[k].t, widths[k]};
    const int before = (k + count - 1) % count;
    const bool may_hide_less = widths[k] < 2 * length(vertices[k + 1].z - vertices[before].z);
    if (may_hide_less && widths[k] <= std::min(widths[before], widths[(k + 1) % count])) {
      const double low = vertices[before].t - (k == 0 ? two_pi : 0);
      const Neck refined = narrowest(search, k, low, vertices[k + 1].t);
      if (refined.width < neck.width) neck = refined;
    }
    refuse_if_closed(outline.contour(), neck);
    necks.push_back(neck);
  }
  if (turning_number(outline) != (outline.contour().is_closed() ? 1 : 0))
    throw InputError("the curve crosses itself");
  return necks;
}

/// A wall may come near its own next period, so this searches the middle one of three.
std::vector<Neck> necks_of_wall(const Contour& wall) {
  const FourierSeries& series = wall.reference->series;
  std::vector<Vector> coefficients(6 * series.degree() + 1);
  for (int k = -series.degree(); k <= series.degree(); ++k) {
    coefficients[std::size_t{3} * (k + series.degree())] = series.coefficient(k);
  }
  const Contour three(std::make_shared<ReferenceShape>(
                          ReferenceShape{.series = FourierSeries(std::move(coefficients)),
                                         .radius = 3 * wall.disc.radius,
                                         .period = 3 * wall.period()}),
                      wall.pose());
  std::vector<Neck> necks;
  for (const auto [t, width] : necks_along(Outline(three))) {
    if (3 * t >= two_pi && 3 * t < 2 * two_pi) necks.push_back({3 * t - two_pi, width});
  }
  return necks;
}

}  // namespace

std::vector<Neck> find_necks(const Outline& outline) {
  return outline.contour().is_closed() ? necks_along(outline) : necks_of_wall(outline.contour());
}

}  // namespace graze
