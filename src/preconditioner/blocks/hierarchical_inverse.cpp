// A straight cut halves the nodes, and meets the curve in a few places only. So the two halves see
// each other through matrices of low rank:
//
//   A = [A1     U1 V1]      [1            V1 A2^-1 U2] [c1] = [V1 A2^-1 r2]
//       [U2 V2  A2   ],     [V2 A1^-1 U1  1          ] [c2]   [V2 A1^-1 r1],
//
// and x_i = A_i^-1 (r_i - U_i c_i).
// Each half is treated alike, down to small dense blocks. U and V are columns and rows of the
// matrix itself, which elimination picks from a sample that is dense only near the cut.
//
// Ranks are halved with the nodes. Each holds its nodes' rows of U and columns of V, and the small
// systems on its way down.

#include "preconditioner/blocks/hierarchical_inverse.hpp"

#include <memory>

#include "geometry/disc_tree.hpp"
#include "parallel/collective.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

using Nodes = std::vector<int>;
using Indices = std::vector<Eigen::Index>;

/// Where each half sees the other, the kernel varies on the scale of the distance from the cut.
Nodes sample(const BlockKernel& kernel, Nodes nodes, Vector direction, double cut) {
  std::ranges::sort(nodes);
  Nodes chosen;
  double due = 1;
  for (const int node : nodes) {
    const auto [place, spacing] = kernel.site(node);
    due += tuning::cut_samples * spacing / (std::abs(dot(direction, place) - cut) + spacing) +
           tuning::cut_samples * 2.0 / count_of(nodes);
    if (due < 1) continue;
    chosen.push_back(node);
    due -= std::floor(due);
  }
  return chosen;
}

/// The rows and columns that Gaussian elimination with complete pivoting takes.
std::pair<Indices, Indices> pivots_of(Matrix rest) {
  Indices rows;
  Indices columns;
  Eigen::VectorXd largest = rest.cwiseAbs().colwise().maxCoeff();
  const double least = tuning::hierarchical_tolerance * largest.maxCoeff();
  for (Eigen::Index row = 0, column = 0; largest.maxCoeff(&column) > least;) {
    rest.col(column).cwiseAbs().maxCoeff(&row);
    rows.push_back(row);
    columns.push_back(column);
    const Eigen::VectorXd factors = rest.col(column) / rest(row, column);
    for (Eigen::Index k = 0; k < rest.cols(); ++k) {
      if (largest[k] <= least) continue;
      rest.col(k) -= double{rest(row, k)} * factors;
      largest[k] = k == column ? 0 : rest.col(k).cwiseAbs().maxCoeff();
    }
  }
  return {rows, columns};
}

/// The nodes of these real unknowns of a sample. The indices become those among the nodes returned.
Nodes nodes_of(Indices& indices, const Nodes& sampled, int width) {
  Nodes nodes;
  for (Eigen::Index& index : indices) {
    const int node = sampled[index / width];
    const Eigen::Index place = std::ranges::find(nodes, node) - nodes.begin();
    if (place == count_of(nodes)) nodes.push_back(node);
    index = width * place + index % width;
  }
  return nodes;
}

/// The rows of one half and the columns of the other that span all that the first sees of the
/// second.
struct Skeleton {
  Skeleton(const BlockKernel& kernel, const Nodes& seeing, const Nodes& seen) {
    const int width = components(kernel.equation());
    const Matrix sampled = kernel.block(seeing, seen);
    std::tie(rows, columns) = pivots_of(sampled);
    crossing = DenseLu(sampled(rows, columns));
    targets = nodes_of(rows, seeing, width);
    sources = nodes_of(columns, seen, width);
  }

  Nodes targets;
  Nodes sources;
  Indices rows;
  Indices columns;
  DenseLu crossing;
};

/// Calls are collective on its ranks.
class Cluster {
 public:
  /// Puts the nodes into the order of its unknowns.
  Cluster(Team team, const BlockKernel& kernel, std::span<int> nodes) : team_(std::move(team)) {
    if (components(kernel.equation()) * count_of(nodes) <= tuning::hierarchical_leaf) {
      if (team_.rank() == 0) held_ = nodes;
      factors_ = DenseLu(kernel.block(held_, held_));
      return;
    }
    Box box;
    for (const int node : nodes) box.add(kernel.site(node).place);
    const Vector direction = box.sides().real() > box.sides().imag() ? Vector(1) : Vector(0, 1);
    const auto place = [&](int node) { return dot(direction, kernel.site(node).place); };
    const int shares = std::max(team_.size(), 2);
    const int middle = share_start(count_of(nodes), shares / 2, shares);
    std::ranges::nth_element(nodes, nodes.begin() + middle, {}, place);
    const double cut = place(nodes[middle]);
    const std::array parts{nodes.first(middle), nodes.subspan(middle)};

    const int own = team_.rank() < shares / 2 ? 0 : 1;
    held_ = nodes;
    std::array<Nodes, 2> samples;
    for (const int k : {0, 1}) {
      samples[k] = sample(kernel, {parts[k].begin(), parts[k].end()}, direction, cut);
      if (team_.size() > 1 && k != own) continue;
      halves_[k].cluster = std::make_unique<Cluster>(team_.part(k), kernel, parts[k]);
      if (team_.size() > 1) held_ = halves_[k].cluster->held();
    }
    couple(kernel,
           {Skeleton(kernel, samples[0], samples[1]), Skeleton(kernel, samples[1], samples[0])});
  }

