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

  void add_load(int curve, RigidPair load) {
    if (curve >= scene_.body_count()) return;
    values_[starts_[curve]] += load.linear;
    values_[starts_[curve] + 1] += load.angular;
  }

  /// On a curve that deforms.
  void add(int curve, double t, Vector force) {
    const Contour& contour = scene_.contour(curve);
    add_load(curve, RigidPair::of_force(contour(t).z - contour.centroid, force));
    Vector* own = &values_[starts_[curve]];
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

struct Pressure {
  double t = 0;
  Vector arm;  ///< from the curve's centre
  Vector force;
};

Vector resultant(std::span<const Pressure> points) {
  Vector sum;
  for (const Pressure& point : points) sum += point.force;
  return sum;
}

/// The trapezoid rule on curves[end], wherever the weight counts. It presses along that curve's own
/// normal, since a force along a drop would pump the film out. The resultant is 1, unless the film
/// wraps so far around that most of it cancels.
std::vector<Pressure> unit_pressure(const Scene& scene, const Gap& gap, int end, double range) {
  const Contour& contour = scene.contour(gap.contact.curves[end]);
  const Copy other = gap.contact.across(end);
  const double side = sign_of(scene.side_facing(other.curve, gap.contact.across(1 - end)));
  const double patch = std::sqrt(range / std::max(gap.curvature, 1 / gap.size));
  const double perimeter = two_pi * length(contour(gap.contact.t[end]).dz);
  const int count = std::max(2 * contour.degree() + 2,
                             static_cast<int>(tuning::samples_a_patch * perimeter / patch));
  const double reach = gap.contact.gap + tuning::farthest_push * range;
  const Vector towards = scene.lattice()(other.shift) - contour.disc.center;

  std::vector<Pressure> points;
  double total = 0;
  for (int j = 0; j < count; ++j) {
    const double t = two_pi * j / count;
    const Jet jet = contour(t);
    if (other.curve < scene.body_count() &&
        scene.contour(other.curve).disc.distance(jet.z - towards) > reach)
      continue;
    const Foot foot = nearest_across(scene, gap.contact, end, jet.z);
    // The far side of a thin body feels nothing.
    const double facing = -side * dot(foot.normal, outward_normal(jet.dz));
    if (foot.distance > reach || facing <= 0) continue;
    const double excess = (foot.distance - gap.contact.gap) / range;
    // The square ends the weight smoothly within reach.
    const double weight = std::pow(facing, 4) * std::exp(-excess * (1 + excess / 8));
    points.push_back({t, jet.z, side * weight * turned(jet.dz)});
    total += weight * length(jet.dz);
  }
  const double size = std::max(length(resultant(points)), tuning::least_resultant * total);
  for (Pressure& point : points) point.force /= size;
  return points;
}

/// Returns the force on the second curve.
Vector spread(const Scene& scene, const Push& push, double range, Deposits& deposits) {
  const Contact& contact = push.gap.contact;
  std::array<Vector, 2> totals;
  int pressed = 0;
  for (const int end : {0, 1}) {
    const Contour& contour = scene.contour(contact.curves[end]);
    if (!contour.is_deforming()) continue;
    ++pressed;
    const Copy other = contact.across(end);
    const Contour& facing = scene.contour(other.curve);
    const Vector offset =
        contour.disc.center - facing.disc.center - scene.lattice()(other.shift) - facing.centroid;
    for (const auto& [t, arm, unit] : unit_pressure(scene, push.gap, end, range)) {
      const Vector force = push.force * unit;
      totals[end] += force;
      deposits.add(contact.curves[end], t, force);
      if (!facing.is_deforming())
        deposits.add_load(other.curve, RigidPair::of_force(offset + arm, -force));
    }
  }
  // Two pressures all but cancel. What is left of them is taken back as a weight is spread.
  for (int end = 0; pressed == 2 && end < 2; ++end)
    deposits.add_load(contact.curves[end], {-(totals[0] + totals[1]) / 2.0});
  return (totals[1] - totals[0]) / static_cast<double>(pressed);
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
