#include "io/problem/conditions.hpp"

#include <fmt/format.h>

#include <array>
#include <memory>

namespace graze::io {
namespace {

using Scope = BoundaryFormula::Scope;

/// A scalar or a vector given by formulas, which all the curves of an item share.
class Formulas {
 public:
  /// A missing entry stands for zero.
  Formulas(const ConditionItem& item, const Entry* entry, int components, Scope scope) {
    if (entry == nullptr) return;
    const std::span<const Entry> parts =
        components == 1 ? std::span(entry, 1) : std::span<const Entry>(entry->pair("[f, g]"));
    std::vector<BoundaryFormula> formulas;
    bool zero = true;
    for (const Entry& part : parts) {
      zero &= formulas.emplace_back(part, scope, item.table, item.in_time).is_zero();
      warn_of_hidden_columns(item, part, formulas.back());
    }
    if (!zero) parts_ = std::make_shared<const std::vector<BoundaryFormula>>(std::move(formulas));
  }

  Vector at(const BoundaryPoint& point, Moment moment, std::size_t row) const {
    if (!parts_) return 0;
    return {parts_->front()(point, moment, row),
            parts_->size() == 2 ? parts_->back()(point, moment, row) : 0};
  }
  Vector of_body(std::size_t row, Vector centroid, Moment moment) const {
    BoundaryPoint body;
    body.centroid = centroid;
    return at(body, moment, row);
  }
  std::function<Vector(const BoundaryPoint&)> data(std::size_t row, Moment moment) const {
    if (!parts_) return {};
    return [*this, row, moment](const BoundaryPoint& point) { return at(point, moment, row); };
  }

 private:
  static void warn_of_hidden_columns(const ConditionItem& item, const Entry& entry,
                                     const BoundaryFormula& formula) {
    if (!item.in_time || item.table == nullptr) return;
    for (const auto& [name, meaning] :
         {std::pair("time", "the time of the run"), {"angle", "the body's turn since the start"}}) {
      const std::optional<std::size_t> column = item.table->find(name);
      if (!column || !formula.uses(name)) continue;
      item.files.warn(fmt::format("{}: '{}' is {}; write c{} for the table's column of that name",
                                  entry.origin(), name, meaning, *column + 1));
    }
  }

  std::shared_ptr<const std::vector<BoundaryFormula>> parts_;
};

template <Law (*MakeLaw)(Prescription)>
LawAt read_data(const ConditionItem& item) {
  const bool exact = item.entry.is("exact");
  if (exact && !item.model.exact) {
    item.entry.refuse("the data are 'exact', but the problem has no key 'exact'");
  }
  const Formulas data(item, exact ? nullptr : &item.entry, components(item.model.equation),
                      Scope::point);
  return [=](std::size_t row, Vector /*centroid*/, Moment moment) {
    return MakeLaw({data.data(row, moment), exact});
  };
}

LawAt read_rigid(const ConditionItem& item) {
  const Entry& entry = item.entry;
  const Equation equation = item.model.equation;
  entry.allow_keys(is_flow(equation) ? std::vector<std::string_view>{"force", "torque", "slip"}
                                     : std::vector<std::string_view>{"charge"});
  const Formulas load(item, entry.find(vocabulary(equation).load), components(equation),
                      Scope::body);
  const Formulas torque(item, entry.find("torque"), 1, Scope::body);
  const Formulas slip(item, entry.find("slip"), 2, Scope::point);
  return [=](std::size_t row, Vector centroid, Moment moment) {
    return rigid_body({.data = slip.data(row, moment),
                       .load = {load.of_body(row, centroid, moment),
                                torque.of_body(row, centroid, moment).real()}});
  };
}

LawAt read_moving(const ConditionItem& item) {
  item.entry.allow_keys({"velocity", "angular_velocity"});
  const Formulas velocity(item, item.entry.find("velocity"), 2, Scope::body);
  const Formulas spin(item, item.entry.find("angular_velocity"), 1, Scope::body);
  return [=](std::size_t row, Vector centroid, Moment moment) {
    return moving_body(
        {velocity.of_body(row, centroid, moment), spin.of_body(row, centroid, moment).real()});
  };
}

template <Law (*MakeLaw)(const Interior&, Prescription)>
LawAt read_two_sided(const ConditionItem& item) {
  const Entry& entry = item.entry;
  const bool stokes = is_flow(item.model.equation);
  const char* stiffness = entry.key == "vesicle" ? "bending" : "tension";
  entry.allow_keys(stokes ? std::vector<std::string_view>{"viscosity", stiffness, "force"}
                          : std::vector<std::string_view>{"conductivity"});
  const Entry* given = stokes ? entry.find("viscosity") : &entry.at("conductivity");
  const bool is_given = given != nullptr;
  const Formulas material(item, given, 1, Scope::body);
  const Formulas tension(item, entry.find("tension"), 1, Scope::point);
  const Formulas bending(item, entry.find("bending"), 1, Scope::body);
  const Formulas weight(item, entry.find("force"), 2, Scope::body);
  return [=](std::size_t row, Vector centroid, Moment moment) {
    Interior interior;
    if (is_given) interior.material = material.of_body(row, centroid, moment).real();
    return MakeLaw(interior, {.data = tension.data(row, moment),
                              .load = {weight.of_body(row, centroid, moment)},
                              .bending = bending.of_body(row, centroid, moment).real()});
  };
}

constexpr std::array<ConditionName, 6> names{{
    {"potential", "velocity", read_data<dirichlet>},
    {"flux", "traction", read_data<neumann>},
    {"floating", "free", read_rigid, false},
    {"inclusion", "drop", read_two_sided<two_sided>, false},
    {"", "moving", read_moving, false},
    {"", "vesicle", read_two_sided<vesicle>, false},
}};

}  // namespace

std::span<const ConditionName> condition_names() { return names; }

}  // namespace graze::io
