#include "problem/media.hpp"

#include <fmt/format.h>

namespace graze {
namespace {

constexpr double least_filled_contrast = 1e-4;  // see has_own_inside

/// `enclosure` is, or lies in, a body whose material is 0.
[[noreturn]] void refuse_load(const Model& model, const std::string& name, int enclosure) {
  const bool stokes = is_flow(model.equation);
  while (model.bodies[enclosure].law->interior()->material != 0.0)
    enclosure = model.bodies[enclosure].parent;
  throw InputError(fmt::format(
      "{} lies inside {}, whose {} is 0, so nothing there can carry a {}. Give a positive one",
      name, model.name(enclosure), stokes ? "viscosity" : "conductivity",
      stokes ? "velocity, traction, force or tension" : "potential, flux or charge"));
}

bool needs_a_material(const Model& model, const Boundary& body) {
  return body.is_driven() || body.traits().fixes_level || body.traits().is_membrane ||
         (is_flow(model.equation) && body.traits().fixes_stress);
}

Medium medium_in(const Model& model, int enclosure) {
  return enclosure == no_curve
             ? Medium()
             : medium_inside(*model.bodies[enclosure].law, model.bodies[enclosure].around);
}

/// One in a copy of a body moves to the body itself, which changes nothing since both repeat.
void settle_sources(const Scene& scene, Model& model) {
  for (int k = 0; k < count_of(model.background.sources); ++k) {
    PointSource& source = model.background.sources[k];
    const auto [curve, shift] = scene.locate(source.at);
    if (curve == no_curve || !scene[curve].is_two_sided) continue;
    source = {source.at - scene.lattice()(shift), source.strength, curve, medium_in(model, curve)};
    if (source.around.stress_scale == 0)
      refuse_load(model, fmt::format("background source {}", k + 1), curve);
  }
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
      interiors[outer].is_empty = false;
    }
  }
  for (const PointSource& source : model.background.sources) {
    const int holder = scene.locate(source.at).curve;
    if (holder != no_curve && !model.is_wall(holder)) interiors[holder].is_empty = false;
  }

  const auto settle = [&](int body) {
    Boundary& boundary = model.bodies[body];
    const int parent = boundary.parent = scene.parent(body);
    boundary.around = medium_in(model, parent);
    if (boundary.around.stress_scale == 0 && needs_a_material(model, boundary))
      refuse_load(model, model.name(body), parent);
    if (parent != no_curve && boundary.traits().is_mixed()) {
      throw InputError(fmt::format("{} has `sides` of two kinds, and so cannot lie inside {}",
                                   model.name(body), model.name(parent)));
    }
    if (!boundary.traits().is_two_sided) return;
    Interior& interior = interiors[body];
    interior.material = boundary.law->interior()->material;
    const double around = model.material_in(parent);
    const double inside = model.material_in(body);
    interior.contrast = inside == around ? 1 : around > 0 ? inside / around : infinity;
    const bool is_membrane = boundary.traits().is_membrane;
    if (is_membrane && !interior.is_empty && interior.contrast < least_filled_contrast) {
      throw InputError(fmt::format(
          "{} is a vesicle that holds a body or a source, so its viscosity must be at least {:g} "
          "times that around it",
          model.name(body), least_filled_contrast));
    }
    boundary.law = (is_membrane ? vesicle : two_sided)(interior, boundary.given());
  };
  for (int body = 0; body < count_of(model.bodies); ++body) {
    if (scene.parent(body) == no_curve) settle(body);
  }
  for (const int body : scene.nested()) settle(body);
  settle_sources(scene, model);
  return model;
}

}  // namespace graze
