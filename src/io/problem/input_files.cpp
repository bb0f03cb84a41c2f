#include "io/problem/input_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>

#include "io/text/limits.hpp"
#include "io/text/text_file.hpp"

namespace graze::io {

std::filesystem::path InputFiles::add(const Entry& name) {
  if (name.kind != Entry::Kind::scalar || name.text.empty()) name.refuse_expecting("a file's name");
  std::filesystem::path path = paths_.front().parent_path() / name.text;
  if (std::error_code error; !std::filesystem::exists(path, error) && !error) {
    name.refuse(
        fmt::format("there is no file {} (paths are relative to the problem file)", path.string()));
  }
  paths_.push_back(path);
  return path;
}

Table InputFiles::open_table(const Entry& name) {
  const std::filesystem::path path = add(name);
  std::string text = read_text(path, limits::table_bytes);
  table_bytes_ += text.size();
  if (table_bytes_ > limits::table_bytes) {
    name.refuse(fmt::format("the tables are too large: the limit is {} MB for all of them",
                            limits::table_bytes / 1'000'000));
  }
  Table table(std::move(text), path.string());
  for (std::string& doubt : table.doubts()) warn(std::move(doubt));
  return table;
}

void InputFiles::warn(std::string warning) {
  // Several keys may name one table.
  if (std::ranges::count(warnings_, warning) == 0) warnings_.push_back(std::move(warning));
}

}  // namespace graze::io
