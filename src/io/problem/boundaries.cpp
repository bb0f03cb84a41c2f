#include "io/problem/boundaries.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "io/problem/image_shapes.hpp"
#include "problem/validation.hpp"

namespace graze::io {
namespace {

int read_nodes(const Entry* entry) {
  if (entry == nullptr) return 0;
  const double nodes = entry->number();
  if (nodes < fewest_nodes || nodes > most_nodes || nodes != std::floor(nodes)) {
    entry->refuse_expecting(fmt::format("a whole number from {} to {}", fewest_nodes, most_nodes));
  }
  return static_cast<int>(nodes);
}

/// Keys that are right in another place deserve a better answer than "unknown".
void refuse_misplaced_keys(const Entry& item, Equation equation) {
  const bool stokes = is_flow(equation);
  for (const ConditionName& name : condition_names()) {
    const std::string_view key = stokes ? name.laplace : name.stokes;
    const Entry* foreign = key.empty() ? nullptr : item.find(key);
    if (foreign == nullptr) continue;
    if (name.of(equation).empty()) foreign->refuse(fmt::format("'{}' is for Stokes only", key));
    foreign->refuse(fmt::format("'{}' is a condition for {}; for {} it is called '{}'", key,
                                stokes ? "Laplace" : "Stokes", stokes ? "Stokes" : "Laplace",
                                name.of(equation)));
  }
}

std::vector<std::string_view> condition_keys(Equation equation) {
  std::vector<std::string_view> keys;
  for (const ConditionName& name : condition_names()) {
    if (!name.of(equation).empty()) keys.push_back(name.of(equation));
  }
  return keys;
}

void refuse_second_condition(const Entry& item, Equation equation) {
  const Entry* first = item.find("sides");
  for (const std::string_view key : condition_keys(equation)) {
    const Entry* entry = item.find(key);
    if (entry == nullptr) continue;
    if (first != nullptr) {
      entry->refuse(
          fmt::format("give one condition, not both '{}' and '{}'. For one on each side of a "
                      "polygon or a rectangle, give 'sides' alone",
                      first->key, key));
    }
    first = entry;
  }
}

void refuse_floating_wall(const Entry& item, Equation equation) {
  for (const ConditionName& name : condition_names()) {
    if (const Entry* entry = item.find(name.of(equation)); entry != nullptr && !name.suits_a_wall) {
      entry->refuse(fmt::format("'{}' is for bodies, not for the wall", entry->key));
    }
  }
}

}  // namespace

LawAt BoundaryReader::read_condition(const Entry& item, const Table* table) {
  const Entry& condition = item.one_of(condition_keys(model_.equation), "condition");
  const ConditionName& name =
      *std::ranges::find(condition_names(), condition.key,
                         [&](const ConditionName& other) { return other.of(model_.equation); });
  return name.read({condition, model_, table, in_time_, files_});
}

LawAt BoundaryReader::read_sides(const Entry& entry, const Shapes& curves, Side domain) {
  std::vector<LawAt> sides;
  for (const Entry& item : entry.list()) {
    refuse_misplaced_keys(item, model_.equation);
    item.allow_keys(condition_keys(model_.equation));
    sides.push_back(read_condition(item, nullptr));
  }
  LawAt law_at = [sides, domain](std::size_t row, Vector centroid, Moment moment) {
    std::vector<Law> laws(sides.size());
    for (std::size_t k = 0; k < sides.size(); ++k) laws[k] = sides[k](row, centroid, moment);
    return side_by_side(std::move(laws), domain);
  };
  entry.check([&] {
    for (const Shape& shape : curves.shapes) check_side_count(shape, count_of(sides));
    law_at(0, 0, {});
  });
  return law_at;
}

std::vector<Boundary> BoundaryReader::read_item(
    const Entry& item, const std::vector<std::string_view>& shape_keys, Side domain,
    const std::function<Shapes(const Entry&)>& shapes_of) {
  std::vector<std::string_view> keys = shape_keys;
  std::ranges::copy(condition_keys(model_.equation), std::back_inserter(keys));
  keys.insert(keys.end(), {"sides", "nodes"});
  refuse_misplaced_keys(item, model_.equation);
  item.allow_keys(keys);
  refuse_second_condition(item, model_.equation);

  const Entry& shape = item.one_of(shape_keys, "shape");
  const Entry* sides = item.find("sides");
  if (sides == nullptr) item.one_of(condition_keys(model_.equation), "condition");
  const int nodes = read_nodes(item.find("nodes"));
  const Shapes curves = shapes_of(shape);
  LawAt law_at = sides != nullptr ? read_sides(*sides, curves, domain)
                                  : read_condition(item, curves.table ? &*curves.table : nullptr);

  std::vector<Boundary> boundaries;
  boundaries.reserve(curves.shapes.size());
  for (std::size_t row = 0; row < curves.shapes.size(); ++row) {
    boundaries.push_back({curves.shapes[row], law_at(row, curves.shapes[row].centroid(), {}), nodes,
                          curves.origins[row]});
    boundaries.back().has_sides = sides != nullptr;
  }
  if (in_time_) items_.push_back({std::move(law_at), boundaries.size()});
  return boundaries;
}

std::vector<Boundary> BoundaryReader::read_closed_curves(const Entry& item, int first_number) {
  return read_item(
      item, {"circle", "ellipse", "curve", "outline", "table", "polygon", "rectangle", "image"},
      first_number == 0 ? Side::interior : Side::exterior, [&](const Entry& shape) {
        return shape.key == "image" ? read_image(shape, first_number, model_.lattice(), files_)
                                    : read_shapes(shape, first_number, files_);
      });
}

void BoundaryReader::read_bodies(const Entry& item) {
  std::ranges::move(read_closed_curves(item, count_of(model_.bodies) + 1),
                    std::back_inserter(model_.bodies));
}

void BoundaryReader::read_wall(const Entry& item) {
  if (const Entry* table = item.find("table")) {
    table->refuse(
        "the wall is a single curve; use circle, ellipse, curve, outline, polygon or rectangle");
  }
  if (const Entry* image = item.find("image"))
    image->refuse("'image' is for bodies, not for the wall");
  refuse_floating_wall(item, model_.equation);
  model_.walls = read_closed_curves(item, 0);
}

void BoundaryReader::read_channel(const Entry& entry) {
  entry.allow_keys({"lower", "upper"});
  if (!model_.is_channel()) entry.refuse("a 'channel' needs 'periodic' with one period, along x");
  const auto read = [&](const char* key) {
    const Entry& item = entry.at(key);
    refuse_floating_wall(item, model_.equation);
    const auto shape_of = [&](const Entry& shape) {
      return Shapes{{read_periodic_shape(shape, length(model_.lattice().periods()[0]),
                                         fmt::format("the {} wall", key))},
                    {shape.origin()}};
    };
    return read_item(item, {"y", "curve"}, Side::interior, shape_of).front();
  };
  Boundary lower = read("lower");
  model_.add_channel(std::move(lower), read("upper"));
}

std::function<void(double, Model&)> BoundaryReader::laws_in_time() && {
  return [items = std::move(items_)](double time, Model& model) {
    int curve = 0;
    for (const auto& [law_at, rows] : items) {
      for (std::size_t row = 0; row < rows; ++row) {
        Boundary& boundary = model.boundary(curve++);
        boundary.law = law_at(row, boundary.shape.centroid(), {time, boundary.angle.value_or(0)});
      }
    }
  };
}

}  // namespace graze::io
