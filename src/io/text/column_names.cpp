#include "io/text/column_names.hpp"

#include <algorithm>
#include <array>
#include <functional>

#include "io/text/number.hpp"
#include "io/text/records.hpp"
#include "io/text/text.hpp"

namespace graze::io {
namespace {

std::string_view known_unit(std::string_view word) {
  static const std::vector<std::vector<std::string_view>> spellings{
      {"m"},
      {"cm"},
      {"mm"},
      {"\u00B5m", "\u03BCm", "um", "micron", "microns"},
      {"nm"},
      {"inches", "inch", "in"},
      {"pixels", "pixel", "px"},
      {"radians", "radian", "rad"},
      {"degrees", "degree", "deg", "\u00B0"}};
  for (const auto& unit : spellings) {
    const auto matches = [&](std::string_view name) { return equal_ignoring_case(name, word); };
    if (std::ranges::any_of(unit, matches)) return unit.front();
  }
  return {};
}

/// Whether the next word belongs to this name's unit.
bool is_unfinished(std::string_view name) {
  const std::size_t bracket = name.find_last_of("[]()");
  return name.ends_with(" in") || name.ends_with('/') ||
         (bracket != none && (name[bracket] == '[' || name[bracket] == '('));
}

/// A unit stays with the word before it: "x [mm]", "y (mm)", "r in mm".
Names words_with_units(std::string_view line) {
  Names names;
  for (const std::string& word : words_in(line)) {
    const bool starts_unit = word == "in" || word.find_first_of("[(/") == 0;
    if (!names.empty() && (starts_unit || is_unfinished(names.back()))) {
      names.back() += " " + word;
    } else {
      names.push_back(word);
    }
  }
  return names;
}

}  // namespace

Names split(std::string_view line, char separator) {
  const Records records(line, separator);
  if (records.all().empty()) return {};
  const auto cells = records.cells(records.all().front());
  return {cells.begin(), cells.begin() + records.all().front().filled_count};
}

Names words_in(std::string_view line) {
  std::string text(line);
  std::ranges::replace_if(
      text, [](char letter) { return letter == ',' || letter == ';'; }, ' ');
  return split(text, blanks);
}

Names header_with_units(std::string_view line, char separator, int width) {
  if (const std::size_t label = line.find(':'); label != none) line.remove_prefix(label + 1);
  Names names = split(line, separator);
  if (separator == blanks || std::ssize(names) != width) names = words_with_units(line);
  if (std::ssize(names) != width) return {};
  Names bare;
  for (const std::string& name : names) bare.emplace_back(without_unit(name));
  const bool all_have_units = std::ranges::equal(names, bare, std::not_equal_to());
  const bool is_prose = has_name(bare, "and") || !std::ranges::all_of(bare, is_word);
  return !is_prose && (all_have_units || has_coordinates(bare)) ? names : Names();
}

std::string_view without_unit(std::string_view name) {
  std::size_t end = std::min(name.find_first_of("[("), name.find(" in "));
  const std::size_t joint = name.find_last_of("/_");
  if (end == none && joint != none && !known_unit(trimmed(name.substr(joint + 1))).empty()) {
    end = joint;
  }
  return trimmed(name.substr(0, end));
}

std::string_view unit_in(std::string_view name) {
  name = name.substr(0, name.find_last_not_of(" ])") + 1);
  return known_unit(name.substr(name.find_last_of(" [(/_") + 1));
}

bool is_word(std::string_view cell) {
  return !cell.empty() && !is_number(cell) && cell.find_first_of("0123456789+-.") != 0;
}

bool is_unit(std::string_view cell) {
  return !unit_in(cell).empty() && (without_unit(cell).empty() || without_unit(cell) == cell);
}

bool may_continue_header(std::span<const std::string_view> cells) {
  const auto is_missing = [](std::string_view cell) {
    return cell.starts_with('#') || has_name({"na", "n/a", "null", "none", "missing"}, cell);
  };
  const auto is_name = [](std::string_view cell) { return is_word(cell) && cell != "?"; };
  return std::ranges::none_of(cells, is_number) && std::ranges::none_of(cells, is_missing) &&
         std::ranges::count_if(cells, is_name) >= 2;
}

bool has_name(const Names& names, std::string_view wanted) {
  return std::ranges::any_of(
      names, [&](const std::string& name) { return equal_ignoring_case(name, wanted); });
}

bool has_coordinates(const Names& names) { return has_name(names, "x") && has_name(names, "y"); }

bool has_familiar_name(const Names& names) {
  constexpr std::array familiar{"x", "y", "r", "d", "cx", "xc", "xm", "radius", "diameter"};
  return std::ranges::any_of(familiar, [&](const char* name) { return has_name(names, name); });
}

}  // namespace graze::io
