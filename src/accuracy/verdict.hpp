#pragma once

#include <graze/report.hpp>
#include <memory>
#include <span>

#include "accuracy/estimate.hpp"

namespace graze {

/// How a linear solve ended.
struct SolveOutcome {
  int iterations = 0;
  double residual = 0;       ///< the true one, relative to the right side
  bool by_user = false;      ///< the user's KSP options set the residual
  std::string failure = {};  ///< empty unless the KSP gave up
};

/// One solution and the evidence on it.
struct Attempt {
  std::shared_ptr<const Discretisation> discretisation;
  NodeValues unknowns;
  SolveOutcome outcome = {};
  Estimate estimate = {};
};

/// What holds the error above the tolerance.
struct Cause {
  int curve = 0;
  std::string text;
};

/// The first jump or kink in the data.
std::optional<Cause> rough_data(const Model& model, std::span<const DataSummary> data);

/// Decides whether the attempt has converged, and names the cause of any error above the tolerance.
/// That is only a warning if the user has fixed the nodes at fault.
void judge(const Forcing& forcing, std::span<const DataSummary> data, const Attempt& attempt,
           Report& report);

/// Withdraws what `judge` said against the estimate, if that meets this looser tolerance.
void relax_verdict(double tolerance, Report& report);

/// The warning for bodies in open space that all have one velocity or potential.
std::string carried_along(Equation equation);

/// Warns if the answer depends on the unit of length, or is not the uniform flow that was meant.
void warn_of_paradox(const Forcing& forcing, const Attempt& attempt, Vector net, Report& report);

}  // namespace graze
