#include "problem/media.hpp"

#include <fmt/format.h>

namespace graze {
namespace {

void refuse_if_loaded(const Model& model, int body) {
  const bool stokes = is_flow(model.equation);
  const Boundary& boundary = model.bodies[body];
  if (!boundary.is_driven() && !boundary.traits().fixes_level &&
      !(stokes && boundary.traits().fixes_stress))
    return;
  int empty = boundary.parent;
  while (model.bodies[empty].law->interior()->material != 0.0) empty = model.bodies[empty].parent;
  throw InputError(
      fmt::format("{} lies inside {}, whose {} is 0, so nothing there can carry its {}. Give a "
                  "small positive one",
                  model.name(body), model.name(empty), stokes ? "viscosity" : "conductivity",
                  stokes ? "velocity, traction, force or tension" : "potential, flux or charge"));
}

}  // namespace

Model settle_media(Model model) {
  if (!model.has_two_sided_bodies()) return model;
  const Scene scene = model.scene();
  std::vector<Interior> interiors(model.bodies.size());
  for (int body = 0; body < count_of(model.bodies); ++body) {
    const LawTraits& traits = model.bodies[body].traits();
    for (int outer = scene.parent(body); outer != no_curve; outer = scene.parent(outer)) {
      interiors[outer].is_anchored |= traits.fixes_level;
      interiors[outer].is_vented |= traits.fixes_stress && is_flow(model.equation);
    }
  }

  std::vector<double> materials(model.bodies.size());
  const auto settle = [&](int body) {
    Boundary& boundary = model.bodies[body];
    const int parent = boundary.parent = scene.parent(body);
    boundary.around = parent == no_curve
                          ? Medium()
                          : medium_inside(*model.bodies[parent].law, model.bodies[parent].around);
    if (boundary.around.stress_scale == 0) refuse_if_loaded(model, body);
    if (!boundary.traits().is_two_sided) return;
    Interior& interior = interiors[body];
    interior.material = boundary.law->interior()->material;
    const double around = parent == no_curve ? model.stress_scale() : materials[parent];
    materials[body] = interior.material.value_or(around);
    interior.contrast = materials[body] == around ? 1
                        : around > 0              ? materials[body] / around
                                                  : infinity;
    boundary.law = two_sided(interior, boundary.given());
  };
  for (int body = 0; body < count_of(model.bodies); ++body) {
    if (scene.parent(body) == no_curve) settle(body);
  }
  for (const int body : scene.nested()) settle(body);
  return model;
}

}  // namespace graze
