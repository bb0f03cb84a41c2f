#pragma once

#include <graze/shape.hpp>
#include <optional>
#include <vector>

#include "io/problem/input_files.hpp"
#include "io/text/entry.hpp"
#include "io/text/table.hpp"

namespace graze::io {

/// The curves that one key describes: a single one, or those of a file.
struct Shapes {
  std::vector<Shape> shapes;
  std::vector<std::string> origins;  ///< where each is defined
  std::optional<Table> table = {};   ///< if a row stands for each
};

/// Reads the value of a key for a closed shape. Messages number the
/// curves from `first_number`, where 0 means the wall.
Shapes read_shapes(const Entry& entry, int first_number, InputFiles& files);

/// Reads the `y`, a formula in x, or the `curve` of a channel's wall. Messages call it `name`.
Shape read_periodic_shape(const Entry& entry, double period, std::string_view name);

}  // namespace graze::io
