#pragma once

#include <filesystem>
#include <string_view>

namespace graze::io {

/// Throws InputError unless this graze can open the file as HDF5. The `option` takes a `wanted`.
void check_signature(const std::filesystem::path& path, std::string_view option,
                     std::string_view wanted);

}  // namespace graze::io
