#pragma once

#include "problem/model.hpp"

namespace graze {

/// The least exponent of a field r^exponent in a wedge of the domain, and at most 1. It is `mixed`
/// if one side gives u and the other the stress.
double wedge_exponent(Equation equation, double angle, bool is_mixed);

/// What the hyperbola of one corner costs.
struct CornerCost {
  /// error = factor depth^power.
  struct Term {
    double error(double depth) const { return factor * std::pow(depth, power); }
    double depth_for(double error) const { return std::pow(error / factor, 1 / power); }

    double factor = 0;
    double power = 1;
  };

  Vector vertex;
  double clearance = infinity;  ///< from other curves and sides, and from sources
  Term of_shape = {};
  Term of_jump = {};
  Term of_sides = {};  ///< the error of the results of its two sides
};

/// For each corner of a curve whose corners are sharp. `in_time` allows for gaps and jumps to come.
std::vector<CornerCost> corner_costs(const Model& model, const Scene& scene, int curve,
                                     bool in_time = false);

/// The largest error that the depths of the corners leave.
struct CornerError {
  double error = 0;
  int curve = no_curve;
  Vector vertex = {};
};

struct CornerErrors {
  CornerError covered;   ///< in the sense of the tolerance
  CornerError of_sides;  ///< of the results of single sides
};

CornerErrors corner_errors(const Model& model, const Scene& scene);

}  // namespace graze
