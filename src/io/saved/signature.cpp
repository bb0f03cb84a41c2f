#include "io/saved/signature.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <fstream>
#include <graze/types.hpp>
#include <system_error>

#include "io/text/text.hpp"
#include "parallel/hdf5_file.hpp"

namespace graze::io {

void check_signature(const std::filesystem::path& path, std::string_view option,
                     std::string_view wanted) {
  if (!petsc_has_hdf5) {
    throw InputError(
        fmt::format("{} needs a PETSc with HDF5, and this graze was built on one without", option));
  }
  std::ifstream file(path, std::ios::binary);
  if (!file)
    refuse_at(path.string(), "cannot read the file: " + std::generic_category().message(errno));
  std::string start(4, '\0');
  file.read(start.data(), std::ssize(start));
  if (start != "\x89HDF")
    refuse_at(path.string(),
              fmt::format("this is not HDF5; {} takes the {} of a run", option, wanted));
}

}  // namespace graze::io
