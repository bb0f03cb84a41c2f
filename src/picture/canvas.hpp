#pragma once

#include <cairo.h>

#include <cstdint>
#include <functional>
#include <graze/types.hpp>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "picture/colour.hpp"

namespace graze::picture {

using Path = std::vector<Vector>;

struct Image {
  int width = 0;
  int height = 0;
  std::vector<std::uint32_t> pixels;  ///< 0xRRGGBB, by rows from the top
};

/// A white page that Cairo draws on, with smooth edges. Points are pixels from the top left.
class Canvas {
 public:
  Canvas(int width, int height);

  /// Fills what an odd number of the paths enclose.
  void fill(std::span<const Path> paths, Colour colour);
  void stroke(std::span<const Path> paths, Colour colour, double width);
  /// Sets each pixel of a box to the colour of its centre.
  void paint(Vector corner, Vector sides, const std::function<Colour(Vector)>& colour_at);
  /// `anchor` is the place in the text's box that goes to `at`: {0, 0} is its top left, and {1, 1}
  /// its bottom right. `angle` turns it counter-clockwise.
  void write(const std::string& text, Vector at, Vector anchor, double size, double angle = 0);
  double text_width(const std::string& text, double size);
  /// Runs `draw` with all but a box protected.
  void within(Vector corner, Vector sides, const std::function<void()>& draw);

  /// The bytes of a PNG file. Throws std::runtime_error if anything has failed.
  std::string png() const;
  Image image() const;

 private:
  void trace(std::span<const Path> paths, Colour colour);

  std::unique_ptr<cairo_surface_t, decltype(&cairo_surface_destroy)> surface_;
  std::unique_ptr<cairo_t, decltype(&cairo_destroy)> pen_;
};

/// A closed path.
inline Path box_path(Vector corner, Vector sides) {
  return {corner, corner + sides.real(), corner + sides, corner + Vector(0, sides.imag()), corner};
}

}  // namespace graze::picture
