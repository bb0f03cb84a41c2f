// Runs each problem file of examples/ on two ranks, and checks the known value of its README.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>
#include <numbers>

#include "app/command.hpp"
#include "examples/references.hpp"

namespace graze::test {
namespace {

using nlohmann::json;

class Example : public Command {
 protected:
  /// Returns the summary; the other results are in problem-out.
  json run_example(std::string_view name) {
    const std::string problem = fmt::format("{}/examples/{}/problem.yaml", GRAZE_SOURCE_DIR, name);
    EXPECT_EQ(run(fmt::format("'{}' -options_left", problem), 2), 0) << err();
    EXPECT_THAT(out(), testing::HasSubstr("There are no unused options"));
    EXPECT_THAT(folder.read("problem-out/field.png"), testing::StartsWith("\x89PNG"));
    return json::parse(folder.read("problem-out/summary.json"));
  }

  /// The first two steps of a longer run.
  void start_example(std::string_view name) {
    EXPECT_EQ(
        run(fmt::format("'{}/examples/{}/problem.yaml' -ts_max_steps 2", GRAZE_SOURCE_DIR, name),
            2),
        3);
    EXPECT_THAT(err(), testing::HasSubstr("-ts_max_steps ended the run"));
    EXPECT_THAT(folder.read("problem-out/movie.gif"), testing::StartsWith("GIF89a"));
  }
};

TEST_F(Example, SquareArray) {
  EXPECT_NEAR(1 / run_example("square-array")["cell"]["permeability"][0][0].get<double>(),
              532.5481185, 2e-7);
}

TEST_F(Example, RandomPacking) {
  const json tensor = run_example("random-packing")["cell"]["permeability"];
  EXPECT_NEAR(tensor[0][0], 1.07235e-10, 1e-15);
  EXPECT_NEAR(tensor[0][1], 0.04455e-10, 1e-15);
  EXPECT_NEAR(tensor[1][1], 1.33653e-10, 1e-15);
  EXPECT_NEAR(tensor[0][1], tensor[1][0], 2e-18);
}

TEST_F(Example, PicturePermeability) {
  const json summary = run_example("picture-permeability");
  const double known = 400e-6 * 400e-6 / 5 / 532.5481185;
  EXPECT_EQ(summary["bodies"].size(), 5);
  for (const int k : {0, 1})
    EXPECT_NEAR(summary["cell"]["permeability"][k][k], known, 2e-3 * known);
}

TEST_F(Example, WavyChannel) {
  constexpr double known = 0.48204306636;
  EXPECT_NEAR(discharge_of_the_wavy_channel(), known, 1e-11);
  EXPECT_NEAR(run_example("wavy-channel")["cell"]["discharge"], known, 1e-11);
}

TEST_F(Example, Composite) {
  constexpr double f = 0.5;
  constexpr double t = 11.0 / -9;
  const double rayleigh =
      1 - 2 * f /
              (t + f - 0.305827 * std::pow(f, 4) * t / (t * t - 1.402958 * std::pow(f, 8)) -
               0.013362 * std::pow(f, 8) / t);
  EXPECT_NEAR(run_example("composite")["cell"]["conductivity"][0][0], rayleigh, 3e-5);
}

TEST_F(Example, SwimmingDrop) {
  EXPECT_NEAR(run_example("swimming-drop")["bodies"][0]["velocity"][0], 0.1 * 5e-5 / (4 * 6e-3),
              2e-14);
}

TEST_F(Example, JefferyOrbit) {
  EXPECT_NEAR(run_example("jeffery-orbit")["bodies"][0]["angle"], -2 * std::numbers::pi, 1e-9);
  for (const Row& row : rows_of(folder.read("problem-out/trajectory.csv"))) {
    const double known = -std::atan2(std::sin(0.4 * row[0]) / 2, std::cos(0.4 * row[0]));
    EXPECT_NEAR(std::remainder(row.back() - known, 2 * std::numbers::pi), 0, 1e-9);
  }
}

TEST_F(Example, SettlingCloud) {
  start_example("settling-cloud");
  const std::vector<Row> rows = rows_of(folder.read("problem-out/trajectory.csv"));
  double speed = 0;
  for (int body = 0; body < 40; ++body) speed -= rows.at(body).at(9) / 40;
  const double of_drop = 40e-5 / (4 * std::numbers::pi * 0.1) * (std::log(8) - 0.75 + 1.0 / 64);
  EXPECT_NEAR(speed / of_drop, 1, 0.01);
}

TEST_F(Example, ShearedCell) {
  start_example("sheared-cell");
  EXPECT_GT(rows_of(folder.read("problem-out/cell.csv")).at(0).at(5), 1.3 / 0.7);

  ASSERT_EQ(run(fmt::format("'{}/examples/sheared-cell/lattice.yaml'", GRAZE_SOURCE_DIR)), 0)
      << err();
  const std::vector<Row> rows = rows_of(folder.read("lattice-out/cell.csv"));
  double mean = 0;
  for (int k = 0; k < 20; ++k) mean += rows.at(k).at(5) / 20;
  EXPECT_NEAR(mean, 1 + 2e-3 + (4 - 4 * std::numbers::pi / 3) * 1e-6, 1e-8);
}

TEST_F(Example, ShearedEmulsion) {
  start_example("sheared-emulsion");
  // Round drops of the fluid's own viscosity do nothing at first, and then each deforms as if
  // alone.
  EXPECT_NEAR(rows_of(folder.read("problem-out/cell.csv")).at(0).at(5), 0.5, 1e-6);
  const json summary = json::parse(folder.read("problem-out/summary.json"));
  const double strain = 100 * summary["time"]["reached"].get<double>();
  const double relaxation = 100 * 2 * 0.5 * 11e-6 / 2e-3;
  const double known = relaxation / 2 * (1 - std::exp(-strain / relaxation));
  EXPECT_NEAR(summary["bodies"][0]["deformation"].get<double>() / known, 1, 0.02);
}

TEST_F(Example, LidDrivenCavity) {
  run_example("lid-driven-cavity");
  std::ostringstream axis;
  axis << std::ifstream(GRAZE_SOURCE_DIR "/examples/lid-driven-cavity/axis.csv").rdbuf();
  const std::vector<Row> points = rows_of(axis.str());
  const std::vector<Row> probes = rows_of(folder.read("problem-out/probes.csv"));
  double stream_function = 0;
  for (std::size_t k = 0; k < points.size(); ++k) stream_function += points[k][2] * probes.at(k)[3];
  EXPECT_NEAR(stream_function, -0.11790231118443, 1e-9);
}

TEST_F(Example, TwentyEllipses) {
  const json summary = run_example("twenty-ellipses");
  EXPECT_EQ(summary["nodes"], 20 * 150);
  EXPECT_TRUE(summary["warnings"].empty()) << summary["warnings"];
  EXPECT_LT(summary["exact_error"], 1e-12);
}

TEST_F(Example, FaradayCage) {
  constexpr double known = -0.0118764523296;
  EXPECT_NEAR(field_in_the_cage(), known, 1e-13);

  run_example("faraday-cage");
  EXPECT_NEAR(rows_of(folder.read("problem-out/probes.csv")).at(0).at(4), known, 1e-12);
}

TEST_F(Example, EllipseInShear) {
  const json ellipse = run_example("ellipse-in-shear")["bodies"][0];
  EXPECT_NEAR(ellipse["angular_velocity"], -0.35, 1e-12);
  EXPECT_NEAR(ellipse["velocity"][0], 1, 1e-12);
}

TEST_F(Example, CylinderInChannel) {
  constexpr double known = 132.357451;
  EXPECT_NEAR(drag_in_the_channel(), known, 1e-7);
  EXPECT_NEAR(run_example("cylinder-in-channel")["bodies"][0]["fluid_force"][0], known, 2e-7);
}

TEST_F(Example, TwoConductors) {
  const double known = std::numbers::pi / (2 * std::asinh(std::sqrt(1e-6 / 4)));
  EXPECT_NEAR(run_example("two-conductors")["bodies"][1]["charge"], known, 1e-9 * known);
}

TEST_F(Example, PaperTables) { EXPECT_LT(run_example("paper-tables")["exact_error"], 1e-12); }

/// The program of this example checks the same figure against the reciprocal theorem.
TEST_F(Example, Permeability) {
  run_example("permeability");
  const std::vector<Row> probes = rows_of(folder.read("problem-out/probes.csv"));
  const double drop_of_empty_ends = 12 * 0.7 * (18 - 6) / 16;
  EXPECT_NEAR(0.7 * 6 / (probes.at(0).at(5) - probes.at(1).at(5) - drop_of_empty_ends), 1.899197e-4,
              1e-10);
}

TEST_F(Example, SettlingCluster) {
  const json bodies = run_example("settling-cluster")["bodies"];
  double total_drift = 0;
  double largest_drift = 0;
  for (const json& body : bodies) {
    const double drift = body["velocity"][0];
    total_drift += drift;
    largest_drift = std::max(largest_drift, std::abs(drift));
    EXPECT_LT(body["velocity"][1], 0);
  }
  EXPECT_NEAR(total_drift, 0, 1e-10);
  EXPECT_GT(largest_drift, 1e-3);  // or the sum would show nothing
}

}  // namespace
}  // namespace graze::test
