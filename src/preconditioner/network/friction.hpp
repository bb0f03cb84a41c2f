#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "preconditioner/blocks/gap_block.hpp"
#include "preconditioner/blocks/ghosted_curves.hpp"
#include "preconditioner/network/force_shapes.hpp"
#include "problem/options.hpp"

namespace graze {

/// A sparse, positive map from the velocities of the curves to the forces that they take, or from
/// potentials to charges: the part of the inverse operator that is neither a curve's own nor
/// Darcy's.
///
/// Gap blocks give lubrication. Springs along the throats give the viscosity that long waves feel,
/// where a drag on each body would be too stiff by the square of the wavelength.
class Friction {
 public:
  /// The end of a spring on a joint of the network. The joint's residual is no velocity, so only
  /// the coarse level moves that end, and `add_forces` holds it at rest.
  struct Joint {
    int curve = 0;
    int component = 0;  ///< of its velocity
    double sign = 1;
  };
  /// Where springs take hold of a curve. A body's uniform loads serve all its springs.
  struct Grip {
    LocalCurve local;
    ForceShape shape;
  };
  struct End {
    int grip = 0;
    double sign = 1;
  };
  /// A term of rank one: force = stiffness (shapes . velocity) shapes.
  struct Spring {
    double stiffness = 0;
    std::vector<End> ends = {};
    std::vector<Joint> joints = {};
  };
  struct Gap {
    int throat = 0;
    std::array<LocalCurve, 2> locals;
    std::array<GapSide, 2> sides;  ///< until both are filled, and make the block
    std::optional<GapBlock> block;
  };

  /// Makes this rank's share: the terms whose first curve it solves for. It takes the blocks that
  /// are `ready`, by throat.
  Friction(const Network& network, const Options& options, GhostedCurves& ghosted,
           SelfBlocks& blocks, std::map<int, GapBlock> ready);

  /// Gives up the blocks, by throat, between curves that `keep` accepts.
  std::map<int, GapBlock> release_blocks(const std::function<bool(int)>& keep) &&;

  /// Taking the curves in turn keeps few sides in memory.
  bool has_gaps_to_fill(int curve) const { return unfinished_.contains(curve); }

  void fill_gaps(const FieldKind& kind, int curve, SelfBlock& block);

  std::span<const Grip> grips() const { return grips_; }
  std::span<const Spring> springs() const { return springs_; }
  std::span<const Gap> gaps() const { return gaps_; }

  /// All arrays are copies among the ghosted curves.
  void add_forces(std::span<const Vector> velocities, std::span<Vector> forces) const;
  void add_spring_forces(std::span<const Vector> velocities, std::span<Vector> forces) const;

 private:
  /// The grip of a unit force or torque, which is made on first use.
  int uniform_grip(LocalCurve local, const CurveEquation& equation, int component);
  void add_body_springs(const Network& network, const Discretisation& discretisation,
                        LocalCurve local, const CurveEquation& equation);
  void add_throat_springs(const Network& network, const Network::Throat& throat,
                          const Discretisation& discretisation, std::array<LocalCurve, 2> locals,
                          std::array<const CurveEquation*, 2> equations);

  std::vector<Grip> grips_;
  std::map<std::pair<int, int>, int> uniform_grips_;  // by curve and component
  std::vector<Spring> springs_;
  std::vector<Gap> gaps_;
  std::multimap<int, std::pair<int, int>>
      unfinished_;  // on each curve, the gaps and its end of them
};

}  // namespace graze
