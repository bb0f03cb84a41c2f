#include "io/text/number.hpp"

#include <algorithm>
#include <charconv>
#include <string>

#include "io/text/text.hpp"

namespace graze::io {
namespace {

constexpr std::string_view digits = "0123456789";

bool is_digit(char letter) { return digits.find(letter) != none; }

std::optional<double> parse_as_c(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const char* end = text.data() + text.size();
  const std::from_chars_result result = std::from_chars(text.data(), end, value);
  if (result.ec != std::errc() || result.ptr != end) return std::nullopt;
  return value;
}

/// Whether the text is a signed whole number with `mark` before each group of three digits.
bool is_grouped(std::string_view text, char mark) {
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  if (text.size() < 5 || text.size() % 4 == 0 || text.front() == '0') return false;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if ((text.size() - k) % 4 == 0 ? text[k] != mark : !is_digit(text[k])) return false;
  }
  return true;
}

std::optional<double> parse_with_bare_exponent(std::string_view text) {
  if (const auto value = parse_number(text)) return value;
  const std::size_t end = text.find_first_not_of("0123456789.", 1);
  if (end == none || end + 4 != text.size() || text.find('.') > end) return std::nullopt;
  return parse_as_c(std::string(text.substr(0, end)).append(1, 'e').append(text.substr(end)));
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (const auto value = parse_as_c(text)) return value;
  const std::size_t letter = text.find_first_of("dDqQ");
  if (letter == none) return std::nullopt;
  std::string as_c(text);
  as_c[letter] = 'e';
  return parse_as_c(as_c);
}

std::optional<CellNumber> parse_cell(std::string_view text) {
  for (const std::string_view spacer : {"\u00A0", "\u202F", "'"}) {
    if (text.find(spacer) == none) continue;
    std::string plain(text);
    replace_all(plain, spacer, "_");
    if (!is_grouped(std::string_view(plain).substr(0, plain.find_first_of(".,")), '_')) break;
    std::erase(plain, '_');
    return parse_cell(plain);
  }
  const std::size_t last = text.find_last_of(".,");
  const char mark = last == none ? '\0' : text[last];
  std::optional<double> value;
  if (text.find(',') == none) {
    value = parse_with_bare_exponent(text);
  } else if (last + 1 < text.size() && is_digit(text[last + 1])) {
    std::string plain(text);
    const char other = mark == ',' ? '.' : ',';
    if (is_grouped(text.substr(0, last), other)) std::erase(plain, other);
    std::ranges::replace(plain, ',', '.');
    value = parse_with_bare_exponent(plain);
  }
  if (!value) return std::nullopt;
  return CellNumber{*value, mark, is_grouped(text, mark)};
}

}  // namespace graze::io
