#pragma once

#include <graze/motion.hpp>
#include <string>
#include <vector>

#include "io/output/output_file.hpp"
#include "problem/model.hpp"
#include "problem/separation.hpp"
#include "results/solution.hpp"

namespace graze::io {

/// What the summary tells of a run that the solution does not know.
struct RunFacts {
  double evaluate_seconds = 0;
  double total_seconds = 0;
  std::vector<std::string> files = {};
  std::optional<EffectiveTensor> effective = {};
  std::optional<MotionReport> motion = {};
  std::optional<Separation> separated = {};
};

/// Writes summary.json, a key or a body to a line. JSON has no NaN, so that becomes null.
void write_summary(OutputFile& file, const Model& model, const ModelSolution& solution,
                   const RunFacts& run);

}  // namespace graze::io
