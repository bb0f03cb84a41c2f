#include <fmt/format.h>
#include <gtest/gtest.h>

#include <string>

#include "io/problem/problem_file.hpp"
#include "support/refusal.hpp"
#include "support/scratch_folder.hpp"

namespace graze::io {
namespace {

using Phrases = std::initializer_list<std::string_view>;

ProblemFile read_beside_a_table(std::string_view problem) {
  const test::ScratchFolder folder;
  folder.write("t.csv", "x,y,r,t,mass\n0,0,1,2,heavy\n");
  return read_problem_file(folder.write("p.yaml", problem));
}

testing::AssertionResult refused(const std::string& problem, Phrases phrases) {
  return test::refuses([&] { read_beside_a_table(problem); }, phrases);
}

/// A good Stokes problem on lines 1 to 3, and `more` from line 4.
std::string good_and(const std::string& more) {
  return "equation: stokes\nbodies:\n  - {circle: {center: [0, 0], radius: 1}, free: {}}\n" + more;
}

/// The same with a second body on line 4.
std::string with_body(const std::string& keys) { return good_and("  - {" + keys + "}\n"); }

std::string with_disc(const std::string& keys) {
  return with_body("circle: {center: [3, 0], radius: 1}, " + keys);
}

TEST(BadProblem, Syntax) {
  EXPECT_TRUE(refused("", {"p.yaml:1", "equation"}));
  EXPECT_TRUE(refused("x,y,r\n1,2,3\n", {"p.yaml:1", "map"}));
  EXPECT_TRUE(refused(",x,y\n1,2,3\n", {"p.yaml:1"}));
  EXPECT_TRUE(refused(good_and("tolerance: [1}\n"), {"p.yaml:4", "YAML"}));
  EXPECT_TRUE(refused(good_and("---\ntolerance: 1e-3\n"), {"p.yaml:4", "---"}));
  EXPECT_TRUE(refused("bodies: " + std::string(100000, '['), {"p.yaml:1", "nested"}));
  EXPECT_TRUE(refused("bodies: &loop [*loop]", {"p.yaml:1", "alias"}));
  EXPECT_TRUE(test::refuses([] { read_problem_file("absent.yaml"); }, {"absent.yaml", "No such"}));
}

TEST(BadProblem, Sizes) {
  std::string laughs = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1]\n";
  for (int k = 1; k < 30; ++k)
    laughs += fmt::format("a{0}: &a{0} [*a{1}, *a{1}, *a{1}]\n", k, k - 1);
  EXPECT_TRUE(refused(laughs, {"p.yaml:14", "aliases", "limit"}));
  std::string dashes;
  for (int k = 0; k < 40; ++k) dashes += "- ";
  EXPECT_TRUE(refused(dashes + "1", {"p.yaml:1", "nested", "32"}));

