// Runs in time through the command: keys, formulas, outputs and refusals.
#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/command.hpp"

namespace graze::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::StartsWith;

const std::string free_disc =
    "equation: stokes\nbodies: [{circle: {center: [0, 0], radius: 1}, free: {}}]\n";

class InTime : public Command {
 protected:
  json summary() const { return json::parse(folder.read("p-out/summary.json")); }
};

TEST_F(InTime, FormulasKnowTheTimeAndTheTurn) {
  // A torque T turns a unit disc at T / (4 pi), so angle' = time - angle.
  folder.write("t.csv", "x,y,r,angle\n0,0,1,3\n");
  ASSERT_EQ(solve(R"(equation: stokes
time: {end: 1, every: 0.4}
infinity: {constant: [2*time, 0]}
bodies: [{table: {file: t.csv}, free: {torque: 4*pi*(time - angle)}}]
output: {tracers: [[0, 2]]}
)",
                  "-ts_monitor -ts_view", 2),
            0)
      << err();
  EXPECT_THAT(err(), HasSubstr("write c4 for the table's column"));
  EXPECT_THAT(out(), testing::AllOf(HasSubstr("1 TS dt"), HasSubstr("RK type 5dp")));
  EXPECT_NEAR(summary()["bodies"][0]["angle"], std::exp(-1), 1e-7);
  EXPECT_NEAR(summary()["bodies"][0]["centroid"][0], 1, 1e-7);
  EXPECT_EQ(summary()["time"]["reached"], 1);
  EXPECT_TRUE(summary()["time"]["least_gap"].is_null());

  const std::string bodies = folder.read("p-out/bodies.csv");
  EXPECT_THAT(folder.read("p-out/trajectory.csv"),
              StartsWith("time," + bodies.substr(0, bodies.find('\n'))));
  EXPECT_THAT(rows_of(folder.read("p-out/trajectory.csv")), testing::SizeIs(4));
  const Row tracer = rows_of(folder.read("p-out/tracers.csv")).back();
  EXPECT_NEAR(std::hypot(tracer[2] - 1, tracer[3]), 2, 1e-7);
  EXPECT_EQ(folder.list("p-out/frames").size(), 4);
}

TEST_F(InTime, ACellsTableKeepsItsColumnsWhileTheStrainVanishes) {
  ASSERT_EQ(solve(free_disc + R"(tolerance: 1e-5
periodic: {periods: [[3, 0], [0, 3]]}
background: {gradient: [[0, 2*time], [0, 0]]}
time: {end: 1, every: 1}
output: {grid: {x: [-2, 2], y: [-1, 1], spacing: 1}}
)"),
            0)
      << err();
  EXPECT_THAT(folder.read("p-out/cell.csv"),
              HasSubstr(",viscosity,repulsion_viscosity,first_period_x,"));
  const std::vector<Row> rows = rows_of(folder.read("p-out/cell.csv"));
  EXPECT_TRUE(std::isnan(rows[0][5]));
  EXPECT_EQ(rows[1][5], summary()["cell"]["viscosity"]);
  EXPECT_NEAR(rows[1][9], 3, 1e-9);
  EXPECT_THAT(folder.read("p-out/movie.gif"),
              testing::AllOf(StartsWith("GIF89a"), testing::EndsWith(";")));
  EXPECT_EQ(occurrences(folder.read("p-out/frames.pvd"), "timestep"), 4);

  folder.write("p-out/tracers.csv", "of the user");
  ASSERT_EQ(solve(free_disc), 0) << err();
  EXPECT_EQ(folder.list("p-out"), results_with({"tracers.csv"}));
}

TEST_F(InTime, AMovingBodyServesForOneInstant) {
  ASSERT_EQ(solve(R"(equation: stokes
wall: {circle: {center: [0, 0], radius: 2}, velocity: [0, 0]}
bodies: [{circle: {center: [0, 0], radius: 1}, moving: {angular_velocity: 3}}]
)"),
            0)
      << err();
  EXPECT_NEAR(summary()["bodies"][0]["fluid_torque"], -16 * M_PI, 1e-7);
  EXPECT_EQ(summary()["bodies"][0]["angular_velocity"], 3);
}

TEST_F(InTime, DataThatGoBadEndTheRunWithItsResults) {
  EXPECT_EQ(solve(free_disc + "tolerance: 1e-3\ntime: {end: 2}\nbackground: {gradient: [[0, "
                              "sqrt(0.05 - time)], [0, 0]]}"),
            3);
  EXPECT_THAT(err(), HasSubstr("sqrt(0.05 - time)"));
  EXPECT_NEAR(summary()["time"]["reached"], 0.05, 1e-9);
  EXPECT_EQ(rows_of(folder.read("p-out/trajectory.csv")).back()[0], summary()["time"]["reached"]);
}

TEST_F(InTime, MisusesAreRefusedByNameAndWriteNothing) {
  const std::string timed = free_disc + "time: {end: 1}\n";
  const std::string conductor =
      "equation: laplace\nbodies: [{circle: {center: [0, 0], radius: 1}, ";
  for (const auto& [problem, options, phrase] : std::vector<std::array<std::string, 3>>{
           {free_disc + "time: {end: -1}", "", "'end' must be positive"},
           {free_disc + "time: {end: 1, every: 1e-9}", "", "the limit is 100000"},
           {conductor + "floating: {}}]\ntime: {end: 1}", "", "'time' is for Stokes only"},
           {conductor + "moving: {}}]", "", "'moving' is for Stokes only"},
           {free_disc + "repulsion: {range: 1, force: 1}", "", "with the key 'time'"},
           {free_disc + "output: {tracers: [[2, 0]]}", "", "with the key 'time'"},
           {free_disc + "background: {gradient: [[0, time], [0, 0]]}", "", "with the key 'time'"},
           {timed + "repulsion: {range: 1, force: 1/h}", "", "gap"},
           {timed + "background: {gradient: [[time, 0], [0, 0]]}", "", "divergence"},
           {timed, "-graze_load x.h5", "-graze_resume"},
           {timed, "-ts_max_time 3", "`end`"},
           {timed, "-graze_resume p.yaml", "HDF5"}}) {
    EXPECT_EQ(solve(problem, options), 2) << problem;
    EXPECT_THAT(err(), HasSubstr(phrase));
    EXPECT_EQ(folder.list(), std::set<std::string>{"p.yaml"});
  }
}

}  // namespace
}  // namespace graze::test
