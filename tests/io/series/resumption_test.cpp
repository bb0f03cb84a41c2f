// A run that is stopped in any way goes on from its checkpoint, with no row lost or doubled.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "app/command.hpp"

namespace graze::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

constexpr int outputs = 81;
const std::string resume = "-graze_resume p-out/checkpoint.h5";

std::string pair_until(const std::string& end, const std::string& force = "1") {
  return fmt::format(R"(equation: stokes
tolerance: 1e-6
time: {{end: {}, every: 0.025}}
background: {{gradient: [[0, cos(time)], [0, 0]]}}
bodies:
  - {{circle: {{center: [-1.2, 0.3], radius: 1}}, free: {{torque: {}}}}}
  - {{ellipse: {{center: [1.2, 0], semi_axes: [1, 0.5]}}, free: {{}}}}
output: {{tracers: [[0, 2]]}}
)",
                     end, force);
}

class Resumption : public Command {
 protected:
  void SetUp() override {
    if (!petsc_has_hdf5) GTEST_SKIP() << "this PETSc has no HDF5";
    folder.write("p.yaml", pair_until("2"));
  }

  /// Sends the signal once the run has written ten outputs. Returns its exit code.
  int interrupt(const char* signal, const char* options = "") {
    return shell(
        fmt::format("'{}' p.yaml {} & until [ -e p-out/frames/boundary-000010.vtp ] || ! kill -0 "
                    "$!; do sleep 0.01; done; kill -{} $!; wait $!",
                    GRAZE_COMMAND, options, signal));
  }

  /// Against a run that nothing stopped.
  void expect_whole(const std::string& output) {
    static const std::vector<Row> whole = [&] {
      EXPECT_EQ(run("p.yaml -output whole"), 0) << err();
      return rows_of(folder.read("whole/trajectory.csv"));
    }();
    const std::vector<Row> rows = rows_of(folder.read(output + "/trajectory.csv"));
    ASSERT_THAT(rows, testing::SizeIs(2 * outputs));
    for (int k = 0; k < 2 * outputs; ++k) {
      for (const int column : {0, 1, 2, 3}) EXPECT_NEAR(rows[k][column], whole[k][column], 1e-6);
    }
    EXPECT_THAT(rows_of(folder.read(output + "/tracers.csv")), testing::SizeIs(outputs));
    EXPECT_EQ(occurrences(folder.read(output + "/frames.pvd"), "timestep"), outputs);
    EXPECT_THAT(folder.list(output + "/frames"), testing::SizeIs(outputs));
  }
};

TEST_F(Resumption, AfterAKillOnOtherRanks) {
  ASSERT_EQ(interrupt("KILL", "-graze_checkpoint_seconds 0.05"), 128 + 9);
  ASSERT_EQ(run("p.yaml " + resume, 3), 0) << err();
  EXPECT_EQ(err(), "");
  expect_whole("p-out");
}

TEST_F(Resumption, AfterASignalThatLeftAllResults) {
  ASSERT_EQ(interrupt("TERM"), 3);
  const json summary = json::parse(folder.read("p-out/summary.json"));
  EXPECT_THAT(summary["shortfall"].get<std::string>(), HasSubstr("told to end"));
  EXPECT_EQ(rows_of(folder.read("p-out/trajectory.csv")).back()[0], summary["time"]["reached"]);
  ASSERT_EQ(run("p.yaml -output elsewhere " + resume), 0) << err();
  expect_whole("elsewhere");
}

TEST_F(Resumption, DropsTheOutputOfAStopBetweenTheRegularOnes) {
  ASSERT_EQ(run("p.yaml -ts_dt 0.01 -ts_max_steps 1"), 3);
  EXPECT_THAT(rows_of(folder.read("p-out/trajectory.csv")), testing::SizeIs(4));
  ASSERT_EQ(run("p.yaml " + resume), 0) << err();
  expect_whole("p-out");
}

TEST_F(Resumption, AfterAFullDisk) {
  // The limit comes after the start, which needs large files for Open MPI.
  folder.write("p.yaml", pair_until("20"));
  ASSERT_EQ(shell(fmt::format("'{}' p.yaml -graze_checkpoint_seconds 0.05 & until [ -e "
                              "p-out/checkpoint.h5 ] || ! kill -0 $!; "
                              "do sleep 0.01; done; prlimit --pid $! --fsize=20000; wait $!",
                              GRAZE_COMMAND)),
            1);
  EXPECT_THAT(err(), HasSubstr("cannot write"));
  ASSERT_EQ(solve(pair_until("2"), resume), 0) << err();
  expect_whole("p-out");
}

