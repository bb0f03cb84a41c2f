#include "picture/pictures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/contour.hpp"
#include "picture/cell.hpp"
#include "picture/field_lines.hpp"
#include "picture/figure.hpp"
#include "picture/gif.hpp"

namespace graze::picture {
namespace {

constexpr Colour line_colour{1, 1, 1, 0.8};
constexpr Colour shadow_colour{0, 0, 0, 0.16};  // shows the lines on the lightest colours
constexpr Colour domain_colour{0.8, 0.89, 0.96};
constexpr Colour inside_tint{0.95, 0.65, 0.2, 0.35};

double shown(Equation equation, Vector value) {
  return is_flow(equation) ? std::abs(value) : value.real();
}

/// A point source or a jet in one throat would leave all else one colour, so the range leaves out
/// far outliers.
ColourBar bar_for(Equation equation, const Raster& field) {
  const bool stokes = is_flow(equation);
  ColourBar bar{.label = stokes ? "speed |u|" : "potential u", .range = {}};
  std::vector<double> values;
  for (const Vector value : field.values()) {
    if (is_finite(value)) values.push_back(shown(equation, value));
  }
  if (values.empty()) return bar;
  std::ranges::sort(values);
  const std::size_t outliers = values.size() / 200;
  const double low = stokes ? 0 : values[outliers];
  const double high = values[values.size() - 1 - outliers];
  bar.exceeded_below = values.front() < low - 0.15 * (high - low);
  bar.exceeded_above = values.back() > high + 0.15 * (high - low);
  bar.range = {bar.exceeded_below || stokes ? low : values.front(),
               bar.exceeded_above ? high : values.back()};
  if (bar.range.high - bar.range.low <= 1e-12 * std::abs(bar.range.high)) {  // it is constant
    const double margin = bar.range.high != 0 ? 0.1 * std::abs(bar.range.high) : 1;
    bar = {bar.label, {stokes ? 0 : bar.range.low - margin, bar.range.high + margin}};
  }
  return bar;
}

/// Lines thin out with the bodies, so that there are some in every pore.
double line_spacing(const Model& model, const Scene& scene, const View& view) {
  double in_view = 1;
  for (const auto [body, shift] : bodies_in_view(scene, view)) {
    const Vector offset = view.pixel(model.bodies[body].shape.centroid() + scene.lattice()(shift)) -
                          0.5 * view.size();
    if (2 * std::abs(offset.real()) < view.size().real() &&
        2 * std::abs(offset.imag()) < view.size().imag())
      ++in_view;
  }
  return std::clamp(0.15 * std::sqrt(view.size().real() * view.size().imag() / in_view), 7.0, 26.0);
}

std::vector<Path> arrowheads(std::span<const Path> lines, double spacing) {
  const auto interval = static_cast<std::size_t>(18 * spacing);
  const double size = 0.2 * spacing + 1.5;
  std::vector<Path> heads;
  for (const Path& line : lines) {
    if (line.size() < interval / 5) continue;
    for (std::size_t k = std::min(line.size() / 2, line.size() / 2 % interval + 1); k < line.size();
         k += interval) {
      const Vector ahead = size * (line[k] - line[k - 1]) / length(line[k] - line[k - 1]);
      heads.push_back(
          {line[k] + ahead, line[k] - ahead * Vector(1, 0.75), line[k] - ahead * Vector(1, -0.75)});
    }
  }
  return heads;
}

/// Two-sided bodies come first, since others may lie in them.
void draw_curves(Figure& figure, const Model& model, const Scene& scene, const View& view,
                 Colour two_sided_colour) {
  std::vector<Copy> copies = bodies_in_view(scene, view);
  std::stable_partition(copies.begin(), copies.end(),
                        [&](Copy copy) { return scene[copy.curve].is_two_sided; });
  for (const auto [body, shift] : copies) {
    figure.draw_body(model.bodies[body].shape, scene.lattice()(shift),
                     scene[body].is_two_sided ? two_sided_colour : body_colour);
  }
  for (const Boundary& wall : model.walls) figure.draw_wall(wall.shape);
  const std::vector<Vector> corners = cell_corners(model, scene, view.point(0.5 * view.size()));
  figure.stroke(dashes(corners, view), mark_colour, 2.5);
}

void paint_field(Figure& figure, Equation equation, const Raster& field, Range range, int levels) {
  std::vector<Colour> colours(levels);
  for (int k = 0; k < levels; ++k) colours[k] = mapped_colour(k / (levels - 1.0));
  figure.paint([&](Vector pixel) {
    const double share = range.share(shown(equation, field(pixel)));
    return colours[share > 0 ? std::lround(std::min(share, 1.0) * (levels - 1)) : 0];
  });
}

Path ring_around(Vector pixel, double radius) {
  Path ring(65);
  for (int k = 0; k < count_of(ring); ++k) ring[k] = pixel + std::polar(radius, two_pi * k / 64);
  return ring;
}

/// A spoke shows the turning of a disc.
std::vector<Path> spokes(const Model& model, const Scene& scene, const View& view) {
  constexpr double least_radius = 5;  // pixels
  std::vector<Path> paths;
  for (const auto [body, shift] : bodies_in_view(scene, view)) {
    const Contour& contour = scene.contour(body);
    const double radius = view.scale() * contour.disc.radius;
    if (!contour.is_circle() || !model.bodies[body].has_rigid_motion() || radius < least_radius ||
        radius > length(view.size()))
      continue;
    const Vector center = contour.disc.center + scene.lattice()(shift);
    paths.push_back({view.pixel(center), view.pixel(center + contour(0).z)});
  }
  return paths;
}

/// Where they or their copies show.
std::vector<Vector> tracers_in_view(std::span<const Vector> tracers, const Lattice& lattice,
                                    const View& view) {
  constexpr double least_cell_pixels = 20;
  if (lattice.dimension() > 0 && length(lattice.periods()[0]) * view.scale() < least_cell_pixels)
    return {};
  const Disc shown{view.point(0.5 * view.size()), 0.5 * length(view.size()) / view.scale()};
  std::vector<Vector> pixels;
  for (const Vector tracer : tracers) {
    if (!is_finite(tracer)) continue;
    for (const LatticeShift shift : lattice.within({shown.center - tracer, shown.radius})) {
      if (shown.distance(tracer + lattice(shift)) <= 0)
        pixels.push_back(view.pixel(tracer + lattice(shift)));
    }
  }
  return pixels;
}

Box box_around(const Model& model, const Scene& scene) {
  Box box;
  for (const Vector corner : cell_corners(model, scene)) box.add(corner);
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const Shape& shape = model.boundary(curve).shape;
    const int count = std::max(32, 6 * shape.contour().degree());
    for (int j = 0; j < count; ++j) box.add(shape.position(two_pi * j / count));
  }
  const Box tight = box;
  for (const double side : {-0.5, 0.5})
    box.add(tight.center() + side * tight.sides(), 0.03 * length(tight.sides()));
  return box;
}

}  // namespace

