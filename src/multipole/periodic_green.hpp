#pragma once

#include <optional>

#include "multipole/lattice_sum.hpp"

namespace graze {

/// The field of a point charge or force and of all its images, if it has any; see LatticeSum.
class PeriodicGreen {
 public:
  PeriodicGreen(Equation equation, const Lattice& lattice);

  Sample operator()(Vector r, Vector strength) const;

 private:
  Equation equation_;
  Lattice lattice_;
  std::optional<LatticeSum> sum_;
  Expansions multipoles_;  // of a unit strength in each component
  std::vector<Expansions> locals_;
};

}  // namespace graze
