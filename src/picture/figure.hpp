#pragma once

#include <graze/shape.hpp>
#include <optional>

#include "picture/canvas.hpp"
#include "picture/ticks.hpp"
#include "picture/view.hpp"

namespace graze::picture {

inline constexpr Colour body_colour{0.86, 0.86, 0.87};

/// What the colours of a figure mean.
struct ColourBar {
  std::string label;
  Range range;
  bool exceeded_below = false;  ///< the bar then ends in a point
  bool exceeded_above = false;
};

/// A view with axes, a title and perhaps a colour bar. What is drawn stays within the view, and is
/// given in its pixels.
class Figure {
 public:
  Figure(const View& view, const std::string& title, const std::optional<ColourBar>& bar);

  void paint(const std::function<Colour(Vector)>& colour_at);
  void fill(std::vector<Path> paths, Colour colour);
  void stroke(std::vector<Path> paths, Colour colour, double width);
  /// Centred on the pixel.
  void write(const std::string& text, Vector pixel, double size);
  /// Fills a body, or all beyond a wall, and outlines it. A channel's wall is drawn across the
  /// view.
  void draw_body(const Shape& shape, Vector shift, Colour filling);
  void draw_wall(const Shape& shape);

  /// Adds the axes, which end the drawing.
  const Canvas& finished();

 private:
  struct Margins {
    Vector corner;  // of the view
    Vector page;
  };
  static Margins margins(const View& view, const std::string& title,
                         const std::optional<ColourBar>& bar);

  void draw_channel_wall(const Shape& shape);
  void draw_axes();
  void draw_bar(const ColourBar& bar);
  std::vector<Path> on_page(std::vector<Path> paths) const;

  View view_;
  Margins margins_;
  Canvas canvas_;
};

}  // namespace graze::picture
