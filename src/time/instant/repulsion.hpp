#pragma once

#include <graze/motion.hpp>
#include <span>
#include <vector>

#include "time/instant/gaps.hpp"

namespace graze {

/// The repulsion in one gap.
struct Push {
  /// At which the gap relaxes, or a little more.
  double rate() const { return stiffness / gap.resistance; }

  Gap gap;
  double force = 0;
  double stiffness = 0;  ///< how fast the force falls with the gap; at least 0
  Vector total = {};     ///< on the second curve
};

/// Those of the gaps within the range. A force that does not vanish there would make a pair at rest
/// chatter, so its jump is spread over a few times the error that the tolerance allows.
/// Two curves of which either deforms have one, at their least gap.
/// Throws InputError if a force is not finite.
std::vector<Push> pushes_in(std::span<const Gap> gaps, const Repulsion& repulsion,
                            double tolerance);

/// The longest step in which no gap, at these rates, goes deeper into the range than to where the
/// repulsion would stop it. Beyond, a hard one would throw it back out.
double longest_approach(std::span<const Gap> gaps, const Configuration& rates,
                        const Repulsion& repulsion, double tolerance);

/// Adds those between rigid curves to the loads of the free bodies.
void add_to_loads(std::span<const Push> pushes, Model& model);

/// What the stress of these pair forces adds to the viscosity of a strained cell.
double added_viscosity(std::span<const Push> pushes, const Model& model);

}  // namespace graze
