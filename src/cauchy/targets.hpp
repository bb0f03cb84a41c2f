#pragma once

#include <array>
#include <functional>
#include <span>
#include <tuple>
#include <vector>

#include "cauchy/sums.hpp"
#include "geometry/lattice.hpp"
#include "geometry/placed_curve.hpp"

namespace graze {

/// Points at which sums are wanted, in compact groups that the kernels take whole.
class Targets {
 public:
  static constexpr int largest_group = 64;

  /// Consecutive points origin + offsets[j], such as the nodes of an arc.
  struct Run {
    Vector origin;
    std::span<const Vector> offsets;
    int curve = no_curve;      ///< a curve whose own field is not wanted here
    int enclosure = no_curve;  ///< the innermost two-sided body that holds the points
  };

  struct Group {
    Vector origin;
    Disc disc;
    int first = 0;
    int count = 0;
    int curve = no_curve;
    int enclosure = no_curve;
  };

  /// What the points of a group have in common.
  struct Label {
    bool operator<(const Label& other) const {
      return std::tie(cell, enclosure) < std::tie(other.cell, other.enclosure);
    }
    bool operator==(const Label&) const = default;

    LatticeShift cell = {};
    int enclosure = no_curve;
  };

  Targets() = default;
  /// The points are numbered in the order given.
  explicit Targets(std::span<const Run> runs);
  /// Sorts points anywhere into groups: target k is points[order[k]].
  static Targets scattered(std::span<const Vector> points, std::vector<int>& order,
                           std::span<const Label> labels = {});

  /// The same groups, with each point at map(its group's origin, its offset).
  Targets mapped(const std::function<Vector(Vector, Vector)>& map) const;

  int size() const { return size_; }
  std::span<const Group> groups() const { return groups_; }
  Points points(const Group& group) const {
    return {group.origin, offsets_.view().from_point(group.first), group.count};
  }

 private:
  void add_group(const Run& run);

  int size_ = 0;
  Planes offsets_;
  std::vector<Group> groups_;
};

/// Zeroed room for one group's sums, on the stack.
class GroupSums {
 public:
  Channels cleared(int channels) {
    std::fill_n(values_.begin(), 2 * channels * stride, 0.0);
    return {values_.data(), stride};
  }

 private:
  static constexpr int stride = Targets::largest_group;
  alignas(64) std::array<double, std::size_t{2} * most_channels * stride> values_;
};

/// A disc around the points origin + offsets[j], never of radius 0.
Disc disc_around(Vector origin, std::span<const Vector> offsets);

}  // namespace graze
