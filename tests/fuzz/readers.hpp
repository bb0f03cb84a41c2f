#pragma once

#include <string>
#include <string_view>

#include "io/problem/problem_file.hpp"
#include "io/text/table.hpp"
#include "io/text/text_file.hpp"
#include "support/scratch_folder.hpp"

// Any bytes must be read or refused with an InputError. These return whether they were read.

namespace graze::test {

inline bool is_read_as_table(std::string_view bytes) {
  try {
    io::Table table(io::decoded(std::string(bytes), "t.csv"), "t.csv");
    table.assume_header({"x", "y", "r"});
    table.find_any_case("r");
    for (std::size_t column = table.columns(); column-- > 0;) table.numbers(column);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

/// What follows a form feed is the file t, which the problem may name.
inline bool is_read_as_problem(std::string_view bytes) {
  static const ScratchFolder folder;
  const std::size_t end = std::min(bytes.find('\f'), bytes.size());
  folder.write("t", bytes.substr(std::min(end + 1, bytes.size())));
  try {
    const io::ProblemFile problem =
        io::read_problem_file(folder.write("p.yaml", bytes.substr(0, end)));
    Model model = problem.model;
    if (problem.dynamics) problem.dynamics->drive(1, model);
    for (const Boundary& body : model.bodies) {
      if (body.given().data) body.given().data({});
    }
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace graze::test
