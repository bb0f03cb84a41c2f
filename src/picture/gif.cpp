#include "picture/gif.hpp"

#include <gif_lib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "picture/figure.hpp"

namespace graze::picture {
namespace {

constexpr int palette_size = 256;

Colour blend(Colour from, Colour to, double share) {
  return {std::lerp(from.red, to.red, share), std::lerp(from.green, to.green, share),
          std::lerp(from.blue, to.blue, share)};
}

GifColorType bytes_of(std::uint32_t packed) {
  return {static_cast<GifByteType>(packed >> 16), static_cast<GifByteType>(packed >> 8),
          static_cast<GifByteType>(packed)};
}

/// The field's colours, greys, and what smooth edges make of the field.
std::vector<GifColorType> palette() {
  constexpr Colour white{1, 1, 1};
  constexpr int greys = 24;
  constexpr int edge_levels = 22;
  std::vector<GifColorType> colours;
  const auto add = [&](Colour colour) { colours.push_back(bytes_of(colour.packed())); };
  for (int k = 0; k < movie_levels; ++k) add(mapped_colour(k / (movie_levels - 1.0)));
  for (int k = 0; k < greys; ++k) add(blend(ink, white, k / (greys - 1.0)));
  for (const double share : {0.0, 0.5}) add(blend(mark_colour, body_colour, share));
  add(body_colour);
  for (int k = 0; k < edge_levels; ++k) {
    const Colour field = mapped_colour(k / (edge_levels - 1.0));
    for (const double share : {0.25, 0.5, 0.75}) add(blend(field, ink, share));
    for (const double share : {0.33, 0.67}) add(blend(field, white, share));
    add(blend(field, mark_colour, 0.5));
  }
  colours.resize(palette_size, colours.back());
  return colours;
}

std::vector<GifPixelType> nearest_entries(const Image& image,
                                          std::span<const GifColorType> colours) {
  std::unordered_map<std::uint32_t, GifPixelType> known;
  std::vector<GifPixelType> entries;
  entries.reserve(image.pixels.size());
  for (const std::uint32_t pixel : image.pixels) {
    const auto [entry, is_new] = known.try_emplace(pixel);
    if (is_new) {
      const auto distance = [wanted = bytes_of(pixel)](GifColorType colour) {
        const auto square = [](int difference) { return difference * difference; };
        return square(colour.Red - wanted.Red) + square(colour.Green - wanted.Green) +
               square(colour.Blue - wanted.Blue);
      };
      entry->second = std::ranges::min_element(colours, {}, distance) - colours.begin();
    }
    entries.push_back(entry->second);
  }
  return entries;
}

int append_bytes(GifFileType* gif, const GifByteType* bytes, int count) {
  try {
    static_cast<std::string*>(gif->UserData)->append(bytes, bytes + count);
    return count;
  } catch (const std::bad_alloc&) {
    return 0;
  }
}

void check(bool succeeded) {
  if (!succeeded) throw std::runtime_error("cannot encode a frame of the movie");
}

/// Netscape's extension, with no limit on the repeats.
void loop_for_ever(GifFileType* gif) {
  constexpr std::string_view name = "NETSCAPE2.0";
  constexpr std::array<GifByteType, 3> repeats{1, 0, 0};
  check(EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
        EGifPutExtensionBlock(gif, name.size(), name.data()) == GIF_OK &&
        EGifPutExtensionBlock(gif, repeats.size(), repeats.data()) == GIF_OK &&
        EGifPutExtensionTrailer(gif) == GIF_OK);
}

}  // namespace

GifParts as_gif(const Image& image, double seconds) {
  constexpr int bits = 8;
  std::vector<GifColorType> colours = palette();
  const ColorMapObject map{palette_size, bits, false, colours.data()};
  std::string bytes;
  const auto close = [](GifFileType* file) { EGifCloseFile(file, nullptr); };
  const std::unique_ptr<GifFileType, decltype(close)> gif(EGifOpen(&bytes, append_bytes, nullptr),
                                                          close);
  check(gif != nullptr);
  EGifSetGifVersion(gif.get(), true);
  check(EGifPutScreenDesc(gif.get(), image.width, image.height, bits, 0, &map) == GIF_OK);
  loop_for_ever(gif.get());
  std::string header = std::exchange(bytes, {});

  const GraphicsControlBlock timing{
      DISPOSE_DO_NOT, false, static_cast<int>(std::lround(100 * seconds)), NO_TRANSPARENT_COLOR};
  std::array<GifByteType, 4> extension{};
  EGifGCBToExtension(&timing, extension.data());
  std::vector<GifPixelType> entries = nearest_entries(image, colours);
  check(EGifPutExtension(gif.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()) ==
            GIF_OK &&
        EGifPutImageDesc(gif.get(), 0, 0, image.width, image.height, false, nullptr) == GIF_OK &&
        EGifPutLine(gif.get(), entries.data(), static_cast<int>(entries.size())) == GIF_OK);
  return {std::move(header), bytes};
}

}  // namespace graze::picture
