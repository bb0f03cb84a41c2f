// A small, seeded stand-in for the fuzzers of tests/fuzz.

#include <gmock/gmock.h>

#include "fuzz/readers.hpp"
#include "geometry/contour.hpp"
#include "geometry/points/fitting.hpp"
#include "support/random.hpp"

namespace graze::test {
namespace {

/// Returns how many of the mutants were read. All others must have been refused.
int mutants_read(bool (*is_read)(std::string_view), const std::string& original, int count) {
  constexpr std::string_view letters("0123456789.,;\t \n\r\"#-+eD*&[]{}:\0\xFF\xC3", 33);
  Random random(1);
  const auto below = [&](std::size_t size) {
    return static_cast<std::size_t>(random.uniform(0, 0.999 * size));
  };
  int read = 0;
  for (int trial = 0; trial < count; ++trial) {
    std::string bytes = original;
    for (int edit = 0; edit <= trial % 3; ++edit) {
      bytes.replace(below(bytes.size()), below(3), below(2), letters[below(letters.size())]);
    }
    read += is_read(bytes) ? 1 : 0;
  }
  return read;
}

TEST(Mutants, OfATableAreReadOrRefused) {
  const int read =
      mutants_read(is_read_as_table, "Run 7\n# mm\n\"x\";y;r\n0;0;1\n\n2,5;0,5;1,25\n", 20'000);
  EXPECT_GT(read, 1000);
  EXPECT_LT(read, 19'000);
}

/// Found by the fuzzer: the fit to such a spike climbs to a high degree.
TEST(Mutants, AnOutlineWithAStrayPointIsFittedOrRefused) {
  std::vector<Vector> points(30);
  for (int j = 0; j < 30; ++j) points[j] = std::polar(1.0, two_pi * j / 30);
  points[7] += Vector(0, 90);
  try {
    EXPECT_LT(curve_near(points, 0.01).contour().degree(), 10'000);
  } catch (const InputError& error) {
    EXPECT_THAT(error.what(), testing::HasSubstr("smooth"));
  }
}

TEST(Mutants, OfAProblemAreReadOrRefused) {
  const std::string problem = R"(equation: laplace
bodies:
  - {circle: &c {center: [0, 1e1], radius: pi/4}, potential: x*2}
  - {table: {file: t, columns: {x: c1, y: c2, r: 0.1}}, flux: 0}
  - {outline: {file: t, smooth: 0.3}, floating: {}}
output: {probes: t, grid: {x: [0, 1], y: [0, 1], spacing: 0.1}}
)"
                              "\f0 0\n2 0\n3 1\n2 2\n0 2\n";
  const int read = mutants_read(is_read_as_problem, problem, 1000);
  EXPECT_GT(read, 50);
  EXPECT_LT(read, 950);
}

}  // namespace
}  // namespace graze::test
