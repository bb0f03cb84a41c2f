#include "io/text/entry.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/text/number.hpp"
#include "io/text/text.hpp"

namespace graze::io {
namespace {

std::span<const Entry> children_of(const Entry& entry) {
  return entry.children ? std::span<const Entry>(*entry.children) : std::span<const Entry>();
}

std::string subject(const Entry& entry) {
  return entry.key.empty() ? "the problem" : fmt::format("'{}'", entry.key);
}

std::string describe(const Entry& entry) {
  const std::size_t size = children_of(entry).size();
  if (entry.kind == Entry::Kind::list) return fmt::format("a list of {}", size);
  if (entry.kind == Entry::Kind::map) return size == 0 ? "empty" : "a map";
  return fmt::format("\"{}\"", excerpt(entry.text));
}

}  // namespace

std::string Entry::origin() const { return fmt::format("{}:{}", *file, line); }

void Entry::refuse(std::string_view cause) const { refuse_at(origin(), cause); }

void Entry::refuse_expecting(std::string_view what) const {
  refuse(fmt::format("{} must be {}, not {}", subject(*this), what, describe(*this)));
}

void Entry::check(const std::function<void()>& solvers_check) const {
  try {
    solvers_check();
  } catch (const InputError& error) {
    refuse(error.what());
  }
}

void Entry::allow_keys(const std::vector<std::string_view>& keys) const {
  if (kind != Kind::map) refuse_expecting(fmt::format("a map ({})", fmt::join(keys, ", ")));
  for (const Entry& child : children_of(*this)) {
    if (std::ranges::find(keys, child.key) == keys.end()) {
      child.refuse(fmt::format("unknown key '{}' in {}; {}", excerpt(child.key), subject(*this),
                               suggestion(child.key, keys)));
    }
    if (const Entry* first = find(child.key); first != &child) {
      child.refuse(fmt::format("'{}' is given twice, first on line {}", child.key, first->line));
    }
  }
}

const Entry* Entry::find(std::string_view name) const {
  if (kind != Kind::map) return nullptr;
  for (const Entry& child : children_of(*this)) {
    if (child.key == name) return &child;
  }
  return nullptr;
}

const Entry& Entry::at(std::string_view name) const {
  const Entry* child = find(name);
  if (child == nullptr) refuse(fmt::format("{} lacks '{}'", subject(*this), name));
  return *child;
}

const Entry& Entry::one_of(const std::vector<std::string_view>& keys, std::string_view what) const {
  const Entry* found = nullptr;
  for (const Entry& child : children_of(*this)) {
    if (std::ranges::find(keys, child.key) == keys.end()) continue;
    if (found != nullptr) {
      child.refuse(fmt::format("give one {}, not both '{}' and '{}'", what, found->key, child.key));
    }
    found = &child;
  }
  if (found == nullptr) {
    refuse(fmt::format("the {} is missing; give one of {}", what, fmt::join(keys, ", ")));
  }
  return *found;
}

std::span<const Entry> Entry::list() const {
  if (kind != Kind::list) refuse_expecting("a list");
  return children_of(*this);
}

std::span<const Entry, 2> Entry::pair(std::string_view form) const {
  if (kind != Kind::list || children->size() != 2) refuse_expecting(form);
  return list().first<2>();
}

bool Entry::mentions(std::string_view word) const {
  return text.find(word) != std::string::npos ||
         std::ranges::any_of(children_of(*this),
                             [&](const Entry& child) { return child.mentions(word); });
}

bool Entry::boolean() const {
  if (equal_ignoring_case(text, "true")) return true;
  if (!equal_ignoring_case(text, "false")) refuse_expecting("true or false");
  return false;
}

Formula Entry::formula() const {
  if (kind != Kind::scalar) refuse_expecting("a number or a formula");
  return {std::string(trimmed(text)), origin()};
}

double Entry::number(std::optional<double> time) const {
  const std::optional<double> plain = parse_number(text);
  if (!plain && time) {
    if (!compiled) compiled = std::make_shared<const Formula>(formula());
    return compiled->of("time", *time);
  }
  if (!plain) return formula().constant();
  if (!std::isfinite(*plain)) refuse_expecting("finite");
  return *plain;
}

double Entry::positive_number() const {
  const double value = number();
  if (value <= 0) refuse_expecting("positive");
  return value;
}

Vector Entry::vector(std::optional<double> time) const {
  const auto parts = pair();
  return {parts[0].number(time), parts[1].number(time)};
}

}  // namespace graze::io
