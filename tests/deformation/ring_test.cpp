#include <gmock/gmock.h>

#include "deformation/relaxation.hpp"
#include "geometry/fourier.hpp"
#include "geometry/shape_measures.hpp"
#include "support/solves.hpp"

namespace graze::test {
namespace {

const Shape shape = pebble({3, 1}, 2);

Ring ring_within(double error) {
  return resolved_ring(shape.contour(), ArcShare(shape.contour()), error).value();
}

Shape shape_of(const Ring& ring) {
  return curve([&](double t) { return point_at(ring, t); });
}

TEST(Ring, HasItsPointsAtEqualArcs) {
  const Ring ring = ring_within(1e-11);
  for (const Vector slope : fourier::derivative(ring))
    EXPECT_NEAR(two_pi * length(slope), perimeter(shape.contour()), 1e-8);
  EXPECT_THAT(ring[0] + shape.centroid(), IsNear(shape.position(0), 1e-11));
  EXPECT_LT(2 * ring_within(1e-4).size(), ring.size());
}

TEST(Ring, IsEvenedAgain) {
  const Ring even = with_points(ring_within(1e-11), 512);
  Ring slid(even.size());
  for (int j = 0; j < count_of(slid); ++j)
    slid[j] = point_at(even, two_pi * j / 512 + 1e-6 * std::sin(two_pi * 90 * j / 512));
  slid = evened(slid);
  for (int j = 0; j < count_of(slid); ++j) EXPECT_THAT(slid[j], IsNear(even[j], 1e-9));
}

TEST(Ring, IsRestoredByASmallChange) {
  const Ring before = ring_within(1e-10);
  const Invariants wanted{1.001 * shape.area(), 0.9995 * perimeter(shape.contour())};
  Ring ring = before;
  const Restoration done = restore(wanted, ring);
  EXPECT_NEAR(done.area_change, 1 - 1 / 1.001, 1e-9);
  EXPECT_NEAR(done.length_change, 1 / 0.9995 - 1, 1e-9);
  EXPECT_NEAR(shape_of(ring).area(), wanted.area, 1e-11);
  EXPECT_NEAR(perimeter(shape_of(ring).contour()), wanted.length, 1e-11);
  EXPECT_THAT(shape_of(ring).centroid(), IsNear(0.0, 1e-12));
  for (int j = 0; j < count_of(ring); ++j) EXPECT_THAT(ring[j], IsNear(before[j], 0.02));
}

TEST(Ring, InARigidFlowMovesRigidly) {
  const Ring ring = ring_within(1e-11);
  std::vector<Vector> velocities = with_points(ring, 2 * count_of(ring));
  for (Vector& point : velocities) point = Vector(1, 2) + 0.3 * turned(point);
  const RingFrame::Rates rates = RingFrame(ring).rates(velocities, /*follows_fluid=*/true);
  EXPECT_THAT(rates.centroid, IsNear(Vector(1, 2), 1e-9));
  for (int j = 0; j < count_of(ring); ++j)
    EXPECT_THAT(rates.ring[j], IsNear(0.3 * turned(ring[j]), 1e-8));
}

/// On the unit circle the mode k fades at k (bending (k^2 - 1) + tension) / (2 viscosities).
TEST(Ring, DampsAStiffRippleAtItsRate) {
  constexpr int count = 64;
  constexpr int mode = 9;
  Ring ring(count);
  std::vector<Vector> ripple(std::size_t{2} * count);
  for (int j = 0; j < count; ++j) ring[j] = std::polar(1.0, two_pi * j / count);
  for (int j = 0; j < 2 * count; ++j) ripple[j] = std::cos(mode * pi * j / count);
  Ring change = RingFrame(ring).spread_evenly(ripple);
  Relaxation(ring, count, {.bending = 2, .tension = 3, .viscosities = 1.5}).damp(0.5, change);
  EXPECT_NEAR(change[0].real(), 0.5 / (0.5 + mode * (2 * 80 + 3) / 3.0), 1e-6);
}

}  // namespace
}  // namespace graze::test
