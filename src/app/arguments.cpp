#include "app/arguments.hpp"

#include <cctype>
#include <string_view>

namespace graze::app {
namespace {

/// A negative number is a value.
bool is_option(std::string_view word) {
  if (word.size() < 2 || word[0] != '-') return false;
  return word[1] == '-' || std::isalpha(static_cast<unsigned char>(word[1])) != 0;
}

bool may_be_problem_file(std::string_view option, std::string_view value) {
  const bool takes_a_path = option == "-output" || option == "-graze_load" ||
                            option == "-graze_resume" || option.starts_with("-options_file");
  const bool names_a_viewer = value.find(':') != std::string_view::npos;
  return !takes_a_path && !names_a_viewer &&
         (value.ends_with(".yaml") || value.ends_with(".yml") || value.ends_with(".json"));
}

/// Gives the command's own options one dash, and parts them from a value after "=".
std::vector<std::string> in_petsc_spelling(std::span<const char* const> command_line) {
  std::vector<std::string> words;
  for (const std::string_view word : command_line) {
    const std::string_view option = word.substr(word.starts_with("--") ? 1 : 0);
    const std::string_view name = option.substr(0, option.find('='));
    if (name == "-output" || name == "-help" || name == "-version" || name.starts_with("-graze_")) {
      words.emplace_back(name);
      if (name != option) words.emplace_back(option.substr(name.size() + 1));
    } else {
      words.emplace_back(word == "-h" ? "-help" : word);
    }
  }
  return words;
}

}  // namespace

Arguments split_arguments(std::span<const char* const> command_line) {
  Arguments arguments{.for_petsc = {command_line.front()}, .files = {}};
  std::vector<std::string>& options = arguments.for_petsc;
  const std::vector<std::string> words = in_petsc_spelling(command_line);
  std::ptrdiff_t candidate = 0;
  for (std::size_t k = 1; k < words.size(); ++k) {
    const std::string_view word = words[k];
    const std::string_view before = words[k - 1];
    if (!is_option(word) && !is_option(before)) {
      arguments.files.emplace_back(word);
      continue;
    }
    if (!is_option(word) && may_be_problem_file(before, word)) candidate = std::ssize(options);
    options.emplace_back(word);
  }
  if (arguments.files.empty() && candidate != 0) {
    arguments.files.push_back(options[candidate]);
    options.erase(options.begin() + candidate);
  }
  return arguments;
}

}  // namespace graze::app
