#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/output/output_file.hpp"
#include "io/saved/checkpoint.hpp"

namespace graze::io {

/// A file that a run adds to, and that a resumed run takes up where a checkpoint left it. Its
/// `ending` follows whatever has been added, so that it can be opened at any time.
class GrowingFile {
 public:
  /// Keeps what the file has up to the mark, which it must hold.
  GrowingFile(const std::filesystem::path& path, std::string ending, FileMark mark);

  static bool holds(const std::filesystem::path& path, FileMark mark);

  bool is_empty() const { return mark_.bytes == 0; }
  void append(std::string_view bytes);
  /// Ends the file for now.
  void flush();
  /// Returns when all is on the disk.
  FileMark sync();

 private:
  OutputFile file_;
  std::string ending_;
  FileMark mark_;
};

}  // namespace graze::io
