#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/problem/problem_file.hpp"

namespace graze::io {

/// Numbers by which a checkpoint knows its problem at one time. They are part of its format.
struct Fingerprint {
  Fingerprint() = default;
  Fingerprint(const ProblemFile& problem, double time, const Configuration& configuration);

  /// What differs from an earlier one, if anything. The model is this one's.
  std::optional<std::string> difference(const Fingerprint& earlier, const Model& model) const;

  static constexpr int curve_columns = 18;
  std::vector<double> whole;
  std::vector<double> curves;  ///< a row for each
};

}  // namespace graze::io
