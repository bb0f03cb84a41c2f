#pragma once

#include <graze/report.hpp>
#include <graze/types.hpp>
#include <optional>
#include <vector>

namespace graze {

/// Two periods make a cell, and one along x a channel. Bodies and sources repeat along them, and so
/// do u - gradient x, with the gradient of the background, and p - pressure_gradient . x.
struct Periodic {
  std::vector<Vector> periods = {};

  // Stokes only. Give one at most, and the other is found. By default there is no pressure
  // gradient, but a cell without a Velocity has the one that balances the forces, and no mean
  // velocity.
  std::optional<Vector> pressure_gradient = {};
  std::optional<Vector> mean_velocity = {};  ///< of u - gradient x, in a cell
  std::optional<double> discharge = {};      ///< through a channel
};

/// Each wall has a shape from periodic_curve.
template <class Wall>
struct Channel {
  Wall lower;
  Wall upper;
};

/// The means over a periodic cell or channel. Those that the problem does not have are empty.
struct CellResults {
  std::optional<Vector> mean_velocity = {};
  std::optional<Vector> pressure_gradient = {};
  std::optional<double> viscosity = {};  ///< effective, along the background's rate of strain
  std::optional<Vector> mean_current = {};
  std::optional<double> discharge = {};
  std::optional<double> current = {};  ///< through a channel
  std::optional<double> repulsion_viscosity =
      {};  ///< the part of `viscosity` that a Repulsion carries
};

/// The permeability or the conductivity of a cell, from two solves. It is the same on every rank.
struct EffectiveTensor {
  Vector along_x;  ///< its first column
  Vector along_y;
  Report report;  ///< the worse verdict of the solves, and their summed costs
};

}  // namespace graze
