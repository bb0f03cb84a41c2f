#pragma once

#include <optional>

#include "preconditioner/blocks/channel_block.hpp"
#include "preconditioner/blocks/families.hpp"
#include "preconditioner/blocks/family_block.hpp"
#include "preconditioner/network/coarse_level.hpp"
#include "preconditioner/network/wall_pressure.hpp"
#include "preconditioner/preconditioner.hpp"

namespace graze {

/// Each curve's self block and, in a network, the friction and the coarse level around them.
class TwoLevel : public Preconditioner {
 public:
  /// Takes over what it can of `previous`; see make_preconditioner. With no sweeps there is no
  /// network.
  TwoLevel(const Discretisation& discretisation, const Options& options, int sweeps,
           std::unique_ptr<Preconditioner> previous);

  NodeValues apply(const NodeValues& residual, const Product& product) override;
  std::string failure() const override { return coarse_ ? coarse_->system().failure() : ""; }
  std::string describe() const override { return description_; }
  void view_inner_solver(PetscViewer viewer) const override;

 private:
  struct Salvage {
    std::map<int, GapBlock> gap_blocks = {};  // by throat
    CurveInverse channel = {};
  };

  Salvage salvage(std::unique_ptr<Preconditioner> previous);
  bool is_long(int curve) const;
  void prepare_long_curves(CurveInverse of_channel);
  void prepare_families();
  void prepare_blocks(std::span<const Inversion> inversions);
  void prepare_wall(const Network& network, std::span<const Inversion> inversions);
  void write_description(const std::optional<Network>& network);
  Trace add_force_fields(std::span<const Vector> forces, std::span<Vector> rows);
  void solve_curves(std::span<const Vector> forces, double wall_pressure, std::span<Vector> rows,
                    std::span<Vector> unknowns);
  std::vector<Vector> lacking_motions(std::span<const Vector> rows) const;
  NodeValues sweep(const NodeValues& residual);

  GhostedCurves ghosted_;
  SelfBlocks blocks_;
  Team team_;
  std::vector<LocalCurve> long_curves_;  // whose inverse all ranks share
  std::vector<double> roots_;            // of the polynomial that the sweeps make
  Families families_;
  std::map<int, FamilyBlock> family_blocks_;  // by the speakers that this rank solves for
  std::optional<Friction> friction_;
  std::optional<CoarseLevel> coarse_;
  std::optional<WallPressure> wall_;
  std::optional<ChannelBlock> channel_;
  std::string description_;
  double self_bytes_ = 0;
  double gap_bytes_ = 0;
  Event self_event_{"GrazeOwnSolve"};
  Event network_event_{"GrazeNetSolve"};
};

}  // namespace graze
