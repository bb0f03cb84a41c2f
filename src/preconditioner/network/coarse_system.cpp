#include "preconditioner/network/coarse_system.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "parallel/collective.hpp"
#include "parallel/shell_matrix.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

/// Pores that narrow throats seal off from the rest leave pivots that PETSc would take for 0.
void allow_small_pivots(PC pc) {
  if (has_type(reinterpret_cast<PetscObject>(pc), PCREDUNDANT)) {
    KSP inner = nullptr;
    check(PCRedundantGetKSP(pc, &inner));
    check(KSPGetPC(inner, &pc));
  }
  check(PCFactorSetZeroPivot(pc, 0));
}

}  // namespace

int CoarseSystem::copy_of(int unknown) {
  const auto [place, is_new] = copies_.try_emplace(unknown, copy_count());
  if (is_new) unknowns_.push_back(unknown);
  return place->second;
}

void CoarseSystem::assemble() {
  const Share share(comm_, size_);
  check(MatCreate(comm_, matrix_.out()));
  check(MatSetSizes(matrix_, share.end - share.first, share.end - share.first, size_, size_));
  check(MatSetType(matrix_, MATAIJ));
  std::vector<PetscInt> rows(entries_.size());
  std::vector<PetscInt> columns(entries_.size());
  std::vector<PetscScalar> values(entries_.size());
  std::ranges::transform(entries_, rows.begin(), &Entry::row);
  std::ranges::transform(entries_, columns.begin(), &Entry::column);
  std::ranges::transform(entries_, values.begin(), &Entry::value);
  entries_ = std::vector<Entry>();
  check(MatSetPreallocationCOO(matrix_, static_cast<PetscCount>(values.size()), rows.data(),
                               columns.data()));
  check(MatSetValuesCOO(matrix_, values.data(), INSERT_VALUES));

  // Conductances and lubrication span many decades. A unit diagonal lets pivoting rest.
  check(MatCreateVecs(matrix_, scale_.out(), right_side_.out()));
  check(VecDuplicate(right_side_, solution_.out()));
  check(MatGetDiagonal(matrix_, scale_));
  check(VecSqrtAbs(scale_));
  check(VecReciprocal(scale_));
  check(MatDiagonalScale(matrix_, scale_, scale_));
}

void CoarseSystem::factorise(const std::string& options_prefix) {
  if (size_ == 0) return;
  assemble();
  const int ranks = size_of(comm_);
  std::vector<int> starts(ranks + 1);
  for (int rank = 0; rank <= ranks; ++rank) starts[rank] = share_start(size_, rank, ranks);
  std::vector<RemoteRange> originals;
  for (const int unknown : unknowns_) {
    const int rank =
        static_cast<int>(std::ranges::upper_bound(starts, unknown) - starts.begin()) - 1;
    originals.push_back({rank, unknown - starts[rank], 1});
  }
  const Share share(comm_, size_);
  exchange_ = Exchange(comm_, share.end - share.first, originals, 1);

  check(KSPCreate(comm_, ksp_.out()));
  const std::string prefix = options_prefix + "graze_coarse_";
  check(KSPSetOptionsPrefix(ksp_, prefix.c_str()));
  check(KSPSetOperators(ksp_, matrix_, matrix_));
  check(KSPSetType(ksp_, KSPPREONLY));
  PC pc = nullptr;
  check(KSPGetPC(ksp_, &pc));
  PetscBool has_mumps = PETSC_FALSE;
  check(MatGetFactorAvailable(matrix_, MATSOLVERMUMPS, MAT_FACTOR_LU, &has_mumps));
  // Every rank factorises a small system for itself.
  const bool use_mumps = has_mumps == PETSC_TRUE && size_ >= tuning::fewest_for_mumps;
  check(PCSetType(pc, use_mumps || ranks == 1 ? PCLU : PCREDUNDANT));
  if (use_mumps) check(PCFactorSetMatSolverType(pc, MATSOLVERMUMPS));
  allow_small_pivots(pc);
  check(KSPSetFromOptions(ksp_));
  check(KSPSetUp(ksp_));
  try_factors(prefix);
}

/// PETSc raises no error for a failed factorisation, and a nested one shows only in a solve.
void CoarseSystem::try_factors(const std::string& prefix) {
  check(VecSet(right_side_, 1));
  check(KSPSolve(ksp_, right_side_, solution_));
  KSPConvergedReason reason = KSP_CONVERGED_ITS;
  check(KSPGetConvergedReason(ksp_, &reason));
  PetscReal size = 0;
  check(VecNorm(solution_, NORM_1, &size));
  const bool failed = (reason < 0 && reason != KSP_DIVERGED_ITS) || !std::isfinite(size);
  if (max_over(comm_, failed ? 1 : 0) == 0) return;

  PC pc = nullptr;
  check(KSPGetPC(ksp_, &pc));
  PCFailedReason cause = PC_NOERROR;
  check(PCGetFailedReason(pc, &cause));
  failure_ = fmt::format(
      "the factorisation of the preconditioner's coarse system failed ({1}). Change the -{0} "
      "options: MUMPS may need more work space, from -{0}mat_mumps_icntl_14 100, and -{0}pc_type "
      "redundant does without it",
      prefix,
      PCFailedReasons[static_cast<int>(max_over(comm_, cause > 0 ? cause : PC_SUBPC_ERROR))]);
}

void CoarseSystem::solve(std::span<double> copies) const {
  if (size_ == 0) return;
  check(VecSet(right_side_, 0));
  PetscScalar* values = nullptr;
  check(VecGetArray(right_side_, &values));
  exchange_.begin_add(copies.data(), values);
  exchange_.end_add(copies.data(), values);
  check(VecRestoreArray(right_side_, &values));

  check(VecPointwiseMult(right_side_, right_side_, scale_));
  check(KSPSolve(ksp_, right_side_, solution_));
  check(VecPointwiseMult(solution_, solution_, scale_));

  const PetscScalar* solution = nullptr;
  check(VecGetArrayRead(solution_, &solution));
  exchange_.fetch(solution, copies.data());
  check(VecRestoreArrayRead(solution_, &solution));
}

void CoarseSystem::view(PetscViewer viewer) const {
  if (size_ > 0) check(KSPView(ksp_, viewer));
}

}  // namespace graze
