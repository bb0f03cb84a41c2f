#pragma once

#include <cstdint>
#include <functional>
#include <graze/types.hpp>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/formula.hpp"

namespace graze::io {

/// A value of the problem file that knows its place. Asking it for what it is not throws an
/// InputError with the file, the line and the key. A key without a value counts as an empty map.
struct Entry {
  enum class Kind { scalar, list, map };

  Kind kind = Kind::map;
  std::shared_ptr<const std::string> file = {};
  int line = 1;
  std::string key = {};  ///< the items of a list have the list's
  std::string text = {};
  std::shared_ptr<std::vector<Entry>> children = {};  ///< shared with YAML aliases
  std::int64_t size = 1;  ///< of the whole tree of entries, with aliases expanded

  mutable std::shared_ptr<const Formula> compiled = {};  ///< by `number`, for the next time

  /// "cell.yaml:12".
  std::string origin() const;
  [[noreturn]] void refuse(std::string_view cause) const;
  /// Refuses with "'key' must be `what`, not ...".
  [[noreturn]] void refuse_expecting(std::string_view what) const;

  /// Runs one of the solver's checks, and gives its refusal this entry's line.
  void check(const std::function<void()>& solvers_check) const;

  /// Insists on a map with no other keys than these.
  void allow_keys(const std::vector<std::string_view>& keys) const;
  /// The value under a key, or null.
  const Entry* find(std::string_view name) const;
  /// The value under a key that must be there.
  const Entry& at(std::string_view name) const;
  /// The value under the only one of these keys that is there; `what` is their common noun.
  const Entry& one_of(const std::vector<std::string_view>& keys, std::string_view what) const;

  std::span<const Entry> list() const;
  /// A list of two, such as `form`.
  std::span<const Entry, 2> pair(std::string_view form = "[x, y]") const;

  bool is(std::string_view word) const { return kind == Kind::scalar && text == word; }
  /// Whether the word is part of any scalar in it.
  bool mentions(std::string_view word) const;
  bool boolean() const;
  Formula formula() const;
  /// A finite number, perhaps written as a formula. That may use `time` if one is given.
  double number(std::optional<double> time = {}) const;
  double positive_number() const;
  Vector vector(std::optional<double> time = {}) const;
};

}  // namespace graze::io
