#pragma once

#include <utility>
#include <vector>

#include "deformation/relaxation.hpp"
#include "time/instant/instant.hpp"

namespace graze {

/// The Relaxation of all rings, shared among the ranks. Calls are collective.
class ShapeStiffness {
 public:
  ShapeStiffness(MPI_Comm comm, const Instant& instant);

  double fastest_rate() const { return fastest_rate_; }
  /// That keeps stable the ripples which the fluid carries along the rings.
  double longest_step() const;
  /// Multiplies a change of the rings by shift (shift - J)^-1.
  void damp(double shift, std::vector<Ring>& change) const;

 private:
  MPI_Comm comm_;
  std::vector<std::pair<int, Relaxation>> own_;  // with its body
  double fastest_rate_ = 0;
  double fastest_drift_ = 0;
};

}  // namespace graze
