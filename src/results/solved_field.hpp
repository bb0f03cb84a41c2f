#pragma once

#include <memory>

#include "results/curve_results.hpp"
#include "results/solution.hpp"

namespace graze {

/// The field of a solution, anywhere. Calls are collective.
class SolvedField {
 public:
  SolvedField(std::shared_ptr<const Discretisation> discretisation,
              std::shared_ptr<const Forcing> forcing, NodeValues unknowns, double sum_tolerance);

  MPI_Comm comm() const { return discretisation_->comm(); }
  const Discretisation& discretisation() const { return *discretisation_; }
  const Forcing& forcing() const { return *forcing_; }
  const NodeValues& unknowns() const { return unknowns_; }
  double sum_tolerance() const { return sum_tolerance_; }

  /// The curves' results and the values at infinity, in the user's units; see solution_of.
  void write_results(ModelSolution& solution, bool is_whole) const;
  /// u just outside these points of the curves of these numbers, in their order.
  std::vector<Vector> velocities_on(std::span<const Curve> curves,
                                    std::span<const int> numbers) const;
  /// Of each curve, in the user's units; 0 but for a vesicle.
  std::vector<double> largest_tensions() const;
  std::vector<Probe> evaluate(std::span<const Vector> points, Detail detail) const;
  std::vector<NodeResult> boundary() const;
  /// The largest error of u between the nodes, relative to the known solution's largest value.
  double exact_error() const;

 private:
  struct BoundarySample {
    int curve;
    BoundaryPoint point;
    double weight;
    Sample field;
  };

  /// The whole field, less the gauge.
  std::vector<Sample> samples(const Targets& targets, Detail detail) const;
  /// At the points s = 2 pi (j + shift) / N of this rank's arcs of all curves, or of the walls.
  enum class Curves { all, walls };
  std::vector<BoundarySample> on_boundary(Curves which, double shift, Detail detail) const;
  /// The part of a field on the walls, or on a cell's bodies, that the conditions leave open.
  Ambient open_part(std::span<const BoundarySample> samples) const;
  /// That of the solution. It costs as much as several products, so it is found on first use, and
  /// a pressure only if `detail` shows it.
  Ambient gauge(Detail detail) const;
  /// What the field gains from a point to its copy, so far away.
  Sample rise(Vector periods) const;

  void write_sides(ModelSolution& solution) const;
  void write_drop_velocities(std::span<CurveResult> curves) const;
  void write_membranes(std::span<NodeResult> nodes) const;
  void add_to_walls(std::span<CurveResult> curves) const;

  std::shared_ptr<const Discretisation> discretisation_;
  std::shared_ptr<const Forcing> forcing_;
  NodeValues unknowns_;
  Loads loads_;
  double sum_tolerance_;
  Vector pressure_gradient_;     // at unit viscosity, as given or found
  std::vector<Offset> offsets_;  // inside each two-sided body, known and found
  mutable std::optional<Ambient> gauge_;
};

}  // namespace graze
