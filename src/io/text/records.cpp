#include "io/text/records.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "io/text/number.hpp"
#include "io/text/text.hpp"

namespace graze::io {
namespace {

/// Spreadsheets write a failed formula as #N/A or #DIV/0!, which must not pass for a comment.
bool is_spreadsheet_error(std::string_view text) {
  constexpr std::array errors{"#N/A",  "#DIV/0!", "#VALUE!", "#REF!", "#NAME?",
                              "#NUM!", "#NULL!",  "#NV",     "#WERT!"};
  return std::ranges::any_of(errors, [&](const char* error) { return text.starts_with(error); });
}

bool is_comment(std::string_view line) {
  return (line.starts_with("//") || line.find_first_of("#%!") == 0) && !is_spreadsheet_error(line);
}

/// Takes the cells of one record off the front of a text.
class CellReader {
 public:
  CellReader(std::string_view& rest, char separator) : rest_(rest), separator_(separator) {}

  void read_into(std::vector<std::string_view>& cells) {
    while (true) {
      skip_padding();
      if (separator_ == blanks && at_end()) break;
      const std::optional<std::string_view> quoted = take_quoted();
      cells.push_back(trimmed(quoted ? *quoted : take_plain()));
      if (at_end()) break;
      if (separator_ != blanks) rest_.remove_prefix(1);
    }
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
  }

 private:
  bool separates(char letter) const {
    return letter == separator_ || (separator_ == blanks && letter == '\t');
  }

  bool at_end() const {
    return rest_.empty() || rest_.front() == '\n' ||
           (rest_.front() == '#' && !is_spreadsheet_error(rest_));
  }

  void skip_padding() {
    rest_.remove_prefix(
        std::min(rest_.find_first_not_of(separator_ == '\t' ? " " : " \t"), rest_.size()));
  }

  /// A quote that does not close at the end of a cell is a plain character.
  std::optional<std::string_view> take_quoted() {
    if (!rest_.starts_with('"')) return std::nullopt;
    std::size_t close = rest_.find('"', 1);
    while (close != none && rest_.substr(close + 1).starts_with('"')) {
      close = rest_.find('"', close + 2);
    }
    if (close == none) return std::nullopt;
    const std::string_view whole = rest_;
    rest_.remove_prefix(close + 1);
    if (separator_ != blanks) skip_padding();
    if (at_end() || separates(rest_.front())) return whole.substr(1, close - 1);
    rest_ = whole;
    return std::nullopt;
  }

  /// Within a row, "#" starts a comment after a number or between blanks, but not in "grain #3".
  std::string_view take_plain() {
    std::size_t end = 0;
    for (bool may_be_number = true; end < rest_.size(); ++end) {
      if (rest_[end] == '\n' || separates(rest_[end])) break;
      if (rest_[end] != '#' || end == 0) continue;
      if (rest_.substr(end - 1).starts_with(" # ")) break;
      if (std::exchange(may_be_number, false) && parse_cell(trimmed(rest_.substr(0, end)))) break;
    }
    const std::string_view cell = rest_.substr(0, end);
    rest_.remove_prefix(end);
    const bool in_single_quotes = end >= 2 && cell.front() == '\'' && cell.back() == '\'';
    return in_single_quotes ? cell.substr(1, end - 2) : cell;
  }

