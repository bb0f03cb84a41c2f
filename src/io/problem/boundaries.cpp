#include "io/problem/boundaries.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <iterator>
#include <memory>
#include <span>
#include <utility>

#include "io/problem/boundary_formula.hpp"
#include "io/problem/shapes.hpp"

namespace graze::io {
namespace {

using Scope = BoundaryFormula::Scope;

/// A scalar or a vector given by formulas, which all the curves of an item share.
class Formulas {
 public:
  /// A missing entry stands for zero.
  Formulas(const Entry* entry, int components, Scope scope, const Table* table) {
    if (entry == nullptr) return;
    const std::span<const Entry> parts =
        components == 1 ? std::span(entry, 1) : std::span<const Entry>(entry->pair("[f, g]"));
    std::vector<BoundaryFormula> formulas;
    bool zero = true;
    for (const Entry& part : parts) zero &= formulas.emplace_back(part, scope, table).is_zero();
    if (!zero) parts_ = std::make_shared<const std::vector<BoundaryFormula>>(std::move(formulas));
  }

  bool is_zero() const { return parts_ == nullptr; }

  Vector operator()(const BoundaryPoint& point, std::size_t row) const {
    if (is_zero()) return 0;
    return {parts_->front()(point, row), parts_->size() == 2 ? parts_->back()(point, row) : 0};
  }

 private:
  std::shared_ptr<const std::vector<BoundaryFormula>> parts_;
};

/// What a condition's reader sees. An item of `bodies` stands for several curves if it is a table.
struct Item {
  const Entry& condition;
  const Model& model;
  const Table* table;
  std::span<Boundary> boundaries;
};

std::function<Vector(const BoundaryPoint&)> data_of(const Formulas& data, std::size_t row) {
  if (data.is_zero()) return {};
  return [data, row](const BoundaryPoint& point) { return data(point, row); };
}

template <Law (*MakeLaw)(Prescription)>
void read_data(const Item& item) {
  const bool exact = item.condition.is("exact");
  if (exact && !item.model.exact) {
    item.condition.refuse("the data are 'exact', but the problem has no key 'exact'");
  }
  const Formulas data(exact ? nullptr : &item.condition, components(item.model.equation),
                      Scope::point, item.table);
  for (std::size_t row = 0; row < item.boundaries.size(); ++row) {
    item.boundaries[row].law = MakeLaw({data_of(data, row), exact});
  }
}

void read_rigid(const Item& item) {
  const auto& [entry, model, table, boundaries] = item;
  entry.allow_keys(is_flow(model.equation)
                       ? std::vector<std::string_view>{"force", "torque", "slip"}
                       : std::vector<std::string_view>{"charge"});
  const Formulas load(entry.find(vocabulary(model.equation).load), components(model.equation),
                      Scope::body, table);
  const Formulas torque(entry.find("torque"), 1, Scope::body, table);
  const Formulas slip(entry.find("slip"), 2, Scope::point, table);
  for (std::size_t row = 0; row < boundaries.size(); ++row) {
    BoundaryPoint body;
    body.centroid = boundaries[row].shape.centroid();
    boundaries[row].law = rigid_body(
        {.data = data_of(slip, row), .load = {load(body, row), torque(body, row).real()}});
  }
}

void read_two_sided(const Item& item) {
  const auto& [entry, model, table, boundaries] = item;
  const bool stokes = is_flow(model.equation);
  entry.allow_keys(stokes ? std::vector<std::string_view>{"viscosity", "tension", "force"}
                          : std::vector<std::string_view>{"conductivity"});
  const Entry* given = stokes ? entry.find("viscosity") : &entry.at("conductivity");
  const Formulas material(given, 1, Scope::body, table);
  const Formulas tension(entry.find("tension"), 1, Scope::point, table);
  const Formulas weight(entry.find("force"), 2, Scope::body, table);
  for (std::size_t row = 0; row < boundaries.size(); ++row) {
    BoundaryPoint body;
    body.centroid = boundaries[row].shape.centroid();
    Interior interior;
    if (given != nullptr) interior.material = material(body, row).real();
    boundaries[row].law =
        two_sided(interior, {.data = data_of(tension, row), .load = {weight(body, row)}});
  }
}

/// The two equations' keys for a condition, and its reader.
struct ConditionName {
  std::string_view laplace;
  std::string_view stokes;
  void (*read)(const Item&);
  bool suits_a_wall = true;

