#include "preconditioner/direct.hpp"

#include <fmt/format.h>

#include "parallel/collective.hpp"
#include "preconditioner/blocks/joint_block.hpp"

namespace graze {

DirectInverse::DirectInverse(const Discretisation& discretisation) : ghosted_(discretisation) {
  MPI_Comm comm = discretisation.comm();
  for (const LocalCurve& local : ghosted_.solved()) order_.push_back(local.curve);
  order_ = gather_all(comm, order_);
  for (const int curve : order_) {
    size_ += Eigen::Index{components(discretisation.formulation().equation)} *
             discretisation.partition().node_count(curve);
    if (rank_of(comm) == 0) {
      ghosted_.add(curve);  // its own come first, so its copies are in this order
    }
  }
  if (size_ * size_ > std::numeric_limits<int>::max()) {
    throw InputError("the problem is too large for -graze_pc direct");
  }
  ghosted_.connect();

  Event("GrazeDenseSetUp").time([&] {
    std::vector<double> columns;
    collectively(comm, [&] { columns = own_columns(); });
    Matrix matrix;
    gather_items(comm, 0, columns.data(), columns.size(), sizeof(double),
                 [&](std::size_t /*count*/) {
                   matrix.resize(size_, size_);
                   return matrix.data();
                 });
    if (rank_of(comm) == 0) factors_ = DenseLu(std::move(matrix));
  });
}

std::vector<double> DirectInverse::own_columns() const {
  const FieldKind kind = ghosted_.discretisation().formulation().kind();
  SelfBlocks blocks(ghosted_.discretisation(), false);
  std::vector<double> entries;
  entries.reserve(size_ * components(kind.equation) * ghosted_.solved_node_count());
  for (const LocalCurve& local : ghosted_.solved()) {
    append_columns(ghosted_.discretisation().scene(), blocks, local.curve, order_, entries);
  }
  return entries;
}

NodeValues DirectInverse::apply(const NodeValues& residual, const Product& /*product*/) {
  const Equation equation = ghosted_.discretisation().formulation().equation;
  std::vector<Vector> values = ghosted_.fetch(residual);
  solve_event_.time(
      [&] {
        if (factors_.size() == 0) {
          std::ranges::fill(values, 0);
          return;
        }
        Matrix column(size_, 1);
        write_reals(equation, values, column.data());
        read_reals(equation, factors_.solve(std::move(column)).data(), values);
      },
      factors_.bytes() / 4);
  return ghosted_.sum(values);
}

std::string DirectInverse::describe() const {
  return fmt::format("dense LU of all {} unknowns", size_);
}

}  // namespace graze
