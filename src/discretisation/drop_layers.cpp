// A tension f moves a drop of contrast c at the speed f / c. As the single layer S f it would
// cancel against the double layer by that factor, and lose as many digits. So a very viscous drop
// is first solved alone, by a single layer q:
//
//   traction outside - c traction inside = -f.
//
// W then has S q outside the drop and c S q inside, and the rest slips by S q on the curve.

#include "discretisation/drop_layers.hpp"

#include <petscksp.h>

#include <algorithm>

#include "geometry/fourier.hpp"
#include "parallel/shell_matrix.hpp"

namespace graze {
namespace {

// These decide what the unknowns mean, and so are part of the format of saved solutions.
constexpr double least_contrast = 100;
constexpr double reduction = 1e-15;
constexpr int most_iterations = 500;

/// Empty unless GMRES converges.
std::vector<Vector> solve_on_one_rank(
    std::vector<Vector> values,
    const std::function<std::vector<Vector>(std::span<const Vector>)>& product) {
  const int count = count_of(values);
  const ShellMatrix matrix(PETSC_COMM_SELF, PetscInt{2} * count,
                           [&](const double* in, double* out) {
                             std::vector<Vector> density(count);
                             read_reals(Equation::stokes, in, density);
                             write_reals(Equation::stokes, product(density), out);
                           });
  Owned<Vec, VecDestroy> vector;
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, PetscInt{2} * count, as_reals(values).data(),
                              vector.out()));
  Owned<KSP, KSPDestroy> ksp;
  check(KSPCreate(PETSC_COMM_SELF, ksp.out()));
  check(PetscObjectSetOptionsPrefix(ksp.object(),
                                    "graze_drop_"));  // out of reach of the -ksp_ options
  check(KSPSetOperators(ksp, matrix, matrix));
  check(KSPSetType(ksp, KSPGMRES));
  check(KSPGMRESSetRestart(ksp, most_iterations));
  check(KSPGMRESSetCGSRefinementType(ksp, KSP_GMRES_CGS_REFINE_ALWAYS));
  check(KSPSetTolerances(ksp, reduction, 0, PETSC_DEFAULT, most_iterations));
  PC pc = nullptr;
  check(KSPGetPC(ksp, &pc));
  check(PCSetType(pc, PCNONE));
  check(KSPSolve(ksp, vector, vector));
  KSPConvergedReason reason = KSP_CONVERGED_RTOL;
  check(KSPGetConvergedReason(ksp, &reason));
  return reason > 0 ? values : std::vector<Vector>();
}

/// c q, per unit of s. The force has no total, and neither has q, so adding P q makes the
/// equation regular at any contrast.
std::vector<Vector> lone_density(const CurveEquation& drop, std::span<const Vector> force,
                                 const Layer::SelfSum& self_sum) {
  const double contrast = drop.law().interior()->contrast;
  const auto product = [&](std::span<const Vector> q) {
    const Densities layers{drop.per_unit_s({q.begin(), q.end()})};
    std::vector<Vector> outside = drop.layer().normal_derivatives(
        drop.kind(), drop.layer().trace(drop.kind(), layers, self_sum));
    fourier::add_alternating_part(-0.5, layers.single_layer, outside);
    for (int j = 0; j < count_of(q); ++j)
      outside[j] = (1 - 1 / contrast) * outside[j] + layers.single_layer[j];
    return drop.plus_motion(drop.per_unit_t(std::move(outside)), 0.5 * drop.spread(drop.total(q)));
  };
  const std::vector<Vector> density =
      solve_on_one_rank(drop.per_unit_t({force.begin(), force.end()}), product);
  return density.empty() ? density : drop.per_unit_s(density);
}

}  // namespace

DropLayers drop_layers(const CurveEquation& drop, const SurfaceForce& force,
                       const Layer::SelfSum& self_sum) {
  const double contrast = drop.law().interior()->contrast;
  const bool is_pulled =
      std::ranges::any_of(force.tension, [](Vector value) { return value != 0.0; });
  std::vector<Vector> inner;
  if (is_pulled && contrast >= least_contrast) inner = lone_density(drop, force.tension, self_sum);
  if (inner.empty()) return {force.sum()};

  std::vector<Vector> outer = inner;
  for (Vector& value : outer) value /= contrast;
  std::vector<Vector> slip =
      drop.layer().values(drop.kind(), drop.layer().trace(drop.kind(), {outer}, self_sum));
  return {SurfaceForce{outer, force.weight}.sum(), SurfaceForce{inner, force.weight}.sum(),
          std::move(slip)};
}

}  // namespace graze