  std::string_view of(Equation equation) const { return is_flow(equation) ? stokes : laplace; }
};

constexpr std::array<ConditionName, 4> condition_names{{
    {"potential", "velocity", read_data<dirichlet>},
    {"flux", "traction", read_data<neumann>},
    {"floating", "free", read_rigid, false},
    {"inclusion", "drop", read_two_sided, false},
}};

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
  for (const ConditionName& name : condition_names) {
    if (const Entry* foreign = item.find(stokes ? name.laplace : name.stokes)) {
      foreign->refuse(fmt::format("'{}' is a condition for {}; for {} it is called '{}'",
                                  foreign->key, stokes ? "Laplace" : "Stokes",
                                  stokes ? "Stokes" : "Laplace", name.of(equation)));
    }
  }
}

std::vector<Boundary> read_item(const Entry& item, const std::vector<std::string_view>& shape_keys,
                                const std::function<Shapes(const Entry&)>& shapes_of,
                                const Model& model) {
  std::vector<std::string_view> condition_keys;
  std::vector<std::string_view> keys = shape_keys;
  for (const ConditionName& name : condition_names) {
    keys.push_back(condition_keys.emplace_back(name.of(model.equation)));
  }
  keys.emplace_back("nodes");
  refuse_misplaced_keys(item, model.equation);
  item.allow_keys(keys);

  const Entry& shape = item.one_of(shape_keys, "shape");
  const Entry& condition = item.one_of(condition_keys, "condition");
  const int nodes = read_nodes(item.find("nodes"));
  const Shapes curves = shapes_of(shape);
  const Table* table = curves.table ? &*curves.table : nullptr;

  std::vector<Boundary> boundaries;
  boundaries.reserve(curves.shapes.size());
  for (std::size_t row = 0; row < curves.shapes.size(); ++row) {
    boundaries.push_back(
        {.shape = curves.shapes[row], .nodes = nodes, .origin = curves.origins[row]});
  }
  for (const ConditionName& name : condition_names) {
    if (condition.key == name.of(model.equation)) name.read({condition, model, table, boundaries});
  }
  return boundaries;
}

std::vector<Boundary> read_closed_curves(const Entry& item, int first_number, InputFiles& files,
                                         const Model& model) {
  return read_item(
      item, {"circle", "ellipse", "curve", "outline", "table"},
      [&](const Entry& shape) { return read_shapes(shape, first_number, files); }, model);
}

void refuse_floating_wall(const Entry& item, Equation equation) {
  for (const ConditionName& name : condition_names) {
    if (const Entry* entry = item.find(name.of(equation)); entry != nullptr && !name.suits_a_wall) {
      entry->refuse(fmt::format("'{}' is for bodies, not for the wall", entry->key));
    }
  }
}

}  // namespace

void read_bodies(const Entry& item, InputFiles& files, Model& model) {
  const int first_number = static_cast<int>(model.bodies.size()) + 1;
  std::vector<Boundary> bodies = read_closed_curves(item, first_number, files, model);
  model.bodies.insert(model.bodies.end(), std::make_move_iterator(bodies.begin()),
                      std::make_move_iterator(bodies.end()));
}

void read_wall(const Entry& item, InputFiles& files, Model& model) {
  if (const Entry* table = item.find("table")) {
    table->refuse("the wall is a single curve; use circle, ellipse, curve or outline");
  }
  refuse_floating_wall(item, model.equation);
  model.walls = read_closed_curves(item, 0, files, model);
}

void read_channel(const Entry& entry, Model& model) {
  entry.allow_keys({"lower", "upper"});
  if (!model.is_channel()) entry.refuse("a 'channel' needs 'periodic' with one period, along x");
  const auto read = [&](const char* key) {
    const Entry& item = entry.at(key);
    refuse_floating_wall(item, model.equation);
    const auto shape_of = [&](const Entry& shape) {
      return Shapes{{read_periodic_shape(shape, length(model.lattice().periods()[0]),
                                         fmt::format("the {} wall", key))},
                    {shape.origin()}};
    };
    return read_item(item, {"y", "curve"}, shape_of, model).front();
  };
  Boundary lower = read("lower");
  model.add_channel(std::move(lower), read("upper"));
}

}  // namespace graze::io
