#pragma once

#include <string>

#include "picture/canvas.hpp"

namespace graze::picture {

/// The levels of mapped_colour that a movie shows exactly.
inline constexpr int movie_levels = 96;

/// The parts of an endless GIF: a header, any number of frames of that size, and gif_ending. All
/// frames have one palette, so a movie can be added to.
struct GifParts {
  std::string header;
  std::string frame;
};
inline constexpr const char* gif_ending = ";";

GifParts as_gif(const Image& image, double seconds);

}  // namespace graze::picture
