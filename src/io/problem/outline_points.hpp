#pragma once

#include <string>
#include <vector>

#include "io/text/entry.hpp"
#include "io/text/table.hpp"

namespace graze::io {

/// One curve of an outline file.
struct OutlinePoints {
  std::vector<Vector> points;
  std::string origin;
  std::string doubt = {};  ///< a warning, if the points may not run along one curve
};

/// The curves of the file, apart by empty rows or by the `id` of `columns`, which may be null.
/// Throws InputError if the points of one, which may be off by `noise`, are surely out of order.
std::vector<OutlinePoints> read_outline_points(const Table& table, const Entry* columns,
                                               double noise);

/// Those of a single polygon.
std::vector<Vector> read_vertices(const Table& table);

}  // namespace graze::io
