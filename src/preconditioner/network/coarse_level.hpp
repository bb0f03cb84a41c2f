#pragma once

#include <vector>

#include "preconditioner/network/coarse_body.hpp"
#include "preconditioner/network/coarse_system.hpp"
#include "preconditioner/network/cushion.hpp"
#include "preconditioner/network/friction.hpp"

namespace graze {

/// What must be solved for globally: the pressure in each pore, which makes the flows through the
/// throats carry off what the residual pumps in, and the motion of each rigid body, which balances
/// the forces on it. A pore among fluxes or tractions has a potential or a motion in place of a
/// pressure. A joint has a velocity and, in a flow, a rate of growth. A soft drop has a pressure,
/// which keeps its area. The system is sparse, on the
/// network.
class CoarseLevel {
 public:
  /// Collective.
  CoarseLevel(const Network& network, const Friction& friction, const GhostedCurves& ghosted,
              SelfBlocks& blocks, const std::string& options_prefix);

  const CoarseSystem& system() const { return system_; }

  struct Solution {
    std::vector<Vector> motions;  ///< of the rigid bodies, at each node of the ghosted curves
    double wall_pressure = 0;     ///< the mean that the forces leave out, if this rank has the wall
  };
  /// Collective. For the residual `velocities`, adds the forces of the friction and the pressures
  /// to `forces`. It takes out of a cushion's residual what those pressures meet.
  Solution solve(const Friction& friction, std::span<Vector> velocities,
                 std::span<Vector> forces) const;

 private:
  /// The force of one unknown of a pore or a joint, on one curve.
  struct Lining {
    LocalCurve local;
    int copy = 0;
    ForceShape shape;
  };
  /// The mean, over a curve's parameter, of the pressures in the pores that it lines.
  struct MeanPressure {
    LocalCurve local;
    ForceShape uniform;
    Side side = Side::exterior;
    std::vector<std::pair<int, double>> shares = {};  // with the copies of the pores' unknowns
  };

  /// What a gap block exerts on one curve for a unit motion of a body. Kept, these spare a sweep a
  /// second pass over the blocks.
  struct GapForce {
    LocalCurve local;
    int copy = 0;
    ForceShape force;
  };

  /// The part of a curve that lines a pore, from one mouth to the next.
  struct Stretch {
    LocalCurve local;
    const Layer& layer;
    const Network::Mouth& start;
    const Network::Mouth& end;
    Network::Mouth before;  // its pore is drained if its seal is another
    double share;           // of the curve's parameter
  };

  void add_bodies(const GhostedCurves& ghosted, SelfBlocks& blocks);
  void couple(int first, int second, double entry);
  void add_pores(const Network& network, const GhostedCurves& ghosted, SelfBlocks& blocks);
  int pore_copy(int pore, int k = 0) {
    return system_.copy_of(first_unknowns_[curve_count_ + pore] + k);
  }
  /// Its velocity's components come first, and then its growth.
  int joint_copy(int curve, int k) { return system_.copy_of(first_unknowns_[curve] + k); }
  int growth_copy(int curve) { return joint_copy(curve, components(equation_)); }
  void add_cushions(const Network& network, const GhostedCurves& ghosted, SelfBlocks& blocks);
  void add_pressure(const Network& network, const Discretisation& discretisation,
                    const Stretch& stretch);
  void add_motion(const Network& network, const Scene& scene, const Stretch& stretch);
  void add_springs(const Friction& friction);
  void add_gaps(const Friction& friction);
  const CoarseBody* body_at(const LocalCurve& local) const;
  /// The force and torque on a body of the shape, paired with the copies of its unknowns.
  std::vector<std::pair<int, double>> loads(const LocalCurve& local, const ForceShape& shape) const;

  Equation equation_;
  std::vector<int> first_unknowns_;  // of each curve, and each pore; then their count
  CoarseSystem system_;
  std::vector<CoarseBody> bodies_;
  std::vector<std::pair<Cushion, int>> cushions_;  // with the copy of its growth
  std::vector<std::pair<Cushion, int>> drops_;     // as they would grow, with their pressures

  std::vector<Lining> linings_;
  std::vector<GapForce> gap_forces_;
  std::vector<MeanPressure> mean_pressures_;
  int curve_count_;
};

}  // namespace graze
