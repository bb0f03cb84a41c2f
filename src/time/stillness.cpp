#include "time/stillness.hpp"

#include <algorithm>

#include "time/step_limits.hpp"
#include "tuning/time.hpp"

namespace graze {

Stillness::Stillness(const Model& start, double duration)
    : start_(Configuration::of(start, {}).reals()), duration_(duration) {}

double Stillness::apply(Instant& instant, double noise) const {
  const Model& model = instant.model;
  std::vector<double> allowed = allowed_errors(instant);
  for (const Gap& gap : instant.gaps) {
    for (const int end : {0, 1}) {
      const int curve = gap.contact.curves[end];
      for (int k = 0; k < 3 && !model.is_wall(curve); ++k) {
        double& own = allowed[3 * curve + k];
        own = std::min(own, allowed_error(instant, gap) / std::abs(gap.push(end).reals()[k]));
      }
    }
  }

  const std::vector<double> coordinates = instant.configuration.reals();
  std::vector<double> rates = instant.rates.reals();
  double speed_error = infinity;
  for (int body = 0; body < count_of(model.bodies); ++body) {
    if (!model.bodies[body].traits().is_rigid()) continue;
    for (int k = 3 * body; k < 3 * body + 3; ++k) {
      const double arm = k % 3 == 2 ? model.bodies[body].shape.contour().disc.radius : 1;
      const double bound = allowed[k] / duration_;
      if (coordinates[k] != start_[k] || std::abs(rates[k]) * arm > noise) continue;
      if (instant.is_checked || std::abs(rates[k]) <= bound)
        speed_error = std::min(speed_error, tuning::still_margin * bound * arm);
      if (std::abs(rates[k]) <= bound) rates[k] = 0;
    }
  }
  instant.rates = instant.rates.with(rates);
  return speed_error;
}

}  // namespace graze
