#include "parallel/partition.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "parallel/collective.hpp"
#include "support/scenes.hpp"

namespace graze::test {
namespace {

using testing::Each;
using testing::ElementsAre;

/// Discs on a square lattice with these node counts; the last count is the wall's, if there is one.
class Lattice {
 public:
  Lattice(const std::vector<int>& node_counts, bool walled)
      : shapes_(shapes(count_of(node_counts), walled)),
        scene_(test::scene_of(shapes_, walled)),
        partition_(PETSC_COMM_WORLD, scene_, node_counts) {}

  const Scene& scene() const { return scene_; }
  const Partition& partition() const { return partition_; }

 private:
  static std::vector<Shape> shapes(int count, bool walled) {
    const int side = static_cast<int>(std::ceil(std::sqrt(count)));
    std::vector<Shape> all;
    for (int k = 0; k < count; ++k) {
      const std::div_t place = std::div(k, side);
      all.push_back(walled && k == count - 1 ? circle(0, 5 * side)
                                             : circle(3.0 * Vector(place.rem, place.quot), 1));
    }
    return all;
  }

  std::vector<Shape> shapes_;
  Scene scene_;
  Partition partition_;
};

/// Bodies of many lengths, two of them long, and a wall.
std::vector<int> uneven_counts() {
  std::vector<int> counts(41);
  for (int k = 0; k < count_of(counts); ++k) counts[k] = 16 + 37 * k % 101;
  counts[7] = 9001;
  counts[23] = 8002;
  return counts;
}

/// The curve and the index of each node.
std::vector<Vector> labels(std::span<const Arc> arcs) {
  std::vector<Vector> all;
  for (const auto [curve, first, count] : arcs) {
    for (int j = first; j < first + count; ++j) all.emplace_back(curve, j);
  }
  return all;
}

/// The most nodes on a rank, over the mean.
double imbalance(const Partition& partition) {
  const double nodes = partition.local_node_count();
  return max_over(partition.comm(), nodes) * partition.rank_count() /
         sum_over(partition.comm(), nodes);
}

TEST(Partition, HoldsEveryNodeOnce) {
  for (const std::vector<int>& counts : {uneven_counts(), {5}, {4, 4}, {3000, 7}}) {
    for (const bool walled : {false, true}) {
      const Lattice lattice(counts, walled);
      const std::vector<Vector> held = labels(lattice.partition().arcs());
      EXPECT_EQ(count_of(held), lattice.partition().local_node_count());
      std::vector<int> starts(counts.size() + 1);
      std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
      std::vector<double> holders(starts.back());
      for (const Vector node : held)
        ++holders.at(starts.at(std::lround(node.real())) + std::lround(node.imag()));
      sum_over(PETSC_COMM_WORLD, holders);
      EXPECT_THAT(holders, Each(1));
    }
  }
}

TEST(Partition, TellsEveryRankWhereABodyIs) {
  const Lattice lattice(uneven_counts(), true);
  const Partition& partition = lattice.partition();
  const std::span<const int> order = lattice.scene().bodies().order();
  std::vector<int> curves(partition.rank_count());
  std::vector<int> nodes(partition.rank_count());
  for (int position = 0; position < count_of(order); ++position) {
    const int body = order[position];
    if (partition.is_shared(body)) continue;
    const int rank = partition.rank_at(position);
    EXPECT_EQ(partition.owner(body), rank);
    EXPECT_TRUE(rank != partition.rank() || partition.arcs()[curves[rank]].curve == body);
    EXPECT_EQ(partition.curves_before(body), curves[rank]++);
    EXPECT_EQ(partition.nodes_before(body), nodes[rank]);
    nodes[rank] += partition.node_count(body);
  }
}

TEST(Partition, BalancesEqualBodiesToWithinOne) {
  const Lattice lattice(std::vector(101, 64), false);
  EXPECT_NEAR(count_of(lattice.partition().arcs()), 101.0 / size_of(PETSC_COMM_WORLD), 1);
}

TEST(Partition, BalancesBodiesWhoseNodesCrowdOnOneSide) {
  std::vector<int> counts(400, 32);
  std::fill_n(counts.begin(), 100, 160);
  EXPECT_LT(imbalance(Lattice(counts, false).partition()), 1.15);
}

TEST(Partition, SharesTheWallAndALongBody) {
  std::vector<int> counts(31, 32);
  counts[4] = 20'000;
  const Lattice lattice(counts, true);
  EXPECT_THAT(lattice.partition().shared_curves(), ElementsAre(4, 30));
  EXPECT_LT(imbalance(lattice.partition()), 1.01);
}

TEST(Partition, FetchesAnyArcs) {
  const std::vector<int> counts = uneven_counts();
  const Lattice lattice(counts, true);
  const Partition& partition = lattice.partition();
  // Rank 1 wants nothing, and the others different parts of every curve, last curve first.
  std::vector<Arc> wanted;
  for (int curve = count_of(counts) - 1; curve >= 0 && partition.rank() != 1; --curve)
    wanted.push_back({curve, partition.rank(), counts[curve] - 2 * partition.rank()});
  const Exchange exchange = partition.exchange(wanted, 2);
  std::vector<Vector> copies(exchange.copy_count());
  exchange.fetch(labels(partition.arcs()).data(), copies.data());
  EXPECT_EQ(copies, labels(wanted));
}

}  // namespace
}  // namespace graze::test
