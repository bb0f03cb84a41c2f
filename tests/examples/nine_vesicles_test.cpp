// The example after the paper's Figure 1, with the plain trapezoid rule as its control.

#include <gmock/gmock.h>

#include <fstream>
#include <regex>

#include "app/command.hpp"
#include "geometry/fourier.hpp"
#include "recipe/trapezoid.hpp"

namespace graze::test {
namespace {

constexpr int nodes = 32;
constexpr double tolerance = 1e-3;  // the speed in the throat is about 1

struct Membrane {
  std::vector<Vector> points;
  std::vector<Vector> forces;  ///< per unit of length

  Vector plain_flow(Vector target) const {
    return recipe::trapezoid::stokes_velocity({points, 0}, {.single_layer = forces}, target, 1);
  }
  /// The same curve, with the same force per unit of t.
  Membrane refined(int count) const {
    const auto scaled = [](Membrane membrane, double power) {
      const std::vector<Vector> slopes = fourier::derivative(membrane.points);
      for (int j = 0; j < count_of(slopes); ++j)
        membrane.forces[j] *= std::pow(length(slopes[j]), power);
      return membrane;
    };
    return scaled(
        {fourier::resample(points, count), fourier::resample(scaled(*this, 1).forces, count)}, -1);
  }
};

class NineVesicles : public Command {
 protected:
  /// Without the movie, and only so far.
  std::vector<Membrane> run_until(int end) {
    const std::string example = GRAZE_SOURCE_DIR "/examples/nine-vesicles/";
    std::ostringstream text;
    text << std::ifstream(example + "problem.yaml").rdbuf();
    std::string problem = std::regex_replace(text.str(), std::regex("time: .*"),
                                             fmt::format("time: {{end: {0}, every: {0}}}", end));
    problem = std::regex_replace(problem, std::regex("grid: .*"), "boundary: true");
    std::filesystem::copy(example + "vesicles.csv", folder.path());
    EXPECT_EQ(solve(problem, "", 2), 0) << err();

    std::vector<Membrane> membranes(9);
    for (const Row& row : rows_of(folder.read("p-out/boundary.csv"))) {
      if (row[0] < 1) continue;
      Membrane& membrane = membranes[static_cast<int>(row[0]) - 1];
      membrane.points.emplace_back(row[2], row[3]);
      membrane.forces.emplace_back(row[row.size() - 2], row.back());
    }
    return membranes;
  }
};

/// The flow that each membrane makes at the nodes of the others, beside that of 16 times the nodes.
TEST_F(NineVesicles, MeetTheirToleranceAtTheThroatWhereThePlainRuleFails) {
  const std::vector<Membrane> membranes = run_until(6);
  double close_error = 0;
  double plain_error = 0;
  for (const Membrane& source : membranes) {
    ASSERT_THAT(source.points, testing::SizeIs(nodes));
    const Membrane fine = source.refined(16 * nodes);
    for (const Membrane& other : membranes) {
      if (&other == &source) continue;
      const std::vector<Vector> close =
          Quadrature(source.points).stokes_velocity({.single_layer = source.forces}, other.points);
      for (int j = 0; j < nodes; ++j) {
        const Vector known = fine.plain_flow(other.points[j]);
        close_error = std::max(close_error, length(close[j] - known));
        plain_error = std::max(plain_error, length(source.plain_flow(other.points[j]) - known));
      }
    }
  }
  EXPECT_LT(close_error, 0.3 * tolerance);
  EXPECT_GT(plain_error, 3 * tolerance);
}

}  // namespace
}  // namespace graze::test
