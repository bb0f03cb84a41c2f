#include "problem/ambient_fit.hpp"

#include <algorithm>
#include <vector>

#include "parallel/collective.hpp"
#include "problem/forcing.hpp"
#include "problem/side_data.hpp"
#include "tuning/estimate.hpp"

namespace graze {
namespace {

/// A prescribed value or derivative at one point.
struct Datum {
  Vector arm;     // from the centre
  Vector normal;  // as long as dZ/dt
  Vector value;
};

void add_samples(const Forcing& forcing, int curve, Vector center, std::vector<Datum>& data) {
  const Contour& contour = forcing.model().boundary(curve).shape.contour();
  for (int k = 0; k < tuning::ambient_samples; ++k) {
    const double t = two_pi * (k + 0.37) / tuning::ambient_samples;
    const Jet jet = contour(t);
    data.push_back({(contour.disc.center - center) + jet.z, -turned(jet.dz),
                    contour.is_closed() ? forcing.given(curve, t, jet.z, jet.dz)
                                        : forcing.data(curve, t, jet.z, jet.dz)});
  }
}

/// On those sides of a curve that give a stress, or on the others.
void add_side_samples(const Boundary& boundary, bool of_stress, double viscosity, Vector center,
                      std::vector<Datum>& data) {
  const Contour& contour = boundary.shape.contour();
  const SharpCurve& sharp = corners_of(contour)->sharp();
  for (int side = 0; side < sharp.size(); ++side) {
    if (boundary.law->gives_stress(sharp.user_number(side)) != of_stress) continue;
    for (const double share : {0.1, 0.45, 0.8}) {
      const Vector tangent = contour.turn * sharp.side(side).slope(share);
      data.push_back(
          {(contour.disc.center - center) + contour.turn * sharp.side(side)(share),
           -turned(tangent),
           data_on_side(boundary, side, share) * (of_stress ? length(tangent) / viscosity : 1)});
    }
  }
}

/// Collective. This rank's share of the samples on the curves with this trait.
std::vector<Datum> sample_data(MPI_Comm comm, const Forcing& forcing, bool LawTraits::*trait,
                               Vector center) {
  std::vector<Datum> data;
  collectively(comm, [&] {
    const Share share(comm, forcing.model().curve_count());
    for (int curve = share.first; curve < share.end; ++curve) {
      const Boundary& boundary = forcing.model().boundary(curve);
      if (boundary.traits().is_mixed()) {
        add_side_samples(boundary, trait == &LawTraits::fixes_stress, forcing.viscosity(), center,
                         data);
      } else if (boundary.traits().*trait) {
        add_samples(forcing, curve, center, data);
      }
    }
  });
  return data;
}

double largest_value(MPI_Comm comm, std::span<const Datum> data) {
  double largest = 0;
  for (const Datum& datum : data) largest = std::max(largest, length(datum.value));
  return max_over(comm, largest);
}

void subtract(RigidPair motion, std::span<Datum> data) {
  for (Datum& datum : data) datum.value -= motion.at(datum.arm);
}

/// Takes the best motion out of the values, and returns it. The second pass removes the rounding of
/// the first one's sums.
RigidPair take_motion(MPI_Comm comm, bool may_turn, std::span<Datum> data) {
  RigidPair motion;
  for (int pass = 0; pass < 2; ++pass) {
    RigidFit fit;
    for (const Datum& datum : data) fit.add(1, datum.arm, datum.value);
    sum_over(comm, fit.sums());
    const RigidPair more = fit.motion(may_turn);
    subtract(more, data);
    motion += more;
  }
  return motion;
}

/// The best motion if it makes up most of the values, and else none.
RigidPair take_ambient_motion(MPI_Comm comm, bool may_turn, std::span<Datum> data) {
  const double before = largest_value(comm, data);
  const RigidPair motion = take_motion(comm, may_turn, data);
  return largest_value(comm, data) < tuning::largest_remainder * before ? motion : RigidPair();
}

/// Takes the best pressure out of tractions, and returns it.
double take_pressure(MPI_Comm comm, std::span<Datum> data) {
  double pressure = 0;
  for (int pass = 0; pass < 2; ++pass) {
    std::array<double, 2> sums{};
    for (const Datum& datum : data) {
      sums[0] -= dot(datum.value, datum.normal);
      sums[1] += std::norm(datum.normal);
    }
    sum_over(comm, sums);
    const double more = sums[1] > 0 ? sums[0] / sums[1] : 0;
    for (Datum& datum : data) datum.value += more * datum.normal;
    pressure += more;
  }
  return pressure;
}

/// A linear background has no effect here, since the conditions hold for the whole field. Only its
/// rise along a channel counts.
Ambient inside_a_wall(MPI_Comm comm, const Forcing& whole, Vector center) {
  const bool stokes = is_flow(whole.model().equation);
  Ambient ambient{center};
  std::vector<Datum> data = sample_data(comm, whole, &LawTraits::fixes_level, center);
  ambient.motion = take_ambient_motion(comm, stokes && !whole.model().is_channel(), data);
  if (whole.model().is_channel()) ambient.gradient[0] = whole.model().background.gradient[0];
  if (!stokes) return ambient;

  data = sample_data(comm, whole, &LawTraits::fixes_stress, center);
  const double tractions = largest_value(comm, data);
  const double pressure = take_pressure(comm, data);
  if (largest_value(comm, data) < tuning::largest_remainder * tractions)
    ambient.pressure = pressure;
  return ambient;
}

/// Here the pressure and the rotation are those of the background, and so is the constant if it is
/// given.
Ambient without_walls(MPI_Comm comm, const Forcing& whole, Disc extent) {
  const Model& model = whole.model();
  const auto [d_dx, d_dy] = model.background.gradient;
  const Sample background = linear_field(model.equation, d_dx, d_dy, extent.center);
  const double spin = is_flow(model.equation) ? 2 * background.slope.imag() : 0;
  Ambient ambient{extent.center, {0, spin}, 0, {d_dx - Vector(0, spin), d_dy + spin}};

  std::vector<Datum> data = sample_data(comm, whole, &LawTraits::fixes_level, extent.center);
  const auto size = [&](const std::array<Vector, 2>& gradient) {
    return std::max(largest_value(comm, data),
                    std::max(length(gradient[0]), length(gradient[1])) * extent.radius);
  };
  double before = size(model.background.gradient);
  if (model.net_is_given()) {
    subtract(ambient.motion, data);
    ambient.motion.linear = take_motion(comm, false, data).linear;
  } else {
    ambient.motion.linear = model.given_constant().value_or(0) + background.value;
    before = std::max(before, length(ambient.motion.linear));
    subtract(ambient.motion, data);
  }
  if (size(ambient.gradient) < tuning::largest_remainder * before) return ambient;
  return {.center = extent.center, .gradient = model.background.gradient};
}

std::vector<RigidPair> rigid_slips(MPI_Comm comm, const Forcing& whole) {
  std::vector<RigidPair> slips;
  collectively(comm, [&] {
    const Share share(comm, whole.model().curve_count());
    for (int curve = share.first; curve < share.end; ++curve) {
      const Boundary& boundary = whole.model().boundary(curve);
      RigidPair& slip = slips.emplace_back();
      if (!boundary.traits().is_rigid() || !whole.has_data(curve)) continue;
      std::vector<Datum> data;
      add_samples(whole, curve, boundary.shape.centroid(), data);
      slip = take_ambient_motion(MPI_COMM_SELF, is_flow(whole.model().equation), data);
    }
  });
  slips = gather_all(comm, slips);
  const auto vanishes = [](RigidPair slip) { return slip.linear == 0.0 && slip.angular == 0; };
  return std::ranges::all_of(slips, vanishes) ? std::vector<RigidPair>() : slips;
}

}  // namespace

Ambient fit_ambient(MPI_Comm comm, const Model& model, Disc extent) {
  const Forcing whole(model, no_ambient(model));
  Ambient ambient = model.walls.empty() ? without_walls(comm, whole, extent)
                                        : inside_a_wall(comm, whole, extent.center);
  ambient.slips = rigid_slips(comm, whole);
  return ambient;
}

}  // namespace graze
