#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "io/text/entry.hpp"
#include "io/text/table.hpp"

namespace graze::io {

/// Finds the files that a problem file names, and remembers them so that no result replaces one.
class InputFiles {
 public:
  explicit InputFiles(const std::filesystem::path& problem_file) : paths_{problem_file} {}

  /// The path of a file that must exist. The name is relative to the problem file.
  std::filesystem::path add(const Entry& name);
  Table open_table(const Entry& name);

  /// The problem file, then the tables and images.
  const std::vector<std::filesystem::path>& paths() const { return paths_; }

  /// For what was read as it stands, but may not be what the user meant.
  void warn(std::string warning);
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// For a choice or a change that the user asked for, and should see.
  void note(std::string text) { notes_.push_back(std::move(text)); }
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  std::vector<std::filesystem::path> paths_;
  std::uintmax_t table_bytes_ = 0;
  std::vector<std::string> warnings_;
  std::vector<std::string> notes_;
};

}  // namespace graze::io
