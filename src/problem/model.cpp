#include "problem/model.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graze {

Scene Model::scene() const {
  std::vector<PlacedCurve> curves;
  curves.reserve(curve_count());
  for (int curve = 0; curve < curve_count(); ++curve) {
    const auto place = is_wall(curve)                          ? PlacedCurve::wall
                       : boundary(curve).traits().is_two_sided ? PlacedCurve::two_sided_body
                                                               : PlacedCurve::body;
    curves.push_back(place(curve, boundary(curve).shape.contour()));
  }
  return Scene(std::move(curves), lattice());
}

void Model::add_channel(Boundary lower, Boundary upper) {
  upper.shape = facing_down(upper.shape);
  walls.insert(walls.end(), {std::move(lower), std::move(upper)});
}

std::optional<Vector> Model::given_net() const {
  if (!is_cell() || !periodic || !periodic->pressure_gradient) return net;
  return pressure_gradient() * lattice().area();
}

std::optional<Vector> Model::given_constant() const {
  if (!periodic) return constant;
  return given_flow() ? std::nullopt : periodic->mean_velocity;
}

std::optional<Vector> Model::given_flow() const {
  if (!periodic) return std::nullopt;
  if (periodic->discharge) return *periodic->discharge;
  return periodic->mean_velocity && count(&LawTraits::fixes_level) > 0 ? periodic->mean_velocity
                                                                       : std::nullopt;
}

std::string Model::names(int curve, Copy other) const {
  if (other.curve == curve) return name(curve) + " and its own copy";
  const auto [first, second] = std::minmax(curve, other.curve);
  return fmt::format("{} and {}{}", name(first), other.shift == LatticeShift() ? "" : "a copy of ",
                     name(second));
}

int Model::count(bool LawTraits::*trait) const {
  int found = 0;
  for (int curve = 0; curve < curve_count(); ++curve) found += boundary(curve).traits().*trait;
  return found;
}

bool Model::has_corners() const {
  const auto has_them = [](const Boundary& curve) {
    return curve.shape.contour().reference->given != nullptr;
  };
  return std::ranges::any_of(bodies, has_them) || std::ranges::any_of(walls, has_them);
}

double Model::looseness() const {
  const auto of = [&](bool LawTraits::*fixes, double Medium::*scale) {
    double firmest = 0;
    for (int curve = 0; curve < curve_count(); ++curve) {
      if (boundary(curve).traits().*fixes)
        firmest = std::max(firmest, boundary(curve).around.*scale);
    }
    return firmest > 0 ? std::max(1 / firmest, 1.0) : 1;
  };
  double inside = 1;
  for (const Boundary& body : bodies) {
    if (body.traits().is_membrane)
      inside = std::max(inside, medium_inside(*body.law, body.around).value_scale);
  }
  return std::max(
      {!walls.empty() || net_is_given() ? of(&LawTraits::fixes_level, &Medium::stress_scale) : 1,
       is_flow(equation) && !is_open_space() ? of(&LawTraits::fixes_stress, &Medium::value_scale)
                                             : 1,
       inside});
}

double Model::driven_contrast() const {
  double largest = 1;
  const auto add = [&](const Medium& around) {
    const double material = around.stress_scale / around.value_scale;
    if (material > 0) largest = std::max({largest, material, 1 / material});
  };
  for (const Boundary& body : bodies) {
    if (body.is_driven()) add(body.around);
  }
  for (const PointSource& source : background.sources) add(source.around);
  return largest;
}

std::string Model::name(int curve) const {
  const char* wall = walls.size() == 1           ? "the wall"
                     : curve == count_of(bodies) ? "the lower wall"
                                                 : "the upper wall";
  const std::string title = is_wall(curve) ? wall : fmt::format("body {}", curve + 1);
  const std::string& origin = boundary(curve).origin;
  return origin.empty() ? title : fmt::format("{} ({})", title, origin);
}

bool has_own_drive(const Model& model) {
  return !model.background.sources.empty() ||
         std::ranges::any_of(model.bodies, &Boundary::is_driven) ||
         std::ranges::any_of(model.walls, &Boundary::is_driven);
}

}  // namespace graze
