#include "io/problem/free_field.hpp"

#include "io/text/table_formulas.hpp"

namespace graze::io {
namespace {

/// A uniform stream is the first thing that many users try, under one name or another.
void refuse_uniform_flow(const Entry& background) {
  const Entry* uniform = background.kind == Entry::Kind::list ? &background : nullptr;
  for (const char* key : {"velocity", "uniform", "uniform_flow", "constant", "flow", "stream",
                          "free_stream", "freestream", "speed", "u", "U"}) {
    if (uniform == nullptr) uniform = background.find(key);
  }
  if (uniform == nullptr) return;
  uniform->refuse(
      "the background has no uniform flow: no plane Stokes flow past fixed bodies tends to a "
      "uniform stream (Stokes' paradox). Instead, enclose the bodies in a 'wall' and give its "
      "velocity; or make them 'free' and give them a force; or set 'infinity: {constant: [U, 0]}', "
      "which lets the flow grow like log|x|, so that the drag depends on the unit of length");
}

std::array<Vector, 2> read_gradient(const Entry& entry, Equation equation,
                                    std::optional<double> time) {
  if (!is_flow(equation)) {
    const auto parts = entry.pair("[du/dx, du/dy]");
    return {parts[0].number(), parts[1].number()};
  }
  constexpr std::string_view form = "[[du/dx, du/dy], [dv/dx, dv/dy]]";
  const auto rows = entry.pair(form);
  const auto u = rows[0].pair(form);
  const auto v = rows[1].pair(form);
  return {Vector{u[0].number(time), v[0].number(time)},
          Vector{u[1].number(time), v[1].number(time)}};
}

std::vector<PointSource> read_source_table(Table table, Equation equation) {
  std::vector<Vector> strengths;
  if (is_flow(equation)) {
    table.assume_header({"x", "y", "fx", "fy"});
    TableQuantities(table, nullptr).require({"x", "y", "fx", "fy"});
    strengths = table.vectors("fx", "fy");
  } else {
    table.assume_header({"x", "y", "strength"});
    TableQuantities(table, nullptr).require({"x", "y", "strength"});
    for (const double charge : table.numbers("strength")) strengths.emplace_back(charge);
  }
  std::vector<PointSource> sources;
  for (const Vector at : table.vectors("x", "y")) {
    sources.push_back({at, strengths[sources.size()]});
  }
  return sources;
}

std::vector<PointSource> read_sources(const Entry& entry, Equation equation,
                                      std::optional<double> time) {
  std::vector<PointSource> sources;
  for (const Entry& source : entry.list()) {
    source.allow_keys({"at", "strength"});
    sources.push_back(
        {source.at("at").vector(time), read_value(source.at("strength"), equation, time)});
  }
  return sources;
}

}  // namespace

Vector read_value(const Entry& entry, Equation equation, std::optional<double> time) {
  return is_flow(equation) ? entry.vector(time) : Vector(entry.number(time));
}

FreeField read_free_field(const Entry& entry, Equation equation, InputFiles& files,
                          std::optional<double> time) {
  if (is_flow(equation) && entry.key == "background") refuse_uniform_flow(entry);
  entry.allow_keys({"gradient", "sources"});
  FreeField field;
  update_free_field(entry, equation, time, field);
  if (const Entry* sources = entry.find("sources");
      sources != nullptr && sources->kind == Entry::Kind::scalar)
    field.sources = read_source_table(files.open_table(*sources), equation);
  return field;
}

void update_free_field(const Entry& entry, Equation equation, std::optional<double> time,
                       FreeField& field) {
  if (const Entry* gradient = entry.find("gradient"))
    field.gradient = read_gradient(*gradient, equation, time);
  if (const Entry* sources = entry.find("sources");
      sources != nullptr && sources->kind != Entry::Kind::scalar)
    field.sources = read_sources(*sources, equation, time);
}

}  // namespace graze::io
