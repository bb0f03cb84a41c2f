#pragma once

#include <array>
#include <tuple>
#include <vector>

#include "geometry/necks.hpp"
#include "geometry/scene.hpp"

namespace graze {

/// A place where two curves are locally closest.
struct Contact {
  /// The curve that faces curves[end], as seen from there.
  Copy across(int end) const { return {curves[1 - end], end == 0 ? shift : -shift}; }
  Contact reversed() const { return {{curves[1], curves[0]}, {t[1], t[0]}, gap, false, -shift}; }

  std::array<int, 2> curves;
  std::array<double, 2> t;
  double gap = 0;           ///< not positive if they touch or overlap
  bool misplaced = false;   ///< all of curves[0] lies on the wrong side of curves[1]
  LatticeShift shift = {};  ///< of the copy of curves[1] that curves[0] faces
};

/// Two curves that face each other. It stays the same as they move, and for any copies of them that
/// lie as far apart in the lattice.
struct PairId {
  std::array<int, 2> ids;  ///< the lesser first
  LatticeShift shift;      ///< of the second from the first

  bool operator<(const PairId& other) const {
    return std::tie(ids, shift) < std::tie(other.ids, other.shift);
  }
  bool operator==(const PairId&) const = default;
};

/// The point across the gap from one at `offset` from the centre of contact.curves[end].
inline Foot nearest_across(const Scene& scene, const Contact& contact, int end, Vector offset) {
  return scene.nearest_facing(contact.curves[end], contact.across(end),
                              scene.contour(contact.curves[end]).disc.center, offset);
}

PairId pair_id(const Scene& scene, const Contact& contact);

/// The contacts of a body with smaller bodies, their copies and its own, and the walls, so that
/// each is found once. They are those with a gap under half the larger curve's radius that no much
/// nearer part hides; the far side of a thin body may have one. Gaps are exact up to twice the
/// smaller curve's radius, and slightly too large beyond. Gaps under `reach` count as well.
std::vector<Contact> find_contacts(const Scene& scene, int body, double reach = 0);

/// The contacts of two curves at any distance, with the smaller curve first.
std::vector<Contact> contacts_between(const Scene& scene, int a, Copy b);

/// Two lists in the order of t: where a curve is near a far part of itself, and where a channel's
/// wall is near the other wall.
std::vector<std::vector<Neck>> necks_of(const Scene& scene, int curve);

}  // namespace graze
