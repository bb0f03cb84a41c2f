#include "geometry/points/point_order.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

namespace graze {
namespace {

using Points = std::span<const Vector>;
using Kind = OrderFault::Kind;

/// In units of the noise, a step that noise alone makes once in ten thousand.
constexpr double longest_noisy_step = 6;

/// The step that ends at point j. That to the first point closes the curve.
Vector step_to(Points points, int j) {
  return points[j] - (j == 0 ? points.back() : points[j - 1]);
}

/// Whether step k has its ends on either side of the line of step j, by more than rounding.
bool straddles(Points points, int k, int j) {
  const Vector line = step_to(points, j);
  const double end = cross(line, points[k] - points[j]);
  const double start = end - cross(line, step_to(points, k));
  const double margin = 1e-9 * std::norm(line);
  return std::min(start, end) < -margin && std::max(start, end) > margin;
}

/// Steps that only touch, as those of a traced spur do, are not counted.
int crossings_of(Points points, int j) {
  int count = 0;
  for (int k = 0; k < count_of(points); ++k) {
    if (straddles(points, k, j) && straddles(points, j, k)) ++count;
  }
  return count;
}

/// Whether a step from point j back to `start` would be smooth at both ends, and the step that the
/// list takes is less so. Curves that nearly touch need no jump between them.
bool closes_smoothly(Points points, int start, int j) {
  constexpr double largest_turn = pi / 6;
  const auto turn = [](Vector from, Vector to) { return std::abs(std::arg(to * std::conj(from))); };
  const Vector closing = points[start] - points[j];
  if (closing == 0.0) return false;
  const double bend =
      std::max(turn(step_to(points, j), closing), turn(closing, step_to(points, start + 1)));
  return bend < largest_turn && turn(step_to(points, j), step_to(points, j + 1)) > 2 * bend;
}

/// Where each loop starts, if all the points form loops; or else nothing. A loop repeats its first
/// point, or if `may_be_open` comes within a step of it and then leaves.
std::vector<int> loop_starts(Points points, bool may_be_open, double noise) {
  const int count = count_of(points);
  std::vector<int> starts{0};
  double longest = 0;
  double reach = 0;
  for (int j = 1; j < count; ++j) {
    const int steps = j - starts.back();
    if (steps > 0) longest = std::max(longest, length(step_to(points, j)));
    const double opening = length(points[j] - points[starts.back()]);
    reach = std::max(reach, opening);
    if (steps < 2 || opening >= (may_be_open ? 1.5 : 1e-3) * longest) continue;
    // Noise makes small loops, so a true one is large or lies a jump away.
    const double least_jump = std::max(may_be_open ? 2 * longest : 0, longest_noisy_step * noise);
    const bool is_large = reach > 1.5 * least_jump;
    if (j + 1 == count) {
      if (is_large || length(step_to(points, starts.back())) > longest_noisy_step * noise)
        return starts;
      break;
    }
    const bool leaves = length(step_to(points, j + 1)) > least_jump ||
                        (is_large && (!may_be_open || closes_smoothly(points, starts.back(), j)));
    if (!leaves) continue;
    starts.push_back(j + 1);
    longest = reach = 0;
  }
  return {};
}

std::optional<OrderFault> find_second_curve(Points points, double noise) {
  // The end of a bar or of an I-beam is an open loop of fewer points.
  constexpr int fewest_telling_points = 8;
  for (const bool may_be_open : {false, true}) {
    const std::vector<int> starts = loop_starts(points, may_be_open, noise);
    if (starts.size() < 2) continue;
    const bool crosses = crossings_of(points, starts[1]) + crossings_of(points, 0) > 0;
    if (crosses || !may_be_open || starts[1] >= fewest_telling_points) {
      const bool is_long = length(step_to(points, starts[1])) > longest_noisy_step * noise;
      return OrderFault{Kind::second_curve, starts[1], crosses && is_long};
    }
  }
  return std::nullopt;
}

bool is_sorted_along(Points points, Vector direction) {
  const auto position = [&](Vector point) { return dot(point, direction); };
  return std::ranges::is_sorted(points, std::less(), position) ||
         std::ranges::is_sorted(points, std::greater(), position);
}

/// A hill on a flat base is sorted too, but it neither crosses its base nor doubles back.
std::optional<OrderFault> find_sorting(Points points) {
  if (!is_sorted_along(points, {1, 0}) && !is_sorted_along(points, {0, 1})) return std::nullopt;
  const int count = count_of(points);
  int reversals = 0;
  for (int j = 2; j < count; ++j) {
    const Vector turn = step_to(points, j) * std::conj(step_to(points, j - 1));
    if (turn.real() < -0.8 * length(turn)) ++reversals;
  }
  const int crossings = crossings_of(points, 0);
  if (crossings == 0 && reversals < std::max(4, count / 3)) return std::nullopt;
  return OrderFault{Kind::sorted, 0, crossings >= std::max(2, count / 4)};
}

/// Noise makes short steps cross, so only the longest are tried.
std::optional<OrderFault> find_crossing(Points points, double noise) {
  constexpr int most_tried = 32;
  const int count = count_of(points);
  double reach = 0;
  for (const Vector point : points) reach = std::max(reach, length(point - points.front()));
  const auto step_length = [&](int j) { return length(step_to(points, j)); };
  std::vector<int> steps(count);
  std::iota(steps.begin(), steps.end(), 0);
  const auto tried = std::span(steps).first(std::min(count, most_tried));
  std::ranges::partial_sort(steps, steps.begin() + count_of(tried), std::greater(), step_length);

  std::optional<int> first;
  for (const int j : tried) {
    if (step_length(j) < std::max(0.1 * reach, longest_noisy_step * noise)) break;
    // The closing step has no line of its own, so any other tells the user more.
    if (crossings_of(points, j) > 0 && (first.value_or(0) == 0 || (j > 0 && j < *first))) first = j;
  }
  if (!first) return std::nullopt;
  return OrderFault{Kind::crossing, *first, false};
}

}  // namespace

std::optional<OrderFault> find_order_fault(Points points, double noise) {
  if (points.size() < 4) return std::nullopt;
  if (const auto fault = find_second_curve(points, noise)) return fault;
  if (const auto fault = find_sorting(points)) return fault;
  return find_crossing(points, noise);
}

}  // namespace graze
