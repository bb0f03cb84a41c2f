#include "time/instant/spread_repulsion.hpp"

#include <algorithm>

#include "parallel/collective.hpp"
#include "tuning/deformation.hpp"

namespace graze {
namespace {

/// The loads of all bodies, and the modes of the forces on those that deform. Cut off at a ring's
/// degree, a force still does the same work on any change of that ring.
class Deposits {
 public:
  explicit Deposits(const Scene& scene) : scene_(scene), starts_{0} {
    for (int body = 0; body < scene.body_count(); ++body) {
      const Contour& contour = scene.contour(body);
      starts_.push_back(starts_.back() + 2 +
                        (contour.is_deforming() ? 2 * contour.degree() + 1 : 0));
    }
    values_.resize(starts_.back());
  }

  void add(int curve, double t, Vector force) {
    if (curve >= scene_.body_count()) return;
    const Contour& contour = scene_.contour(curve);
    Vector* own = &values_[starts_[curve]];
    own[0] += force;
    own[1] += cross(contour(t).z - contour.centroid, force);
    if (!contour.is_deforming()) return;
    const Vector step = std::polar(1.0, -t);
    Vector mode = force * std::polar(1 / two_pi, contour.degree() * t);
    for (int k = 0; k <= 2 * contour.degree(); ++k, mode *= step) own[2 + k] += mode;
  }

  void sum_over_ranks(MPI_Comm comm) { sum_over(comm, as_reals(values_)); }

  void add_to(int curve, Boundary& body) const {
    const auto own =
        std::span(values_).subspan(starts_[curve], starts_[curve + 1] - starts_[curve]);
    if (std::ranges::count(own, Vector()) == std::ssize(own)) return;
    if (!body.traits().floats && !body.traits().is_two_sided) return;
    Prescription given = body.given();
    given.load += {own[0], own[1].real()};
    if (body.traits().is_two_sided) {
      given.push =
          std::make_shared<SpreadForce>(SpreadForce{FourierSeries({own.begin() + 2, own.end()})});
    }
    body.law = body.law->with(std::move(given));
  }

 private:
  const Scene& scene_;
  std::vector<int> starts_;
  std::vector<Vector> values_;  // by body: its force, its torque, and any modes
};

struct Facing {
  double t = 0;
  Foot foot;
  double weight = 0;
};

/// The trapezoid rule on curves[end], wherever the weight counts. The weights add up to 1.
std::vector<Facing> facing_points(const Scene& scene, const Gap& gap, int end, double range) {
  const Contour& contour = scene.contour(gap.contact.curves[end]);
  const Copy other = gap.contact.across(end);
  const double patch = std::sqrt(range / std::max(gap.curvature, 1 / gap.size));
  const double perimeter = two_pi * length(contour(gap.contact.t[end]).dz);
  const int count = std::max(2 * contour.degree() + 2,
                             static_cast<int>(tuning::samples_a_patch * perimeter / patch));
  const double reach = gap.contact.gap + tuning::farthest_push * range;
  const Vector towards = scene.lattice()(other.shift) - contour.disc.center;

  std::vector<Facing> points;
  double total = 0;
  for (int j = 0; j < count; ++j) {
    const double t = two_pi * j / count;
    const Jet jet = contour(t);
    if (other.curve < scene.body_count() &&
        scene.contour(other.curve).disc.distance(jet.z - towards) > reach)
      continue;
    const Foot foot = nearest_across(scene, gap.contact, end, jet.z);
    if (foot.distance > reach) continue;
    const double excess = (foot.distance - gap.contact.gap) / range;
    // The square ends the weight smoothly within reach.
    total +=
        points.emplace_back(Facing{t, foot, length(jet.dz) * std::exp(-excess * (1 + excess / 8))})
            .weight;
  }
  for (Facing& point : points) point.weight /= total;
  return points;
}

/// Returns the force on the second curve.
Vector spread(const Scene& scene, const Push& push, double range, Deposits& deposits) {
  const std::array<int, 2> curves = push.gap.contact.curves;
  const auto deforms = [&](int curve) { return scene.contour(curve).is_deforming(); };
  const double share = push.force / static_cast<double>(std::ranges::count_if(curves, deforms));
  Vector total;
  for (const int end : {0, 1}) {
    if (!deforms(curves[end])) continue;
    for (const auto& [t, foot, weight] : facing_points(scene, push.gap, end, range)) {
      const Vector force = share * weight * foot.normal;
      deposits.add(curves[end], t, force);
      deposits.add(curves[1 - end], foot.t, -force);
      total += end == 1 ? force : -force;
    }
  }
  return total;
}

}  // namespace

void spread_pushes(MPI_Comm comm, const Scene& scene, double range, std::span<Push> pushes,
                   Model& model) {
  if (std::ranges::none_of(pushes, [](const Push& push) { return push.gap.deforms; })) return;
  Deposits deposits(scene);
  std::vector<Vector> totals;
  const Share share(comm, count_of(pushes));
  for (const Push& push : pushes.subspan(share.first, share.end - share.first))
    totals.push_back(push.gap.deforms ? spread(scene, push, range, deposits) : push.total);
  totals = gather_all(comm, totals);
  for (int k = 0; k < count_of(pushes); ++k) pushes[k].total = totals[k];
  deposits.sum_over_ranks(comm);
  for (int body = 0; body < scene.body_count(); ++body) deposits.add_to(body, model.bodies[body]);
}

}  // namespace graze
