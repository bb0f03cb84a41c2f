#include "io/series/growing_file.hpp"

#include <algorithm>
#include <fstream>

namespace graze::io {
namespace {

/// The checksum is FNV-1a, from 0.
FileMark extended(FileMark mark, std::string_view bytes) {
  constexpr std::uint32_t prime = 16777619;
  for (const char byte : bytes)
    mark.checksum = (mark.checksum ^ static_cast<unsigned char>(byte)) * prime;
  mark.bytes += std::ssize(bytes);
  return mark;
}

}  // namespace

GrowingFile::GrowingFile(const std::filesystem::path& path, std::string ending, FileMark mark)
    : file_(path, path.string(),
            mark.bytes > 0 ? OutputFile::Opening::as_it_is : OutputFile::Opening::anew),
      ending_(std::move(ending)),
      mark_(mark) {
  file_.cut_to(mark_.bytes);
  file_.seek(mark_.bytes);
  if (!is_empty()) flush();
}

bool GrowingFile::holds(const std::filesystem::path& path, FileMark mark) {
  std::ifstream file(path, std::ios::binary);
  std::string block(1 << 20, '\0');
  FileMark found;
  while (file && found.bytes < mark.bytes) {
    file.read(block.data(), std::min<std::int64_t>(std::ssize(block), mark.bytes - found.bytes));
    found = extended(found, std::string_view(block).substr(0, file.gcount()));
  }
  return found.bytes == mark.bytes && found.checksum == mark.checksum;
}

void GrowingFile::append(std::string_view bytes) {
  file_.write(bytes);
  mark_ = extended(mark_, bytes);
}

void GrowingFile::flush() {
  file_.write(ending_);
  file_.flush();
  file_.seek(mark_.bytes);
}

FileMark GrowingFile::sync() {
  file_.sync();
  return mark_;
}

}  // namespace graze::io
