#include "picture/figure.hpp"

#include <algorithm>
#include <array>

#include "geometry/contour.hpp"

namespace graze::picture {
namespace {

// In pixels.
constexpr double font_size = 24;
constexpr double title_size = 26;
constexpr double title_room = 440;  // for any time, so that a movie's frames have one size
constexpr double padding = 12;
constexpr double tick_length = 7;
constexpr double line_width = 1.6;
constexpr double bar_gap = 36;
constexpr double bar_width = 30;
constexpr double least_bar_height = 300;

constexpr Colour white{1, 1, 1};

double bar_height(const View& view) { return std::max(view.size().imag(), least_bar_height); }

std::vector<Tick> bar_ticks(const View& view, const ColourBar& bar) {
  return ticks_in(bar.range, std::min(bar_height(view) / 50, 10.0));
}

// The sides of a view are rounded to pixels, which must not cost the ticks at its ends.
constexpr Vector rounding{1, 1};

std::vector<Tick> y_ticks(const View& view) {
  return ticks_in({view.point(view.size() + rounding).imag(), view.point(-rounding).imag()},
                  std::max(view.size().imag() / 65, 2.5));
}

double widest_label(std::span<const Tick> ticks) {
  Canvas ruler(1, 1);
  double widest = 0;
  for (const Tick& tick : ticks) widest = std::max(widest, ruler.text_width(tick.label, font_size));
  return std::ceil(widest);
}

std::vector<Tick> x_ticks(const View& view) {
  const Range range{view.point(-rounding).real(), view.point(view.size() + rounding).real()};
  const double room = std::max(110.0, 1.4 * widest_label(ticks_in(range, 10)));
  return ticks_in(range, std::max(view.size().real() / room, 1.0));
}

/// The curve in steps of a few pixels where it shows, and in long ones elsewhere.
class CurveTracer {
 public:
  CurveTracer(const View& view, const Shape& shape, Vector shift = 0)
      : view_(view), shape_(shape), shift_(shift) {}

  Path path() && {
    const int pieces = std::max(16, 6 * shape_.contour().degree());
    path_.push_back(clamped(at(0)));
    for (int k = 0; k < pieces; ++k) extend(two_pi * k / pieces, two_pi * (k + 1) / pieces, 0);
    return std::move(path_);
  }

 private:
  Vector at(double t) const { return view_.pixel(shape_.position(t) + shift_); }

  /// Cairo's coordinates have 24 bits.
  static Vector clamped(Vector pixel) {
    return {std::clamp(pixel.real(), -1e6, 1e6), std::clamp(pixel.imag(), -1e6, 1e6)};
  }

  void extend(double from, double to, int depth) {
    const Vector end = at(to);
    const double chord = length(end - at(from));
    const bool may_show = length(end - 0.5 * view_.size()) < 2 * chord + length(view_.size());
    if (chord > 3 && may_show && depth < 40) {
      extend(from, (from + to) / 2, depth + 1);
      extend((from + to) / 2, to, depth + 1);
    } else {
      path_.push_back(clamped(end));
    }
  }

