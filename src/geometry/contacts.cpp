#include "geometry/contacts.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace graze {
namespace {

constexpr double reach_in_radii = 0.5;

Contact circle_contact(const Scene& scene, int small, Copy large) {
  const Disc disc = scene.contour(small).disc;
  const Foot on_large = scene.nearest_facing(small, large, disc.center);
  const double t = scene.nearest(small, disc.center, -disc.radius * on_large.normal).t;
  const double gap = on_large.distance - disc.radius;
  const Disc other = scene.contour(large.curve).disc;
  const bool encloses_wall = scene.side_facing(small, large) == Side::interior &&
                             disc.distance(other.center) + other.radius <= 0;
  return {{small, large.curve},
          {t, on_large.t},
          gap,
          gap + 2 * disc.radius <= 0 || encloses_wall,
          large.shift};
}

/// The distance to the curve `other` as a function of the parameter of the curve `walked`.
class Walk {
 public:
  Walk(const Scene& scene, int walked, Copy other)
      : scene_(scene), walked_(walked), other_(other) {}

  /// Adds the local minima on the given segments, and returns the least and greatest samples.
  std::pair<Contact, double> add_minima(std::span<const int> segments,
                                        std::vector<Contact>& contacts) const {
    const auto vertices = scene_.outline(walked_).vertices();
    Step least{{{walked_, other_.curve}, {0, 0}, infinity}};
    double greatest = -infinity;
    Step end;
    int previous = -2;
    for (const int k : segments) {
      const Step start = k == previous + 1 ? end : at(vertices[k].t, vertices[k].z, vertices[k].dz);
      end = at(vertices[k + 1].t, vertices[k + 1].z, vertices[k + 1].dz);
      previous = k;
      if (start.contact.gap < least.contact.gap) least = start;
      greatest = std::max(greatest, start.contact.gap);
      if (start.slope <= 0 && end.slope > 0) contacts.push_back(minimum_between(start, end));
    }
    return {least.contact, greatest};
  }

 private:
  struct Step {
    Contact contact = {};
    double slope = 0;  // of the gap
  };

  Step at(double t, Vector z, Vector dz) const {
    const Foot foot =
        scene_.nearest_facing(walked_, other_, scene_.contour(walked_).disc.center, z);
    return {{{walked_, other_.curve}, {t, foot.t}, foot.distance, false, other_.shift},
            dot(foot.normal, dz)};
  }

  /// The zero of the slope, by false position with the Illinois correction.
  Contact minimum_between(Step low, Step high) const {
    const double precision = 1e-8 * (high.slope - low.slope);
    Step middle = low;
    int last_moved = 0;
    for (int iteration = 0; iteration < 40 && std::abs(middle.slope) > precision; ++iteration) {
      const double t =
          std::lerp(low.contact.t[0], high.contact.t[0], low.slope / (low.slope - high.slope));
      const Jet jet = scene_.contour(walked_)(t);
      middle = at(t, jet.z, jet.dz);
      const int moved = middle.slope > 0 ? 1 : -1;
      (moved > 0 ? high : low) = middle;
      if (moved == last_moved) (moved > 0 ? low : high).slope /= 2;
      last_moved = moved;
    }
    return middle.contact;
  }

