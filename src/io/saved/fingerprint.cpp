#include "io/saved/fingerprint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/saved/solution_tables.hpp"
#include "problem/forcing.hpp"

namespace graze::io {
namespace {

/// So many numbers in a row that stand for one thing.
struct Part {
  const char* name;
  int count;
};

constexpr std::array whole_parts{Part{"the number of bodies or walls", 2},
                                 Part{"the viscosity", 1},
                                 Part{"the background's gradient", 4},
                                 Part{"the places of the sources", 3},
                                 Part{"the strengths of the sources", 2},
                                 Part{"the periods", 4},
                                 Part{"the pressure gradient", 3},
                                 Part{"the mean velocity", 3},
                                 Part{"the discharge", 3},
                                 Part{"`net` at infinity", 3},
                                 Part{"`constant` at infinity", 3},
                                 Part{"the repulsion's range", 1},
                                 Part{"the repulsion's force", 2},
                                 Part{"the number of tracers", 1},
                                 Part{"the tracers", 2}};

constexpr std::array curve_parts{Part{"the condition", 2},
                                 Part{"the nodes", 1},
                                 Part{"the place or shape", 6},
                                 Part{"the force", 2},
                                 Part{"the inner viscosity or the torque", 1},
                                 Part{"the data", 6}};

void add(Vector value, std::vector<double>& numbers) {
  numbers.insert(numbers.end(), {value.real(), value.imag()});
}

void add(const std::optional<Vector>& value, std::vector<double>& numbers) {
  numbers.push_back(value ? 1 : 0);
  add(value.value_or(0), numbers);
}

/// One number for a list, in which the order counts.
template <class Items, class ValueOf>
Vector digest(const Items& items, const ValueOf& value_of) {
  Vector sum;
  for (int k = 0; k < count_of(items); ++k)
    sum += std::polar(1 + 1.0 / (k + 1), 1.0 * k) * value_of(items[k]);
  return sum;
}

std::vector<double> whole_row(const Model& model, const Dynamics& dynamics) {
  std::vector<double> row{1.0 * count_of(model.bodies), 1.0 * count_of(model.walls),
                          model.viscosity};
  for (const Vector slope : model.background.gradient) add(slope, row);
  const std::vector<PointSource>& sources = model.background.sources;
  row.push_back(count_of(sources));
  add(digest(sources, [](const PointSource& source) { return source.at; }), row);
  add(digest(sources, [](const PointSource& source) { return source.strength; }), row);
  Periodic periodic = model.periodic.value_or(Periodic());
  periodic.periods.resize(2);
  for (const Vector period : periodic.periods) add(period, row);
  for (const std::optional<Vector>& drive :
       {periodic.pressure_gradient, periodic.mean_velocity,
        std::optional<Vector>(periodic.discharge), model.net, model.constant})
    add(drive, row);
  const std::optional<Repulsion>& repulsion = dynamics.repulsion;
  row.push_back(repulsion ? repulsion->range : 0);
  for (const double share : {0.999, 0.5})
    row.push_back(repulsion ? repulsion->force(share * repulsion->range) : 0);
  row.push_back(count_of(dynamics.tracers));
  add(digest(dynamics.tracers, std::identity()), row);
  return row;
}

void add_curve_row(const Boundary& boundary, std::vector<double>& rows) {
  constexpr std::array parameters{1.0, 2.7, 5.1};
  const auto& [data, exact, load, motion, bending, push] = boundary.given();
  const Contour& contour = boundary.shape.contour();
  rows.insert(rows.end(),
              {saved::curve_row(boundary).condition, motion ? 1.0 : 0, 1.0 * boundary.nodes});
  for (const double t : parameters) add(boundary.shape.position(t), rows);
  add(load.linear, rows);
  const Interior* interior = boundary.law->interior();
  rows.push_back(interior != nullptr ? interior->material.value_or(-1) : load.angular);
  for (const double t : parameters) {
    const Jet jet = contour(t);
    add(data ? data(boundary_point(contour, t, jet.z, jet.dz)) : bending, rows);
  }
}

/// Another machine's library may round a formula otherwise.
const char* differing_part(std::span<const Part> parts, std::span<const double> now,
                           std::span<const double> then) {
  constexpr double slack = 1e-10;
  for (const auto [name, count] : parts) {
    double size = 0;
    double difference = 0;
    for (int k = 0; k < count; ++k) {
      size = std::max(size, std::abs(then[k]));
      difference += std::abs(now[k] - then[k]);
    }
    if (!(difference <= slack * size)) return name;
    now = now.subspan(count);
    then = then.subspan(count);
  }
  return nullptr;
}

}  // namespace

Fingerprint::Fingerprint(const ProblemFile& problem, double time,
                         const Configuration& configuration) {
  const Dynamics& dynamics = problem.dynamics.value();
  const Model model = model_at(problem.model, dynamics, time, configuration);
  whole = whole_row(model, dynamics);
  for (int curve = 0; curve < model.curve_count(); ++curve)
    add_curve_row(model.boundary(curve), curves);
}

std::optional<std::string> Fingerprint::difference(const Fingerprint& earlier,
                                                   const Model& model) const {
  if (const char* part = differing_part(whole_parts, whole, earlier.whole)) return part;
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const std::size_t first = std::size_t{curve_columns} * curve;
    if (const char* part = differing_part(curve_parts, std::span(curves).subspan(first),
                                          std::span(earlier.curves).subspan(first)))
      return fmt::format("{} of {}", part, model.name(curve));
  }
  return std::nullopt;
}

}  // namespace graze::io