  const View& view_;
  const Shape& shape_;
  Vector shift_;
  Path path_;
};

}  // namespace

Figure::Margins Figure::margins(const View& view, const std::string& title,
                                const std::optional<ColourBar>& bar) {
  const double height = bar ? bar_height(view) : view.size().imag();
  const double left = 3 * padding + font_size + widest_label(y_ticks(view)) + tick_length;
  const double top = 3 * padding + title_size;
  const double right = bar ? bar_gap + bar_width + tick_length +
                                 widest_label(bar_ticks(view, *bar)) + 4 * padding + font_size
                           : 3 * padding + widest_label(x_ticks(view)) / 2;
  const double bottom = tick_length + 3 * padding + 2 * font_size;
  const double title_width =
      std::max(Canvas(1, 1).text_width(title, title_size) + padding, title_room);
  return {{left, top + (height - view.size().imag()) / 2},
          {left + std::max(view.size().real() + right, title_width), top + height + bottom}};
}

Figure::Figure(const View& view, const std::string& title, const std::optional<ColourBar>& bar)
    : view_(view),
      margins_(margins(view, title, bar)),
      canvas_(static_cast<int>(margins_.page.real()), static_cast<int>(margins_.page.imag())) {
  canvas_.write(title, margins_.corner - Vector(0, 1.5 * padding), {0, 1}, title_size);
  if (bar) draw_bar(*bar);
}

void Figure::draw_axes() {
  const Vector corner = margins_.corner;
  const Vector size = view_.size();
  std::vector<Path> lines{box_path(corner, size)};
  for (const auto& [x, label] : x_ticks(view_)) {
    const Vector foot = corner + Vector(view_.pixel({x, 0}).real(), size.imag());
    lines.push_back({foot, foot + Vector(0, tick_length)});
    canvas_.write(label, foot + Vector(0, tick_length + padding), {0.5, 0}, font_size);
  }
  for (const auto& [y, label] : y_ticks(view_)) {
    const Vector foot = corner + Vector(0, view_.pixel({0, y}).imag());
    lines.push_back({foot, foot - tick_length});
    canvas_.write(label, foot - (tick_length + padding / 2), {1, 0.5}, font_size);
  }
  canvas_.stroke(lines, ink, line_width);
  const double below = size.imag() + tick_length + 2 * padding + font_size - 6;
  canvas_.write("x", corner + Vector(size.real() / 2, below), {0.5, 0}, font_size);
  canvas_.write("y", {1.5 * padding, corner.imag() + size.imag() / 2}, {0, 0.5}, font_size);
}

void Figure::draw_bar(const ColourBar& bar) {
  const double above = bar.exceeded_above ? bar_width : 0;
  const double below = bar.exceeded_below ? bar_width : 0;
  const Vector size(bar_width, bar_height(view_) - above - below);
  const Vector corner =
      margins_.corner +
      Vector(view_.size().real() + bar_gap, (view_.size().imag() - bar_height(view_)) / 2 + above);
  const Vector end = corner + size;
  const Path top{corner, corner + Vector(bar_width / 2, -above), corner + bar_width};
  const Path bottom{end, end + Vector(-bar_width / 2, below), end - bar_width};
  canvas_.paint(corner, size,
                [&](Vector pixel) { return mapped_colour((end - pixel).imag() / size.imag()); });
  canvas_.fill(std::array{top}, mapped_colour(1));
  canvas_.fill(std::array{bottom}, mapped_colour(0));

  std::vector<Path> lines{top, bottom, {top.back(), end}, {bottom.back(), corner}};
  const std::vector<Tick> ticks = bar_ticks(view_, bar);
  for (const auto& [value, label] : ticks) {
    const Vector foot = end - Vector(0, bar.range.share(value) * size.imag());
    lines.push_back({foot, foot + tick_length});
    canvas_.write(label, foot + (tick_length + padding / 2), {0, 0.5}, font_size);
  }
  canvas_.stroke(lines, ink, line_width);
  const Vector beside(tick_length + 2 * padding + widest_label(ticks), -size.imag() / 2);
  canvas_.write(bar.label, end + beside, {0.5, 0}, font_size, pi / 2);
}

std::vector<Path> Figure::on_page(std::vector<Path> paths) const {
  for (Path& path : paths) {
    for (Vector& pixel : path) pixel += margins_.corner;
  }
  return paths;
}

void Figure::paint(const std::function<Colour(Vector)>& colour_at) {
  canvas_.paint(margins_.corner, view_.size(),
                [&](Vector pixel) { return colour_at(pixel - margins_.corner); });
}

void Figure::fill(std::vector<Path> paths, Colour colour) {
  canvas_.within(margins_.corner, view_.size(),
                 [&] { canvas_.fill(on_page(std::move(paths)), colour); });
}

void Figure::stroke(std::vector<Path> paths, Colour colour, double width) {
  canvas_.within(margins_.corner, view_.size(),
                 [&] { canvas_.stroke(on_page(std::move(paths)), colour, width); });
}

void Figure::write(const std::string& text, Vector pixel, double size) {
  canvas_.within(margins_.corner, view_.size(), [&] {
    canvas_.write(text, margins_.corner + pixel, {0.5, 0.5}, size);
  });
}

void Figure::draw_body(const Shape& shape, Vector shift, Colour filling) {
  const Disc disc = shape.contour().disc;
  const double radius = view_.scale() * disc.radius;
  if (length(view_.pixel(disc.center + shift) - 0.5 * view_.size()) > radius + length(view_.size()))
    return;
  const Path path = CurveTracer(view_, shape, shift).path();
  fill({path}, filling);
  stroke({path}, ink, std::min(line_width, radius / 10));
}

void Figure::draw_channel_wall(const Shape& shape) {
  const Contour& contour = shape.contour();
  const double period = std::abs(contour.period());
  if (period * view_.scale() < 1) return;
  const double start = view_.point(0).real() - contour.disc.center.real() - contour.disc.radius;
  const int count =
      static_cast<int>((view_.size().real() / view_.scale() + 2 * contour.disc.radius) / period) +
      2;
  Path path;
  for (int k = 0; k < count; ++k) {
    std::ranges::copy(CurveTracer(view_, shape, period * (std::floor(start / period) + k)).path(),
                      std::back_inserter(path));
  }
  Path beyond = path;
  const double far = std::copysign(1e6, contour.period());  // pixels count downwards
  beyond.insert(beyond.end(), {{path.back().real(), far}, {path.front().real(), far}});
  fill({beyond}, white);
  stroke({path}, ink, 1.5 * line_width);
}

void Figure::draw_wall(const Shape& shape) {
  if (!shape.contour().is_closed()) return draw_channel_wall(shape);
  const Path path = CurveTracer(view_, shape).path();
  fill({path, box_path(-view_.size(), 3.0 * view_.size())}, white);
  stroke({path}, ink, 1.5 * line_width);
}

const Canvas& Figure::finished() {
  draw_axes();
  return canvas_;
}

}  // namespace graze::picture
