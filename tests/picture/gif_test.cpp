#include "picture/gif.hpp"

#include <gif_lib.h>
#include <gmock/gmock.h>

#include "support/scratch_folder.hpp"

namespace graze::picture {
namespace {

TEST(Gif, FramesThatWereEncodedApartReadBackAsOneMovie) {
  const auto level = [](int k) { return mapped_colour(k / (movie_levels - 1.0)).packed(); };
  const std::vector<Image> images{{3, 1, {level(0), level(40), 0xffffff}},
                                  {3, 1, {level(95), level(1), ink.packed()}}};
  const GifParts first = as_gif(images[0], 0.1);
  const test::ScratchFolder folder;
  const auto path =
      folder.write("m.gif", first.header + first.frame + as_gif(images[1], 0.1).frame + gif_ending);

  GifFileType* gif = DGifOpenFileName(path.c_str(), nullptr);
  ASSERT_NE(gif, nullptr);
  ASSERT_EQ(DGifSlurp(gif), GIF_OK);
  ASSERT_EQ(gif->ImageCount, 2);
  for (int k = 0; k < 6; ++k) {
    const auto [red, green, blue] =
        gif->SColorMap->Colors[gif->SavedImages[k / 3].RasterBits[k % 3]];
    EXPECT_EQ(red << 16 | green << 8 | blue, images[k / 3].pixels[k % 3]);
  }
  DGifCloseFile(gif, nullptr);
}

}  // namespace
}  // namespace graze::picture
