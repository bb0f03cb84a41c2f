#pragma once

#include <mpi.h>

#include <filesystem>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "io/output/output_file.hpp"

namespace graze::io {

enum class ResultFile {
  bodies,
  probes,
  field,
  picture,
  boundary_table,
  boundary_lines,
  capacitance,
  resistance,
  solution,
  geometry,
  checkpoint,
  summary
};

const char* name_of(ResultFile which);

/// Those, or of `more_names`, that the folder's summary lists, if it has one.
std::vector<std::string> earlier_results(const std::filesystem::path& folder,
                                         std::span<const char* const> more_names = {});

/// Finds out, and leaves no trace of it, whether results could be written to `folder`.
/// Throws InputError if one, or one of `more_names`, could replace one of `inputs`, and
/// std::runtime_error for the rest.
void check_output_folder(const std::filesystem::path& folder,
                         std::span<const std::filesystem::path> inputs,
                         std::span<const char* const> more_names = {});

/// Collective. Whether every rank sees what rank 0 writes to `folder`, which need not exist yet.
bool is_shared_folder(MPI_Comm comm, const std::filesystem::path& folder);

/// The results of one run. They gather in a hidden folder and take their places together, so a run
/// that fails before `commit` leaves earlier results as they were.
class OutputFolder {
 public:
  explicit OutputFolder(std::filesystem::path folder);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder(OutputFolder&&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  OutputFolder& operator=(OutputFolder&&) = delete;
  ~OutputFolder();

  /// Opens the file on first use.
  OutputFile& file(ResultFile which);
  /// Where another library may write the file, once it is sure that `bytes` fit there.
  std::filesystem::path reserve(ResultFile which, std::uintmax_t bytes);
  /// The names of the files so far.
  std::vector<std::string> names() const;

  /// Puts the files in place, the summary last. A summary removes the other results that the
  /// earlier one lists under "files", which would pass for this run's. Never touches a checkpoint,
  /// or anything else.
  void commit();

 private:
  std::filesystem::path folder_;
  std::filesystem::path staging_;
  std::map<ResultFile, OutputFile> files_;
};

}  // namespace graze::io
