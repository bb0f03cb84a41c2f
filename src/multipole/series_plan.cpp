#include "multipole/series_plan.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "multipole/expansion.hpp"
#include "potential/close_field.hpp"
#include "tuning/costs.hpp"

namespace graze {
namespace {

constexpr int most_order = ExpansionKind::most_series_terms - 1;

/// The order at which a series meets the tolerance, and back.
class Truncation {
 public:
  Truncation(int channels, double tolerance)
      : log_tolerance_(std::log(std::max(tolerance, epsilon / 4))) {
    for (const int derivative : {channel::d_phi, channel::dd_phi}) {
      if (derivative < channels) spare_ += tuning::spare_terms_a_derivative;
    }
  }

  /// Even, or 0 if no order will do.
  int order(double square_ratio) const {
    if (!(square_ratio < 1)) return 0;
    const double half = std::max(1.0, std::ceil(log_tolerance_ / std::log(square_ratio)));
    return 2 * half + spare_ <= most_order ? 2 * static_cast<int>(half) + spare_ : 0;
  }

  double largest_ratio(int order) const {
    return order > spare_ ? std::exp(log_tolerance_ / (order - spare_)) : 0;
  }

 private:
  double log_tolerance_;
  int spare_ = 0;
};

double least_square_distance(const Points& points) {
  double least = infinity;
  for (int j = 0; j < points.count; ++j) {
    least = std::min(least, std::norm(points.origin + points.offsets.get(0, j)));
  }
  return least;
}

/// Sets the order, up to `limit`, and the cost. A higher order takes more runs from the pairs, and
/// costs more to form.
void choose_order(int limit, int node_count, int channels, SeriesPlan& plan) {
  std::array<int, most_order + 1> runs_of_order{};
  for (const int order : plan.orders) ++runs_of_order[order];

  const double term_cost = (channels - 1) / (channels + tuning::kernel_in_channels);
  double at_targets = static_cast<double>(plan.orders.size()) * widest_vector * node_count;
  plan.order = 0;
  plan.cost = at_targets;
  for (int order = 2; order <= limit; order += 2) {
    at_targets -= (node_count - term_cost * order) * widest_vector * runs_of_order[order];
    const double cost = at_targets + tuning::forming_in_terms * term_cost * order * node_count;
    if (cost < plan.cost) {
      plan.order = order;
      plan.cost = cost;
    }
  }
}

}  // namespace

Planes unit_series(const Curve& curve, int terms) {
  const double share = 1.0 / curve.size();
  std::vector<Vector> weights(curve.size());
  for (int j = 0; j < curve.size(); ++j) weights[j] = -share * turned(curve.dz[j]);
  Planes series(1, terms);
  form_multipole({curve.z, weights.data(), 1}, 0, {0, curve.contour->disc.radius}, terms,
                 series.view());
  return series;
}

bool is_negligible(ConstChannels series, int terms, double ratio, double tolerance) {
  double bound = 0;
  for (int k = terms - 1; k > 0; --k) bound = (bound + length(series.get(0, k))) * ratio;
  return bound < std::max(tolerance, 2 * epsilon);
}

SeriesPlan plan_series(const Curve& curve, Vector origin, const Targets& targets,
                       std::span<const int> groups, int channels, double tolerance) {
  SeriesPlan plan{curve.contour->disc.radius};
  const Truncation truncation(channels, tolerance);
  for (const int group : groups) {
    const Points points = targets.points(targets.groups()[group]).about(origin);
    for (int run = 0; run < run_count(points); ++run) {
      plan.orders.push_back(
          truncation.order(plan.radius * plan.radius / least_square_distance(run_of(points, run))));
    }
  }
  choose_order(most_order, curve.size(), channels, plan);
  if (plan.order == 0) return {};

  const Planes unit = unit_series(curve, plan.order + 1);
  int limit = plan.order;
  while (limit > 0 &&
         !is_negligible(unit.view(), limit + 1, truncation.largest_ratio(limit), tolerance)) {
    limit -= 2;
  }
  choose_order(limit, curve.size(), channels, plan);
  if (plan.order == 0) return {};

  for (std::uint8_t& order : plan.orders) order = order <= plan.order ? order : 0;
  plan.orders.shrink_to_fit();
  return plan;
}

}  // namespace graze
