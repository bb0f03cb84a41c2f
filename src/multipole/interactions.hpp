#pragma once

#include <span>
#include <vector>

#include "geometry/disc_tree.hpp"

namespace graze {

/// How sums over far pairs are done.
struct FarField {
  bool multipole = true;     ///< otherwise all pairs are summed
  double tolerance = 1e-15;  ///< relative to the sources' own size

  /// Expansions between two discs converge like ratio^k. Pairs with a larger ratio are near.
  static constexpr double largest_ratio = 0.42;

  int terms(double ratio = largest_ratio) const;
};

/// Which sources reach which targets by expansions, and which directly, found by walking two trees
/// whose leaves hold one item each.
class Interactions {
 public:
  /// A cell or an item of the sources, in one image of their tree.
  struct Source {
    int index = 0;
    int image = 0;
  };
  struct FarPair {
    Source source;  ///< a cell
    int terms = 0;
  };

  Interactions() = default;
  /// The sources appear once for each of the `images`, moved by that.
  Interactions(const DiscTree& sources, std::vector<Vector> images, const DiscTree& targets,
               FarField far_field);

  Vector shift(Source source) const { return images_[source.image]; }

  std::span<const FarPair> far(int target_cell) const {
    return std::span(far_).subspan(far_starts_[target_cell],
                                   far_starts_[target_cell + 1] - far_starts_[target_cell]);
  }
  std::span<const FarPair> all_far() const { return far_; }
  /// The source items near a leaf.
  std::span<const Source> near(int target_cell) const {
    return std::span(near_).subspan(near_starts_[target_cell],
                                    near_starts_[target_cell + 1] - near_starts_[target_cell]);
  }

 private:
  void add_cell(const DiscTree& sources, const DiscTree& targets, FarField far_field, int cell,
                std::vector<Source> candidates);

  std::vector<Vector> images_;
  std::vector<FarPair> far_;
  std::vector<Source> near_;
  std::vector<std::size_t> far_starts_{0};
  std::vector<std::size_t> near_starts_{0};
};

}  // namespace graze
