#pragma once

#include <optional>
#include <span>

#include "geometry/plane.hpp"

namespace graze {

/// A sign that a list of points does not run once along one closed curve.
struct OrderFault {
  enum class Kind {
    second_curve,  ///< the points before close a curve, and those after close others
    sorted,        ///< by x or by y, so that they zigzag between two sides
    crossing       ///< a long step crosses other steps
  };

  Kind kind;
  int point;        ///< where the step that shows it ends
  bool is_certain;  ///< if not, an odd but valid curve could look the same
};

/// Long sides and uneven steps are no fault in themselves. The points may be off by `noise`.
/// The cost is linear in their number.
std::optional<OrderFault> find_order_fault(std::span<const Vector> points, double noise);

}  // namespace graze
