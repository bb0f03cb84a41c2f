#include "io/image/png_file.hpp"

#include <gmock/gmock.h>

#include "io/image/threshold.hpp"
#include "support/png_writer.hpp"
#include "support/refusal.hpp"
#include "support/scratch_folder.hpp"

namespace graze::io {
namespace {

using test::png_of;
using testing::ElementsAre;

GreyImage read(const std::string& bytes, int backdrop = white) {
  const test::ScratchFolder folder;
  return read_png(folder.write("a.png", bytes), backdrop);
}

TEST(PngFile, ReadsGreysOfEveryDepthInterlacedOrNot) {
  for (const int depth : {1, 2, 4, 8, 16}) {
    for (const bool is_interlaced : {false, true}) {
      for (const int width : {1, 3, 11}) {
        const int top = (1 << depth) - 1;
        const auto sample = [&](int column, int row, int) {
          return (7 * column + 301 * row) & top;
        };
        const GreyImage image =
            read(png_of(width, 9, {depth, PNG_COLOR_TYPE_GRAY, is_interlaced}, sample));
        EXPECT_EQ(image.white_in_file, top);
        for (int k = 0; k < 9 * width; ++k)
          ASSERT_EQ(image.shades.at(k), sample(k % width, 8 - k / width, 0) * (white / top));
      }
    }
  }
}

TEST(PngFile, ShowsTheBackdropThroughColoursAndPalettes) {
  const std::string palette =
      png_of(3, 1, {2, PNG_COLOR_TYPE_PALETTE}, [](int column, int, int) { return column; });
  EXPECT_THAT(read(palette, 7).shades, ElementsAre(white, 0, 7));
  const std::string green =
      png_of(2, 1, {8, PNG_COLOR_TYPE_RGBA}, [](int column, int, int channel) {
        return channel == 1 || (channel == 3 && column == 0) ? 255 : 0;
      });
  EXPECT_THAT(read(green, 7).shades, ElementsAre(46871, 7));  // 0.7152 of white
}

TEST(PngFile, RefusesDamagedAndHugeFiles) {
  const std::string good = png_of(9, 9, {}, [](int column, int row, int) { return column * row; });
  for (std::size_t k = 0; k < good.size(); ++k) {
    EXPECT_TRUE(test::refuses([&] { read(good.substr(0, k)); },
                              {"a.png", k < 8 ? "not a PNG" : "ends early"}));
    std::string flipped = good;
    flipped[k] ^= 0x10;
    EXPECT_TRUE(test::refuses([&] { read(flipped); }, {"a.png"})) << k;
  }
  std::string header = good.substr(0, 24);
  header[18] = header[22] = 0x40;
  EXPECT_TRUE(test::refuses([&] { read(header); }, {"16393 by 16393", "limit"}));
}

TEST(Threshold, LiesMidwayBetweenTheMeansOfTwoClasses) {
  const Threshold threshold = choose_threshold({8, 1, white, {10, 20, 30, 20, 20, 20, 90, 110}});
  EXPECT_EQ(threshold.shade, 60);
  EXPECT_EQ(threshold.shades, 5);
}

}  // namespace
}  // namespace graze::io
