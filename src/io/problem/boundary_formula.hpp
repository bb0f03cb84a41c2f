#pragma once

#include <cstddef>
#include <graze/boundary_point.hpp>
#include <vector>

#include "io/text/entry.hpp"
#include "io/text/formula.hpp"
#include "io/text/table.hpp"

namespace graze::io {

/// When a condition holds, and how far its body has turned since the start.
struct Moment {
  double time = 0;
  double angle = 0;
};

/// A formula of a condition, in the coordinates of a boundary point and the columns of the table
/// that the curves came from. One serves all rows, and it does not keep the table.
class BoundaryFormula {
 public:
  /// A value for a whole body, such as a force, may use the centroid but no other coordinate.
  enum class Scope { body, point };

  /// `table` is null for a curve that is written out. The names of a Moment are known only
  /// `in_time`.
  BoundaryFormula(const Entry& entry, Scope scope, const Table* table, bool in_time);

  bool is_zero() const;
  bool uses(std::string_view name) const;
  /// Throws InputError if the value is not finite.
  double operator()(const BoundaryPoint& point, Moment moment, std::size_t row) const;

 private:
  /// A coordinate of the point, a part of the moment, or else a column.
  struct Argument {
    double (*coordinate)(const BoundaryPoint&) = nullptr;
    double Moment::*of_moment = nullptr;
    std::vector<double> column = {};
  };

  Argument bind(std::string_view name, const Table* table) const;

  Formula formula_;
  Scope scope_;
  bool in_time_;
  std::vector<Argument> arguments_;
};

}  // namespace graze::io
