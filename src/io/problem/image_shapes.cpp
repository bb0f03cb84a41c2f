#include "io/problem/image_shapes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/pixels/blob_fitting.hpp"
#include "geometry/pixels/tracing.hpp"
#include "io/image/threshold.hpp"
#include "io/text/limits.hpp"
#include "io/text/text.hpp"

namespace graze::io {
namespace {

struct ImageRequest {
  std::string file;
  bool solid_is_dark = true;
  double pixel = 1;
  double smooth = 0.5;  // in pixels
};

ImageRequest read_request(const Entry& entry, InputFiles& files) {
  entry.allow_keys({"file", "solid", "pixel", "smooth"});
  ImageRequest request{files.add(entry.at("file")).string()};
  if (const Entry* solid = entry.find("solid")) {
    request.solid_is_dark = equal_ignoring_case(solid->text, "dark");
    if (!request.solid_is_dark && !equal_ignoring_case(solid->text, "light"))
      solid->refuse_expecting("dark or light");
  }
  if (const Entry* pixel = entry.find("pixel")) {
    request.pixel = pixel->number();
    if (request.pixel < 1e-20 || request.pixel > 1e20)
      pixel->refuse_expecting("between 1e-20 and 1e20");
  }
  if (const Entry* smooth = entry.find("smooth")) {
    request.smooth = smooth->number();
    if (request.smooth < 0.01 || request.smooth > 100)
      smooth->refuse_expecting("a number of pixels from 0.01 to 100");
  }
  return request;
}

std::string counted(int count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string ask_about_solid(const ImageRequest& request) {
  return fmt::format("Should `solid` be {}?", request.solid_is_dark ? "light" : "dark");
}

/// Transparent pixels are pore.
SolidMap read_solid_map(const ImageRequest& request, InputFiles& files) {
  const GreyImage image = read_png(request.file, request.solid_is_dark ? white : 0);
  const Threshold threshold = choose_threshold(image);
  if (threshold.shades == 1) {
    refuse_at(request.file,
              "the picture has one shade and so no blobs; transparent pixels count as pore");
  }
  const std::string rule = fmt::format(
      "pixels {} than {:.5g} of {} are solid", request.solid_is_dark ? "darker" : "lighter",
      threshold.shade * image.white_in_file / white, image.white_in_file);
  if (threshold.flat_shades > 2) {
    files.warn(
        fmt::format("{}: areas of {} different shades may be labels or phases, but only {}. To "
                    "choose others, save the picture in two shades",
                    request.file, threshold.flat_shades, rule));
  } else if (threshold.shades > 2) {
    files.note(fmt::format("{}: {}, by Otsu's threshold", request.file, rule));
  }

  SolidMap map{image.width, image.height, {}};
  map.solidity.reserve(image.shades.size());
  const double sign = request.solid_is_dark ? -1 : 1;
  for (const int shade : image.shades)
    map.solidity.push_back(static_cast<float>(sign * (shade - threshold.shade)));
  return map;
}

/// A period that was typed to a few digits counts, if it is right to a twentieth of a pixel.
bool is_period(const Lattice& lattice, Vector side, double pixel) {
  return std::ranges::any_of(lattice.periods(), [&](Vector period) {
    return std::min(length(period - side), length(period + side)) < pixel / 20;
  });
}

Tracing trace(SolidMap map, const ImageRequest& request) {
  const int half_border = map.width + map.height;
  Tracing tracing;
  try {
    tracing = trace_blobs(std::move(map));
  } catch (const InputError& error) {
    refuse_at(request.file, fmt::format("{}. {}", error.what(), ask_about_solid(request)));
  }
  if (tracing.longest_cut > half_border && tracing.holes > 0) {
    refuse_at(request.file,
              fmt::format("one blob runs along most of the border and encloses pores, as a "
                          "background or a frame does. {} A frame must be cropped",
                          ask_about_solid(request)));
  }
  if (tracing.outlines.empty()) refuse_at(request.file, "the picture has no blob of 4 pixels");
  return tracing;
}

void warn_of_changes(const Tracing& tracing, const std::string& file, InputFiles& files) {
  const auto warn = [&](int count, std::string_view verb, std::string_view noun,
                        std::string_view rest) {
    if (count > 0) files.warn(fmt::format("{}: {} {} {}", file, verb, counted(count, noun), rest));
  };
  warn(tracing.specks, "left out", "speck", "of under 4 pixels");
  warn(tracing.holes, "filled", "hole", "inside blobs, with all that lay there");
  warn(tracing.cut_blobs, "closed", "blob", "along the picture's border");
}

/// "grains.png near column 12, row 40", counted from the top as a viewer does.
std::string origin_of(std::span<const Vector> outline, const std::string& file, Vector sides) {
  const Vector middle = middle_of(outline);
  return fmt::format("{} near column {}, row {}", file, std::floor(middle.real()),
                     std::floor(sides.imag() - middle.imag()));
}

}  // namespace

Shapes read_image(const Entry& entry, int first_number, const Lattice& lattice, InputFiles& files) {
  const ImageRequest request = read_request(entry, files);
  SolidMap map = read_solid_map(request, files);
  const Vector sides(map.width, map.height);
  const Vector size = request.pixel * sides;
  map.wraps_x = is_period(lattice, {size.real(), 0}, request.pixel);
  map.wraps_y = is_period(lattice, {0, size.imag()}, request.pixel);
  const bool fills_period = (map.wraps_x ? 1 : 0) + (map.wraps_y ? 1 : 0) == lattice.dimension();

  Tracing tracing = trace(std::move(map), request);
  if (first_number + tracing.outlines.size() - 1 > limits::bodies)
    entry.refuse(fmt::format("there are too many bodies: the limit is {}", limits::bodies));
  warn_of_changes(tracing, request.file, files);
  if (!fills_period) {
    files.warn(fmt::format("{}: the picture's sides, {:.9g} and {:.9g}, are not the `periods`",
                           request.file, size.real(), size.imag()));
  }

  Shapes result;
  for (std::vector<Vector>& outline : tracing.outlines) {
    result.origins.push_back(origin_of(outline, request.file, sides));
    for (Vector& point : outline) point *= request.pixel;
  }
  // Under other periods the copies may overlap the blobs, which no closer fit would mend.
  result.shapes =
      fit_blobs({std::move(tracing.outlines), request.pixel, fills_period ? lattice : Lattice()},
                request.smooth * request.pixel, [&](int blob) {
                  return fmt::format("body {} ({})", first_number + blob, result.origins[blob]);
                });
  return result;
}

}  // namespace graze::io
