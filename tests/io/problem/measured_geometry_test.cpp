// The keys `image` and `separate`.

#include <gmock/gmock.h>

#include "io/problem/problem_file.hpp"
#include "support/png_writer.hpp"
#include "support/refusal.hpp"
#include "support/scratch_folder.hpp"

namespace graze::io {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

ProblemFile read(const std::string& keys, const std::string& png = "") {
  const test::ScratchFolder folder;
  folder.write("a.png", png);
  return read_problem_file(folder.write("p.yaml", "equation: laplace\n" + keys));
}

/// 80 by 50 pixels of 16 bits, with a shade for each centre.
std::string picture(const std::function<int(Vector)>& shade) {
  return test::png_of(80, 50, {16}, [&](int column, int row, int) {
    return shade({column + 0.5, 49.5 - row});
  });
}

const std::string grains = "bodies: [{image: {file: a.png, solid: light, pixel: 0.1}, flux: 0}]\n";

TEST(Image, PutsTheDiscOfAMaskInItsPlace) {
  const ProblemFile problem =
      read(grains, picture([](Vector z) { return length(z - Vector(30, 18)) < 15; }));
  ASSERT_EQ(problem.model.bodies.size(), 1);
  const Shape& shape = problem.model.bodies[0].shape;
  EXPECT_LT(length(shape.centroid() - Vector(3, 1.8)), 1e-3);
  EXPECT_NEAR(shape.area() / (pi * 1.5 * 1.5), 1, 0.02);
  EXPECT_EQ(problem.inputs.back().filename(), "a.png");
  EXPECT_THAT(problem.warnings, testing::IsEmpty());
}

TEST(Image, JoinsCutBlobsOnlyUnderItsOwnPeriods) {
  const std::string corners = picture([](Vector z) {
    const Vector offset(std::remainder(z.real(), 80), std::remainder(z.imag(), 50));
    return static_cast<int>(1000 * std::clamp(15.5 - length(offset), 0.0, 1.0));
  });
  const ProblemFile cell = read(grains + "periodic: {periods: [[8, 0], [0, 5]]}", corners);
  ASSERT_EQ(cell.model.bodies.size(), 1);
  EXPECT_NEAR(cell.model.bodies[0].shape.area() / (pi * 1.5 * 1.5), 1, 3e-3);
  EXPECT_THAT(cell.notes, ElementsAre(HasSubstr("Otsu")));
  EXPECT_THAT(read(grains + "periodic: {periods: [[9, 0], [0, 9]]}", corners).warnings,
              ElementsAre(HasSubstr("closed 4 blobs"), HasSubstr("not the `periods`")));
}

TEST(Image, WarnsOfManyLabels) {
  const std::string labels = picture([](Vector z) {
    return length(z - Vector(20, 25)) < 12 ? 1 : length(z - Vector(60, 25)) < 12 ? 9 : 0;
  });
  EXPECT_THAT(read(grains, labels).warnings, ElementsAre(HasSubstr("3 different shades")));
}

TEST(Image, IsRefusedWithoutGrainsOrForTheWall) {
  const std::string pore = picture([](Vector z) { return length(z - Vector(30, 18)) > 15; });
  EXPECT_TRUE(test::refuses([&] { read(grains, pore); }, {"a.png", "`solid` be dark"}));
  EXPECT_TRUE(
      test::refuses([] { read(grains, picture([](Vector) { return 0; })); }, {"one shade"}));
  EXPECT_TRUE(test::refuses([&] { read("wall: {image: {file: a.png}, flux: 0}", pore); },
                            {"p.yaml:2", "'image' is for bodies"}));
}

TEST(Separate, TellsWhatChanged) {
  const ProblemFile problem = read(R"(separate: 0.2
wall: {circle: {center: [0, 0], radius: 2}, potential: 0}
bodies: [{circle: {center: [1, 0], radius: 1}, potential: 1}])");
  EXPECT_NEAR(problem.separated.value().largest_shrinkage(), 0.2, 1e-9);
  EXPECT_THAT(problem.notes, ElementsAre(HasSubstr("body 1")));
}

}  // namespace
}  // namespace graze::io
