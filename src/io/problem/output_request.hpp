#pragma once

#include <cstdint>
#include <graze/types.hpp>
#include <optional>
#include <vector>

#include "io/problem/input_files.hpp"
#include "problem/model.hpp"

namespace graze::io {

/// Equispaced points, numbered along x first.
struct Grid {
  Vector origin;
  double spacing = 0;
  std::int64_t columns = 0;
  std::int64_t rows = 0;

  std::int64_t size() const { return columns * rows; }
  Vector point(std::int64_t index) const {
    const std::int64_t row = index / columns;
    const std::int64_t column = index % columns;
    return origin + spacing * Vector(static_cast<double>(column), static_cast<double>(row));
  }
};

/// What a run writes beside the summary and the bodies' results.
struct OutputRequest {
  std::optional<std::vector<Vector>> probes = {};
  std::optional<Grid> grid = {};
  bool boundary = false;
  bool matrix = false;
  bool effective = false;

  // In time.
  std::vector<Vector> tracers = {};
  std::optional<double> top_speed = {};  ///< of the movie's colours
};

OutputRequest read_output(const Entry& entry, const Model& model, bool in_time, InputFiles& files);

}  // namespace graze::io
