// What a release saved opens, whole, in every later one. Each release or format has a folder here.
#include <gmock/gmock.h>

#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "app/command.hpp"

namespace graze::test {
namespace {

class SavedByARelease : public Command {
 protected:
  void SetUp() override {
    if (!petsc_has_hdf5) GTEST_SKIP() << "this PETSc has no HDF5";
  }

  static std::string path_of(std::string_view name) {
    return fmt::format("{}/tests/promises/{}", GRAZE_SOURCE_DIR, name);
  }
  int load(std::string_view name) {
    return run(fmt::format("'{0}.yaml' -graze_load '{0}.h5' -output p-out", path_of(name)), 2);
  }
  nlohmann::json summary() const {
    return nlohmann::json::parse(folder.read("p-out/summary.json"));
  }

  /// Columns may have been added at the end since.
  void expect_table(std::string_view name, const std::string& table) const {
    std::ostringstream text;
    text << std::ifstream(path_of(fmt::format("{}-{}", name, table))).rdbuf();
    const std::vector<Row> then = rows_of(text.str());
    const std::vector<Row> now = rows_of(folder.read("p-out/" + table));
    ASSERT_THAT(now, testing::SizeIs(then.size()));
    for (std::size_t row = 0; row < then.size(); ++row) {
      Row start = now[row];
      start.resize(then[row].size());
      EXPECT_THAT(start, testing::Pointwise(testing::NanSensitiveDoubleNear(1e-9), then[row]));
    }
  }
};

TEST_F(SavedByARelease, HasItsKnownValues) {
  ASSERT_EQ(load("061a9bf/laplace"), 0) << err();
  EXPECT_NEAR(summary()["bodies"][0]["potential"], std::acosh((5 - 0.99 * 0.99) / 4), 1e-9);
  ASSERT_EQ(load("061a9bf/stokes"), 0) << err();
  EXPECT_LT(summary()["exact_error"], 1e-7);
  EXPECT_NEAR(summary()["bodies"][0]["fluid_force"][1], 2, 1e-6);
}

TEST_F(SavedByARelease, GivesTheResultsOfThatRelease) {
  for (const char* name : {"061a9bf/tank", "061a9bf/cell", "a359058/tank", "a359058/cell",
                           "solution-3/vesicles", "solution-3/corners"}) {
    SCOPED_TRACE(name);
    ASSERT_EQ(load(name), 0) << err();
    EXPECT_EQ(summary()["matvec"]["count"], 0);
    expect_table(name, "bodies.csv");
    expect_table(name, "probes.csv");
  }
}

}  // namespace
}  // namespace graze::test
