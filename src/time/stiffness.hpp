#pragma once

#include <optional>
#include <span>
#include <vector>

#include "preconditioner/network/coarse_system.hpp"
#include "time/instant/repulsion.hpp"

namespace graze {

/// The stiff part of the motion's Jacobian, J = -R^-1 K. K is the stiffness of the repulsion and of
/// the loads, and R the resistance of the repulsion's gaps by lubrication theory, plus a drag on
/// each body. A W-method keeps its order with any J, so this need only be near. Every rank has all
/// of it.
class Stiffness {
 public:
  /// For `tethers`, see InstantSolver::tethers.
  Stiffness(std::span<const Push> pushes, std::span<const double> tethers, const Model& model);

  /// A bound on the eigenvalues of -J.
  double fastest_rate() const { return fastest_rate_; }

  /// Must come before `solve`.
  void factorise(double shift, const std::string& options_prefix);
  double shift() const { return shift_; }
  /// The reals of a change, times (shift - J)^-1 = (shift R + K)^-1 R. The repulsion answers the
  /// change of a ring too, but only moves it as a whole.
  std::vector<double> solve(const Configuration& change) const;

 private:
  /// A term of rank one in both matrices.
  struct Term {
    std::vector<std::pair<int, double>> shape;  // by unknown
    double resistance = 0;
    double stiffness = 0;
    std::optional<Gap> gap = {};
  };

  std::vector<int> places_;  // of the unknowns among the reals
  std::vector<Term> terms_;
  double fastest_rate_ = 0;
  double shift_ = 0;
  std::optional<CoarseSystem> system_;
};

}  // namespace graze