  /// This rank's nodes, in the order of its rows.
  std::span<const int> held() const { return held_; }

  void solve(Eigen::Ref<Matrix> values) const {
    if (!halves_[0].cluster && !halves_[1].cluster) {
      values = factors_.solve(values);
      return;
    }
    const auto part = [&](int k) {
      const Eigen::Index count = halves_[k].solved_u.rows();
      return values.middleRows(k == 0 ? 0 : values.rows() - count, count);
    };
    Matrix seen = Matrix::Zero(factors_.size(), values.cols());
    for (const int k : {0, 1}) {
      if (!halves_[k].cluster) continue;
      halves_[k].cluster->solve(part(k));
      seen(halves_[1 - k].slots(), Eigen::all) = product(halves_[k].v, part(k));
    }
    team_.sum({seen.data(), static_cast<std::size_t>(seen.size())});
    seen = factors_.solve(std::move(seen));
    for (const int k : {0, 1}) {
      const Half& half = halves_[k];
      if (half.cluster) part(k) -= product(half.solved_u, seen.middleRows(half.first, half.rank));
    }
  }

  double bytes() const {
    double total = factors_.bytes();
    for (const Half& half : halves_) {
      if (!half.cluster) continue;
      total +=
          half.cluster->bytes() + 8.0 * static_cast<double>(half.solved_u.size() + half.v.size());
    }
    return total;
  }

 private:
  struct Half {
    Eigen::ArithmeticSequence<Eigen::Index, Eigen::Index> slots() const {
      return Eigen::seqN(first, rank);
    }

    std::unique_ptr<Cluster> cluster;  // null in a leaf, or if other ranks have it
    Matrix solved_u;
    Matrix v;                // by which the other half sees it
    Eigen::Index first = 0;  // its c among the unknowns of the coupling
    Eigen::Index rank = 0;
  };

  void couple(const BlockKernel& kernel, const std::array<Skeleton, 2>& skeletons) {
    for (const int k : {0, 1}) halves_[k].rank = skeletons[k].crossing.size();
    halves_[1].first = halves_[0].rank;
    const Eigen::Index size = halves_[0].rank + halves_[1].rank;
    Matrix coupling = Matrix::Zero(size, size);
    for (const int k : {0, 1}) {
      Half& half = halves_[k];
      if (!half.cluster) continue;
      const Skeleton& other = skeletons[1 - k];
      half.solved_u = kernel.block(half.cluster->held(), skeletons[k].sources)(
          Eigen::all, skeletons[k].columns);
      half.cluster->solve(half.solved_u);
      half.v = other.crossing.solve(
          kernel.block(other.targets, half.cluster->held())(other.rows, Eigen::all));
      coupling(halves_[1 - k].slots(), half.slots()) = product(half.v, half.solved_u);
    }
    team_.sum({coupling.data(), static_cast<std::size_t>(coupling.size())});
    factors_ = DenseLu(coupling + Matrix::Identity(size, size));
  }

  Team team_;
  std::span<const int> held_;
  std::array<Half, 2> halves_;
  DenseLu factors_;  // of a leaf, or of the coupling
};

struct Tree {
  Tree(const Team& team, const BlockKernel& kernel)
      : order(kernel.nodes()), root(team, kernel, order) {}

  Nodes order;
  Cluster root;
};

}  // namespace

CurveInverse hierarchical_inverse(const BlockKernel& kernel, const Team& team) {
  const auto tree = std::make_shared<const Tree>(team, kernel);
  const auto apply = [tree, team, equation = kernel.equation()](std::span<Vector> values) {
    const std::span<const int> held = tree->root.held();
    std::vector<Vector> ordered(held.size());
    for (int k = 0; k < count_of(held); ++k) ordered[k] = values[held[k]];
    Matrix reals(components(equation) * count_of(held), 1);
    write_reals(equation, ordered, reals.data());
    tree->root.solve(reals);
    read_reals(equation, reals.data(), ordered);
    std::ranges::fill(values, 0);
    for (int k = 0; k < count_of(held); ++k) values[held[k]] = ordered[k];
    team.sum(as_reals(values));
  };
  return {apply, tree->root.bytes()};
}

}  // namespace graze
