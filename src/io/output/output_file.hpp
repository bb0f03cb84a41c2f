#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace graze::io {

/// A file being written. Every failure throws std::system_error.
class OutputFile {
 public:
  enum class Opening { anew, as_it_is };

  /// Messages speak of `shown_name`, since `path` may be a temporary one.
  OutputFile(const std::filesystem::path& path, std::string shown_name,
             Opening opening = Opening::anew);

  void write(std::string_view text) { write(std::as_bytes(std::span(text))); }
  void write(std::span<const std::byte> bytes);
  void seek(std::int64_t position);
  /// Fails unless the empty file could grow to this size.
  void try_size(std::uintmax_t bytes);
  void cut_to(std::int64_t bytes);
  /// Lets other programs see what is written.
  void flush();
  /// Both return when the data are on the disk. Only then is a full disk sure to have shown.
  void sync();
  void close();

 private:
  struct Closer {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
  };

  void check(bool succeeded) const;

  std::string shown_name_;
  std::unique_ptr<std::FILE, Closer> file_;
};

}  // namespace graze::io