  const Scene& scene_;
  int walked_;
  Copy other_;
};

/// The segments of a curve's copy that reach into a region.
struct Stretch {
  LatticeShift shift;
  std::vector<int> segments;
};

/// A channel's wall has one for each of its periods there, and any other curve one in all.
std::vector<Stretch> stretches_within(const Scene& scene, Copy copy, Disc region) {
  const Contour& contour = scene.contour(copy.curve);
  const Vector center = region.center - contour.disc.center;
  std::vector<Stretch> stretches;
  for (const LatticeShift shift :
       contour.is_closed()
           ? std::vector{copy.shift}
           : scene.lattice().within({center, region.radius + contour.disc.radius})) {
    std::vector<int> segments;
    scene.outline(copy.curve)
        .segments()
        .within({center - scene.lattice()(shift), region.radius},
                [&](int k) { segments.push_back(k); });
    std::ranges::sort(segments);
    stretches.push_back({shift, std::move(segments)});
  }
  return stretches;
}

/// The shift of a channel's wall goes into its parameter.
Contact along_wall(const Scene& scene, Contact contact) {
  const Contour& large = scene.contour(contact.curves[1]);
  if (large.is_closed()) return contact;
  contact.t[1] +=
      two_pi * scene.lattice()(std::exchange(contact.shift, {})).real() / large.period();
  return contact;
}

/// Seen from afar a body is its disc: the contacts are the local minima of the distance to it.
std::vector<Contact> distant_contacts(const Scene& scene, int small, Copy large, double reach) {
  const Disc disc = scene.contour(small).disc;
  const Outline& outline = scene.outline(large.curve);
  std::vector<Contact> contacts;
  for (const auto& [shift, segments] : stretches_within(scene, large, {disc.center, reach})) {
    const Vector origin = outline.contour().disc.center + scene.lattice()(shift);
    const Vector center = disc.center - origin;
    for (const int k : segments) {
      const Outline::Vertex& start = outline.vertices()[k];
      const Outline::Vertex& end = outline.vertices()[k + 1];
      if (dot(start.z - center, start.dz) > 0 || dot(end.z - center, end.dz) <= 0) continue;
      const Foot foot = outline.nearest_on(k, center);
      const Foot on_small = scene.nearest(small, origin, outline.contour()(foot.t).z);
      contacts.push_back(along_wall(
          scene, {{small, large.curve}, {on_small.t, foot.t}, on_small.distance, false, shift}));
    }
  }
  return contacts;
}

/// Each curve is walked in turn, since either may have features finer than the other's segments.
std::vector<Contact> close_contacts(const Scene& scene, int small, Copy large, double reach) {
  std::vector<int> all(scene.outline(small).segment_count());
  std::iota(all.begin(), all.end(), 0);
  std::vector<Contact> contacts;
  auto [least, greatest] = Walk(scene, small, large).add_minima(all, contacts);
  if (least.gap <= 0) {
    contacts.push_back(least);
    Contact deepest = std::ranges::min(contacts, {}, &Contact::gap);
    deepest.misplaced = greatest < 0;
    return {deepest};
  }
  if (contacts.empty()) contacts.push_back(least);

  std::vector<Contact> reverse;
  for (const auto& [shift, segments] :
       stretches_within(scene, large, {scene.contour(small).disc.center, reach})) {
    Walk(scene, large.curve, {small, -shift}).add_minima(segments, reverse);
  }
  for (const Contact& contact : reverse) {
    const auto same = [&](const Contact& known) {
      return std::abs(wrapped(known.t[0] - contact.t[1])) +
                     std::abs(wrapped(known.t[1] - contact.t[0])) <
                 1e-4 &&
             known.gap <= contact.gap + 1e-3 * std::abs(contact.gap);
    };
    if (std::ranges::none_of(contacts, same)) {
      contacts.push_back(along_wall(scene, contact.reversed()));
    }
  }
  return contacts;
}

/// The contacts with a gap under `widest`.
std::vector<Contact> pair_contacts(const Scene& scene, int small, Copy large, double widest) {
  std::vector<Contact> contacts;
  const Disc disc = scene.contour(small).disc;
  if (scene.contour(small).is_circle() && scene.contour(large.curve).is_circle()) {
    contacts = {circle_contact(scene, small, large)};
  } else if (const double distance = scene.nearest_facing(small, large, disc.center).distance;
             distance - disc.radius < widest) {
    const double reach = 2 * disc.radius + 3 * std::max(distance - disc.radius, 0.0);
    contacts = distance > 3 * disc.radius && scene.contour(small).is_closed()
                   ? distant_contacts(scene, small, large, reach)
                   : close_contacts(scene, small, large, reach);
  }
  const double rounding = scene.contour(small).rounding() + scene.contour(large.curve).rounding();
  for (Contact& contact : contacts) {
    if (contact.gap <= rounding) contact.gap = std::min(contact.gap, 0.0);
  }
  std::erase_if(contacts, [&](const Contact& contact) { return contact.gap >= widest; });
  return contacts;
}

/// A wall is the largest curve, and a body is larger than those in it. Numbers break ties, and then
/// the shift.
bool is_smaller(const Scene& scene, int a, Copy b) {
  if (a == b.curve) return LatticeShift() < b.shift;
  if (scene.encloses(b, a)) return true;
  if (scene.encloses({a, -b.shift}, b.curve)) return false;
  const auto rank = [&](int curve) {
    return std::pair(
        scene.side(curve) == Side::exterior ? scene.contour(curve).disc.radius : infinity, curve);
  };
  return rank(a) < rank(b.curve);
}

}  // namespace

PairId pair_id(const Scene& scene, const Contact& contact) {
  const auto from = [&](int end) {
    const Copy other = contact.across(end);
    return PairId{{scene[contact.curves[end]].id, scene[other.curve].id}, other.shift};
  };
  return std::min(from(0), from(1));
}

std::vector<Contact> find_contacts(const Scene& scene, int body, double reach) {
  std::vector<Contact> contacts;
  const auto add = [&](int small, Copy large) {
    const double radius =
        std::max(scene.contour(small).disc.radius, scene.contour(large.curve).disc.radius);
    std::ranges::copy(pair_contacts(scene, small, large, std::max(reach_in_radii * radius, reach)),
                      std::back_inserter(contacts));
  };
  const Disc disc = scene.contour(body).disc;
  scene.within({disc.center, disc.radius + std::max(reach_in_radii * disc.radius, reach)},
               [&](Copy other) {
                 const Copy own{body, -other.shift};
                 if (is_smaller(scene, other.curve, own)) add(other.curve, own);
               });
  for (const int wall : scene.walls()) add(body, {wall});
  return contacts;
}

std::vector<Contact> contacts_between(const Scene& scene, int a, Copy b) {
  return is_smaller(scene, a, b) ? pair_contacts(scene, a, b, infinity)
                                 : pair_contacts(scene, b.curve, {a, -b.shift}, infinity);
}

std::vector<std::vector<Neck>> necks_of(const Scene& scene, int curve) {
  const Outline& outline = scene.outline(curve);
  std::vector<Neck> across;
  for (const int other : scene.walls()) {
    if (outline.contour().is_closed() || other == curve) continue;
    for (const Outline::Vertex& vertex : outline.vertices().first(outline.segment_count())) {
      across.push_back(
          {vertex.t, scene.nearest(other, outline.contour().disc.center, vertex.z).distance});
    }
    for (const Contact& contact : contacts_between(scene, curve, {other})) {
      across.push_back({in_first_turn(contact.t[contact.curves[0] == curve ? 0 : 1]), contact.gap});
    }
  }
  std::ranges::stable_sort(across, {}, &Neck::t);
  const auto is_same = [](const Neck& a, const Neck& b) { return a.t == b.t; };
  across.erase(std::unique(across.begin(), across.end(), is_same), across.end());
  return {find_necks(outline), std::move(across)};
}

}  // namespace graze