  std::string_view& rest_;
  char separator_;
};

/// Whether `holds(cells)` is true of most of the rows that have a digit.
template <class Predicate>
bool in_most_rows(const Records& records, const Predicate& holds) {
  int lead = 0;
  for (const Record& record : records.all()) {
    if (record.is_comment || record.text.find_first_of("0123456789") == none) continue;
    const auto cells = records.cells(record);
    // A title has few numbers, so it weighs little.
    const int weight = 1 + 2 * static_cast<int>(std::ranges::count_if(cells, is_number));
    lead += holds(cells.first(record.filled_count)) ? weight : -weight;
  }
  return lead > 0;
}

/// True of "1.5 2.5" and "1.5,", which a tab does not end if it is only padding.
bool has_other_separators(std::string_view cell) {
  const Records parts(cell.substr(0, cell.find('\n')), blanks);
  if (parts.all().empty()) return false;
  const auto words = parts.cells(parts.all().front());
  return (words.size() > 1 && std::ranges::all_of(words, is_number)) ||
         (cell.ends_with(',') && is_number(cell.substr(0, cell.size() - 1)));
}

/// Tabs that only align the columns come in varying numbers.
bool are_tabs_padding(const Records& by_tabs) {
  int count = 0;
  bool varies = false;
  bool doubled = false;
  for (const Record& record : by_tabs.all()) {
    const auto cells = by_tabs.cells(record).first(record.filled_count);
    if (std::ranges::any_of(cells, has_other_separators)) return true;
    if (std::ranges::count_if(cells, is_number) < 2) continue;
    varies = varies || (count > 0 && count != record.cell_count);
    doubled = doubled || std::ranges::count(cells, "") > 0;
    count = record.cell_count;
  }
  return varies && doubled;
}

/// Whether every comma among the numbers is a decimal mark when blanks separate: "1,5 2,5".
bool are_commas_decimal(const Records& by_blanks) {
  return in_most_rows(by_blanks, [](std::span<const std::string_view> cells) {
    return std::ranges::count_if(cells, is_number) >= 2 &&
           std::ranges::all_of(cells, [](std::string_view cell) {
             const bool was_quoted = cell.find(' ') != none;
             return cell.find(',') == none || was_quoted || is_number(cell);
           });
  });
}

char find_separator(std::string_view text) {
  if (text.size() > 4 && text.starts_with("sep=")) return text[4];
  // Titles come first, so the end of the text is the better sample.
  constexpr std::size_t sample_size = 1 << 16;
  if (text.size() > sample_size) {
    const std::size_t last_digit = text.find_last_of("0123456789");
    if (last_digit != none && last_digit > sample_size) {
      text.remove_prefix(text.rfind('\n', last_digit - sample_size) + 1);
    }
  }
  const auto has_columns = [](std::span<const std::string_view> cells) {
    return cells.size() >= 2 && std::ranges::any_of(cells, is_number);
  };
  for (const char separator : {';', '|'}) {
    if (in_most_rows(Records(text, separator), has_columns)) return separator;
  }
  const Records by_tabs(text, '\t');
  const auto has_tabs = [&](std::span<const std::string_view> cells) {
    return has_columns(cells) && std::ranges::none_of(cells, has_other_separators);
  };
  if (in_most_rows(by_tabs, has_tabs) && !are_tabs_padding(by_tabs)) return '\t';
  const bool has_commas = in_most_rows(Records(text, ','), has_columns);
  const bool has_digits = text.find_first_of("0123456789") != none;
  if (!has_digits) return text.find(',') != none ? ',' : blanks;
  return has_commas && !are_commas_decimal(Records(text, blanks)) ? ',' : blanks;
}

}  // namespace

std::string_view without_mark(const Record& record) {
  if (!record.is_comment) return record.text;
  return record.text.substr(std::min(record.text.find_first_not_of("#%!/"), record.text.size()));
}

Records::Records(std::string_view text) : Records(text, find_separator(text)) {}

Records::Records(std::string_view text, char separator) : separator_(separator) {
  bool after_gap = false;
  for (int line = 1; !text.empty(); ++line) {
    const std::string_view start = text;
    const std::string_view first_line = text.substr(0, text.find('\n'));
    Record record{.line = line, .follows_gap = after_gap, .text = {}, .first_cell = cells_.size()};
    if (is_comment(trimmed(first_line))) {
      record.is_comment = true;
      record.text = trimmed(first_line);
      records_.push_back(record);
      text.remove_prefix(first_line.size());
    } else {
      CellReader(text, separator_).read_into(cells_);
      record.text = start.substr(0, start.size() - text.size());
      line += static_cast<int>(std::ranges::count(record.text, '\n'));
      record.filled_count = record.cell_count = static_cast<int>(cells_.size() - record.first_cell);
      while (record.filled_count > 0 && cells(record)[record.filled_count - 1].empty()) {
        --record.filled_count;
      }
      after_gap = record.filled_count == 0 || record.text.find_first_not_of(" \t,;") == none;
      if (after_gap) {
        cells_.resize(record.first_cell);
      } else {
        records_.push_back(record);
      }
    }
    if (!text.empty()) text.remove_prefix(1);
  }
}

}  // namespace graze::io