std::string draw_field(const Model& model, const View& view, Raster field) {
  const bool stokes = is_flow(model.equation);
  const ColourBar bar = bar_for(model.equation, field);
  Figure figure(view, stokes ? "Speed and streamlines" : "Potential and equipotentials", bar);
  const Scene scene = model.scene();
  const double spacing = line_spacing(model, scene, view);
  field.spread();
  std::vector<Path> lines;
  if (stokes) {
    lines = streamlines(field, spacing);
  } else {
    for (const Tick& level : ticks_in(bar.range, 45)) {
      std::ranges::move(level_line(field, level.value), std::back_inserter(lines));
    }
  }

  field.spread();
  paint_field(figure, model.equation, field, bar.range, 1024);
  const double width = 0.5 + 0.04 * spacing;
  figure.stroke(lines, shadow_colour, 2 * width);
  figure.stroke(lines, line_colour, width);
  if (stokes) figure.fill(arrowheads(lines, spacing), {1, 1, 1});
  draw_curves(figure, model, scene, view, {.alpha = 0});
  return figure.finished().png();
}

Image draw_frame(const Model& model, const View& view, Raster field, double top_speed, double time,
                 std::span<const Vector> tracers) {
  const ColourBar bar{.label = "speed |u|", .range = {0, top_speed}, .exceeded_above = true};
  Figure figure(view, fmt::format("Speed at the time {:.6g}", time), bar);
  const Scene scene = model.scene();
  field.spread();
  field.spread();
  paint_field(figure, model.equation, field, bar.range, movie_levels);
  draw_curves(figure, model, scene, view, {.alpha = 0});
  figure.stroke(spokes(model, scene, view), ink, 1);
  for (const Vector pixel : tracers_in_view(tracers, scene.lattice(), view))
    figure.fill({ring_around(pixel, 3)}, {1, 1, 1});
  return figure.finished().image();
}

std::string draw_geometry(const Model& model, const std::optional<LeastGap>& least_gap) {
  const Scene scene = model.scene();
  const View view(box_around(model, scene));
  std::string title =
      fmt::format("{} bod{}", model.bodies.size(), model.bodies.size() == 1 ? "y" : "ies");
  if (least_gap) title += fmt::format("; the ring marks the least gap, {:.3g}", least_gap->gap);
  Figure figure(view, title, std::nullopt);
  figure.paint([](Vector /*pixel*/) { return domain_colour; });
  draw_curves(figure, model, scene, view, inside_tint);

  for (int body = 0; body < count_of(model.bodies); ++body) {
    const Contour& contour = model.bodies[body].shape.contour();
    const std::string number = std::to_string(body + 1);
    const double size =
        std::min(22.0, view.scale() * std::sqrt(contour.area()) * 1.4 / (count_of(number) + 1));
    const Vector place =
        contour.disc.center + (scene.has_children(body) ? contour(0).z : contour.inner);
    if (size >= 8) figure.write(number, view.pixel(place), size);
  }
  if (least_gap) figure.stroke({ring_around(view.pixel(least_gap->place), 14)}, mark_colour, 3);
  return figure.finished().png();
}

}  // namespace graze::picture
