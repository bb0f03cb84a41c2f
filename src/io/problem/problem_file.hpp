#pragma once

#include <filesystem>
#include <vector>

#include "io/problem/output_request.hpp"
#include "problem/separation.hpp"
#include "time/instant/dynamics.hpp"

namespace graze::io {

struct ProblemFile {
  Model model;
  OutputRequest output;
  std::vector<std::filesystem::path> inputs;  ///< every file that was read
  std::vector<std::string> warnings;
  std::optional<Dynamics> dynamics = {};  ///< of a run in time
  std::optional<Separation> separated = {};
  std::vector<std::string> notes = {};  ///< what the reading chose or changed
};

/// Reads a problem and its tables, without communication. Throws InputError with the file and line
/// of a bad key, value or curve. Whether the parts make a solvable whole is for the solver to
/// judge.
ProblemFile read_problem_file(const std::filesystem::path& path);

}  // namespace graze::io
