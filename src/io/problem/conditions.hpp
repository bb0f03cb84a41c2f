#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "io/problem/boundary_formula.hpp"
#include "io/problem/input_files.hpp"
#include "problem/model.hpp"

namespace graze::io {

/// The law of the curve of a table's row, with its centroid there. It does not keep the table.
using LawAt = std::function<Law(std::size_t row, Vector centroid, Moment moment)>;

/// What a condition's reader sees. An item of `bodies` stands for several curves if it is a table.
struct ConditionItem {
  const Entry& entry;
  const Model& model;
  const Table* table;
  bool in_time;
  InputFiles& files;
};

/// The two equations' keys for a condition, and its reader.
struct ConditionName {
  /// Empty if that equation lacks it.
  std::string_view of(Equation equation) const { return is_flow(equation) ? stokes : laplace; }

  std::string_view laplace;
  std::string_view stokes;
  LawAt (*read)(const ConditionItem&);
  bool suits_a_wall = true;
};

std::span<const ConditionName> condition_names();

}  // namespace graze::io
