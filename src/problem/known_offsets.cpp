#include "problem/known_offsets.hpp"

#include <algorithm>
#include <numeric>

namespace graze {
namespace {

constexpr int samples = 32;

double sample_parameter(int k) { return two_pi * (k + 0.37) / samples; }

/// The p for which tension times the unit tangent is nearest to p times the turned arm. On a circle
/// that is Laplace's law.
double capillary_pressure(const Contour& contour, int curve, const PlainData& tension) {
  double work = 0;
  double size = 0;
  for (int k = 0; k < samples; ++k) {
    const Jet jet = contour(sample_parameter(k));
    const Vector arm = jet.z - contour.centroid;
    work += tension(curve, sample_parameter(k)).real() * cross(arm, jet.dz) / length(jet.dz);
    size += std::norm(arm);
  }
  return work / size;
}

Offset nearest_motion(const Model& model, int curve, const PlainData& velocity) {
  const Contour& contour = model.bodies[curve].shape.contour();
  RigidFit fit;
  for (int k = 0; k < samples; ++k) {
    fit.add(1, contour(sample_parameter(k)).z, velocity(curve, sample_parameter(k)));
  }
  return {contour.disc.center, fit.motion(is_flow(model.equation))};
}

double nearest_pressure(const Contour& contour, int curve, const PlainData& traction) {
  double work = 0;
  double size = 0;
  for (int k = 0; k < samples; ++k) {
    const Vector tangent = contour(sample_parameter(k)).dz;
    work += cross(tangent, traction(curve, sample_parameter(k)));
    size += std::norm(tangent);
  }
  return work / size;
}

/// For each body, the curve inside it with this trait that the best medium joins to it.
std::vector<int> deciding_curves(const Model& model, bool LawTraits::*trait) {
  std::vector<int> found(model.bodies.size(), no_curve);
  const auto grip = [&](int body) {
    const Medium& medium = model.bodies[body].around;
    return trait == &LawTraits::fixes_level ? medium.stress_scale / medium.value_scale
                                            : medium.value_scale / medium.stress_scale;
  };
  for (int body = 0; body < count_of(model.bodies); ++body) {
    if (!(model.bodies[body].traits().*trait)) continue;
    for (int outer = model.bodies[body].parent; outer != no_curve;
         outer = model.bodies[outer].parent) {
      if (found[outer] == no_curve || grip(body) > grip(found[outer])) found[outer] = body;
    }
  }
  return found;
}

}  // namespace

std::vector<Offset> known_offsets(const Model& model, const PlainData& data) {
  if (!model.has_two_sided_bodies()) return {};
  const std::vector<int> anchors = deciding_curves(model, &LawTraits::fixes_level);
  const std::vector<int> vents = deciding_curves(model, &LawTraits::fixes_stress);
  std::vector<int> outer_first(model.bodies.size());
  std::iota(outer_first.begin(), outer_first.end(), 0);
  std::ranges::stable_sort(outer_first, std::greater(),
                           [&](int body) { return model.bodies[body].shape.area(); });

  std::vector<Offset> offsets(model.bodies.size());
  for (const int body : outer_first) {
    const Boundary& boundary = model.bodies[body];
    if (!boundary.traits().is_two_sided) continue;
    Offset& offset = offsets[body];
    if (boundary.parent != no_curve) offset = offsets[boundary.parent];
    if (boundary.traits().is_membrane) continue;
    if (anchors[body] != no_curve && boundary.traits().face == Face::holding) {
      const Offset anchor = nearest_motion(model, anchors[body], data);
      offset = {anchor.center, anchor.motion, offset.pressure};
    }
    if (boundary.law->interior()->is_vented && boundary.traits().face == Face::sliding) {
      offset.pressure =
          nearest_pressure(model.bodies[vents[body]].shape.contour(), vents[body], data);
    } else if (boundary.given().data) {
      offset.pressure += capillary_pressure(boundary.shape.contour(), body, data);
    }
  }
  return offsets;
}

}  // namespace graze
