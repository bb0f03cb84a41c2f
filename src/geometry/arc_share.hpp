#pragma once

#include <vector>

#include "geometry/contour.hpp"

namespace graze {

/// The map between the user's parameter on a closed curve, and its arc length from the parameter
/// 0, counter-clockwise and scaled to 2 pi. A curve that deforms keeps this map.
class ArcShare {
 public:
  explicit ArcShare(const Contour& contour);

  /// The contour's own t at that share, and the user's.
  double contour_parameter(double share) const;
  double user_parameter(double share) const {
    return in_first_turn(sign_ * contour_parameter(share));
  }
  double share_at(double user_parameter) const { return share(sign_ * user_parameter); }

 private:
  double share(double t) const { return t + lead_(t).z.real(); }

  double sign_;
  FourierSeries lead_;          // the share less t
  std::vector<double> shares_;  // at equal steps of t, from 0 to 2 pi
};

}  // namespace graze
