#include "io/output/output_folder.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <nlohmann/json.hpp>
#include <system_error>
#include <utility>

#include "io/text/text.hpp"
#include "parallel/collective.hpp"

namespace graze::io {
namespace {

namespace fs = std::filesystem;

/// In the order of ResultFile.
constexpr std::array file_names{"bodies.csv",   "probes.csv",   "field.vti",       "field.png",
                                "boundary.csv", "boundary.vtp", "capacitance.csv", "resistance.csv",
                                "solution.h5",  "geometry.png", "checkpoint.h5",   "summary.json"};

std::vector<const char*> names_with(std::span<const char* const> more) {
  std::vector<const char*> names(file_names.begin(), file_names.end());
  names.insert(names.end(), more.begin(), more.end());
  return names;
}

void check(std::error_code error, const fs::path& target) {
  if (error) throw std::system_error(error, "cannot write " + target.string());
}

/// A new hidden folder in `parent`. A failure is reported as one to write `target`.
fs::path make_staging(const fs::path& parent, const fs::path& target) {
  std::string path = parent / ".graze-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) check({errno, std::generic_category()}, target);
  return path;
}

fs::path nearest_existing(const fs::path& folder) {
  fs::path path = fs::absolute(folder);
  std::error_code ignored;
  while (!fs::exists(fs::symlink_status(path, ignored)) && path.has_relative_path()) {
    path = path.parent_path();
  }
  return path;
}

/// The "files" of a summary, or an empty list if there is no such thing.
nlohmann::json listed_files(const fs::path& summary) {
  using Json = nlohmann::json;
  const auto only_files = [](int depth, Json::parse_event_t event, const Json& parsed) {
    return event != Json::parse_event_t::key || (depth == 1 && parsed == "files");
  };
  const Json kept = Json::parse(std::ifstream(summary), only_files, /*allow_exceptions=*/false);
  return kept.contains("files") ? kept["files"] : Json::array();
}

}  // namespace

const char* name_of(ResultFile which) { return file_names.at(static_cast<std::size_t>(which)); }

void check_output_folder(const fs::path& folder, std::span<const fs::path> inputs,
                         std::span<const char* const> more_names) {
  std::error_code ignored;
  for (const char* name : names_with(more_names)) {
    const fs::path result = folder / name;
    for (const fs::path& input : inputs) {
      if (!fs::equivalent(input, result, ignored)) continue;
      refuse_at(input.string(), "results could replace this input; rename it or change -output");
    }
    if (fs::is_directory(result, ignored)) {
      check(make_error_code(std::errc::is_a_directory), result);
    }
  }
  // Permissions do not tell the whole story, least of all to root, so try.
  fs::remove(make_staging(nearest_existing(folder), folder));
}

bool is_shared_folder(MPI_Comm comm, const fs::path& folder) {
  std::string probe;
  collectively(comm, [&] {
    if (rank_of(comm) == 0) probe = make_staging(nearest_existing(folder), folder);
  });
  probe = broadcast(comm, 0, probe);
  std::error_code ignored;
  const bool is_shared = max_over(comm, fs::exists(probe, ignored) ? 0 : 1) == 0;
  if (rank_of(comm) == 0) fs::remove(probe, ignored);
  return is_shared;
}

std::vector<std::string> earlier_results(const fs::path& folder,
                                         std::span<const char* const> more_names) {
  const nlohmann::json listed = listed_files(folder / name_of(ResultFile::summary));
  std::vector<std::string> names;
  for (const char* name : names_with(more_names)) {
    if (std::find(listed.begin(), listed.end(), name) != listed.end()) names.emplace_back(name);
  }
  return names;
}

OutputFolder::OutputFolder(fs::path folder) : folder_(std::move(folder)) {
  std::error_code error;
  fs::create_directories(folder_, error);
  check(error, folder_);
  staging_ = make_staging(folder_, folder_);
}

OutputFolder::~OutputFolder() {
  files_.clear();
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
}

OutputFile& OutputFolder::file(ResultFile which) {
  const char* name = name_of(which);
  return files_.try_emplace(which, staging_ / name, folder_ / name).first->second;
}

fs::path OutputFolder::reserve(ResultFile which, std::uintmax_t bytes) {
  file(which).try_size(bytes);
  return fs::absolute(staging_ / name_of(which));
}

std::vector<std::string> OutputFolder::names() const {
  std::vector<std::string> names;
  for (const auto& [which, file] : files_) names.emplace_back(name_of(which));
  return names;
}

void OutputFolder::commit() {
  for (auto& [which, file] : files_) file.close();

  const std::vector<std::string> current = names();
  const std::vector<std::string> earlier =
      files_.contains(ResultFile::summary) ? earlier_results(folder_) : std::vector<std::string>();
  std::error_code error;
  for (const char* name : file_names) {
    if (std::ranges::find(current, name) != current.end()) {
      fs::rename(staging_ / name, folder_ / name, error);
    } else if (name != std::string_view(name_of(ResultFile::checkpoint)) &&
               std::ranges::count(earlier, name) > 0) {
      fs::remove(folder_ / name, error);
    }
    check(error, folder_ / name);
  }
}

}  // namespace graze::io
