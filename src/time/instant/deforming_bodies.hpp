#pragma once

#include <mpi.h>

#include <memory>
#include <optional>

#include "deformation/ring_motion.hpp"
#include "results/solution.hpp"
#include "time/instant/configuration.hpp"

namespace graze {

/// What a look at a ring has found.
struct RingState {
  Restoration restoration = {};
  Clearances clearances = {0, 0, {0, infinity}};
  double slip = 0;  ///< see RingFrame::Rates
};

/// The drops and the vesicles of a run, with what each keeps from its start. Every rank has all
/// rings, and works on its share of them. Calls are collective.
class DeformingBodies {
 public:
  /// The model must outlive this.
  DeformingBodies(MPI_Comm comm, const Model& start);

  /// Throws InputError if a shape is too intricate for the tolerance.
  std::vector<Ring> first_rings() const;

  /// Restores the rings of the configuration, and gives the model's bodies their shapes. Returns a
  /// state for each ring. Throws InputError if one crosses itself, or a vesicle has swollen to a
  /// circle.
  std::vector<RingState> deform(Configuration& configuration, Model& model) const;

  /// Sets the rates of the rings and of their centroids, and the slips.
  void write_rates(const Configuration& configuration, const Model& model,
                   const ModelSolution& solution, Configuration& rates,
                   std::span<RingState> states) const;

 private:
  struct Body {
    std::shared_ptr<const ArcShare> shares;  // null unless it deforms
    Invariants invariants;
  };

  MPI_Comm comm_;
  const Model& start_;
  std::vector<Body> bodies_;  // empty if none deforms
};

/// Collective. Every rank gets the rings of the others' Share.
void gather_rings(MPI_Comm comm, std::vector<Ring>& rings);

/// Of a drop, from samples. Throws InputError if any is negative, which has no evolution in time.
double largest_tension(const Model& model, int body);

/// The speed below which a flow of these bodies is as good as at rest, in a run of this duration.
double resting_speed(const Model& model, double duration);

}  // namespace graze
