#include "accuracy/refinement.hpp"

#include <algorithm>

#include "geometry/fourier.hpp"
#include "tuning/nodes.hpp"

namespace graze {
namespace {

/// How strong the evidence against a curve must be for it to get more nodes.
enum class Suspicion { own_error, own_residual, any_error };

/// The part of the error that may be the curve's fault.
double blame(const CurveEvidence& evidence, double gain, Suspicion suspicion) {
  if (suspicion == Suspicion::any_error) return tuning::blame_margin * evidence.error;
  if (evidence.unresolved < tuning::noise_margin * evidence.noise) return 0;
  const double by_residual = gain * evidence.unresolved;
  return tuning::blame_margin *
         (suspicion == Suspicion::own_error ? std::min(evidence.error, by_residual) : by_residual);
}

/// What fixed nodes leave unresolved of the curves that deform. Their neighbours see that in their
/// residuals, and no nodes of their own would help.
double imposed_roughness(const Model& model, const Estimate& estimate) {
  double roughness = 0;
  for (int body = 0; body < count_of(model.bodies); ++body) {
    if (model.bodies[body].nodes > 0 && model.bodies[body].shape.contour().is_deforming())
      roughness = std::max(roughness, estimate.curves[body].unresolved);
  }
  return roughness;
}

}  // namespace

bool is_at_floor(const Estimate& estimate) {
  if (estimate.cancellation > 1 && estimate.error < tuning::cancelled_noise * estimate.floor)
    return true;
  const bool is_resolved =
      estimate.largest(&CurveEvidence::unresolved) <
      tuning::resolved_share * std::max(estimate.largest(&CurveEvidence::density), 1.0);
  if (is_resolved && estimate.error > tuning::settled_error &&
      estimate.amplified_rounding > tuning::ruinous_rounding) {
    return true;
  }
  return estimate.largest(&CurveEvidence::residual) <=
         tuning::noise_margin * estimate.largest(&CurveEvidence::noise);
}

bool is_at_corner_floor(const Estimate& estimate, double tolerance) {
  const double floor = estimate.corners.covered.error;
  return floor > tolerance && estimate.error < tuning::noise_margin * floor;
}

bool covers(const NodePlan& present, const NodePlan& wanted) {
  if (present.count < tuning::reusable_count * wanted.count) return false;
  std::vector<double> peaks;
  for (const Grading::Kernel& kernel : wanted.grading.kernels()) peaks.push_back(kernel.center);
  return std::ranges::equal(
      present.grading.slopes(peaks), wanted.grading.slopes(peaks), [&](double has, double needs) {
        return tuning::reusable_spacing * present.count * has >= wanted.count * needs;
      });
}

std::optional<std::vector<NodePlan>> refined_plans(const Model& model,
                                                   std::span<const NodePlan> plans,
                                                   const Estimate& estimate, int stalls) {
  // A curve's error may come from another's residual, so it is bounded by the overall gain too.
  const double gain = estimate.error / estimate.largest(&CurveEvidence::unresolved);
  const double imposed = imposed_roughness(model, estimate);
  for (const Suspicion suspicion :
       {Suspicion::own_error, Suspicion::own_residual, Suspicion::any_error}) {
    if (suspicion == Suspicion::own_error && stalls > 0) continue;
    const bool is_guess = suspicion == Suspicion::any_error;
    // The bound on the noise is generous, so a floor gets one try with more nodes everywhere.
    if (is_guess && is_at_floor(estimate) && stalls != 1) break;
    std::vector<NodePlan> refined(plans.begin(), plans.end());
    bool changed = false;
    for (int curve = 0; curve < count_of(plans); ++curve) {
      const CurveEvidence& evidence = estimate.curves[curve];
      const double excess = std::min(blame(evidence, gain, suspicion), estimate.error) /
                            (tuning::refinement_aim * model.tolerance);
      if (!(excess * tuning::refinement_aim >= tuning::least_blame)) continue;
      if (model.boundary(curve).nodes > 0) {
        if (is_guess) return std::nullopt;
        continue;
      }
      if (evidence.unresolved < imposed) continue;
      // The unresolved part falls from the density's size exponentially in the number of nodes.
      const double decay = std::log(std::max(evidence.density, 1.0) / evidence.unresolved);
      const double growth =
          std::clamp(1 + tuning::growth_margin * std::log(excess) / std::max(decay, 1.0),
                     stalls > 0 || is_guess ? tuning::growth_after_stall : tuning::least_growth,
                     tuning::most_growth);
      if (growth * plans[curve].count > most_nodes) continue;
      refined[curve].count = fourier::fast_size(static_cast<int>(growth * plans[curve].count));
      changed = true;
    }
    if (changed) return refined;
  }
  return std::nullopt;
}

}  // namespace graze
