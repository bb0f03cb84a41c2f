// The preconditioner keeps the iterations few as packings grow, and leaves the answer alone.

#include <gmock/gmock.h>

#include <random>

#include "parallel/collective.hpp"
#include "solver/solver.hpp"
#include "support/curves.hpp"
#include "support/errors.hpp"
#include "support/packing.hpp"
#include "support/scoped_options.hpp"

namespace graze::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

using enum Equation;
using enum Grains;

struct Case {
  const char* name;
  Equation equation;
  Law (*law)(Prescription);
  Grains grains;
  bool walled;
  int most_iterations;

  Model model(int bodies) const {
    Model packed = sheared_model(pack({bodies, grains}), equation, law({}), walled);
    packed.tolerance = 1e-4;
    return packed;
  }
};

std::ostream& operator<<(std::ostream& out, const Case& given) { return out << given.name; }

template <int Decade>
Law of_contrast(Prescription given) {
  return two_sided({std::pow(10.0, Decade)}, std::move(given));
}

constexpr Case fixed_discs{"FixedDiscs", stokes, dirichlet, discs, false, 27};
constexpr std::array cases{
    fixed_discs,
    Case{"FixedEllipsesInAWall", stokes, dirichlet, ellipses, true, 35},
    Case{"FreeDiscs", stokes, rigid_body, discs, false, 25},
    Case{"FreeEllipsesInAWall", stokes, rigid_body, ellipses, true, 30},
    Case{"GroundedDiscsInAWall", laplace, dirichlet, discs, true, 22},
    Case{"GroundedEllipses", laplace, dirichlet, ellipses, false, 22},
    Case{"FloatingDiscs", laplace, rigid_body, discs, false, 20},
    Case{"FloatingEllipsesInAWall", laplace, rigid_body, ellipses, true, 20},
    Case{"InsulatingDiscs", laplace, neumann, discs, false, 22},
    Case{"InsulatingEllipsesInAWall", laplace, neumann, ellipses, true, 22},
    Case{"BubbleDiscsInAWall", stokes, neumann, discs, true, 35},
    Case{"BubbleEllipses", stokes, neumann, ellipses, false, 30},
    Case{"GoodConductors", laplace, of_contrast<2>, discs, false, 22},
    Case{"PoorConductorsInAWall", laplace, of_contrast<-2>, ellipses, true, 22},
    Case{"ViscousDropsInAWall", stokes, of_contrast<2>, ellipses, true, 30},
    Case{"ThinDrops", stokes, of_contrast<-4>, discs, false, 30},
};

/// One solve from zero, to a residual of 1e-8. Its error estimate is cut short.
int iterations(const Model& model, const std::string& more_options = "",
               MPI_Comm comm = PETSC_COMM_WORLD) {
  const ScopedOptions options(
      "-ksp_rtol 1e-8 -graze_max_refinements 0 -graze_estimate_ksp_max_it 1 " + more_options);
  const Report report = ModelSolver(comm, model).solve().report;
  EXPECT_LT(report.residual, 2e-8);
  return report.total_iterations;
}

TEST(Coatings, CostFewIterationsOnCoresOfEitherFace) {
  for (const auto& [equation, contrast, core] : {std::tuple(stokes, 1.0, rigid_body()),
                                                 {stokes, 50.0, two_sided({0.1})},
                                                 {laplace, 100.0, neumann()},
                                                 {laplace, 10.0, dirichlet()}}) {
    Model model = sheared_model(pack({12}), equation, two_sided({contrast}));
    model.tolerance = 1e-4;
    for (int body = 0; body < 12; ++body)
      model.bodies.push_back({circle(model.bodies[body].shape.centroid(), 0.99), core});
    EXPECT_LE(iterations(model), 40) << contrast;
  }
}

class Iterations : public testing::TestWithParam<Case> {};

