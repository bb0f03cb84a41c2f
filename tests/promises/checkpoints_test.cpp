// A checkpoint of any format goes on in every later release. Each format has a folder here.
#include <gmock/gmock.h>

#include "app/command.hpp"

namespace graze::test {
namespace {

class SavedCheckpoint : public Command, public testing::WithParamInterface<int> {};

TEST_P(SavedCheckpoint, EndsWhereAWholeRunDoes) {
  if (!petsc_has_hdf5) GTEST_SKIP() << "this PETSc has no HDF5";
  const std::string saved =
      fmt::format("{}/tests/promises/checkpoint-{}", GRAZE_SOURCE_DIR, GetParam());
  ASSERT_EQ(run(fmt::format("'{}/problem.yaml' -output whole", saved)), 0) << err();
  ASSERT_EQ(
      run(fmt::format("'{0}/problem.yaml' -graze_resume '{0}/checkpoint.h5' -output rest", saved),
          2),
      0)
      << err();
  for (const std::string table : {"trajectory.csv", "tracers.csv"}) {
    const std::vector<Row> whole = rows_of(folder.read("whole/" + table));
    const std::vector<Row> rest = rows_of(folder.read("rest/" + table));
    ASSERT_THAT(rest, testing::SizeIs(2));
    for (const int row : {0, 1}) {
      for (const std::size_t column : {std::size_t{2}, std::size_t{3}, rest[row].size() - 1})
        EXPECT_THAT(rest[row][column],
                    testing::NanSensitiveDoubleNear(whole[4 + row][column], 1e-6));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Format, SavedCheckpoint, testing::Values(1, 2));

}  // namespace
}  // namespace graze::test
