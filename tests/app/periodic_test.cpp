// Periodic cells and channels through the command: keys, results, pictures and saved solutions.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "app/command.hpp"

namespace graze::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

const std::string array_problem = R"(equation: stokes
viscosity: 1e-3
periodic: {periods: [[1e-4, 0], [0, 1e-4]], pressure_gradient: [-1000, 0]}
bodies:
  - {circle: {center: [0, 0], radius: 1e-4*sqrt(0.5/pi)}, velocity: [0, 0]}
)";

const std::string channel_problem = R"(equation: stokes
periodic: {periods: [[2*pi, 0]], discharge: 0.5}
channel:
  lower: {y: -1 - 0.3*cos(x), velocity: [0, 0]}
  upper: {curve: {x: t + 0.4*sin(t), y: 1 + 0.3*cos(t)}, velocity: [0, 0]}
)";

class Periodic : public Command {
 protected:
  json summary(const std::string& output = "p-out") const {
    return json::parse(folder.read(output + "/summary.json"));
  }
};

/// Sangani and Acrivos (1982) give the drag 532.55.
TEST_F(Periodic, CellGivesItsPermeabilityAndDrawsItsCopies) {
  ASSERT_EQ(solve(array_problem + "output: {effective: true, probes: [[5e-4, 1e-4]], grid: {x: [0, "
                                  "2e-4], y: [0, 1e-4], spacing: 2e-5}}",
                  "", 2),
            0)
      << err();
  const json cell = summary()["cell"];
  EXPECT_NEAR(1e-8 / cell["permeability"][1][1].get<double>(), 532.55, 0.005);
  EXPECT_NEAR(cell["mean_velocity"][0].get<double>() / cell["permeability"][0][0].get<double>(),
              1e6, 0.1);
  EXPECT_FALSE(summary().contains("infinity"));
  EXPECT_THAT(out(), HasSubstr("permeability"));
  EXPECT_EQ(rows_of(folder.read("p-out/probes.csv"))[0][2], 1);
  EXPECT_THAT(folder.read("p-out/field.png"), testing::StartsWith("\x89PNG"));

  ASSERT_EQ(solve(array_problem, "-graze_check"), 0) << err();
  EXPECT_THAT(out(), HasSubstr("Least gap: 2.02e-05 between body 1 (p.yaml:5) and its own copy"));
}

TEST_F(Periodic, ChannelNumbersItsWallsAndIsLoadedOnOtherRanks) {
  const std::string output =
      "output: {boundary: true, probes: [[20, 0], [0, 2]], grid: {x: [0, 9], y: [-2, 2], spacing: "
      "1}}";
  ASSERT_EQ(solve(channel_problem + output, "", 2), 0) << err();
  const json solved = summary();
  EXPECT_NEAR(solved["cell"]["discharge"], 0.5, 1e-12);
  const double drag = solved["channel"]["lower"]["fluid_force"][0].get<double>() +
                      solved["channel"]["upper"]["fluid_force"][0].get<double>();
  const double area = 2 * M_PI * (2 + 0.3 * 0.4 / 2);
  EXPECT_NEAR(drag, -area * solved["cell"]["pressure_gradient"][0].get<double>(), 1e-8);
  const std::vector<Row> nodes = rows_of(folder.read("p-out/boundary.csv"));
  EXPECT_EQ(nodes.front()[0], 0);
  EXPECT_LT(nodes.front()[5], 0);  // the normals point out of the domain
  EXPECT_EQ(nodes.back()[0], -1);
  EXPECT_GT(nodes.back()[5], 0);
  const std::vector<Row> probes = rows_of(folder.read("p-out/probes.csv"));
  EXPECT_EQ(probes[1][2], -1);

  if (!petsc_has_hdf5) return;
  ASSERT_EQ(run("p.yaml -graze_load p-out/solution.h5 -output again"), 0) << err();
  EXPECT_EQ(summary("again")["cell"]["pressure_gradient"], solved["cell"]["pressure_gradient"]);
  EXPECT_THAT(rows_of(folder.read("again/probes.csv"))[0],
              testing::Pointwise(testing::DoubleNear(1e-10), probes[0]));
  std::string other = channel_problem;
  other.replace(other.find("0.5}"), 3, "0.6");
  EXPECT_EQ(solve(other, "-graze_load p-out/solution.h5"), 2);
  EXPECT_THAT(err(), HasSubstr("differs in the discharge"));
}

TEST_F(Periodic, CellReproducesAKnownSolution) {
  ASSERT_EQ(solve(R"(equation: stokes
periodic: {periods: [[2, 0], [0.6, 1.7]], mean_velocity: [0, 0]}
exact: {sources: [{at: [0.1, 0], strength: [1, -2]}]}
bodies: [{circle: {center: [0, 0], radius: 0.5}, velocity: exact}]
)"),
            0)
      << err();
  EXPECT_NEAR(summary()["bodies"][0]["fluid_force"][1], 2, 2e-8);
  EXPECT_LT(summary()["exact_error"], 1e-8);
}

TEST_F(Periodic, PairingsThatMakeNoSenseAreRefusedByName) {
  for (const auto& [problem, phrase] :
       {std::pair(array_problem + "infinity: {net: [0, 0]}", "p.yaml:3: `infinity` has no meaning"),
        {array_problem + "wall: {circle: {center: [0, 0], radius: 9}, velocity: [0, 0]}",
         "closed `wall`"},
        {channel_problem + "output: {effective: true}", "two periods"},
        {array_problem + "exact: {sources: [{at: [0, 0], strength: [1, 0]}]}",
         "give `mean_velocity: [0, 0]`"},
        {disc_problem + "periodic: {periods: [[3, 0]]}", "needs `channel`"},
        {disc_problem + "periodic: {periods: [[3, 0], [0, 3]], mean_velocity: [1, 0]}",
         "are for Stokes"}}) {
    EXPECT_EQ(solve(problem), 2) << problem;
    EXPECT_THAT(err(), HasSubstr(phrase));
  }
}

}  // namespace
}  // namespace graze::test
