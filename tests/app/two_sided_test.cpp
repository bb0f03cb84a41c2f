// Inclusions and drops through the command: keys, results, pictures and saved solutions.
#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "app/command.hpp"

namespace graze::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string capsule(const std::string& drop) {
  return R"(equation: stokes
viscosity: 1e-3
bodies:
  - {circle: {center: [1e-5, 0], radius: 2e-5}, velocity: [1e-4, 0]}
  - {ellipse: {center: [0, 0], semi_axes: [6e-5, 4e-5]}, drop: {)" +
         drop + R"(}}
  - {circle: {center: [-3e-5, 0], radius: 1e-5}, drop: {viscosity: 0, tension: 1e-3}}
output: {probes: [[1e-5, 0], [4e-5, 0], [-3e-5, 0], [1e-4, 0]], grid: {x: [-1e-4, 1e-4], y: [-5e-5, 5e-5], spacing: 1e-5}}
)";
}

class TwoSided : public Command {
 protected:
  json summary() const { return json::parse(folder.read("p-out/summary.json")); }
};

TEST_F(TwoSided, ATablesColumnGivesEachInclusionItsConductivity) {
  folder.write("grains.csv", "x,y,r,k\n0,0,1,3\n1e6,0,1,0\n");
  ASSERT_EQ(solve(R"(equation: laplace
background: {gradient: [1, 0]}
bodies: [{table: {file: grains.csv}, inclusion: {conductivity: k}}]
output: {probes: [[0.5, 0], [1e6, 0.5]]}
)"),
            0)
      << err();
  const auto probes = rows_of(folder.read("p-out/probes.csv"));
  EXPECT_NEAR(probes[0][4], 0.5, 1e-8);
  EXPECT_NEAR(probes[1][4], 2, 1e-8);
  EXPECT_FALSE(summary()["bodies"][0].contains("potential"));
}

TEST_F(TwoSided, RegionsAreTheInnermostBodiesAndASavedSolutionGivesTheSameInside) {
  const std::string problem = capsule("viscosity: 0.5, tension: 2e-3");
  ASSERT_EQ(solve(problem, "", 2), 0) << err();
  const auto probes = rows_of(folder.read("p-out/probes.csv"));
  for (int k = 0; k < 4; ++k) {
    EXPECT_EQ(probes[k][2], (k + 1) % 4);
    EXPECT_EQ(std::isnan(probes[k][3]), k == 0);
  }
  EXPECT_NEAR(summary()["bodies"][1]["deformation"], 0.2, 1e-14);
  EXPECT_FALSE(summary()["bodies"][1].contains("angular_velocity"));
  EXPECT_THAT(folder.read("p-out/bodies.csv"),
              HasSubstr("area,perimeter,deformation,inclination\n"));
  EXPECT_THAT(folder.read("p-out/field.png"), testing::StartsWith("\x89PNG"));

  const std::string load = "-graze_load p-out/solution.h5 -output again";
  ASSERT_EQ(solve(problem, load, 3), 0) << err();
  const auto again = rows_of(folder.read("again/probes.csv"));
  for (const int k : {1, 2, 3}) {
    for (const int column : {3, 5})
      EXPECT_NEAR(again[k][column], probes[k][column], 1e-8 * std::abs(probes[k][column]));
  }
  EXPECT_EQ(solve(capsule("viscosity: 0.6, tension: 2e-3"), load), 2);
  EXPECT_THAT(err(), HasSubstr("the material of body 2"));
  EXPECT_EQ(solve(capsule("viscosity: 0.5, tension: 3e-3"), load), 2);
  EXPECT_THAT(err(), HasSubstr("the data of body 2"));
}

TEST_F(TwoSided, TheCheckFindsTheGapWithinADrop) {
  ASSERT_EQ(solve(capsule(""), "-graze_check"), 0) << err();
  EXPECT_THAT(out(), HasSubstr("1e-05"));
}

TEST_F(TwoSided, MisusesAreRefusedByName) {
  const std::string disc = "{circle: {center: [0, 0], radius: 1}, ";
  for (const auto& [problem, phrase] : std::vector<std::pair<std::string, std::string>>{
           {capsule("viscosity: -1"), "viscosity is negative"},
           {capsule("viscosity: 1 + x"), "one value for the whole body"},
           {"equation: laplace\nbodies: [" + disc + "drop: {}}]", "it is called 'inclusion'"},
           {"equation: laplace\nbodies: [" + disc + "inclusion: {}}]", "conductivity"},
           {"equation: stokes\nwall: " + disc + "drop: {}}", "not for the wall"}}) {
    EXPECT_EQ(solve(problem), 2) << problem;
    EXPECT_THAT(err(), HasSubstr(phrase));
  }
}

}  // namespace
}  // namespace graze::test