TEST_P(Iterations, AreFewWhateverTheBodiesAndRanks) {
  const int few_bodies = iterations(GetParam().model(12));
  const int many_bodies = iterations(GetParam().model(60));
  EXPECT_LE(std::max(few_bodies, many_bodies), GetParam().most_iterations);
  EXPECT_LE(many_bodies, few_bodies + 6);
  if (size_of(PETSC_COMM_WORLD) > 1 && rank_of(PETSC_COMM_WORLD) == 0) {
    EXPECT_NEAR(iterations(GetParam().model(12), "", MPI_COMM_SELF), few_bodies, 2);
  }
}

INSTANTIATE_TEST_SUITE_P(, Iterations, testing::ValuesIn(cases), testing::PrintToStringParamName());

TEST(Preconditioner, IsAsGoodWithHierarchicalBlocks) {
  Model model = sheared_model(pack({12, ellipses}), stokes, dirichlet());
  model.walls = {{ellipse(0, {40, 8}),
                  dirichlet({[](const BoundaryPoint& at) { return Vector(at.position.imag()); }})}};
  model.background = {};
  EXPECT_NEAR(iterations(model, "-graze_block_size 0"), iterations(model), 2);
}

/// Counts the iterations of every solve and correction, up to the tolerance.
int all_iterations(Model model) {
  model.tolerance = 1e-4;
  const Report report = ModelSolver(PETSC_COMM_WORLD, model).solve().report;
  EXPECT_TRUE(report.converged) << report.shortfall;
  return report.total_iterations;
}

TEST(Preconditioner, MakesTightGapsAsEasyAsWideOnes) {
  for (const double gap : {1e-2, 1e-4, 1e-6}) {
    EXPECT_LE(all_iterations(sheared_model(pack({12, discs, gap}), stokes, rigid_body())), 35)
        << gap;
  }
}

TEST(Preconditioner, OfSelfBlocksAloneServesAnyNumberOfLooseConductors) {
  const auto loose = [](int count) {
    return sheared_model(pack({count, discs, 0.1}), laplace, rigid_body());
  };
  EXPECT_EQ(iterations(loose(30)), iterations(loose(30), "-graze_pc block"));
  EXPECT_LE(iterations(loose(300)), iterations(loose(30)) + 5);
}

/// Sommerfeld's load is right to the order of the clearance.
TEST(Preconditioner, SolvesAJournalBearing) {
  constexpr double clearance = 1e-4;
  constexpr double offset = 0.5;  // in clearances
  const Law spin =
      dirichlet({[](const BoundaryPoint& at) { return turned(at.position - at.centroid); }});
  Model model{.equation = stokes, .bodies = {{circle(offset * clearance, 1), spin}}};
  model.walls = {{circle(0, 1 + clearance)}};
  model.tolerance = 1e-4;
  const ModelSolution solution = ModelSolver(PETSC_COMM_WORLD, model).solve();
  EXPECT_TRUE(solution.report.converged) << solution.report.shortfall;
  const double load =
      12 * pi * offset /
      (clearance * clearance * (2 + offset * offset) * std::sqrt(1 - offset * offset));
  EXPECT_NEAR(length(solution.curves[0].load) / load, 1, 5 * clearance);
}

TEST(Preconditioner, KeepsTheDigitsOfThinFilms) {
  EXPECT_LE(all_iterations(sheared_model(pack({6, discs, 1e-5}), stokes, neumann())), 35);
}

TEST(Preconditioner, TakesFlatFacesForOneThroat) {
  const Packing pair{{rounded_square(0, 20), rounded_square(2.001, 20)}, circle(0, 9)};
  Model model = sheared_model(pair, stokes, dirichlet());
  model.bodies[0].law = dirichlet({[](const BoundaryPoint&) { return Vector(1); }});
  EXPECT_LE(all_iterations(model), 25);
}

TEST(Preconditioner, SolvesAChainThatAllButTouches) {
  Packing chain{{}, circle(0, 20)};
  for (int k = 0; k < 5; ++k) chain.bodies.push_back(circle(std::polar(k * (2 + 1e-8), 0.6), 1));
  EXPECT_LE(all_iterations(sheared_model(chain, stokes, rigid_body())), 50);
}

