#include "io/problem/shapes.hpp"

#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <string>
#include <utility>

#include "geometry/plane.hpp"
#include "geometry/points/fitting.hpp"
#include "geometry/points/kept_corners.hpp"
#include "io/problem/outline_points.hpp"
#include "io/problem/table_shapes.hpp"
#include "io/text/limits.hpp"
#include "io/text/text.hpp"

namespace graze::io {
namespace {

using MakeShape = std::function<Shape()>;

/// The geometry knows why a curve is bad, but not which it is or where it was defined.
Shape named_on_failure(const MakeShape& make, std::string_view origin, std::string_view name) {
  try {
    return make();
  } catch (const InputError& error) {
    refuse_at(origin, fmt::format("{}: {}", name, error.what()));
  }
}

Shape named_on_failure(const MakeShape& make, std::string_view origin, int number) {
  return named_on_failure(make, origin, number == 0 ? "the wall" : fmt::format("body {}", number));
}

Shape read_circle(const Entry& entry, int number) {
  entry.allow_keys({"center", "radius"});
  const Vector center = entry.at("center").vector();
  const double radius = entry.at("radius").positive_number();
  return named_on_failure([&] { return circle(center, radius); }, entry.origin(), number);
}

double read_angle(const Entry& entry, InputFiles& files) {
  const Entry* turn = entry.find("angle");
  const double angle = turn != nullptr ? turn->number() : 0;
  if (turn != nullptr && may_be_degrees(angle, turn->text)) {
    files.warn(
        fmt::format("{0}: the angle {1:g} is read as radians; for degrees, write {1:g}*pi/180",
                    turn->origin(), angle));
  }
  return angle;
}

double read_rounding(const Entry& entry) {
  const Entry* rounding = entry.find("rounding");
  return rounding != nullptr ? rounding->number() : 0;
}

Shape read_rectangle(const Entry& entry, int number, InputFiles& files) {
  entry.allow_keys({"center", "size", "angle", "rounding"});
  const Vector center = entry.at("center").vector();
  const auto lengths = entry.at("size").pair("[width, height]");
  const Vector size{lengths[0].positive_number(), lengths[1].positive_number()};
  const double angle = read_angle(entry, files);
  const double rounding = read_rounding(entry);
  return named_on_failure([&] { return rectangle(center, size, angle, rounding); }, entry.origin(),
                          number);
}

Shape read_ellipse(const Entry& entry, int number, InputFiles& files) {
  entry.allow_keys({"center", "semi_axes", "angle"});
  const Vector center = entry.at("center").vector();
  const auto lengths = entry.at("semi_axes").pair("[a, b]");
  const Vector semi_axes{lengths[0].positive_number(), lengths[1].positive_number()};
  const double angle = read_angle(entry, files);
  return named_on_failure([&] { return ellipse(center, semi_axes, angle); }, entry.origin(),
                          number);
}

/// A formula in one variable, whose values must be finite.
std::function<double(double)> read_coordinate(const Entry& entry, std::string_view variable) {
  const auto formula = std::make_shared<Formula>(entry.formula());
  for (const std::string& name : formula->variables()) {
    if (name != variable) formula->refuse_name(name, {variable});
  }
  return [formula, variable](double at) {
    const double value = formula->evaluate([at](std::size_t) { return at; });
    if (std::isfinite(value)) return value;
    throw InputError(fmt::format("the formula \"{}\" is not finite at {} = {:.6g}", formula->text(),
                                 variable, at));
  };
}

std::function<Vector(double)> read_position(const Entry& entry) {
  entry.allow_keys({"x", "y"});
  const auto x = read_coordinate(entry.at("x"), "t");
  const auto y = read_coordinate(entry.at("y"), "t");
  return [x, y](double t) { return Vector{x(t), y(t)}; };
}

Shape read_curve(const Entry& entry, int number) {
  const auto position = read_position(entry);
  return named_on_failure([&] { return curve(position); }, entry.origin(), number);
}

void check_count(const Entry& entry, int first_number, std::size_t count) {
  if (first_number + count - 1 <= limits::bodies) return;
  entry.refuse(fmt::format("there are too many bodies: the limit is {}", limits::bodies));
}

Table open_with_rows(const Entry& name, InputFiles& files) {
  Table table = files.open_table(name);
  if (table.rows() > 0) return table;
  const std::vector<std::string> doubts = table.doubts();
  table.refuse("the table has no rows of numbers" + (doubts.empty() ? "" : ". " + doubts.front()));
}

Shapes read_table(const Entry& entry, int first_number, InputFiles& files) {
  entry.allow_keys({"file", "columns"});
  const Entry* columns = entry.find("columns");
  if (columns != nullptr) columns->allow_keys({"x", "y", "r", "a", "b", "angle"});
  Table table = open_with_rows(entry.at("file"), files);
  check_count(entry, first_number, table.rows());
  table.assume_header({"x", "y", "r"});

  const auto make = shape_of_row(table, columns, files);
  Shapes result;
  for (std::size_t row = 0; row < table.rows(); ++row) {
    const int number = first_number + static_cast<int>(row);
    const std::string& origin = result.origins.emplace_back(table.origin(row));
    result.shapes.push_back(named_on_failure([&] { return make(row); }, origin, number));
  }
  result.table = std::move(table);
  return result;
}

Shape read_polygon(const Entry& entry, int number, InputFiles& files) {
  entry.allow_keys({"vertices", "rounding"});
  const Entry& listed = entry.at("vertices");
  std::vector<Vector> vertices;
  if (listed.kind == Entry::Kind::scalar) {
    vertices = read_vertices(open_with_rows(listed, files));
  } else {
    for (const Entry& vertex : listed.list()) vertices.push_back(vertex.vector());
  }
  const double rounding = read_rounding(entry);
  return named_on_failure([&] { return polygon(vertices, rounding); }, entry.origin(), number);
}

/// A doubt about the order of the points is the likely cause of a failure, or else a warning.
Shape fit_outline(const OutlinePoints& outline, double smooth, bool keeps_corners, int number,
                  InputFiles& files) {
  const auto fit = [&] {
    if (keeps_corners) return curve_with_corners(outline.points, smooth);
    return smooth > 0 ? curve_near(outline.points, smooth) : curve_through(outline.points);
  };
  if (outline.doubt.empty()) return named_on_failure(fit, outline.origin, number);
  files.warn(outline.doubt);
  return named_on_failure(fit, fmt::format("{}. {}", outline.doubt, outline.origin), number);
}

Shapes read_outlines(const Entry& entry, int first_number, InputFiles& files) {
  entry.allow_keys({"file", "smooth", "columns", "corners"});
  const Entry* corners = entry.find("corners");
  if (corners != nullptr && !corners->is("keep")) corners->refuse_expecting("keep");
  const Entry* columns = entry.find("columns");
  if (columns != nullptr) columns->allow_keys({"x", "y", "id"});
  const Entry* smooth = entry.find("smooth");
  const double distance = smooth != nullptr ? smooth->positive_number() : 0;
  const std::vector<OutlinePoints> outlines =
      read_outline_points(open_with_rows(entry.at("file"), files), columns, distance);
  if (first_number == 0 && outlines.size() > 1) {
    refuse_at(outlines[1].origin,
              "a second curve starts after an empty row or with a new id, but the wall is a single "
              "curve");
  }
  check_count(entry, first_number, outlines.size());

  Shapes result;
  for (const OutlinePoints& outline : outlines) {
    const int number = first_number + static_cast<int>(result.shapes.size());
    result.shapes.push_back(fit_outline(outline, distance, corners != nullptr, number, files));
    result.origins.push_back(outline.origin);
  }
  return result;
}

}  // namespace

Shape read_periodic_shape(const Entry& entry, double period, std::string_view name) {
  std::function<Vector(double)> position;
  if (entry.key == "curve") {
    position = read_position(entry);
  } else {
    position = [period, y = read_coordinate(entry, "x")](double t) {
      const double x = period / two_pi * t;
      return Vector(x, y(x));
    };
  }
  return named_on_failure([&] { return periodic_curve(period, position); }, entry.origin(), name);
}

Shapes read_shapes(const Entry& entry, int first_number, InputFiles& files) {
  if (entry.key == "table") return read_table(entry, first_number, files);
  if (entry.key == "outline") return read_outlines(entry, first_number, files);
  for (const auto& [key, read] : {std::pair("ellipse", &read_ellipse),
                                  {"polygon", &read_polygon},
                                  {"rectangle", &read_rectangle}}) {
    if (entry.key == key) return {{read(entry, first_number, files)}, {entry.origin()}};
  }
  const auto read = entry.key == "circle" ? read_circle : read_curve;
  return {{read(entry, first_number)}, {entry.origin()}};
}

}  // namespace graze::io
