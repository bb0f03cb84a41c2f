#include "parallel/lone_solve.hpp"

#include <petscksp.h>

#include <algorithm>

#include "parallel/shell_matrix.hpp"

namespace graze {
namespace {

// Saved solutions depend on these, through drop_layers.
constexpr double reduction = 1e-15;
constexpr int most_iterations = 500;

}  // namespace

std::vector<Vector> solve_alone(
    std::vector<Vector> right_side,
    const std::function<std::vector<Vector>(std::span<const Vector>)>& product) {
  const int count = count_of(right_side);
  const ShellMatrix matrix(PETSC_COMM_SELF, PetscInt{2} * count,
                           [&](const double* in, double* out) {
                             std::vector<Vector> density(count);
                             std::copy_n(in, 2 * count, as_reals(density).begin());
                             density = product(density);
                             std::ranges::copy(as_reals(density), out);
                           });
  Owned<Vec, VecDestroy> vector;
  check(VecCreateSeqWithArray(PETSC_COMM_SELF, 1, PetscInt{2} * count, as_reals(right_side).data(),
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
  return reason > 0 ? right_side : std::vector<Vector>();
}

}  // namespace graze
