#include "discretisation/least_gap.hpp"

#include <algorithm>

#include "geometry/contacts.hpp"
#include "parallel/collective.hpp"

namespace graze {

std::optional<LeastGap> find_least_gap(MPI_Comm comm, const Scene& scene) {
  LeastGap least{infinity, 0, {}, 0};
  const auto try_pair = [&](int body, Copy other) {
    for (const Contact& contact : contacts_between(scene, body, other)) {
      const Contour& contour = scene.contour(contact.curves[0]);
      const Jet jet = contour(contact.t[0]);
      const Vector middle =
          contour.disc.center + jet.z + 0.5 * contact.gap * outward_normal(jet.dz);
      if (contact.gap < least.gap)
        least = {contact.gap, contact.curves[0], contact.across(0), middle};
    }
  };
  collectively(comm, [&] {
    const Share share(comm, scene.body_count());
    for (int body = share.first; body < share.end; ++body) {
      const Disc disc = scene.contour(body).disc;
      scene.search(
          disc.center, 2 * (scene.lattice().cell_radius() + disc.radius),
          [&](Disc part) { return part.distance(disc.center) - disc.radius < least.gap; },
          [&](Copy other) {
            if (Copy{body} < other) try_pair(body, other);
          });
      for (const int wall : scene.walls()) {
        if (scene.nearest(wall, disc.center).distance - disc.radius < least.gap)
          try_pair(body, {wall});
      }
    }
    if (scene.is_channel()) try_pair(scene.walls()[0], {scene.walls()[1]});
  });
  least = std::ranges::min(gather_all(comm, std::vector{least}), {}, &LeastGap::gap);
  return std::isfinite(least.gap) ? std::optional(least) : std::nullopt;
}

}  // namespace graze
