#include "io/problem/outline_points.hpp"

#include <fmt/format.h>

#include <cmath>
#include <unordered_map>

#include "geometry/points/point_order.hpp"
#include "io/text/table_formulas.hpp"
#include "io/text/text.hpp"

namespace graze::io {
namespace {

using Rows = std::vector<std::size_t>;

std::vector<Vector> points_in(const Table& table, const Entry* columns) {
  const TableQuantities quantities(table, columns);
  const auto is_named = [&](std::string_view name) {
    return quantities.formula(name) != nullptr || table.find_any_case(name);
  };
  // Above two columns, a title of two words looks like a header.
  if (!is_named("x") && !is_named("y") && table.columns() == 2) return table.vectors("c1", "c2");
  quantities.require({"x", "y"});
  const std::vector<double> x = quantities.values("x");
  const std::vector<double> y = quantities.values("y");
  std::vector<Vector> points(table.rows());
  for (std::size_t row = 0; row < points.size(); ++row) points[row] = {x[row], y[row]};
  return points;
}

/// Lednicer's format counts the points of the two sides, and lists each from the nose to the tail.
void refuse_lednicer_airfoil(const Table& table, std::span<const Vector> points) {
  const double upper = points.front().real();
  const double lower = points.front().imag();
  if (upper < 3 || lower < 3 || upper != std::floor(upper) || upper + lower + 1 != points.size()) {
    return;
  }
  const auto tail = static_cast<std::size_t>(upper);
  const double chord = length(points[tail] - points[1]);
  if (length(points[tail + 1] - points[1]) > 0.05 * chord) return;
  refuse_at(table.origin(0),
            "this is an airfoil in Lednicer's format, which counts the points and then lists each "
            "side from the nose; delete the counts and the empty rows and reverse the upper side, "
            "as in Selig's format");
}

std::vector<Rows> curves_between_gaps(const Table& table) {
  std::vector<Rows> curves;
  bool is_double_spaced = true;
  for (std::size_t row = 1; row < table.rows(); ++row) is_double_spaced &= table.follows_gap(row);
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (row == 0 || (table.follows_gap(row) && !is_double_spaced)) curves.emplace_back();
    curves.back().push_back(row);
  }
  return curves;
}

/// In the order in which the ids first appear.
std::vector<Rows> curves_by_id(const Table& table, const Entry& id) {
  if (id.kind != Entry::Kind::scalar) id.refuse_expecting("the name of a column");
  const std::size_t column = table.column(id.text);
  std::vector<Rows> curves;
  std::unordered_map<std::string_view, std::size_t> curve_of;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const std::string_view label = table.cell(row, column);
    if (label.empty()) refuse_at(table.origin(row), "the id is empty; every point needs one");
    const auto [place, is_new] = curve_of.try_emplace(label, curves.size());
    if (is_new) curves.emplace_back();
    curves[place->second].push_back(row);
  }
  return curves;
}

std::string explanation(const OrderFault& fault) {
  constexpr std::string_view how_to_part =
      "put an empty row between curves, or name the column that tells them apart, as in columns: "
      "{id: c1}";
  if (fault.kind == OrderFault::Kind::second_curve) {
    return fmt::format("the points above close a curve, and another seems to start here; {}",
                       how_to_part);
  }
  if (fault.kind == OrderFault::Kind::sorted) {
    return "the points are sorted by x or y; list them in their order along the curve";
  }
  return fmt::format(
      "the outline jumps across itself to this point; list the points in their order along the "
      "curve, and {}",
      how_to_part);
}

}  // namespace

std::vector<Vector> read_vertices(const Table& table) {
  if (const std::vector<Rows> curves = curves_between_gaps(table); curves.size() > 1) {
    refuse_at(table.origin(curves[1].front()),
              "a second curve starts after an empty row, but a polygon is a single one. For "
              "several, give an `outline` with `corners: keep`");
  }
  return points_in(table, nullptr);
}

std::vector<OutlinePoints> read_outline_points(const Table& table, const Entry* columns,
                                               double noise) {
  const std::vector<Vector> points = points_in(table, columns);
  refuse_lednicer_airfoil(table, points);
  const Entry* id = columns != nullptr ? columns->find("id") : nullptr;
  std::vector<OutlinePoints> curves;
  for (const Rows& rows : id != nullptr ? curves_by_id(table, *id) : curves_between_gaps(table)) {
    OutlinePoints& curve = curves.emplace_back();
    curve.origin = table.origin(rows.front());
    for (const std::size_t row : rows) curve.points.push_back(points[row]);
    if (const auto fault = find_order_fault(curve.points, noise)) {
      curve.doubt = fmt::format("{}: {}", table.origin(rows[fault->point]), explanation(*fault));
      if (fault->is_certain) throw InputError(curve.doubt);
    }
  }
  return curves;
}

}  // namespace graze::io
