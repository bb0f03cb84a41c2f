#pragma once

#include <vector>

#include "problem/model.hpp"

namespace graze {

/// What `separate_bodies` did.
struct Separation {
  int changed_bodies() const;
  /// The largest relative change of size; 0 without bodies.
  double largest_shrinkage() const;

  std::vector<double> factors;  ///< of each body's size
};

/// Shrinks bodies about their centroids until each is `gap` away from the other curves and from all
/// copies. A body that lies in a two-sided one stays there. The cost is n log n for n bodies, and
/// every rank gets the same result. Throws InputError, with the names, if shrinking cannot help.
Separation separate_bodies(Model& model, double gap);

}  // namespace graze
