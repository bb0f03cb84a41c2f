// Periodic cells, against closed forms, dualities and invariances.
#include "support/cells.hpp"

namespace graze::test {
namespace {

constexpr Settings ten_digits{.tolerance = 1e-10};

EffectiveTensor permeability(const StokesProblem& problem) {
  return permeability_tensor(PETSC_COMM_WORLD, problem, ten_digits);
}
EffectiveTensor conductivity(const LaplaceProblem& problem) {
  return conductivity_tensor(PETSC_COMM_WORLD, problem, ten_digits);
}
Vector times(const EffectiveTensor& tensor, Vector v) {
  return tensor.along_x * v.real() + tensor.along_y * v.imag();
}

/// The second is the first, turned.
void expect_same(const EffectiveTensor& first, const EffectiveTensor& second, Vector turn = 1) {
  for (const Vector v : {Vector(1), Vector(0, 1)}) {
    EXPECT_THAT(times(second, turn * v),
                IsNear(turn * times(first, v), 2e-10 * length(first.along_x)));
  }
}

template <class Problem>
void expect_invariance(EffectiveTensor (*tensor_of)(const Problem&),
                       const std::vector<typename Problem::Body::Condition>& conditions) {
  const auto [a, b] = std::pair(skew_cell[0], skew_cell[1]);
  const auto tensor = [&](const std::vector<Vector>& periods, const std::vector<Shape>& shapes) {
    return tensor_of(cell_of<Problem>(periods, shapes, conditions));
  };
  const EffectiveTensor original = tensor(skew_cell, three_shapes());
  EXPECT_NEAR(original.along_x.imag(), original.along_y.real(), 2e-10 * length(original.along_x));

  std::vector<Shape> scattered = three_shapes({31.7, -8.2});
  scattered[1] = three_shapes(Vector(31.7, -8.2) + 3.0 * a - 5.0 * b)[1];
  expect_same(original, tensor({2.0 * a + b, -5.0 * a - 3.0 * b}, scattered));

  std::vector<Shape> doubled = three_shapes();
  for (const Shape& shape : three_shapes(b)) doubled.push_back(shape);
  expect_same(original, tensor({a, 2.0 * b}, doubled));

  const Vector turn = std::polar(1.0, 2.2);
  expect_same(original, tensor({turn * a, turn * b}, three_shapes(0, turn)), turn);
}

TEST(Cell, HasOneSymmetricPermeabilityHoweverItIsStated) {
  expect_invariance<StokesProblem>(permeability, {Velocity(), Free(), Velocity()});
}

TEST(Cell, HasOneSymmetricConductivityHoweverItIsStated) {
  expect_invariance<LaplaceProblem>(conductivity, {Floating(), Flux(), Floating()});
}

/// Exchanging conductors and insulators turns K into K / det K.
TEST(Cell, ObeysKellersDuality) {
  const EffectiveTensor first = conductivity(
      cell_of<LaplaceProblem>(skew_cell, three_shapes(), {Floating(), Flux(), Flux()}));
  const EffectiveTensor dual = conductivity(
      cell_of<LaplaceProblem>(skew_cell, three_shapes(), {Flux(), Floating(), Floating()}));
  const double determinant = cross(first.along_x, first.along_y);
  expect_same(dual, {first.along_x / determinant, first.along_y / determinant, {}});
}

TEST(Cell, KeepsThatDualityWhereADiscAlmostTouchesItsCopies) {
  const auto array_of = [](const LaplaceProblem::Body::Condition& condition) {
    return conductivity_tensor(
        PETSC_COMM_WORLD,
        cell_of<LaplaceProblem>(square_cell, {circle({0.5, 0.2}, 0.5 - 5e-7)}, {condition}));
  };
  const EffectiveTensor conducting = array_of(Floating());
  const EffectiveTensor insulating = array_of(Flux());
  EXPECT_NEAR(conducting.along_x.real() * insulating.along_y.imag(), 1, 2e-8);
  EXPECT_NEAR(conducting.along_x.real(), pi * std::sqrt(0.5 / 1e-6), 2.5);  // Keller's asymptote
  EXPECT_LT(conducting.report.total_iterations, 80);
}

/// The series of Sangani and Acrivos (1982) for the drag in a square array.
TEST(Cell, HasTheDragOfADiluteSquareArray) {
  const double c = 1e-3;
  auto problem = cell_of<StokesProblem>(square_cell, {circle(0, std::sqrt(c / pi))}, {Velocity()});
  problem.viscosity = viscosity;
  problem.periodic = {.periods = square_cell, .mean_velocity = Vector(0, 2)};
  const StokesSolution solution = solved(problem);
  const double drag = 8 * pi * viscosity / (-0.5 * std::log(c) - 0.73816799 + c - 0.887 * c * c);
  EXPECT_THAT(solution.body(0).fluid_force, IsNear(Vector(0, drag), 2e-8 * drag));
  EXPECT_THAT(solution.cell().pressure_gradient.value_or(0),
              IsNear(-solution.body(0).fluid_force, 1e-10));
  EXPECT_NEAR(permeability(problem).along_y.imag(), 2 * viscosity / drag, 1e-8);
}

TEST(Cell, HasEinsteinsViscosityWhenDilute) {
  auto problem = cell_of<StokesProblem>(skew_cell, {circle(0, 0.01)}, {Free()});
  problem.viscosity = viscosity;
  problem.background = shear(3);
  EXPECT_NEAR(solved(problem).cell().viscosity.value_or(0), viscosity * (1 + 2 * pi * 1e-4 / 3.4),
              1e-7);
}

TEST(Cell, CountsABodyWithOutflowByItsOwnMotion) {
  const auto outflow = [](double rate) {
    return Velocity([rate](const BoundaryPoint& point) { return rate * point.normal; });
  };
  auto problem = cell_of<StokesProblem>(square_cell, {circle({0.2, 0}, 0.1), circle({0.6, 0}, 0.1)},
                                        {outflow(1), outflow(-1)});
  problem.periodic = {.periods = square_cell, .mean_velocity = 0};
  const StokesSolution solution = solved(problem);
  std::vector<Vector> section(64);
  for (int k = 0; k < 64; ++k) section[k] = {0.9, k / 64.0};
  double flow = 0;
  for (const StokesField& field : solution.evaluate(section)) flow += field.velocity.real() / 64;
  // The flow through a section is greater by the outflow between the centroids, over 0.4 of the
  // cell.
  EXPECT_NEAR(flow + 0.4 * two_pi * 0.1, 0, 1e-10);
}

TEST(Cell, RepeatsItsSourcesAndKeepsItsBubblesVolume) {
  const Traction pressed([](const BoundaryPoint& point) { return -5.0 * point.normal; });
  auto problem = cell_of<StokesProblem>(skew_cell, three_shapes(),
                                        {Velocity(), pressed, Free{.force = {0, -1}}});
  problem.viscosity = viscosity;
  problem.background.sources = {{{7.6, 0.5}, {1, 2}}};
  problem.periodic = {.periods = skew_cell, .pressure_gradient = Vector(-1, 0.5)};
  const StokesSolution solution = solved(problem);
  const std::vector nodes = solution.boundary();
  EXPECT_THAT(
      integral(nodes, 1, [](const auto& node) { return dot(node.velocity, node.point.normal); }),
      IsNear(0.0, 1e-10));
  EXPECT_THAT(
      integral(nodes, 1,
               [](const auto& node) { return std::norm(node.traction + 5.0 * node.point.normal); }),
      IsNear(0.0, 1e-16));
  EXPECT_THAT(solution.body(0).fluid_force,
              IsNear(Vector(1, 2) + Vector(0, -1) - 3.4 * Vector(-1, 0.5), 1e-9));

  const Vector periods = 40.0 * skew_cell[0] - 3.0 * skew_cell[1];
  const std::vector fields =
      solution.evaluate(std::vector<Vector>{{-0.3, 0.6}, Vector(-0.3, 0.6) + periods});
  EXPECT_THAT(fields[1].velocity, IsNear(fields[0].velocity, 1e-11));
  EXPECT_NEAR(fields[1].pressure - fields[0].pressure, dot({-1, 0.5}, periods), 1e-9);
}

TEST(Cell, HasNoNetChargeAndRisesWithTheGradient) {
  auto problem =
      cell_of<LaplaceProblem>(skew_cell, three_shapes(), {Potential(300), Flux(1), Floating{-2}});
  problem.background = {.gradient = {0.5, -1}, .sources = {{{-0.3, 0.6}, 0.25}}};
  const LaplaceSolution solution = solved(problem);
  EXPECT_NEAR(solution.body(0).charge + solution.body(1).charge + solution.body(2).charge, -0.25,
              1e-10);
  const Vector on_first = three_shapes()[0].position(1);
  EXPECT_NEAR(solution.evaluate(on_first).potential, 300, 1e-10);
  EXPECT_NEAR(solution.evaluate(on_first + 2.0 * skew_cell[1]).potential,
              300 + 2 * dot({0.5, -1}, skew_cell[1]), 1e-10);
}

TEST(Cell, TakesFewIterationsWherePoresReachAcrossItsEdges) {
  std::vector<Shape> discs;
  discs.reserve(16);
  for (int k = 0; k < 16; ++k)
    discs.push_back(
        circle(Vector(k % 4, k >> 2), 0.499 - 0.002 * std::sin(7 * k) * std::sin(7 * k)));
  for (const StokesProblem::Body::Condition& condition :
       std::vector<StokesProblem::Body::Condition>{Velocity(), Free(), Traction()}) {
    auto problem = cell_of<StokesProblem>({{4, 0}, {0, 4}}, discs, {condition});
    if (std::holds_alternative<Velocity>(condition)) {
      problem.periodic = {.periods = {{4, 0}, {0, 4}}, .pressure_gradient = 1};
    } else {
      problem.background = shear(1);
    }
    EXPECT_LT(solved(problem, 1e-5).report().total_iterations, 50) << condition.index();
  }
}

/// Rows of discs all but block one diagonal, and the mean velocity has a part across them.
TEST(Cell, FindsThePressureGradientOfANearlyBlockedFlow) {
  const Vector along = std::polar(1.0, pi / 4);
  auto problem =
      cell_of<StokesProblem>({2.02 * along, Vector(0, 6) * along}, {circle(0, 1)}, {Velocity()});
  problem.periodic = {.periods = {2.02 * along, Vector(0, 6) * along},
                      .mean_velocity = Vector(0, 1) * along};
  const Vector gradient = solved(problem, 1e-7).cell().pressure_gradient.value_or(0);
  problem.periodic = {.periods = {2.02 * along, Vector(0, 6) * along},
                      .pressure_gradient = gradient};
  EXPECT_THAT(solved(problem, 1e-8).cell().mean_velocity.value_or(0),
              IsNear(Vector(0, 1) * along, 2e-7));
}

TEST(Cell, WarnsThatBubblesMakeItsPermeabilityDependOnTheirCopies) {
  EXPECT_THAT(permeability(cell_of<StokesProblem>(skew_cell, three_shapes(),
                                                  {Velocity(), Traction(), Traction()}))
                  .report.warnings,
              testing::Contains(testing::HasSubstr("trade volume")));
}

TEST(Cell, IsRefusedByName) {
  const auto refusal = [](auto problem, const std::function<void(decltype(problem)&)>& spoil) {
    spoil(problem);
    return [problem] { solved(problem); };
  };
  const auto flow = cell_of<StokesProblem>(square_cell, {circle(0, 0.2)}, {Free()});
  const auto field = cell_of<LaplaceProblem>(square_cell, {circle(0, 0.2)}, {Floating()});
  EXPECT_THAT(refusal(flow,
                      [](auto& p) {
                        p.add_body(circle({4.9, 7.1}, 0.1), Free());
                      }),
              IsRefusedWith("a copy of body 2"));
  EXPECT_THAT(refusal(flow, [](auto& p) { p.bodies[0].shape = circle(0, 0.5); }),
              IsRefusedWith("its own copy"));
  EXPECT_THAT(refusal(flow,
                      [](auto& p) {
                        p.periodic = {{{1, 1}, {2, 2}}};
                      }),
              IsRefusedWith("parallel"));
  EXPECT_THAT(refusal(flow,
                      [](auto& p) {
                        p.periodic = {square_cell, 1};
                      }),
              IsRefusedWith("nothing holds"));
  EXPECT_THAT(refusal(flow,
                      [](auto& p) {
                        p.periodic = {square_cell, 0, 1};
                      }),
              IsRefusedWith("finds the other"));
  EXPECT_THAT(refusal(flow, [](auto& p) { p.set_wall(circle(0, 9), Velocity()); }),
              IsRefusedWith("closed `wall`"));
  EXPECT_THAT(refusal(flow, [](auto& p) { p.infinity.constant = 1; }), IsRefusedWith("`infinity`"));
  EXPECT_THAT(refusal(flow,
                      [](auto& p) {
                        p.bodies[0].condition =
                            Velocity([](const BoundaryPoint& at) { return at.normal; });
                      }),
              IsRefusedWith("net flow"));
  EXPECT_THAT(refusal(field, [](auto& p) { p.bodies[0].condition = Floating{1}; }),
              IsRefusedWith("net charge"));
  EXPECT_THAT([&] { permeability(flow); }, IsRefusedWith("given velocity"));
}

}  // namespace
}  // namespace graze::test
