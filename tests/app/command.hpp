#pragma once

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cstdlib>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "parallel/hdf5_file.hpp"
#include "support/scratch_folder.hpp"

namespace graze::test {

/// A disc at potential 2 + x, outside which u = 2 + x / |x|^2. Further keys may be appended.
inline const std::string disc_problem = R"(equation: laplace
tolerance: 1e-11
bodies:
  - circle: {center: [0, 0], radius: 1}
    potential: 2 + x
)";

using Row = std::vector<double>;

/// The rows below the header.
inline std::vector<Row> rows_of(const std::string& csv) {
  std::istringstream lines(csv.substr(csv.find('\n') + 1));
  std::vector<Row> rows;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream cells(line);
    Row& row = rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) row.push_back(std::stod(cell));
  }
  return rows;
}

inline int occurrences(std::string_view text, std::string_view phrase) {
  int count = 0;
  for (auto at = text.find(phrase); at != std::string_view::npos; at = text.find(phrase, at + 1)) {
    ++count;
  }
  return count;
}

/// The files of every run with bodies, and these.
inline std::set<std::string> results_with(std::set<std::string> names = {}) {
  names.insert({"bodies.csv", "boundary.vtp", "summary.json"});
  if (petsc_has_hdf5) names.insert("solution.h5");
  return names;
}

/// Runs the command as a user does, in a folder of its own.
class Command : public testing::Test {
 protected:
  /// Returns the exit code. One rank means no mpirun.
  int run(std::string_view arguments, int ranks = 1, std::string_view shell_before = "true") {
    const std::string launcher = ranks == 1 ? "" : fmt::format("{} {}", GRAZE_MPIEXEC, ranks);
    return shell(fmt::format("{} && {} '{}' {}", shell_before, launcher, GRAZE_COMMAND, arguments));
  }

  int shell(std::string_view commands) {
    const std::string line =
        fmt::format("cd '{}' && {{ {}; }} </dev/null >'{}' 2>'{}'", folder.path().string(),
                    commands, (streams_ / "out").string(), (streams_ / "err").string());
    const int status = std::system(line.c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  /// Writes the problem to p.yaml and runs it, so the results are in p-out.
  int solve(std::string_view problem, const std::string& options = "", int ranks = 1) {
    folder.write("p.yaml", problem);
    return run("p.yaml " + options, ranks);
  }

  std::string out() const { return streams_.read("out"); }
  std::string err() const { return streams_.read("err"); }

  ScratchFolder folder;

 private:
  ScratchFolder streams_;
};

}  // namespace graze::test