/// Bodies that are fixed, free and sliding at random.
Model mixture(Equation equation, Grains grains, bool walled) {
  Model model = sheared_model(pack({30, grains, 1e-3}), equation, dirichlet(), walled);
  const std::array laws{dirichlet(), rigid_body(), neumann()};
  std::mt19937 random(1);
  for (Boundary& body : model.bodies) body.law = laws[random() % laws.size()];
  model.tolerance = 1e-4;
  return model;
}

TEST(Preconditioner, KeepsTheIterationsOfMixturesFew) {
  EXPECT_LE(iterations(mixture(stokes, discs, false)), 34);
  EXPECT_LE(iterations(mixture(stokes, ellipses, true)), 42);
  EXPECT_LE(iterations(mixture(laplace, discs, false)), 26);
}

/// Its one pore has no throat that leads to another.
TEST(Preconditioner, SolvesASingleBubbleWithinAWall) {
  const Packing lone{{circle(0.5, 1)}, circle(0, 2)};
  EXPECT_LE(all_iterations(sheared_model(lone, stokes, neumann(), true)), 20);
}

TEST(Preconditioner, OfSelfBlocksAloneNeedsSeveralTimesTheIterations) {
  const Model model = fixed_discs.model(12);
  EXPECT_GT(iterations(model, "-graze_pc block"), 6 * iterations(model));
}

/// The dipoles or the stresslets of the bodies.
std::vector<Vector> moments(const Model& model, const std::string& given) {
  const ScopedOptions options(given);
  const ModelSolution solution = ModelSolver(PETSC_COMM_WORLD, model).solve();
  EXPECT_TRUE(solution.report.converged) << solution.report.shortfall;
  std::vector<Vector> all;
  for (const CurveResult& curve : solution.curves) all.push_back(curve.moment);
  return all;
}

TEST(Preconditioner, LeavesTheAnswerAlone) {
  const std::vector<std::string> choices{
      "-graze_pc two_level",
      "-graze_pc block",
      "-graze_pc direct",
      "-graze_sweeps 1",
      "-graze_sweeps 3",
      "-graze_block_gap 0",
      "-graze_block_size 0",
      "-graze_coarse_pc_type redundant -graze_coarse_redundant_pc_factor_mat_solver_type petsc",
#ifdef PETSC_HAVE_MUMPS
      "-graze_coarse_pc_type lu -graze_coarse_pc_factor_mat_solver_type mumps",
#endif
  };
  for (const Equation equation : {laplace, stokes}) {
    Model model = sheared_model(pack({6, ellipses, 0.05}), equation, dirichlet());
    for (const int body : {0, 1}) model.bodies[body].law = rigid_body();
    const std::vector<Vector> expected = moments(model, "");
    const double size = largest_difference(expected, std::vector<Vector>(expected.size()));
    for (const std::string& choice : choices) {
      SCOPED_TRACE(choice);
      EXPECT_LT(largest_difference(moments(model, choice), expected), model.tolerance * size);
    }
  }
}

TEST(Memory, ThatIsLackingStopsTheSolveWithAdvice) {
  const ScopedOptions options("-graze_memory 0.01");
  EXPECT_THAT([] { ModelSolver(PETSC_COMM_WORLD, fixed_discs.model(12)).solve(); },
              testing::ThrowsMessage<std::runtime_error>(
                  AllOf(HasSubstr("has 0.01 GB"), HasSubstr("petsc-options/little-memory"))));
}

TEST(Memory, OfADenseInverseIsForeseen) {
  const Model model = fixed_discs.model(100);
  const ScopedOptions options("-graze_memory 1 -graze_pc direct");
  EXPECT_THAT([&] { ModelSolver(PETSC_COMM_WORLD, model).solve(); },
              testing::ThrowsMessage<std::runtime_error>(HasSubstr("would need about")));
}

}  // namespace
}  // namespace graze::test
