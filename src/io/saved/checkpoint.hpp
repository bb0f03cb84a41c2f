#pragma once

#include <array>
#include <cstdint>
#include <filesystem>

#include "io/problem/problem_file.hpp"
#include "time/model_stepper.hpp"

// checkpoint.h5, whose format docs/time.md describes. It does not depend on the number of ranks.

namespace graze::io {

/// How far a growing file has got.
struct FileMark {
  std::int64_t bytes = 0;
  std::uint32_t checksum = 0;
};

/// How far the outputs of a run have got.
struct SeriesState {
  static constexpr int file_count = 5;

  int frames = 0;
  double top_speed = 0;  ///< of the movie; 0 without one
  std::array<FileMark, file_count> marks = {};
};

struct Checkpoint {
  RunState run;
  SeriesState series;
};

/// About the size of the file.
std::uintmax_t checkpoint_bytes(const ProblemFile& problem, const RunState& run);

/// By one rank alone.
void save_checkpoint(const std::filesystem::path& path, const ProblemFile& problem,
                     const Checkpoint& checkpoint);

/// Collective, but only rank 0 need see the file. Throws InputError if it is damaged, is that of
/// another problem, or is later than the problem's end.
Checkpoint load_checkpoint(MPI_Comm comm, const std::filesystem::path& path,
                           const ProblemFile& problem);

}  // namespace graze::io