  const test::ScratchFolder folder;
  const auto problem = folder.write("p.yaml", with_body("table: {file: huge}, free: {}"));
  std::filesystem::resize_file(folder.write("huge", "x,y,r"), 600'000'000);  // a sparse file
  EXPECT_TRUE(test::refuses([&] { read_problem_file(problem); }, {"huge", "500 MB"}));
  EXPECT_TRUE(test::refuses([&] { read_problem_file(folder / "huge"); }, {"huge", "64 MB"}));
}

TEST(BadProblem, Keys) {
  EXPECT_TRUE(refused(good_and("viscocity: 2"), {"p.yaml:4", "viscocity", "mean 'viscosity'"}));
  EXPECT_TRUE(refused(good_and("mesh:\n  size: 2"), {"p.yaml:4", "mesh", "wall, bodies"}));
  EXPECT_TRUE(refused(good_and("equation: stokes"), {"p.yaml:4", "twice", "line 1"}));
  EXPECT_TRUE(refused(with_body("circle: {centre: [3, 0]}, free: {}"), {"mean 'center'"}));
  EXPECT_TRUE(refused(with_body("circle: {radius: 1}, free: {}"), {"p.yaml:4", "lacks 'center'"}));

  EXPECT_TRUE(refused(with_disc("nodes: 8"), {"p.yaml:4", "velocity, traction, free"}));
  EXPECT_TRUE(refused(with_disc("free: {}, velocity: [0, 0]"), {"p.yaml:4", "one condition"}));
  EXPECT_TRUE(refused("equation: laplace", {"bodies", "wall"}));
}

TEST(BadProblem, KeysOfAnotherEquationOrPlace) {
  EXPECT_TRUE(refused(with_disc("flux: 0"), {"p.yaml:4", "Laplace", "'traction'"}));
  EXPECT_TRUE(refused(with_disc("free: {charge: 1}"), {"charge", "force, torque, slip"}));
  EXPECT_TRUE(refused("equation: laplace\nviscosity: 1", {"p.yaml:2", "Stokes only"}));
  EXPECT_TRUE(refused(good_and("wall: {free: {}}"), {"p.yaml:4", "for bodies"}));
  EXPECT_TRUE(refused(good_and("wall: {table: {file: t.csv}}"), {"p.yaml:4", "single curve"}));
}

TEST(BadProblem, UniformFlowMeetsStokesParadox) {
  for (const std::string flow : {"{velocity: [1, 0]}", "{uniform: [1, 0]}", "[1, 0]"}) {
    EXPECT_TRUE(refused(good_and("background: " + flow),
                        {"p.yaml:4", "paradox", "wall", "free", "infinity"}));
  }
}

TEST(BadProblem, Values) {
  EXPECT_TRUE(refused("equation: euler", {"p.yaml:1", "laplace or stokes", "euler"}));
  EXPECT_TRUE(refused(good_and("viscosity: 0"), {"p.yaml:4", "positive"}));
  EXPECT_TRUE(refused(good_and("viscosity: 1,5"), {"p.yaml:4", "comma"}));
  EXPECT_TRUE(refused(good_and("viscosity: inf"), {"p.yaml:4", "finite"}));
  EXPECT_TRUE(refused(good_and("viscosity:\n\ntolerance: 0.1"), {"p.yaml:4", "empty"}));
  EXPECT_TRUE(refused(good_and("tolerance: 1"), {"p.yaml:4", "between 0 and 1"}));
  EXPECT_TRUE(refused(good_and("background: {gradient: [1, 0]}"), {"p.yaml:4", "dv/dx"}));
  EXPECT_TRUE(refused(with_body("circle: {center: [3, 0], radius: -1}, free: {}"), {"radius"}));
  EXPECT_TRUE(refused(with_disc("velocity: 0"), {"p.yaml:4", "[f, g]"}));
  EXPECT_TRUE(refused(with_disc("velocity: exact"), {"p.yaml:4", "no key 'exact'"}));
  for (const std::string nodes : {"0", "3", "32.5", "1e12"}) {
    EXPECT_TRUE(refused(with_disc("free: {}, nodes: " + nodes), {"p.yaml:4", "nodes", nodes}));
  }
}

TEST(BadProblem, Outputs) {
  EXPECT_TRUE(refused(good_and("output: {grid: {x: [0, 9], y: [0, 9], spacing: 1e-7}}"),
                      {"p.yaml:4", "grid", "limit"}));
  EXPECT_TRUE(refused(good_and("output: {grid: {x: [1, 0], y: [0, 1], spacing: 1}}"), {"upwards"}));
  EXPECT_TRUE(
      refused(good_and("output: {grid: {x: [1e20, 1e20], y: [0, 0], spacing: 1}}"), {"precision"}));
  EXPECT_TRUE(refused(good_and("output: {probes: [[1e200, 0]]}"), {"p.yaml:4", "beyond"}));
  EXPECT_TRUE(refused(good_and("output: {probes: [1, 2]}"), {"p.yaml:4", "[[x, y], ...]"}));
  EXPECT_TRUE(refused(good_and("output: {probes: at.csv}"), {"p.yaml:4", "no file", "at.csv"}));
  EXPECT_TRUE(refused(good_and("output: {boundary: 1}"), {"p.yaml:4", "true or false"}));
  EXPECT_TRUE(
      refused("equation: laplace\nwall: {circle: {center: [0, 0], radius: 1}, potential: 0}\n"
              "output: {matrix: true}",
              {"p.yaml:3", "needs a body"}));
}

TEST(BadProblem, CurvesAreNamed) {
  const auto curve = [](const std::string& x, const std::string& y) {
    return with_body("curve: {x: " + x + ", y: " + y + "}, free: {}");
  };
  EXPECT_TRUE(refused(curve("cos(t)", "sin(2*t)"), {"p.yaml:4: body 2", "itself"}));
  EXPECT_TRUE(refused(curve("t*cos(t)", "sin(t)"), {"p.yaml:4: body 2", "close"}));
  EXPECT_TRUE(refused(curve("log(t-7)", "sin(t)"), {"p.yaml:4: body 2", "log(t-7)", "finite"}));
  EXPECT_TRUE(refused(curve("cos(s)", "sin(t)"), {"p.yaml:4", "'s'"}));
}

TEST(BadProblem, NamesInConditions) {
  EXPECT_TRUE(refused(with_disc("velocity: [z, 0]"), {"p.yaml:4", "'z'", "nx, ny"}));
  EXPECT_TRUE(refused(with_disc("free: {torque: x}"), {"p.yaml:4", "whole body"}));
  const std::string table = "table: {file: t.csv}, velocity: ";
  EXPECT_TRUE(refused(with_body(table + "[t, 0]"), {"p.yaml:4", "both", "c4"}));
  EXPECT_TRUE(refused(with_body(table + "[mas, 0]"), {"p.yaml:4", "mean 'mass'"}));
  EXPECT_TRUE(refused(with_body(table + "[Mass, 0]"), {"t.csv:2", "heavy"}));
}

TEST(BadProblem, DataThatAreNotFiniteNameTheFormulaAndThePoint) {
  const Boundary body = read_beside_a_table(with_disc("velocity: [0, sqrt(x)]")).model.bodies.at(1);
  BoundaryPoint point;
  point.position = {-1.5, 2};
  EXPECT_TRUE(
      test::refuses([&] { body.given().data(point); }, {"p.yaml:4", "sqrt(x)", "(-1.5, 2)"}));
}

}  // namespace
}  // namespace graze::io
