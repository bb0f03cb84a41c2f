#include <gtest/gtest.h>

#include <cmath>
#include <cstring>
#include <functional>
#include <nlohmann/json.hpp>

#include "io/output/csv.hpp"
#include "io/output/summary.hpp"
#include "io/output/vti.hpp"
#include "support/scratch_folder.hpp"

namespace graze::io {
namespace {

using nlohmann::json;

std::string written(const std::function<void(OutputFile&)>& write) {
  const test::ScratchFolder folder;
  OutputFile file(folder / "file", "file");
  write(file);
  file.close();
  return folder.read("file");
}

/// A fixed body and a rigid one.
Model two_bodies(Equation equation) {
  return {
      .equation = equation,
      .viscosity = 0.5,
      .bodies = {{.shape = circle({0, 0}, 1)}, {.shape = circle({3, 4}, 1), .law = rigid_body()}}};
}

ModelSolution made_up_solution(int curves) {
  ModelSolution solution;
  solution.curves.assign(curves, {16, {1, 2}, 3, {4, 5}, 6, {7, 8}});
  solution.constant = {0.1 + 0.2, 1e-300};
  solution.net = {9, 10};
  return solution;
}

json summary_of(const Model& model, const ModelSolution& solution) {
  return json::parse(written([&](OutputFile& file) { write_summary(file, model, solution, {}); }));
}

TEST(Summary, OfStokesFlowInOpenSpace) {
  ModelSolution solution = made_up_solution(2);
  solution.report.warnings = {"\"quoted\" \xE9"};
  const json summary = summary_of(two_bodies(Equation::stokes), solution);
  for (const char* key : {"format", "converged", "error_estimate", "residual", "iterations",
                          "total_iterations", "solves", "ranks", "nodes", "seconds", "matvec"}) {
    EXPECT_TRUE(summary.contains(key)) << key;
  }
  EXPECT_FALSE(summary.contains("wall") || summary.contains("exact_error"));
  EXPECT_EQ(summary["warnings"].size(), 1);
  EXPECT_EQ(summary["infinity"]["constant"], json({0.1 + 0.2, 1e-300}));
  EXPECT_FALSE(summary["bodies"][0].contains("velocity"));
  EXPECT_EQ(summary["bodies"][1], json::parse(R"({"nodes": 16, "fluid_force": [1, 2],
    "fluid_torque": 3, "velocity": [4, 5], "angular_velocity": 6, "stresslet": [[7, 8], [8, -7]]})"));
}

TEST(Summary, OfLaplaceInAWall) {
  Model model = two_bodies(Equation::laplace);
  model.walls = {{.shape = circle({0, 0}, 9)}};
  const json summary = summary_of(model, made_up_solution(3));
  EXPECT_FALSE(summary.contains("infinity"));
  EXPECT_EQ(summary["wall"], json::parse(R"({"nodes": 16, "charge": 1})"));
  EXPECT_EQ(summary["bodies"][1],
            json::parse(R"({"nodes": 16, "charge": 1, "potential": 4, "dipole": [7, 8]})"));
}

TEST(Csv, Bodies) {
  const auto write = [](OutputFile& file) {
    write_bodies(file, two_bodies(Equation::laplace), made_up_solution(2));
  };
  EXPECT_EQ(written(write),
            "body,cx,cy,nodes,charge,potential,dipole_x,dipole_y\n"
            "1,0,0,16,1,nan,7,8\n"
            "2,3,4,16,1,4,7,8\n");
}

TEST(Csv, ProbesReadBackExactly) {
  const Vector none{-std::nan(""), std::nan("")};
  const std::vector<Vector> points{{0.1 + 0.2, 1e-300}, {3, 4}};
  const std::vector<Probe> probes{{0, {{1, 2}, {3, 4}, {5, 6}}}, {2, {none, none, none}}};
  const auto write = [&](OutputFile& file) {
    write_probes_header(file, Equation::stokes);
    write_probes(file, two_bodies(Equation::stokes), points, probes);
  };
  EXPECT_EQ(written(write),
            "x,y,region,u,v,p,vorticity,sxx,sxy,syy\n"
            "0.30000000000000004,1e-300,0,1,2,-6,16,11,6,1\n"
            "3,4,2,nan,nan,nan,nan,nan,nan,nan\n");
}

TEST(Csv, BoundaryCallsTheWallZero) {
  const BoundaryPoint point{.position = {1, 2}, .normal = {3, 4}, .t = 5, .centroid = {}};
  const std::vector<NodeResult> nodes{{1, point, 6, 7, 8}, {2, point, 6, 7, 8}};
  const auto write = [&](OutputFile& file) {
    write_boundary_header(file, two_bodies(Equation::laplace));
    write_boundary(file, two_bodies(Equation::laplace), nodes);
  };
  EXPECT_EQ(written(write),
            "curve,t,x,y,nx,ny,weight,u,flux\n2,5,1,2,3,4,6,7,8\n0,5,1,2,3,4,6,7,8\n");
}

TEST(Csv, MatrixLabelsItsRowsAndColumns) {
  const BodyMatrix matrix{{1}, 3, {1, 2, 3, 4, 5, 6, 7, 8, 9}, {}};
  EXPECT_EQ(written([&](OutputFile& file) { write_matrix(file, Equation::stokes, matrix); }),
            "body,2_x,2_y,2_rotation\n2_x,1,2,3\n2_y,4,5,6\n2_rotation,7,8,9\n");
}

/// Finds an array as a reader does: by its offset in the XML, and the byte count that it starts
/// with.
template <class Value>
std::vector<Value> array_in(const std::string& vti, const std::string& name) {
  const std::size_t attribute = vti.find("offset=\"", vti.find("Name=\"" + name + '"'));
  const std::size_t start =
      vti.find('_', vti.find("<AppendedData")) + 1 + std::stoul(vti.substr(attribute + 8));
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, &vti.at(start), sizeof bytes);
  std::vector<Value> values(bytes / sizeof(Value));
  std::memcpy(values.data(), &vti.at(start + sizeof bytes), bytes);
  return values;
}

TEST(Vti, TakesItsPointsInParts) {
  const Model model = two_bodies(Equation::laplace);
  const Grid grid{{-1, 2}, 0.5, 3, 1};
  const std::vector<Probe> probes{{0, {1, {2, 3}, 0}}, {7, {4, {5, 6}, 0}}, {-1, {7, {8, 9}, 0}}};
  const std::string vti = written([&](OutputFile& file) {
    VtiWriter writer(file, model, grid);
    writer.append(std::span(probes).first(2));
    writer.append(std::span(probes).last(1));
  });
  EXPECT_NE(vti.find(R"(WholeExtent="0 2 0 0 0 0" Origin="-1 2 0" Spacing="0.5 0.5 0.5")"),
            std::string::npos);
  EXPECT_EQ(array_in<std::int32_t>(vti, "region"), (std::vector{0, 7, -1}));
  EXPECT_EQ(array_in<double>(vti, "u"), (std::vector<double>{1, 4, 7}));
  EXPECT_EQ(array_in<double>(vti, "gradient"), (std::vector<double>{2, -3, 0, 5, -6, 0, 8, -9, 0}));
  EXPECT_TRUE(vti.ends_with("</AppendedData>\n</VTKFile>\n"));
}

}  // namespace
}  // namespace graze::io
