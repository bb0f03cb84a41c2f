#pragma once

#include <span>

#include "io/output/vtk_file.hpp"
#include "problem/model.hpp"
#include "results/solution.hpp"

namespace graze::io {

/// The curves as VTK lines through their nodes, with the field and the flux or traction.
class VtpWriter {
 public:
  VtpWriter(OutputFile& file, const Model& model, std::span<const CurveResult> curves);

  /// Writes the next curves. They are whole, and their nodes in order.
  void append(std::span<const NodeResult> nodes);

 private:
  const Model& model_;
  VtkFile vtk_;
  int values_ = 0;
  int derivatives_ = 0;
  int normals_ = 0;
  int weights_ = 0;
  bool has_vesicles_;
  int tensions_ = 0;
  int membrane_forces_ = 0;
  int points_ = 0;
  int connectivity_ = 0;
  std::int64_t nodes_written_ = 0;
};

}  // namespace graze::io
