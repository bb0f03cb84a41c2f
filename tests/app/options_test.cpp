// PETSc's options, and the files of petsc-options/, either work or say why not.

#include <array>

#include "app/known_flow.hpp"

namespace graze::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class SolverOptions : public KnownFlow {
 protected:
  void expect_failure(const std::string& options, int code, const char* cause, int ranks = 1) {
    SCOPED_TRACE(fmt::format("{} on {} ranks", options, ranks));
    EXPECT_EQ(solve_with(options, ranks), code);
    EXPECT_EQ(occurrences(err(), cause), 1) << err();
    EXPECT_THAT(err(), Not(HasSubstr("PETSC ERROR")));
  }
};

TEST_F(SolverOptions, ChooseAnyMethodForGeneralMatrices) {
  for (const char* type : {"gmres", "bcgs", "richardson"})
    expect_solved_with(fmt::format("-ksp_type {}", type));
  expect_solved_with("-ksp_type gmres -ksp_pc_side left", 2);
  expect_solved_with("-ksp_type gmres -ksp_norm_type preconditioned");
  expect_solved_with("-ksp_error_if_not_converged");
}

/// After a refinement the solve starts from a guess, which these mishandle on the right.
TEST_F(SolverOptions, ChooseMethodsThatMustPreconditionOnTheLeft) {
  for (const char* type : {"bcgsl", "cgs", "tfqmr"}) {
    expect_solved_with(fmt::format("-ksp_type {} -ksp_view", type));
    EXPECT_THAT(out(), Not(HasSubstr("right preconditioning")));
  }
}

TEST_F(SolverOptions, ChooseThePreconditionerAndTheCoarseSolver) {
  expect_solved_with("-pc_type none", 2);
  expect_solved_with("-pc_type ksp", 2);
  expect_solved_with("-graze_coarse_ksp_type gmres -graze_coarse_pc_type jacobi", 2);
}

TEST_F(SolverOptions, ThatCannotWorkAreRefused) {
  constexpr std::array<std::array<const char*, 2>, 9> refusals{{
      {"-ksp_type nonsense", "KSP type nonsense"},
      {"-ksp_type lsqr", "transpose"},
      {"-ksp_type bicg", "transpose"},
      {"-ksp_pc_side left", "fgmres does not support preconditioner side LEFT"},
      {"-ksp_norm_type natural", "fgmres does not support norm type NATURAL"},
      {"-pc_type nonsense", "PC type nonsense"},
      {"-pc_type jacobi", "needs the entries of the matrix"},
      {"-graze_pc nonsense", "two_level"},
      {"-graze_sweeps 5", "must be from 1 to 4"},
  }};
  for (const auto& [options, cause] : refusals) expect_failure(options, 2, cause);
  expect_failure("-pc_type lu", 2, "needs the entries of the matrix", 2);
  expect_failure("-graze_coarse_pc_type nonsense", 2, "PC type nonsense", 2);
}

TEST_F(SolverOptions, ThatStopShortAreNotTakenForSuccess) {
  for (const char* options : {"-ksp_type preonly", "-ksp_type none", "-ksp_type cg -ksp_max_it 50"})
    expect_failure(options, 3, "the linear solver stopped");
  expect_failure("-ksp_rtol 1e-3", 3, "-ksp_rtol");
  expect_failure("-ksp_max_it 2 -ksp_error_if_not_converged", 1, "DIVERGED_ITS", 2);
}

TEST_F(SolverOptions, ShowTheSolverAndItsCosts) {
  expect_solved_with(
      "-graze_far_field multipole -ksp_view -ksp_monitor -ksp_converged_reason -log_view", 2);
  for (const char* phrase :
       {"KSP Residual norm", "CONVERGED_RTOL", "3 gap blocks", "(graze_coarse_)",
        "far field: multipole, order", "balance:", "GrazeSelf", "GrazeUpward", "GrazeTranslate",
        "GrazeExchange", "GrazeNear", "GrazeLocalSetUp", "GrazeCoarseSetUp", "GrazeOwnSolve",
        "GrazeNetSolve"}) {
    EXPECT_THAT(out(), HasSubstr(phrase));
  }
}

class OptionFile : public KnownFlow {
 protected:
  void expect_solved_with_file(const char* name, const char* more = "") {
    expect_solved_with(
        fmt::format("-options_file '{}/petsc-options/{}' {}", GRAZE_SOURCE_DIR, name, more), 2);
  }
};

TEST_F(OptionFile, Accurate) {
  expect_solved_with_file("accurate");
  EXPECT_LT(summary()["residual"], 1e-14);
}

TEST_F(OptionFile, Fast) {
  expect_solved_with("", 2);
  const int usual_products = summary()["matvec"]["count"];
  expect_solved_with_file("fast");
  EXPECT_LT(summary()["matvec"]["count"], usual_products);
}

TEST_F(OptionFile, Debug) {
  expect_solved_with_file("debug");
  EXPECT_THAT(out(), HasSubstr("true resid norm"));
}

TEST_F(OptionFile, Profile) {
  expect_solved_with_file("profile");
  for (const char* phrase : {"GrazeNear", "process memory", "balance:"})
    EXPECT_THAT(out(), HasSubstr(phrase));
}

TEST_F(OptionFile, LargeRun) {
  expect_solved_with_file("large-run");
  EXPECT_THAT(out(), HasSubstr("KSP Residual norm"));
}

TEST_F(OptionFile, LittleMemory) {
  expect_solved_with_file("little-memory", "-ksp_view");
  EXPECT_THAT(out(), HasSubstr("restart=20,"));
}

}  // namespace
}  // namespace graze::test
