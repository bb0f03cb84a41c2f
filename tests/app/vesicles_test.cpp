// Vesicles and drops that deform through the command: keys, columns, saved files and stops.
#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/command.hpp"

namespace graze::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string cell_and_drop(const std::string& bending) {
  return fmt::format(R"(equation: stokes
viscosity: 1e-3
tolerance: 1e-5
background: {{gradient: [[0, 50], [0, 0]]}}
bodies:
  - {{ellipse: {{center: [0, 0], semi_axes: [4e-6, 2e-6]}}, vesicle: {{viscosity: 5e-4, bending: {}}}}}
  - {{circle: {{center: [0, 5e-6], radius: 2e-6}}, drop: {{tension: 1e-6}}}}
output: {{boundary: true, probes: [[1e-6, 0]]}}
)",
                     bending);
}

using Membranes = Command;

TEST_F(Membranes, HaveTheirTensionAndForceInTheBoundaryFiles) {
  ASSERT_EQ(solve(cell_and_drop("1e-19"), "", 2), 0) << err();
  EXPECT_THAT(folder.read("p-out/boundary.csv"),
              HasSubstr(",tension,membrane_force_x,membrane_force_y\n"));
  EXPECT_THAT(folder.read("p-out/boundary.vtp"), HasSubstr("membrane_force"));
  for (const Row& row : rows_of(folder.read("p-out/boundary.csv")))
    EXPECT_EQ(std::isnan(row.back()), row[0] == 2);
  const json bodies = json::parse(folder.read("p-out/summary.json"))["bodies"];
  EXPECT_GT(bodies[0]["bending_energy"], 0);
  EXPECT_FALSE(bodies[1].contains("bending_energy"));

  if (!petsc_has_hdf5) return;
  EXPECT_EQ(solve(cell_and_drop("2e-19"), "-graze_load p-out/solution.h5 -output other"), 2);
  EXPECT_THAT(err(), HasSubstr("body 1"));
}

TEST_F(Membranes, GoOnFromACheckpointOnOtherRanks) {
  if (!petsc_has_hdf5) GTEST_SKIP() << "this PETSc has no HDF5";
  const std::string problem = cell_and_drop("1e-19") + "time: {end: 0.01, every: 0.005}\n";
  ASSERT_EQ(solve(problem, "-output whole"), 0) << err();
  ASSERT_EQ(solve(problem, "-ts_max_steps 3", 2), 3) << err();
  ASSERT_EQ(solve(problem, "-graze_resume p-out/checkpoint.h5", 3), 0) << err();
  const json whole = json::parse(folder.read("whole/summary.json"));
  const json rest = json::parse(folder.read("p-out/summary.json"));
  for (const int body : {0, 1})
    EXPECT_NEAR(rest["bodies"][body]["inclination"], whole["bodies"][body]["inclination"], 1e-4);
  EXPECT_LT(rest["time"]["length_correction"], 1e-4);
  EXPECT_THAT(rows_of(folder.read("p-out/trajectory.csv")), testing::SizeIs(6));
}

}  // namespace
}  // namespace graze::test
