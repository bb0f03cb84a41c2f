#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "io/series/growing_file.hpp"
#include "io/series/series_folder.hpp"

namespace graze::io {

/// Writes the outputs of a run in time as they come, and its checkpoints. Calls are collective, and
/// throw on every rank or on none.
class SeriesWriter {
 public:
  /// Goes on from `state`, up to which the folder holds the files. `problem` must outlive it.
  SeriesWriter(MPI_Comm comm, std::filesystem::path folder, const ProblemFile& problem,
               const SeriesState& state);

  /// Its solve must be checked.
  void add(const Instant& instant);
  /// Replaces the last one in one stroke, once all that it speaks of is on the disk.
  void save_checkpoint(const RunState& run);

  std::vector<std::string> names() const;

 private:
  void on_root(const std::function<void()>& work) const;
  GrowingFile& file(SeriesFile which) { return files_.at(which); }
  void add_rows(const Instant& instant);
  void add_frames(const Instant& instant);

  MPI_Comm comm_;
  std::filesystem::path folder_;
  const ProblemFile& problem_;
  SeriesState state_;
  std::map<SeriesFile, GrowingFile> files_;  // on rank 0
};

}  // namespace graze::io
