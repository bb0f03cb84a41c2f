// Polygons and sides through the command: keys, results and messages.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "app/command.hpp"

namespace graze::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using Polygons = Command;

TEST_F(Polygons, ReportAnInfiniteChargeAndHaveAFieldOnTheirSides) {
  folder.write("square.csv", "x,y\n0,0\n1,0\n1,1\n0,1\n0,0\n");
  ASSERT_EQ(solve(R"(equation: laplace
wall: {polygon: {vertices: square.csv}, sides: [{potential: 1}, {potential: 0}, {potential: 0}, {potential: 0}]}
output: {probes: [[0.5, 0.5], [0.5, 0], [0.5, -1e-9]]}
)",
                  "", 2),
            0)
      << err();
  EXPECT_THAT(err(), HasSubstr("the charge on the sides 1, 2, 4 of the wall"));
  const json sides = json::parse(folder.read("p-out/summary.json"))["wall"]["sides"];
  EXPECT_TRUE(sides[0]["charge"].is_null());
  EXPECT_NEAR(sides[2]["charge"], -std::log(2) / std::numbers::pi, 1e-8);
  const std::vector<Row> probes = rows_of(folder.read("p-out/probes.csv"));
  EXPECT_NEAR(probes[0][3], 0.25, 1e-8);
  EXPECT_NEAR(probes[1][3], 1, 1e-8);
  EXPECT_EQ(probes[2][2], -1);
}

TEST_F(Polygons, AreWhatTheRefusalsPointTo) {
  folder.write("square.csv", "0,0\n1,0\n1,1\n0,1\n");
  for (const auto& [body, phrase] :
       {std::pair("curve: {x: abs(cos(t/2)), y: sin(t)}, potential: 0", "`polygon`"),
        {"outline: {file: square.csv}, potential: 0", "`corners: keep`"},
        {"circle: {center: [0, 0], radius: 1}, potential: 0, flux: 0", "'sides'"}}) {
    EXPECT_EQ(solve(fmt::format("{{equation: laplace, bodies: [{{{}}}]}}", body)), 2);
    EXPECT_THAT(err(), HasSubstr(phrase));
  }
}

}  // namespace
}  // namespace graze::test
