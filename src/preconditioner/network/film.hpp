#pragma once

#include <array>

#include "preconditioner/network/force_shapes.hpp"
#include "preconditioner/network/throat.hpp"

namespace graze {

/// The fluid in a throat between two curves of given flux or traction. It is a thin conductor, or a
/// beam that stretches and bends, and it joins two pores that keep one potential or move as solids.
class Film {
 public:
  /// `layer` is that of throat.contact.curves[end], and must outlive the film.
  Film(Equation equation, const Scene& scene, const Network::Throat& throat, const Layer& layer,
       int end);

  /// A pore's potential, or its rigid motion about a centre.
  struct Motion {
    RigidPair rate;
    Vector center;
  };

  /// The power that the film takes if the pores differ by one motion, paired with the other.
  double power(const Motion& first, const Motion& second) const;

  /// The double layer whose field rises by `motion` along the curve, as the film would have it,
  /// less that of a sharp step. It is tapered to the step_window.
  ForceShape step(const Motion& motion, double reach) const;
  /// The double layer of the motion, at a node of the pore.
  Vector in_pore(const Motion& motion, int node) const;

 private:
  Vector velocity(const Motion& motion, Vector z) const;
  /// Stretching, shearing across the film, and turning.
  std::array<double, 3> strains(const Motion& motion) const;

  Equation equation_;
  const Curve& curve_;
  ThroatEnd mouth_;
  double gap_;

  double half_length_;
};

}  // namespace graze
