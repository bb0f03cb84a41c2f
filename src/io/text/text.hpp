#pragma once

#include <span>
#include <string>
#include <string_view>

namespace graze::io {

/// What a search of a text returns if it finds nothing.
inline constexpr auto none = std::string_view::npos;

/// Throws InputError("origin: cause"), where the origin is a place such as "cell.yaml:12".
[[noreturn]] void refuse_at(std::string_view origin, std::string_view cause);

/// Without blanks at its ends, no-break spaces included.
std::string_view trimmed(std::string_view text);
bool equal_ignoring_case(std::string_view first, std::string_view second);

void replace_all(std::string& text, std::string_view old_part, std::string_view new_part);

/// The start of a text, short enough for a message.
std::string excerpt(std::string_view text);
/// The first few dozen words, apart by commas.
std::string listed(std::span<const std::string_view> words);
/// Rising numbers as "3, 5-8, 12", cut short only after hundreds of parts.
std::string listed_lines(std::span<const int> lines);

/// Advice for one who wrote `word`: the choice that it resembles, or else the list of choices.
std::string suggestion(std::string_view word, std::span<const std::string_view> choices);

}  // namespace graze::io