TEST_F(Resumption, GoesOnWithTheMovieToALaterEnd) {
  const auto filmed = [](const char* end) {
    std::string problem = pair_until(end);
    return problem.replace(problem.find("tracers"), 0,
                           "grid: {x: [-3, 3], y: [0, 0.3], spacing: 1}, ");
  };
  ASSERT_EQ(solve(filmed("0.025")), 0) << err();
  const std::string before = folder.read("p-out/movie.gif");
  ASSERT_EQ(solve(filmed("0.05"), resume), 0) << err();
  const std::string after = folder.read("p-out/movie.gif");
  EXPECT_TRUE(after.starts_with(before.substr(0, before.size() - 1)));
  EXPECT_EQ(occurrences(after, "\x21\xf9\x04"), 3);  // the timing of a frame
  EXPECT_EQ(solve(pair_until("1"), resume), 2);
  EXPECT_THAT(err(), HasSubstr("the grid"));
}

TEST_F(Resumption, LosesNeitherAnEditedTableNorAnUnfinishedRun) {
  ASSERT_EQ(run("p.yaml -ts_max_steps 3"), 3);
  folder.write("p-out/tracers.csv", "mine");
  ASSERT_EQ(run("p.yaml -ts_max_steps 6 " + resume), 3);
  EXPECT_THAT(err(), HasSubstr("tracers.csv starts anew"));
  EXPECT_EQ(folder.read("p-out/unfinished/tracers.csv"), "mine");

  ASSERT_EQ(solve(pair_until("0.5", "2"), "-ts_max_steps 1"), 3);
  EXPECT_THAT(err(), HasSubstr("had not ended"));
  const std::string displaced = folder.read("p-out/trajectory.csv");
  ASSERT_EQ(solve(pair_until("0.5"), "-graze_resume p-out/unfinished/checkpoint.h5"), 0) << err();
  EXPECT_EQ(folder.read("p-out/unfinished/unfinished/trajectory.csv"), displaced);
  EXPECT_THAT(rows_of(folder.read("p-out/trajectory.csv")), testing::SizeIs(2 * 21));
}

TEST_F(Resumption, OfAnotherProblemIsRefusedByName) {
  ASSERT_EQ(solve(pair_until("0.05")), 0) << err();
  const std::string rows = folder.read("p-out/trajectory.csv");
  for (const auto& [problem, phrase] : std::vector<std::array<std::string, 2>>{
           {pair_until("1", "2"), "the torque of body 1"},
           {pair_until("1", "1 + time"), "the torque of body 1"},
           {pair_until("1") + "viscosity: 2", "the viscosity"},
           {pair_until("1") + "repulsion: {range: 1, force: 1}", "the repulsion"},
           {pair_until("0.01"), "after the problem's `end`"}}) {
    EXPECT_EQ(solve(problem, resume), 2) << problem;
    EXPECT_THAT(err(), HasSubstr(phrase));
  }
  EXPECT_EQ(solve(pair_until("1"), "-graze_resume p-out/solution.h5", 2), 2);
  EXPECT_THAT(err(), HasSubstr("is not a checkpoint"));
  EXPECT_EQ(folder.read("p-out/trajectory.csv"), rows);
}

TEST_F(Resumption, ByTheSlurmScript) {
  // This srun signals the first job, and scontrol only notes its arguments.
  folder.write("bin/srun", R"(#!/bin/sh
while [ "${1#--}" != "$1" ]; do shift; done
[ -e requeued ] && exec "$@"
"$@" &
until [ -e results-7/checkpoint.h5 ] || ! kill -0 $!; do sleep 0.01; done
kill -USR1 $!
wait $!
)");
  folder.write("bin/scontrol", "#!/bin/sh\necho \"$@\" > requeued\n");
  ASSERT_EQ(shell(fmt::format("chmod +x bin/* && ln -s '{}' bin/graze && mkdir -p share/graze && "
                              "ln -s '{}/petsc-options' share/graze",
                              GRAZE_COMMAND, GRAZE_SOURCE_DIR)),
            0);
  const std::string job = fmt::format(
      "PATH=$PWD/bin:$PATH GRAZE_PREFIX=$PWD SLURM_JOB_ID=7 bash "
      "'{}/examples/cluster/graze.sbatch' p.yaml",
      GRAZE_SOURCE_DIR);
  ASSERT_EQ(shell(job), 0) << err();
  EXPECT_EQ(folder.read("requeued"), "requeue 7\n");
  ASSERT_EQ(shell(job), 0) << err();
  EXPECT_EQ(err(), "");
  expect_whole("results-7");
}

}  // namespace
}  // namespace graze::test
