#include "time/w_method.hpp"

#include <gtest/gtest.h>

#include <Eigen/Dense>

namespace graze::test {
namespace {

using Column = Eigen::Vector<double, WTableau::stages>;
using Matrix = Eigen::Matrix<double, WTableau::stages, WTableau::stages, Eigen::RowMajor>;

/// Those of Runge and Kutta, and a 0 for each tree in which J takes the place of a first
/// derivative.
TEST(WMethod, MeetsTheConditionsOfItsOrder) {
  const WTableau& tableau = fourth_order_tableau();
  const Matrix a(tableau.alpha[0].data());
  const Matrix g(tableau.gamma[0].data());
  const Column one = Column::Ones();
  const Column c = a * one;
  const Column d = g * one;
  const Column squares = c.cwiseProduct(c);
  const std::vector<std::pair<Column, double>> conditions{{one, 1},
                                                          {c, 0.5},
                                                          {d, 0},
                                                          {squares, 1.0 / 3},
                                                          {a * c, 1.0 / 6},
                                                          {a * d, 0},
                                                          {g * c, 0},
                                                          {g * d, 0},
                                                          {c.cwiseProduct(squares), 0.25},
                                                          {c.cwiseProduct(a * c), 0.125},
                                                          {c.cwiseProduct(a * d), 0},
                                                          {a * squares, 1.0 / 12},
                                                          {g * squares, 0},
                                                          {a * a * c, 1.0 / 24},
                                                          {a * a * d, 0},
                                                          {a * g * c, 0},
                                                          {a * g * d, 0},
                                                          {g * a * c, 0},
                                                          {g * a * d, 0},
                                                          {g * g * c, 0},
                                                          {g * g * d, 0}};
  constexpr std::size_t of_third_order = 8;
  for (std::size_t k = 0; k < conditions.size(); ++k) {
    const auto& [tree, value] = conditions[k];
    EXPECT_NEAR(Column(tableau.weights.data()).dot(tree), value, 1e-14) << k;
    EXPECT_NEAR(Column(tableau.embedded.data()).dot(tree), value, k < of_third_order ? 1e-14 : 0.1)
        << k;
  }
}

TEST(WMethod, IsStableIfItUnderratesTheStiffnessByAThird) {
  const WTableau& tableau = fourth_order_tableau();
  const auto growth = [&](double rate, double share) {
    const Matrix stages = Matrix::Identity() + rate * (Matrix(tableau.alpha[0].data()) +
                                                       share * Matrix(tableau.gamma[0].data()));
    return 1 - rate * Column(tableau.weights.data()).dot(stages.inverse() * Column::Ones());
  };
  for (int decade = -10; decade < 60; ++decade) {
    for (const double share : {0.7, 1.0, 2.0, 10.0})
      EXPECT_LT(std::abs(growth(std::pow(10.0, decade / 10.0), share)), 1) << share;
  }
  EXPECT_NEAR(growth(1e9, 1), 0, 1e-4);
}

}  // namespace
}  // namespace graze::test
