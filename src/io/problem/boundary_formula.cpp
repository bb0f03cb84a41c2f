#include "io/problem/boundary_formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/text/table_formulas.hpp"

namespace graze::io {
namespace {

using Scope = BoundaryFormula::Scope;

struct Coordinate {
  std::string_view name;
  Scope scope;
  double (*of)(const BoundaryPoint&);
};

constexpr std::array<Coordinate, 7> coordinates{{
    {"x", Scope::point, [](const BoundaryPoint& point) { return point.position.real(); }},
    {"y", Scope::point, [](const BoundaryPoint& point) { return point.position.imag(); }},
    {"nx", Scope::point, [](const BoundaryPoint& point) { return point.normal.real(); }},
    {"ny", Scope::point, [](const BoundaryPoint& point) { return point.normal.imag(); }},
    {"t", Scope::point, [](const BoundaryPoint& point) { return point.t; }},
    {"cx", Scope::body, [](const BoundaryPoint& point) { return point.centroid.real(); }},
    {"cy", Scope::body, [](const BoundaryPoint& point) { return point.centroid.imag(); }},
}};

std::vector<std::string_view> known_names(Scope scope, const Table* table, bool in_time) {
  std::vector<std::string_view> names;
  if (in_time) names = {"time", "angle"};
  for (const Coordinate& coordinate : coordinates) {
    if (scope == Scope::point || coordinate.scope == Scope::body) names.push_back(coordinate.name);
  }
  if (table == nullptr) return names;
  for (const std::string_view name : table->names()) {
    if (name != "x" && name != "y") names.push_back(name);
  }
  return names;
}

}  // namespace

BoundaryFormula::BoundaryFormula(const Entry& entry, Scope scope, const Table* table, bool in_time)
    : formula_(table != nullptr ? formula_over(*table, entry, known_names(scope, nullptr, in_time))
                                : entry.formula()),
      scope_(scope),
      in_time_(in_time) {
  for (const std::string& name : formula_.variables()) arguments_.push_back(bind(name, table));
}

BoundaryFormula::Argument BoundaryFormula::bind(std::string_view name, const Table* table) const {
  if (in_time_ && name == "time") return {.of_moment = &Moment::time};
  if (in_time_ && name == "angle") return {.of_moment = &Moment::angle};
  // The columns x and y place the body; in a condition these names always mean the point.
  const bool may_be_column = table != nullptr && name != "x" && name != "y";
  const auto* coordinate = std::ranges::find(coordinates, name, &Coordinate::name);
  std::optional<std::size_t> column;
  if (may_be_column)
    column = coordinate == coordinates.end() && name != "X" && name != "Y"
                 ? table->find_any_case(name)
                 : table->find(name);
  if (coordinate == coordinates.end()) {
    if (!column) formula_.refuse_name(name, known_names(scope_, table, in_time_));
    return {.column = table->numbers(*column)};
  }
  if (column) {
    formula_.refuse(
        fmt::format("has the name '{}', which is both a coordinate and a column; write c{} for the "
                    "column, or rename it",
                    name, *column + 1));
  }
  if (scope_ == Scope::body && coordinate->scope == Scope::point) {
    formula_.refuse(fmt::format(
        "gives one value for the whole body, so it cannot use '{}'; the centroid is cx, cy", name));
  }
  return {.coordinate = coordinate->of};
}

bool BoundaryFormula::is_zero() const { return arguments_.empty() && formula_.constant() == 0; }

bool BoundaryFormula::uses(std::string_view name) const {
  return std::ranges::count(formula_.variables(), name) > 0;
}

double BoundaryFormula::operator()(const BoundaryPoint& point, Moment moment,
                                   std::size_t row) const {
  const double value = formula_.evaluate([&](std::size_t k) {
    const Argument& argument = arguments_[k];
    if (argument.of_moment != nullptr) return moment.*argument.of_moment;
    return argument.coordinate != nullptr ? argument.coordinate(point) : argument.column[row];
  });
  if (std::isfinite(value)) return value;
  const Vector place = scope_ == Scope::point ? point.position : point.centroid;
  formula_.refuse(fmt::format("is not finite {} ({:.6g}, {:.6g})",
                              scope_ == Scope::point ? "at" : "for the body at", place.real(),
                              place.imag()));
}

}  // namespace graze::io
