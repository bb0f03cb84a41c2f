#pragma once

#include <array>

namespace graze {

/// A Rosenbrock-W method: with any matrix J and the lower triangular alpha and gamma,
///   k_i = h f(y + sum alpha_ij k_j) + h J sum gamma_ij k_j,   and the step is sum b_i k_i.
struct WTableau {
  static constexpr int stages = 7;
  using Row = std::array<double, stages>;

  std::array<Row, stages> alpha;
  std::array<Row, stages> gamma;
  Row weights;
  Row embedded;  ///< one order lower
};

/// One of order 4, which PETSc lacks.
const WTableau& fourth_order_tableau();

/// Registers that with TSROSW, and returns its name.
const char* fourth_order_w_method();

}  // namespace graze
