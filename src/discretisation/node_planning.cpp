// The nodes of a curve, before any solve:
//   1. List the singularities near it: of its data, its shape, the sources and its contacts.
//   2. Grade the parameter so that they all look equally far from the real axis.
//   3. Take as many nodes as the trapezoid rule's decay, exp(-N w / 2), needs for the tolerance.

#include "discretisation/node_planning.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "discretisation/balance.hpp"
#include "geometry/corners/corners.hpp"
#include "geometry/fourier.hpp"
#include "parallel/collective.hpp"
#include "potential/kernels.hpp"
#include "problem/validation.hpp"
#include "tuning/corners.hpp"
#include "tuning/nodes.hpp"

namespace graze {
namespace {

void add_poles(std::span<const Feature> poles, std::vector<Feature>& features) {
  for (const auto [t, width] : poles) features.push_back({t, width / tuning::pole_sharpness});
}

/// The self sums are plain, so a neck needs several nodes to its width, all along it.
void add_necks(const Contour& contour, std::span<const Neck> necks,
               std::vector<Feature>& features) {
  const auto width_at = [&](const Neck& neck) {
    return tuning::neck_reach * neck.width / length(contour(neck.t).dz);
  };
  for (int k = 0; k < count_of(necks); ++k) {
    const Neck& next = necks[(k + 1) % necks.size()];
    const double first = width_at(necks[k]);
    const double last = width_at(next);
    const double span = wrapped(next.t - necks[k].t);
    const bool adjoin = span > 0 && span <= 1.01 * two_pi / 16;
    double t = 0;
    do {
      const double share = t > 0 ? t / span : 0;
      features.push_back(
          {necks[k].t + t,
           std::lerp(first, last, first < last ? share * share : share * (2 - share))});
      t += features.back().width;
    } while (adjoin && t < span);
  }
}

/// The same as conj(Z') / Z' along the sides, but without the turns at the corners.
Vector turn_of_sides(const Corners& corners, double t) {
  Vector sum;
  for (const Corners::Part& part : corners.parts(t)) {
    const Vector slope = corners.sharp().side(part.side).slope(part.share);
    sum += part.speed * std::conj(slope) / slope;
  }
  return sum;
}

/// The nodes of a curve that deforms see all its modes. Along the sides of a corner, each point has
/// a singularity from the other side, as far away in u as their angle; necks serve the acute ones.
double least_density(const Contour& contour, double decay) {
  if (contour.is_deforming()) return (contour.degree() + 2) / decay;
  const Corners* corners = corners_of(contour);
  if (corners == nullptr) return 1;
  double strip = tuning::widest_corner_strip;
  for (int corner = 0; corner < corners->sharp().size(); ++corner)
    strip = std::min(strip, corners->sharp().lesser_angle(corner));
  return corners->rate() / std::max(strip, tuning::narrowest_corner_strip);
}

/// The kernels divide by Z' and by Z - inner.
void add_shape_features(const Scene& scene, int curve, bool uses_inner_point, double tolerance,
                        std::vector<Feature>& features) {
  const Contour& contour = scene.contour(curve);
  if (contour.is_circle()) return;
  const auto add = [&](const auto& function) {
    add_poles(
        resolve_on_panels(function, panel_goal(contour, tolerance, 4 * contour.degree())).features,
        features);
  };
  const Corners* corners = corners_of(contour);
  if (corners == nullptr || !corners->is_sharp()) {
    add([&](double t) {
      const Vector tangent = contour(t).dz;
      return std::conj(tangent) / tangent;
    });
  } else if (corners->sharp().has_curved_sides()) {
    add([&](double t) { return turn_of_sides(*corners, t); });
  }
  if (uses_inner_point && contour.is_closed())
    add([&](double t) { return 1.0 / (contour(t).z - contour.inner); });
  for (const std::vector<Neck>& necks : necks_of(scene, curve)) add_necks(contour, necks, features);
}

/// The features that the background's sources make on the curves near them.
std::multimap<int, Feature> source_features(const Scene& scene, const Model& model) {
  std::multimap<int, Feature> features;
  for (const PointSource& source : model.background.sources) {
    scene.curves_around(source.at, [&](Copy copy) {
      const int curve = copy.curve;
      const Foot foot = scene.nearest(copy, source.at);
      const Jet jet = scene.contour(curve)(foot.t);
      const double bend =
          scene.encloses(copy, source.enclosure) ? 0 : std::max(jet.curvature(), 0.0);
      const double depth = std::abs(foot.distance) / (1 + foot.distance * bend / 2);
      features.emplace(curve, Feature{foot.t, depth / length(jet.dz) / tuning::pole_sharpness});
    });
  }
  return features;
}

/// The number of e-folds that the trapezoid rule's error has to fall. Lubrication makes the density
/// larger than u by a power of the gap.
double needed_decay(const ContactGraph& graph, int curve, double tolerance) {
  const double digits = tuning::spare_digits * std::numbers::ln10 - std::log(tolerance);
  double decay = digits;
  for (const Contact& contact : graph.contacts(curve)) {
    const double narrowness = -std::log(graph.felt_gap(contact));
    const GapPowers powers = graph.powers(contact);
    decay = std::max({decay, digits + powers.density * narrowness, powers.resolution * narrowness});
  }
  return std::min(decay, -std::log(epsilon));
}

int low_kernel_degree(const ContactGraph& graph, int curve, int nodes, double tolerance) {
  const Contour& contour = graph.scene().contour(curve);
  if (is_slender(contour) || corners_of(contour) != nullptr || graph.traits(curve).is_membrane)
    return 0;
  return kernel_degree(
      graph.equation(), contour,
      std::max(std::exp(-needed_decay(graph, curve, tolerance)), tuning::finest_kernel_tolerance),
      std::min(static_cast<int>(tuning::kernel_degree_a_node * nodes), tuning::most_kernel_degree));
}

/// The images of two bodies in each other tend to the contact's singularity, and image n lies about
/// 1 / n deep. Those of two-sided bodies fade on the way, and count while they are above the
/// tolerance.
void add_contact_features(const ContactGraph& graph, const Contact& contact, double decay,
                          std::vector<Feature>& features) {
  const double reflection =
      graph.traits(contact.curves[0]).reflection() * graph.traits(contact.curves[1]).reflection();
  if (reflection == 0) return;
  const double last_depth = -std::log(reflection) / decay;
  const double widening = std::sqrt(1 + last_depth * last_depth / graph.relative_gap(contact));
  for (const auto [t, width] : contact_features(graph.scene(), contact, 0))
    features.push_back({t, widening * width});
}

NodePlan plan_nodes(const ContactGraph& graph, const Model& model, int curve,
                    std::vector<Feature> features) {
  // Only a single layer has a logarithm, and the only wall with one is that of a given stress.
  const bool uses_inner_point =
      graph.scene().side(curve) == Side::exterior || graph.traits(curve).fixes_stress;
  add_shape_features(graph.scene(), curve, uses_inner_point, model.tolerance, features);
  const double decay = needed_decay(graph, curve, model.tolerance);
  for (const Contact& contact : graph.contacts(curve))
    add_contact_features(graph, contact, decay, features);
  Grading grading(std::move(features), least_density(graph.scene().contour(curve), decay));

  const double count = std::clamp<double>(2 * decay * grading.mean_density(),
                                          tuning::fewest_first_nodes, tuning::most_first_nodes);
  return {fourier::fast_size(static_cast<int>(count)), std::move(grading)};
}

MeshPlan plan_all(MPI_Comm comm, const ContactGraph& graph, const Forcing& forcing) {
  struct PlanHeader {
    int count;
    int kernel_count;
    int kernel_degree;
    double base;
  };
  const Model& model = forcing.model();
  std::vector<PlanHeader> headers;
  std::vector<Grading::Kernel> kernels;
  std::vector<DataSummary> data;
  collectively(comm, [&] {
    const std::multimap<int, Feature> from_sources = source_features(graph.scene(), model);
    const Share share(comm, model.curve_count());
    for (int curve = share.first; curve < share.end; ++curve) {
      std::vector<Feature> poles;
      data.push_back(summarise_data(forcing, curve, poles));
      std::vector<Feature> features;
      add_poles(poles, features);
      for (auto [next, end] = from_sources.equal_range(curve); next != end; ++next) {
        features.push_back(next->second);
      }
      const int fixed = model.boundary(curve).nodes;
      const NodePlan plan =
          fixed > 0 ? NodePlan{fixed} : plan_nodes(graph, model, curve, std::move(features));
      headers.push_back({plan.count, count_of(plan.grading.kernels()),
                         low_kernel_degree(graph, curve, plan.count, model.tolerance),
                         plan.grading.base()});
      kernels.insert(kernels.end(), plan.grading.kernels().begin(), plan.grading.kernels().end());
    }
  });

  MeshPlan result{{}, gather_all(comm, data)};
  kernels = gather_all(comm, kernels);
  auto next = kernels.begin();
  for (const auto [count, kernel_count, degree, base] : gather_all(comm, headers)) {
    result.plans.push_back({count, Grading(base, {next, next + kernel_count}), degree});
    next += kernel_count;
  }
  return result;
}

}  // namespace

double spacings_in_width(const Scene& scene, std::span<const NodePlan> plans,
                         const Contact& contact) {
  double fewest = infinity;
  for (const int end : {0, 1}) {
    const NodePlan& plan = plans[contact.curves[end]];
    if (!plan.grading.kernels().empty()) continue;
    fewest = std::min(fewest, contact_width(scene, contact, end) * plan.count / two_pi);
  }
  return fewest;
}

MeshPlan plan_mesh(MPI_Comm comm, const ContactGraph& graph, const Forcing& forcing) {
  check_sources(forcing.model(), graph.scene());
  check_repetition(forcing);
  MeshPlan mesh = plan_all(comm, graph, forcing);
  check_balance(forcing, graph.scene(), mesh.data);
  if (const std::int64_t nodes = total_nodes(mesh.plans); nodes > most_total_nodes) {
    throw InputError(fmt::format("the curves have {} nodes, and the limit is {} in all", nodes,
                                 most_total_nodes));
  }
  return mesh;
}

}  // namespace graze
