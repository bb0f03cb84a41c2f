// By Euler's formula, a connected planar network encloses throats - curves + 1 pores.

#include "preconditioner/network/network.hpp"

#include <gmock/gmock.h>
#include <petscsys.h>

#include <set>

#include "parallel/collective.hpp"
#include "support/packing.hpp"

namespace graze::test {
namespace {

constexpr double spacing = 2.02;  // of unit discs

/// `rows` rows of `columns` discs, each `step` spacings on from the one before.
Model lattice(int columns, int rows, Vector step = {0, 1}) {
  Model model;
  for (int row = 0; row < rows; ++row) {
    for (int column = 0; column < columns; ++column)
      model.bodies.push_back({circle(spacing * (1.0 * column + 1.0 * row * step), 1)});
  }
  return model;
}

double ring_radius(int count) { return spacing / (2 * std::sin(pi / count)); }

Model ring(int count) {
  Model model;
  for (int k = 0; k < count; ++k)
    model.bodies.push_back({circle(std::polar(ring_radius(count), two_pi * k / count), 1)});
  return model;
}

/// The curve `leaky`, if any, holds no pressure, as one with a traction does not.
Network network_of(const Model& model, int leaky = -1, MPI_Comm comm = PETSC_COMM_WORLD) {
  std::vector seals(model.curve_count(), Network::Seal::pressure);
  if (leaky >= 0) seals[leaky] = Network::Seal::open;
  const ContactGraph graph(comm, model);
  return {comm, graph, seals, Families(graph, {})};
}

std::set<int> pores_beside(const Network& network, int curve) {
  std::set<int> pores;
  for (const Network::Mouth& mouth : network.mouths(curve)) pores.insert(mouth.pore);
  return pores;
}

MATCHER_P2(HasThroatsAndPores, throats, pores, "") {
  *result_listener << "which has " << arg.throats().size() << " and " << arg.pore_count();
  return count_of(arg.throats()) == throats && arg.pore_count() == pores;
}

TEST(Network, OfAChainHasNoPore) {
  EXPECT_THAT(network_of(lattice(1, 1)), HasThroatsAndPores(0, 0));
  EXPECT_THAT(network_of(lattice(7, 1)), HasThroatsAndPores(6, 0));
}

TEST(Network, OfASquareLatticeHasAPoreASquare) {
  const Network network = network_of(lattice(5, 4));
  EXPECT_THAT(network, HasThroatsAndPores(4 * 4 + 5 * 3, 4 * 3));
  EXPECT_EQ(network.cluster_size(0), 20);
  EXPECT_THAT(pores_beside(network, 0), testing::ElementsAre(Network::drained, testing::Ge(0)));
  EXPECT_THAT(pores_beside(network, 6), testing::SizeIs(4));
}

TEST(Network, OfAHexagonalLatticeHasAPoreATriangle) {
  EXPECT_THAT(network_of(lattice(5, 4, std::polar(1.0, pi / 3))),
              HasThroatsAndPores(4 * 4 + 5 * 3 + 4 * 3, 2 * 4 * 3));
}

TEST(Network, OfARingHasOnePore) {
  for (const int count : {3, 4, 9, 40})
    EXPECT_THAT(network_of(ring(count)), HasThroatsAndPores(count, 1)) << count << " discs";
}

/// The wall adds a pore between each two discs, and one pore's pressure is the reference.
TEST(Network, OfARingInAWallHasAPoreADisc) {
  Model model = ring(9);
  model.walls = {{circle(0, ring_radius(9) + 1.02)}};
  EXPECT_THAT(network_of(model), HasThroatsAndPores(18, 9));
  EXPECT_THAT(network_of(model, /*leaky=*/9), HasThroatsAndPores(18, 1));
  EXPECT_THAT(network_of(model, /*leaky=*/0), HasThroatsAndPores(18, 10 - 3));
}

TEST(Network, DrainsThePoresBesideALeakyBody) {
  const Network network = network_of(lattice(5, 4), /*leaky=*/6);
  EXPECT_EQ(network.pore_count(), 4 * 3 - 4);
  EXPECT_THAT(pores_beside(network, 6), testing::ElementsAre(Network::drained));
}

/// The four pores around a conductor among insulators share its potential.
TEST(Network, JoinsThePoresBesideABridge) {
  const Model model = lattice(5, 4);
  std::vector seals(model.curve_count(), Network::Seal::motion);
  seals[6] = Network::Seal::bridge;
  const ContactGraph graph(PETSC_COMM_WORLD, model);
  const Network network(PETSC_COMM_WORLD, graph, seals, Families(graph, {}));
  EXPECT_EQ(network.pore_count(), 4 * 3 - 3);
  EXPECT_THAT(pores_beside(network, 6), testing::ElementsAre(testing::Ge(0)));
}

TEST(Network, OfARandomPackingIsPlanarOnAnyNumberOfRanks) {
  for (const Grains grains : {Grains::discs, Grains::ellipses}) {
    for (const bool walled : {false, true}) {
      const Model model = sheared_model(pack({150, grains}), Equation::stokes, dirichlet(), walled);
      const Network network = network_of(model);
      const int throats = count_of(network.throats());
      EXPECT_EQ(network.cluster_size(0), model.curve_count());
      EXPECT_EQ(network.pore_count(), throats - model.curve_count() + 1);
      EXPECT_THAT(network_of(model, -1, MPI_COMM_SELF),
                  HasThroatsAndPores(throats, network.pore_count()));
    }
  }
}

}  // namespace
}  // namespace graze::test
