// A side's total of what it prescribes is the integral of its data. The other sides share what the
// field has beyond those, by their weights. So a corner between two kinds adds no error.

#include "results/side_results.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "parallel/collective.hpp"
#include "problem/side_data.hpp"
#include "tuning/corners.hpp"

namespace graze {
namespace {

/// To the integrals over arc length of the stress, and of u . n.
void add_sample(const Boundary& boundary, const SideSample& sample, std::span<SideResult> sides) {
  const Contour& contour = boundary.shape.contour();
  const Corners& corners = *corners_of(contour);
  const SharpCurve& sharp = corners.sharp();
  const std::vector<Corners::Part> parts = corners.parts(sample.t);
  const NodeResult& node = sample.node;
  SideResult rest{node.weight * node.derivative, node.weight * dot(node.value, node.point.normal)};
  std::array<double, 2> weights{};  // of the sides that give u, and of the others
  const auto gives_stress = [&](int side) {
    return boundary.law->gives_stress(sharp.user_number(side));
  };
  for (const auto& [side, share, speed, weight] : parts) {
    weights[gives_stress(side) ? 1 : 0] += weight;
    const Vector given = sample.dt * speed * data_on_side(boundary, side, share);
    SideResult& result = sides[sharp.user_number(side)];
    if (gives_stress(side)) {
      result.load += given;
      rest.load -= given;
    } else {
      const double outflow =
          dot(given, outward_normal(contour.turn * sharp.side(side).slope(share)));
      result.discharge += outflow;
      rest.discharge -= outflow;
    }
  }
  for (const auto& [side, share, speed, weight] : parts) {
    SideResult& result = sides[sharp.user_number(side)];
    if (boundary.given().exact) {
      result.load += weight * rest.load;
      result.discharge += weight * rest.discharge;
    } else if (gives_stress(side)) {
      result.discharge += weight / weights[1] * rest.discharge;
    } else {
      result.load += weight / weights[0] * rest.load;
    }
  }
}

/// Beside a jump of u the stress goes like 1 / r.
void mark_infinite(const Boundary& boundary, Equation equation, std::span<SideResult> sides) {
  const Corners* corners = sharp_corners_of(boundary.shape.contour());
  if (corners == nullptr) return;
  const std::vector<double> jumps = jumps_at_corners(boundary);
  for (int side = 0; side < count_of(sides); ++side) {
    if (std::max(jumps[side], jumps[corners->sharp().wrap(side + 1)]) < tuning::least_jump)
      continue;
    Vector& load = sides[corners->sharp().user_number(side)].load;
    load = {std::copysign(infinity, load.real()),
            is_flow(equation) ? std::copysign(infinity, load.imag()) : 0};
  }
}

}  // namespace

std::map<int, std::vector<SideResult>> side_results(MPI_Comm comm, const Model& model,
                                                    std::span<const SideSample> samples) {
  std::vector<int> starts{0};
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const Boundary& boundary = model.boundary(curve);
    starts.push_back(starts.back() + (boundary.has_sides
                                          ? corners_of(boundary.shape.contour())->sharp().size()
                                          : 0));
  }
  std::vector<SideResult> all(starts.back());
  const auto sides_of = [&](int curve) {
    return std::span(all).subspan(starts[curve], starts[curve + 1] - starts[curve]);
  };
  collectively(comm, [&] {
    for (const SideSample& sample : samples)
      add_sample(model.boundary(sample.node.curve), sample, sides_of(sample.node.curve));
  });
  sum_over(comm, {reinterpret_cast<double*>(all.data()),
                  all.size() * (sizeof(SideResult) / sizeof(double))});

  std::map<int, std::vector<SideResult>> results;
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const Boundary& boundary = model.boundary(curve);
    if (!boundary.has_sides) continue;
    const double sign = model.is_wall(curve) == is_flow(model.equation) ? -1 : 1;
    for (SideResult& side : sides_of(curve))
      side.load =
          sign * (is_flow(model.equation) ? 1 : model.material_in(boundary.parent)) * side.load +
          Vector();
    mark_infinite(boundary, model.equation, sides_of(curve));
    results[curve].assign(sides_of(curve).begin(), sides_of(curve).end());
  }
  return results;
}

std::vector<std::string> infinite_side_warnings(const Model& model, const ModelSolution& solution) {
  constexpr std::size_t most_warnings = 5;
  std::vector<std::string> warnings;
  for (const auto& [curve, sides] : solution.sides) {
    std::vector<int> numbers;
    for (int side = 0; side < count_of(sides); ++side) {
      if (!is_finite(sides[side].load)) numbers.push_back(side + 1);
    }
    if (numbers.empty() || warnings.size() == most_warnings) continue;
    warnings.push_back(
        fmt::format("the {} on the sides {} of {} is infinite, since the {} jumps at a corner",
                    vocabulary(model.equation).load, fmt::join(numbers, ", "), model.name(curve),
                    vocabulary(model.equation).value));
  }
  return warnings;
}

}  // namespace graze
