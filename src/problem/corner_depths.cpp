#include "problem/corner_depths.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/corners/corners.hpp"
#include "parallel/collective.hpp"
#include "problem/corner_errors.hpp"
#include "tuning/corners.hpp"

namespace graze {
namespace {

/// A hyperbola would hide a gap that is under this many depths.
constexpr double hidden_gap = 30;

struct Wish {
  std::vector<double> depths;
  bool is_sure = true;  ///< no corner is so near to a curve that its hyperbola could be hiding less
};

Wish wish_of(const Model& model, const Scene& scene, int curve, bool in_time) {
  const Contour& contour = model.boundary(curve).shape.contour();
  const Corners& corners = *corners_of(contour);
  const double aim = (in_time ? tuning::corner_aim_in_time : tuning::corner_aim) * model.tolerance;
  Wish wish;
  for (const CornerCost& cost : corner_costs(model, scene, curve, in_time)) {
    const int corner = count_of(wish.depths);
    const double least = least_depth(contour, corner);
    if (cost.clearance < hidden_gap * least) {
      throw InputError(
          fmt::format("the corner of {} at {} touches a curve or a source; `separate` parts "
                      "bodies that touch",
                      model.name(curve), place(cost.vertex, contour.disc.radius)));
    }
    wish.is_sure = wish.is_sure && cost.clearance > hidden_gap * corners.depths()[corner];
    const double wanted = std::min(
        {cost.of_shape.depth_for(aim), cost.of_jump.depth_for(aim), cost.of_sides.depth_for(aim)});
    wish.depths.push_back(std::min(std::max(wanted, least),
                                   tuning::greatest_depth * corners.sharp().shorter_side(corner)));
  }
  return wish;
}

}  // namespace

Model settle_corners(MPI_Comm comm, Model model, bool in_time) {
  std::vector<int> curves;
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    if (sharp_corners_of(model.boundary(curve).shape.contour()) != nullptr) curves.push_back(curve);
  }
  constexpr int most_rounds = 4;
  bool is_sure = curves.empty();
  for (int round = 0; !is_sure && round < most_rounds; ++round) {
    is_sure = true;
    collectively(comm, [&] {
      const Model before = model;  // the scene refers to its shapes
      const Scene scene = before.scene();
      for (const int curve : curves) {
        Wish wish = wish_of(before, scene, curve, in_time);
        Shape& shape = model.boundary(curve).shape;
        const Corners& present = *corners_of(shape.contour());
        if (!present.is_provisional() &&
            std::ranges::equal(present.depths(), wish.depths,
                               [](double has, double wanted) { return has <= 1.1 * wanted; }))
          continue;
        shape = with_depths(shape, std::move(wish.depths));
        is_sure = is_sure && wish.is_sure;
      }
    });
  }
  return model;
}

void copy_depths(const Model& from, Model& to) {
  for (int curve = 0; curve < std::min(from.curve_count(), to.curve_count()); ++curve) {
    const Shape& settled = from.boundary(curve).shape;
    Shape& shape = to.boundary(curve).shape;
    const Corners* own = corners_of(shape.contour());
    const Corners* other = corners_of(settled.contour());
    if (own != nullptr && other != nullptr && own->shared_sharp() == other->shared_sharp() &&
        shape.contour().pose() == settled.contour().pose())
      shape = settled;
  }
}

}  // namespace graze
