#include <gmock/gmock.h>

#include "geometry/contacts.hpp"
#include "geometry/pixels/blob_fitting.hpp"
#include "geometry/pixels/tracing.hpp"
#include "support/random.hpp"
#include "support/refusal.hpp"
#include "support/scenes.hpp"

namespace graze {
namespace {

SolidMap map_of(int width, int height, const std::function<double(Vector)>& solidity) {
  SolidMap map{width, height, {}};
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x)
      map.solidity.push_back(static_cast<float>(solidity({x + 0.5, y + 0.5})));
  }
  return map;
}

SolidMap drawn(const std::vector<std::string>& rows, bool wraps = false) {
  SolidMap map = map_of(count_of(rows[0]), count_of(rows), [&](Vector at) {
    const std::string& row = rows[rows.size() - 1 - static_cast<int>(at.imag())];
    return row[static_cast<int>(at.real())] == '#' ? 1 : -1;
  });
  map.wraps_x = map.wraps_y = wraps;
  return map;
}

/// Marching squares cuts an eighth of a pixel off each of the four corners that do not cancel.
std::vector<double> pixel_counts(const Tracing& tracing) {
  std::vector<double> counts;
  for (const auto& outline : tracing.outlines) counts.push_back(signed_area(outline) + 0.5);
  return counts;
}

void expect_fits_apart(const SolidMap& map, double least_gap) {
  const Tracing tracing = trace_blobs(map);
  const std::vector<Shape> shapes =
      fit_blobs({tracing.outlines}, 0.5, [](int blob) { return std::to_string(blob); });
  const Scene scene = test::scene_of(shapes);
  for (int blob = 0; blob < count_of(shapes); ++blob) {
    EXPECT_NEAR(shapes[blob].area() / signed_area(tracing.outlines[blob]), 1, 0.1);
    for (const Contact& contact : find_contacts(scene, blob)) EXPECT_GT(contact.gap, least_gap);
  }
}

TEST(Blobs, AreTracedToAFractionOfAPixel) {
  const Disc disc{{20.3, 14.6}, 11.2};
  const Tracing tracing = trace_blobs(map_of(40, 30, [&](Vector z) { return -disc.distance(z); }));
  ASSERT_EQ(tracing.outlines.size(), 1);
  for (const Vector point : tracing.outlines[0]) EXPECT_NEAR(disc.distance(point), 0, 0.1);
  EXPECT_NEAR(signed_area(tracing.outlines[0]) / (pi * 11.2 * 11.2), 1, 3e-3);
}

TEST(Blobs, LoseTheirSpecksAndHoles) {
  const Tracing tracing = trace_blobs(drawn({"..........##",  //
                                             ".#######..##",  //
                                             ".#.....#..##",  //
                                             ".#.###.#....",  //
                                             ".#.#.#.#....",  //
                                             ".#.###.#.##.",  //
                                             ".#.....#..#.",  //
                                             ".#######....",  //
                                             "............"}));
  EXPECT_THAT(pixel_counts(tracing), testing::ElementsAre(6, 49));
  EXPECT_EQ(tracing.specks, 1);
  EXPECT_EQ(tracing.holes, 1);
  EXPECT_EQ(tracing.cut_blobs, 1);
}

TEST(Blobs, JoinAtCornersOnlyIfThin) {
  EXPECT_THAT(pixel_counts(trace_blobs(drawn({"##..", "##..", "..##", "..##"}))),
              testing::ElementsAre(4, 4));
  EXPECT_THAT(pixel_counts(trace_blobs(drawn({"#...", ".#..", "..#.", "...#"}))),
              testing::ElementsAre(4));
}

TEST(Blobs, JoinAcrossAPeriodicBorder) {
  const Tracing tracing = trace_blobs(drawn({".#..#", "##..#", ".....", "##..#"}, true));
  EXPECT_THAT(pixel_counts(tracing), testing::ElementsAre(9));
  EXPECT_EQ(tracing.holes, 1);
  EXPECT_EQ(tracing.cut_blobs, 0);
  for (const SolidMap& map :
       {drawn({"...", "###", "..."}, true), drawn({".#.", "###", ".#."}, true)})
    EXPECT_TRUE(test::refuses([&] { trace_blobs(map); }, {"column", "its own periodic copy"}));
}

TEST(Blobs, KeepHalfOfTheirGapsWhenFitted) {
  const auto squares = [](Vector z) {
    return std::fmod(z.real(), 13) < 12 && std::fmod(z.imag(), 13) < 12 ? 1 : -1;
  };
  expect_fits_apart(map_of(39, 39, squares), 0.5);
  const auto chequers = [](Vector z) { return (z.real() - 10) * (z.imag() - 10) > 0 ? 1 : -1; };
  expect_fits_apart(map_of(20, 20, chequers), std::sqrt(0.5) / 2);
}

TEST(Blobs, FitIfThinOrRagged) {
  expect_fits_apart(
      map_of(60, 30,
             [](Vector z) { return std::abs(z.imag() - 0.4 * z.real() - 2) < 0.5 ? 1 : -1; }),
      0);
  test::Random noise(2);
  expect_fits_apart(map_of(24, 24, [&](Vector) { return noise.uniform() < 0.4 ? 1 : -1; }), 0.3);
}

}  // namespace
}  // namespace graze
