#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geometry/disc_tree.hpp"
#include "geometry/lattice.hpp"
#include "geometry/outline.hpp"
#include "geometry/placed_curve.hpp"

namespace graze {

/// A curve, so many periods from where it stands. A channel's wall is its own copy, and has shift
/// 0.
struct Copy {
  friend bool operator<(const Copy& a, const Copy& b) {
    return std::pair(a.curve, a.shift) < std::pair(b.curve, b.shift);
  }
  friend bool operator==(const Copy&, const Copy&) = default;

  int curve = 0;
  LatticeShift shift = {};
};

/// Placed curves together, and their periodic copies, for questions that involve more than one.
class Scene {
 public:
  /// The walls, which have the domain inside, come last.
  explicit Scene(std::vector<PlacedCurve> curves, const Lattice& lattice = {});

  int curve_count() const { return count_of(curves_); }
  int body_count() const { return curve_count() - count_of(walls_); }
  std::span<const int> walls() const { return walls_; }
  const Lattice& lattice() const { return lattice_; }
  bool is_channel() const { return lattice_.dimension() == 1; }

  const PlacedCurve& operator[](int curve) const { return curves_[curve]; }
  const Contour& contour(int curve) const { return curves_[curve].contour; }
  Side side(int curve) const { return curves_[curve].side(); }
  /// The same as the curve `viewer` sees it, which may lie inside a two-sided body.
  Side side_facing(int viewer, Copy copy) const {
    return encloses(copy, parent(viewer)) ? Side::interior : side(copy.curve);
  }
  /// Built on first use.
  const Outline& outline(int curve) const;

  /// A disc around all curves, or around one period of them.
  Disc extent() const { return extent_; }
  /// From the lowest point of a channel to the highest; 0 without one.
  double channel_span() const { return channel_span_; }

  /// Over one copy of each body, which is `home` periods from where the body stands. These lie
  /// together in one cell.
  const DiscTree& bodies() const { return bodies_; }
  LatticeShift home(int body) const { return homes_[body]; }

  bool has_two_sided_bodies() const { return has_two_sided_bodies_; }
  /// The innermost two-sided body that holds the curve where it stands, or no_curve.
  int parent(int curve) const { return parents_[curve]; }
  bool has_children(int curve) const { return has_children_[curve]; }
  /// The bodies that have a parent. Each comes after its own.
  std::span<const int> nested() const { return nested_; }
  /// Whether the copy is the body `enclosure` itself, or holds it.
  bool encloses(Copy copy, int enclosure) const;

  /// The point of a curve nearest to origin + offset. Its distance and normal are towards the
  /// domain. On a channel's wall t runs on beyond 2 pi.
  Foot nearest(int curve, Vector origin, Vector offset = 0) const;
  Foot nearest(Copy copy, Vector origin, Vector offset = 0) const {
    return nearest(copy.curve, origin - lattice_(copy.shift), offset);
  }

  /// The same towards the side that the curve `viewer` is on.
  Foot nearest_facing(int viewer, Copy copy, Vector origin, Vector offset = 0) const;

  /// As DiscTree::search, with `enter(disc)` and `visit(copy)`. It goes through the cells whose
  /// bodies may be within `reach` of the focus.
  template <class Enter, class Visit>
  void search(Vector focus, double reach, const Enter& enter, const Visit& visit) const {
    if (bodies_.empty()) return;
    for (const LatticeShift cell :
         lattice_.within({focus - bodies_[0].disc.center, bodies_[0].disc.radius + reach})) {
      const Vector offset = lattice_(cell);
      bodies_.search(
          focus - offset,
          [&](const DiscTree::Cell& part) {
            return enter(Disc{part.disc.center + offset, part.disc.radius});
          },
          [&](int body) {
            visit(Copy{body, homes_[body] + cell});
          });
    }
  }

  /// Calls `visit(copy)` for the bodies whose discs meet the region.
  template <class Visit>
  void within(Disc region, const Visit& visit) const {
    search(
        region.center, region.radius,
        [&](Disc disc) { return disc.distance(region.center) <= region.radius; }, visit);
  }

  /// Calls `visit(copy)` for the walls and the bodies within their own radius of the point.
  template <class Visit>
  void curves_around(Vector point, const Visit& visit) const {
    search(
        point, extent_.radius, [&](Disc disc) { return disc.distance(point) <= disc.radius; },
        visit);
    for (const int wall : walls_) visit(Copy{wall});
  }

  /// The innermost curve that parts the point from the domain, or no_curve. A point on a curve is
  /// on the domain's side.
  Copy locate(Vector point) const;
  int region(Vector point) const { return region_behind(locate(point).curve); }
  int region_behind(int curve) const;

 private:
  void gather_bodies();
  void find_parents();
  void measure_channel();
  Foot nearest_on_wall(int wall, Vector point) const;

  std::vector<PlacedCurve> curves_;
  Lattice lattice_;
  std::vector<int> walls_;
  std::vector<LatticeShift> homes_;
  bool has_two_sided_bodies_;
  std::vector<int> parents_;
  std::vector<bool> has_children_;
  std::vector<int> nested_;
  DiscTree bodies_;
  Disc extent_;
  double channel_span_ = 0;
  mutable std::vector<std::unique_ptr<Outline>> outlines_;
};

}  // namespace graze
