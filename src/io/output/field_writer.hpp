#pragma once

#include <functional>
#include <span>

#include "io/output/output_folder.hpp"
#include "io/problem/output_request.hpp"
#include "picture/raster.hpp"
#include "results/solution.hpp"

namespace graze::io {

/// Evaluates a solution, and has rank 0 write it. Every call is collective.
class FieldWriter {
 public:
  /// Only rank 0 calls `file`.
  FieldWriter(MPI_Comm comm, const Model& model, const ModelSolution& solution,
              std::function<OutputFile&(ResultFile)> file)
      : comm_(comm), model_(model), solution_(solution), file_(std::move(file)) {}

  void probes(std::span<const Vector> all);
  void grid(const Grid& grid);
  void boundary(bool with_table);
  /// The values of a Raster, on rank 0.
  std::vector<Vector> raster_values(const picture::View& view);

  /// Rank 0 runs `content`, and all throw what it throws.
  void write(ResultFile which, const std::function<void(OutputFile&)>& content);
  double evaluate_seconds() const { return evaluate_seconds_; }

 private:
  bool is_root() const;
  std::vector<Probe> evaluate(std::span<const Vector> points, Detail detail = Detail::derivatives);
  std::vector<NodeResult> evaluate_own_nodes();

  MPI_Comm comm_;
  const Model& model_;
  const ModelSolution& solution_;
  std::function<OutputFile&(ResultFile)> file_;
  double evaluate_seconds_ = 0;
};

/// A picture has the grid's box, but samples of its own, which are as fine as it can show.
picture::View view_of(const Grid& grid, Vector most_pixels = picture::View::slide);

}  // namespace graze::io
