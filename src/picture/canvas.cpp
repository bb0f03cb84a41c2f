#include "picture/canvas.hpp"

#include <cmath>
#include <cstdint>
#include <cstring>
#include <stdexcept>

namespace graze::picture {
namespace {

void check(cairo_status_t status) {
  if (status == CAIRO_STATUS_SUCCESS) return;
  throw std::runtime_error(std::string("cannot draw: ") + cairo_status_to_string(status));
}

}  // namespace

Canvas::Canvas(int width, int height)
    : surface_(cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height),
               cairo_surface_destroy),
      pen_(cairo_create(surface_.get()), cairo_destroy) {
  check(cairo_status(pen_.get()));
  cairo_set_source_rgb(pen_.get(), 1, 1, 1);
  cairo_paint(pen_.get());
  cairo_set_fill_rule(pen_.get(), CAIRO_FILL_RULE_EVEN_ODD);
  cairo_set_line_join(pen_.get(), CAIRO_LINE_JOIN_ROUND);
  cairo_set_line_cap(pen_.get(), CAIRO_LINE_CAP_ROUND);
  cairo_select_font_face(pen_.get(), "sans-serif", CAIRO_FONT_SLANT_NORMAL,
                         CAIRO_FONT_WEIGHT_NORMAL);
  // Subpixel smoothing suits one kind of screen, at one size.
  cairo_font_options_t* options = cairo_font_options_create();
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options(pen_.get(), options);
  cairo_font_options_destroy(options);
}

void Canvas::trace(std::span<const Path> paths, Colour colour) {
  cairo_set_source_rgba(pen_.get(), colour.red, colour.green, colour.blue, colour.alpha);
  for (const Path& path : paths) {
    cairo_new_sub_path(pen_.get());
    for (const Vector point : path) cairo_line_to(pen_.get(), point.real(), point.imag());
  }
}

void Canvas::fill(std::span<const Path> paths, Colour colour) {
  trace(paths, colour);
  cairo_fill(pen_.get());
}

void Canvas::stroke(std::span<const Path> paths, Colour colour, double width) {
  trace(paths, colour);
  cairo_set_line_width(pen_.get(), width);
  cairo_stroke(pen_.get());
}

void Canvas::paint(Vector corner, Vector sides, const std::function<Colour(Vector)>& colour_at) {
  cairo_surface_flush(surface_.get());
  unsigned char* pixels = cairo_image_surface_get_data(surface_.get());
  const long stride = cairo_image_surface_get_stride(surface_.get());
  const Vector end = corner + sides;

  for (long y = std::lround(corner.imag()); y < std::lround(end.imag()); ++y) {
    for (long x = std::lround(corner.real()); x < std::lround(end.real()); ++x) {
      const std::uint32_t pixel = colour_at({x + 0.5, y + 0.5}).packed();
      std::memcpy(pixels + y * stride + x * sizeof pixel, &pixel, sizeof pixel);
    }
  }
  cairo_surface_mark_dirty(surface_.get());
}

double Canvas::text_width(const std::string& text, double size) {
  cairo_set_font_size(pen_.get(), size);
  cairo_text_extents_t extents{};
  cairo_text_extents(pen_.get(), text.c_str(), &extents);
  return extents.x_advance;
}

void Canvas::write(const std::string& text, Vector at, Vector anchor, double size, double angle) {
  constexpr double digit_height = 0.73;  // in the font's size
  const double width = text_width(text, size);
  cairo_save(pen_.get());
  cairo_translate(pen_.get(), at.real(), at.imag());
  cairo_rotate(pen_.get(), -angle);
  cairo_move_to(pen_.get(), -anchor.real() * width, (1 - anchor.imag()) * digit_height * size);
  cairo_set_source_rgb(pen_.get(), ink.red, ink.green, ink.blue);
  cairo_show_text(pen_.get(), text.c_str());
  cairo_new_path(pen_.get());
  cairo_restore(pen_.get());
}

void Canvas::within(Vector corner, Vector sides, const std::function<void()>& draw) {
  cairo_rectangle(pen_.get(), corner.real(), corner.imag(), sides.real(), sides.imag());
  cairo_clip(pen_.get());
  draw();
  cairo_reset_clip(pen_.get());
}

Image Canvas::image() const {
  check(cairo_status(pen_.get()));
  cairo_surface_t* surface = surface_.get();
  cairo_surface_flush(surface);
  Image image{cairo_image_surface_get_width(surface), cairo_image_surface_get_height(surface), {}};
  const std::size_t width = image.width;
  const std::size_t stride = cairo_image_surface_get_stride(surface);
  image.pixels.resize(width * image.height);
  for (int y = 0; y < image.height; ++y) {
    std::memcpy(&image.pixels[y * width], cairo_image_surface_get_data(surface) + y * stride,
                width * sizeof(std::uint32_t));
  }
  for (std::uint32_t& pixel : image.pixels) pixel &= 0xffffff;
  return image;
}

std::string Canvas::png() const {
  check(cairo_status(pen_.get()));
  const auto append = [](void* bytes, const unsigned char* more, unsigned count) {
    try {
      static_cast<std::string*>(bytes)->append(more, more + count);
      return CAIRO_STATUS_SUCCESS;
    } catch (const std::bad_alloc&) {
      return CAIRO_STATUS_NO_MEMORY;
    }
  };
  std::string bytes;
  check(cairo_surface_write_to_png_stream(surface_.get(), append, &bytes));
  return bytes;
}

}  // namespace graze::picture
