// What the preconditioner keeps in windows on a wall with many contacts.
#include <gtest/gtest.h>
#include <petscsys.h>

#include "discretisation/node_planning.hpp"
#include "laws/conditions.hpp"
#include "preconditioner/blocks/probed_sides.hpp"
#include "preconditioner/network/force_shapes.hpp"

namespace graze::test {
namespace {

constexpr int disc_count = 100;
constexpr int wall = disc_count;

Model lined_wall(Equation equation, const Law& law) {
  const double radius = 2.5 * disc_count / two_pi;
  Model model{.equation = equation};
  model.tolerance = 1e-6;
  model.walls = {{circle(0, radius + 1.01), law}};
  for (int k = 0; k < disc_count; ++k) {
    model.bodies.push_back({circle(std::polar(radius, two_pi * k / disc_count), 1), law});
  }
  return model;
}

struct LinedWall {
  LinedWall(Equation equation, const Law& law)
      : model(lined_wall(equation, law)),
        graph(std::make_shared<ContactGraph>(PETSC_COMM_SELF, model)),
        discretisation(PETSC_COMM_SELF, graph, Formulation(model, graph->scene()),
                       plan_mesh(PETSC_COMM_SELF, *graph, {model, no_ambient(model)}).plans, true),
        network(PETSC_COMM_SELF, *graph, std::vector(disc_count + 1, Network::Seal::open),
                Families(*graph, {})) {}

  Model model;
  std::shared_ptr<const ContactGraph> graph;
  Discretisation discretisation;
  Network network;
};

TEST(LinedWall, EqualPressuresInAllPoresAreAUniformPressure) {
  const LinedWall lined(Equation::stokes, dirichlet());
  const Network& network = lined.network;
  const Layer& layer = lined.discretisation.piece_of(wall)->equation.layer();
  const ForceShape uniform = uniform_pressure(layer);
  const auto mouths = network.mouths(wall);
  ASSERT_EQ(count_of(mouths), disc_count);
  std::vector<Vector> rest = uniform.values;
  for (int k = 0; k < disc_count; ++k) {
    const std::array ends{mouths[k], mouths[(k + 1) % disc_count]};
    const PoreSide side(layer, network, ends[0], ends[1], 1.0 / disc_count);
    const auto step = [&](int m) {
      return pressure_step(layer, network.throats()[ends[m].throat], ends[m].end, side.reach(m));
    };
    const ForceShape lining =
        side.lining([&](int node) { return uniform.values[node]; }, {step(0), step(1)});
    ASSERT_LT(count_of(lining.values), layer.curve().size() / 4);
    lining.add_to(rest, -1);
  }
  for (const Vector& force : rest) ASSERT_LT(length(force), 1e-12);
}

TEST(LinedWall, ASideProbedAmongOthersIsNearlyAsIfAlone) {
  const LinedWall lined(Equation::laplace, neumann());
  const Scene& scene = lined.graph->scene();
  SelfBlock block(lined.discretisation, wall, true);
  std::vector<GapSide> sides;
  for (const Network::Mouth& mouth : lined.network.mouths(wall)) {
    const Contact& contact = lined.network.throats()[mouth.throat].contact;
    const CurveEquation& disc = lined.discretisation.piece_of(contact.curves[0])->equation;
    sides.push_back({gap_window(scene, contact, 1, block.equation().curve()), &disc,
                     gap_window(scene, contact, 0, disc.curve())});
  }
  GapSide alone = sides.front();
  std::vector<GapSide*> all;
  all.reserve(sides.size());
  for (GapSide& side : sides) all.push_back(&side);
  probe_sides(lined.discretisation.formulation().kind(), block, all);
  probe_sides(lined.discretisation.formulation().kind(), block, std::array{&alone});
  EXPECT_LT((sides[0].self_rows - alone.self_rows).norm(), 1e-3 * alone.self_rows.norm());
  EXPECT_LT((sides[0].rows_across - alone.rows_across).norm(), 3e-2 * alone.rows_across.norm());
}

}  // namespace
}  // namespace graze::test
