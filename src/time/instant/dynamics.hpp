#pragma once

#include <functional>
#include <graze/motion.hpp>
#include <optional>
#include <vector>

#include "time/instant/configuration.hpp"

namespace graze {

/// What makes a Model a run in time. Every rank holds the same one.
struct Dynamics {
  double spacing() const { return every.value_or((end - start) / 100); }
  /// The first time of an output after this one.
  double next_output(double time) const;

  double start = 0;
  double end = 0;
  std::optional<double> every = {};
  std::optional<Repulsion> repulsion = {};
  std::vector<Vector> tracers = {};
  /// Gives a moved model the laws, the background and the drive of that time. It is empty if they
  /// never change, and does not communicate.
  std::function<void(double time, Model&)> drive = {};
  bool depends_on_time = true;  ///< if not, the drive depends on the places alone
};

inline constexpr int most_outputs = 100'000;

/// Throws InputError if the times or the repulsion are bad, or the model cannot move.
void check_dynamics(const Model& model, const Dynamics& dynamics);

/// Without the repulsion, and with the shapes of the start.
Model model_at(const Model& start, const Dynamics& dynamics, double time,
               const Configuration& configuration);

}  // namespace graze
