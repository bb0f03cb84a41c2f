#include "io/output/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace graze::io {

OutputFile::OutputFile(const std::filesystem::path& path, std::string shown_name, Opening opening)
    : shown_name_(std::move(shown_name)),
      file_(std::fopen(path.c_str(), opening == Opening::anew ? "wb" : "r+b")) {
  check(file_ != nullptr);
}

void OutputFile::write(std::span<const std::byte> bytes) {
  check(std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size());
}

void OutputFile::seek(std::int64_t position) {
  check(fseeko(file_.get(), position, SEEK_SET) == 0);
}

void OutputFile::try_size(std::uintmax_t bytes) {
  errno = posix_fallocate(fileno(file_.get()), 0, static_cast<off_t>(bytes));
  check(errno != ENOSPC && errno != EDQUOT && errno != EFBIG);
  cut_to(0);
}

void OutputFile::cut_to(std::int64_t bytes) { check(ftruncate(fileno(file_.get()), bytes) == 0); }

void OutputFile::flush() { check(std::fflush(file_.get()) == 0); }

void OutputFile::sync() {
  flush();
  // EINVAL comes from file systems that cannot be synchronised.
  check(fsync(fileno(file_.get())) == 0 || errno == EINVAL);
}

void OutputFile::close() {
  sync();
  check(std::fclose(file_.release()) == 0);
}

void OutputFile::check(bool succeeded) const {
  if (succeeded) return;
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + shown_name_);
}

}  // namespace graze::io
