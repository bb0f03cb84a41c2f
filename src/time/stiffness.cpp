#include "time/stiffness.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace graze {

Stiffness::Stiffness(std::span<const Push> pushes, std::span<const double> tethers,
                     const Model& model) {
  const double drag = lone_drag * model.viscosity;
  std::map<int, int> first_unknowns;
  const auto first_unknown = [&](int body) {
    const auto [entry, is_new] = first_unknowns.try_emplace(body, count_of(places_));
    const double inertia = 4 * model.bodies[body].shape.area() / pi;
    for (int k = 0; is_new && k < 3; ++k) {
      const Term& own = terms_.emplace_back(
          Term{{{count_of(places_), 1}}, k < 2 ? drag : drag * inertia, tethers[3 * body + k]});
      fastest_rate_ = std::max(fastest_rate_, own.stiffness / own.resistance);
      places_.push_back(3 * body + k);
    }
    return entry->second;
  };
  for (int place = 0; place < count_of(tethers); ++place) {
    if (tethers[place] > 0) first_unknown(place / 3);
  }
  for (const auto& [gap, force, stiffness, total] : pushes) {
    Term term{{}, gap.resistance, stiffness, gap};
    for (const int end : {0, 1}) {
      const LawTraits& traits = model.boundary(gap.contact.curves[end]).traits();
      if (!traits.floats && !traits.is_two_sided) continue;
      const int first = first_unknown(gap.contact.curves[end]);
      for (int k = 0; k < (traits.is_two_sided ? 2 : 3); ++k)
        term.shape.emplace_back(first + k, gap.push(end).reals()[k]);
    }
    if (term.shape.empty()) continue;
    fastest_rate_ = std::max(fastest_rate_, stiffness / gap.resistance);
    terms_.push_back(std::move(term));
  }
}

void Stiffness::factorise(double shift, const std::string& options_prefix) {
  if (std::exchange(shift_, shift) == shift) return;
  CoarseSystem& system = system_.emplace(PETSC_COMM_SELF, count_of(places_));
  for (int unknown = 0; unknown < count_of(places_); ++unknown) system.copy_of(unknown);
  for (const auto& [shape, resistance, stiffness, gap] : terms_) {
    for (const auto& [row, left] : shape) {
      for (const auto& [column, right] : shape)
        system.add(row, column, (shift * resistance + stiffness) * left * right);
    }
  }
  system.factorise(options_prefix);
}

/// As (x - (shift R + K)^-1 K x) / shift, which leaves alone what no spring holds.
std::vector<double> Stiffness::solve(const Configuration& change) const {
  std::vector<double> reals = change.reals();
  std::vector<double> held(places_.size());
  for (const Term& term : terms_) {
    double stretch = term.gap ? term.gap->reshaping(change) : 0;
    for (const auto& [unknown, share] : term.shape) stretch += share * reals[places_[unknown]];
    for (const auto& [unknown, share] : term.shape)
      held[unknown] += share * term.stiffness * stretch;
  }
  system_.value().solve(held);
  for (int unknown = 0; unknown < count_of(held); ++unknown)
    reals[places_[unknown]] -= held[unknown];
  for (double& real : reals) real /= shift_;
  return reals;
}

}  // namespace graze
