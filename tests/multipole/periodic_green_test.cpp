#include "multipole/periodic_green.hpp"

#include <gtest/gtest.h>

#include "multipole/image_sums.hpp"

namespace graze {
namespace {

using Periods = std::vector<Vector>;
const std::vector<Periods> cells{Periods{{1, 0}, {0, 1}}, Periods{{2e-6, 0}, {0.6e-6, 1.7e-6}},
                                 Periods{{0.3, 0.1}, {-2, 9}}};

TEST(Lattice, IsReducedToItsShortestPeriods) {
  const Lattice lattice(Periods{{2.6, 1.7}, {-7.2, -3.4}});
  EXPECT_NEAR(lattice.area(), 3.4, 1e-14);
  EXPECT_NEAR(length(lattice.periods()[0]), std::hypot(0.6, 1.7), 1e-14);
  EXPECT_NEAR(length(lattice.periods()[1]), 2, 1e-14);
  EXPECT_EQ(lattice.cell_of(lattice({3, -7}) + 0.4), (LatticeShift{3, -7}));
  EXPECT_EQ(Lattice(cells[0]).within({0, 5.01}).size(), 81);  // Gauss's circle problem
}

/// The lemniscate constant gives S_4 of the square lattice, and S_8 = 3 S_4^2 / 7.
TEST(ImageSums, AreEisensteinsSeries) {
  const Lattice square(cells[0]);
  const ImageSums<double> sums(square, 0.9, 0.5, 12);
  const double fourth = std::pow(std::tgamma(0.25), 8) / (960 * pi * pi);
  EXPECT_LT(length(16.0 * sums.powers[4] - fourth), 1e-14);
  EXPECT_LT(length(256.0 * sums.powers[8] - 3 * fourth * fourth / 7), 1e-14);
  EXPECT_LT(length(sums.powers[2]), 1e-14);
}

TEST(PeriodicGreen, IsContinuousAcrossTheCellsEdgesButForThePressure) {
  for (const Equation equation : {Equation::laplace, Equation::stokes}) {
    const Vector strength(0.7, is_flow(equation) ? -0.4 : 0);
    for (const Periods& periods : cells) {
      const Lattice lattice(periods);
      const PeriodicGreen green(equation, lattice);
      for (const int k : {0, 1}) {
        // The two sides of an edge are summed about different copies.
        const Vector across = lattice.periods()[k];
        const Vector edge = 0.5 * across + 0.3 * lattice.periods()[1 - k];
        const Sample jump =
            green(edge + 1e-15 * across, strength) - green(edge - 1e-15 * across, strength);
        EXPECT_LT(length(jump.value), 1e-13);
        EXPECT_LT((length(jump.slope) + length(jump.strain)) * length(lattice.periods()[0]), 1e-13);
      }
    }
  }
}

/// Hasimoto's constant: near the pole, the zero-mean function of a unit square is
/// -(log r + 1.3105329259) / (2 pi).
TEST(PeriodicGreen, HasMeanZero) {
  const PeriodicGreen green(Equation::laplace, Lattice(cells[0]));
  const double constant = std::log(std::pow(std::tgamma(0.25), 2) / (2 * std::sqrt(pi)));
  EXPECT_NEAR(green(1e-8, 1).value.real(), -(std::log(1e-8) + constant) / two_pi, 1e-14);
}

}  // namespace
}  // namespace graze
