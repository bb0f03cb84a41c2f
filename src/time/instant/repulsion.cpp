#include "time/instant/repulsion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "tuning/time.hpp"

namespace graze {

namespace {

/// As if the gap had this width.
Push push_in(const Gap& gap, double width, const Repulsion& repulsion, double tolerance) {
  constexpr double nudge = 1e-6;
  const auto stated = [&](double at) {
    const double force = repulsion.force(at);
    if (std::isfinite(force)) return force;
    throw InputError(fmt::format("the repulsion's force is not finite at the gap {:g}", at));
  };
  const double range = repulsion.range;
  const double jump = stated(std::nextafter(range, 0));
  const double ramp =
      std::min(tuning::ramp_in_errors * allowed_gap_error(range, gap.size, tolerance),
               tuning::widest_ramp * range);
  const double shortage = std::max(1 - (range - width) / ramp, 0.0);
  const double force = stated(width);
  const double slope = (stated(width * (1 - nudge)) - force) / (nudge * width);
  const double eased = force - jump * shortage;
  return {gap, eased, std::max(slope + (shortage > 0 ? jump / ramp : 0), 0.0), eased * gap.normal};
}

}  // namespace

std::vector<Push> pushes_in(std::span<const Gap> gaps, const Repulsion& repulsion,
                            double tolerance) {
  std::vector<Push> pushes;
  std::map<PairId, const Gap*> least;
  for (const Gap& gap : gaps) {
    if (gap.contact.gap >= repulsion.range) continue;
    if (!gap.deforms) {
      pushes.push_back(push_in(gap, gap.contact.gap, repulsion, tolerance));
      continue;
    }
    const Gap*& known = least[{gap.contact.curves, gap.contact.shift}];
    if (known == nullptr || gap.contact.gap < known->contact.gap) known = &gap;
  }
  for (const auto& [pair, gap] : least)
    pushes.push_back(push_in(*gap, gap->contact.gap, repulsion, tolerance));
  return pushes;
}

double longest_approach(std::span<const Gap> gaps, const Configuration& rates,
                        const Repulsion& repulsion, double tolerance) {
  double longest = infinity;
  for (const Gap& gap : gaps) {
    const double closing = -gap.opening(rates);
    const double distance = gap.contact.gap - repulsion.range;
    if (!gap.can_yield || distance < 0 || !(closing > 0) || distance / closing > longest) continue;
    const double rate =
        push_in(gap, std::nextafter(repulsion.range, 0), repulsion, tolerance).rate();
    longest = std::min(longest, distance / closing + 1 / rate);
  }
  return longest;
}

void add_to_loads(std::span<const Push> pushes, Model& model) {
  std::map<int, RigidPair> loads;
  for (const Push& push : pushes) {
    if (push.gap.deforms) continue;
    for (const int end : {0, 1})
      loads[push.gap.contact.curves[end]] += push.force * push.gap.push(end);
  }
  for (const auto& [curve, load] : loads) {
    if (!model.boundary(curve).traits().floats) continue;
    Law& law = model.bodies[curve].law;
    Prescription given = law->given();
    given.load += load;
    law = law->with(std::move(given));
  }
}

/// A pair's stresslet is minus the symmetric part of F r without its trace, which as xx + i xy is
/// half the complex product.
double added_viscosity(std::span<const Push> pushes, const Model& model) {
  Vector stresslet;
  for (const Push& push : pushes) stresslet -= push.total * push.gap.separation() / 2.0;
  return (stresslet / model.strain_rate()).real() / (2 * model.period_area());
}

}  // namespace graze
