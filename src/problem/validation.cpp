#include "problem/validation.hpp"

#include <fmt/format.h>

#include "geometry/corners/corners.hpp"
#include "geometry/shape_measures.hpp"
#include "problem/periodic_validation.hpp"

namespace graze {
namespace {

constexpr double most_contrast = 1e30;  // squares of its powers must not overflow
/// Of a vesicle's area, beside the circle of its length. Its mean tension is lost in the square.
constexpr double least_area_deficit = 1e-8;

void check_free_field(const Model& model, const FreeField& field, const char* name) {
  const auto& [d_dx, d_dy] = field.gradient;
  if (!is_finite(d_dx) || !is_finite(d_dy)) {
    throw InputError(fmt::format("the {} gradient is not finite", name));
  }
  const double divergence = d_dx.real() + d_dy.imag();
  if (is_flow(model.equation) &&
      std::abs(divergence) > 8 * epsilon * (length(d_dx) + length(d_dy))) {
    throw InputError(
        fmt::format("the {} gradient has divergence (trace) {:g}, but the flow is incompressible",
                    name, divergence));
  }
  for (const PointSource& source : field.sources) {
    if (!is_finite(source.at) || !is_finite(source.strength)) {
      throw InputError(fmt::format("a {} source is not finite", name));
    }
  }
}

void check_boundary(const Model& model, int curve) {
  const Boundary& boundary = model.boundary(curve);
  const auto refuse = [&](std::string_view cause) {
    throw InputError(fmt::format("{}: {}", model.name(curve), cause));
  };
  if (boundary.nodes != 0 && (boundary.nodes < fewest_nodes || boundary.nodes > most_nodes)) {
    refuse(fmt::format("nodes must be from {} to {}", fewest_nodes, most_nodes));
  }
  if (model.is_wall(curve) && (boundary.traits().floats || boundary.traits().is_two_sided)) {
    refuse("only a body can be free, floating or two-sided");
  }
  if (boundary.given().motion && (model.is_wall(curve) || !is_flow(model.equation)))
    refuse("only a body in Stokes flow can be moving");
  if (const Interior* interior = boundary.law->interior()) {
    const double material = interior->material.value_or(0);
    const char* name = is_flow(model.equation) ? "viscosity" : "conductivity";
    if (material < 0) refuse(fmt::format("its {} is negative, {:g}", name, material));
    const double contrast = material / model.stress_scale();
    if (!(material == 0 || (contrast >= 1 / most_contrast && contrast <= most_contrast))) {
      refuse(
          fmt::format("its {} is {:g} times that of the domain; give 0, or from {:g} to {:g} times",
                      name, contrast, 1 / most_contrast, most_contrast));
    }
    if (model.exact)
      refuse("a two-sided body cannot stand beside `exact`, a field of one material");
  }
  if (const double bending = boundary.given().bending; !(bending >= 0 && std::isfinite(bending)))
    refuse(fmt::format("its `bending` is {:g}, and must be 0 or more", bending));
  if (boundary.traits().is_membrane && sharp_corners_of(boundary.shape.contour()) != nullptr)
    refuse(
        "a vesicle cannot have sharp corners, whose bending would be infinite; give a `rounding`");
  if (const Contour& contour = boundary.shape.contour();
      boundary.traits().is_membrane && !contour.is_deforming() &&
      4 * pi * contour.area() > (1 - least_area_deficit) * std::pow(perimeter(contour), 2)) {
    refuse(
        "a vesicle that is a circle cannot deform, and has no unique tension. It moves as a `free` "
        "body does, so give that, or another shape");
  }
  if (boundary.given().exact && !model.exact) {
    refuse("its data are `exact`, but there is no known solution");
  }
  if (const RigidPair load = boundary.given().load;
      !is_finite(load.linear) || !std::isfinite(load.angular)) {
    refuse("its charge, force or torque is not finite");
  }
}

void check_infinity(const Model& model) {
  const bool stokes = is_flow(model.equation);
  if (!is_finite(model.net.value_or(0)) || !is_finite(model.constant.value_or(0))) {
    throw InputError("infinity is not finite");
  }
  if (!model.walls.empty() && (model.net || model.constant)) {
    throw InputError("infinity has no meaning inside a wall");
  }
  if (model.net && model.constant) {
    throw InputError(
        std::string(
            "infinity is over-determined: give `net` or `constant`, and graze finds the other") +
        (stokes
             ? ". In two dimensions no flow past fixed bodies tends to a uniform one (Stokes' "
               "paradox). Put the bodies inside a wall that carries the flow, or give the net force"
             : ""));
  }
  if (model.net && model.count(&LawTraits::fixes_level) == 0) {
    throw InputError(fmt::format(
        "infinity is over-determined: with no body of given {}, the bodies' {}s and the "
        "sources already fix `net`. Give `constant` instead",
        vocabulary(model.equation).value, vocabulary(model.equation).load));
  }
}

bool touches_a_curve(const Scene& scene, Vector point) {
  bool touches = false;
  scene.curves_around(point, [&](Copy copy) {
    touches = touches ||
              std::abs(scene.nearest(copy, point).distance) <= scene.contour(copy.curve).rounding();
  });
  return touches;
}

}  // namespace

void check_side_count(const Shape& shape, int conditions) {
  const Corners* corners = corners_of(shape.contour());
  if (corners == nullptr)
    throw InputError(
        "`sides` needs a curve with corners: a polygon, a rectangle, or an outline with `corners: "
        "keep`");
  if (corners->sharp().size() != conditions) {
    throw InputError(fmt::format("the curve has {} sides, and `sides` has {} conditions",
                                 corners->sharp().size(), conditions));
  }
}

void check_background(const Model& model) {
  check_free_field(model, model.background, "background");
}

void check_model(const Model& model) {
  if (model.curve_count() == 0) throw InputError("the problem has neither bodies nor a wall");
  if (!(model.tolerance > 0 && model.tolerance < 1)) {
    throw InputError("the tolerance must lie between 0 and 1");
  }
  if (!(model.viscosity > 0 && std::isfinite(model.viscosity))) {
    throw InputError("the viscosity must be positive and finite");
  }
  check_background(model);
  if (model.exact) check_free_field(model, *model.exact, "exact");
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    check_boundary(model, curve);
  }
  check_periodic(model);
  check_infinity(model);
}

void check_sources(const Model& model, const Scene& scene) {
  const auto check = [&](const FreeField& field, const char* name, bool in_domain) {
    for (int k = 0; k < count_of(field.sources); ++k) {
      const Vector at = field.sources[k].at;
      const int found = scene.region(at);
      const bool has_field = found == region::domain || field.sources[k].enclosure != no_curve;
      if (has_field == in_domain && !touches_a_curve(scene, at)) continue;
      const std::string where =
          touches_a_curve(scene, at) ? "on a curve"
          : found == region::domain  ? "in the domain"
          : found == region::beyond_walls
              ? "outside the wall"
              : "inside " + model.name(found - 1) + (model.periodic ? " or a copy of it" : "");
      throw InputError(
          fmt::format("{} source {} at ({:g}, {:g}) lies {}; it must be {} the domain{}", name,
                      k + 1, at.real(), at.imag(), where, in_domain ? "inside" : "outside",
                      in_domain && model.has_two_sided_bodies() ? " or a two-sided body" : ""));
    }
  };
  check(model.background, "background", true);
  if (model.exact) check(*model.exact, "exact", false);
}

}  // namespace graze
