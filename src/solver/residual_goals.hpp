#pragma once

#include "discretisation/discretisation.hpp"
#include "problem/forcing.hpp"

namespace graze {

/// Collective. The root mean square, by which residuals are measured.
double typical_size(MPI_Comm comm, const NodeValues& values);

/// The relative residual that a solve aims at before its check.
double checked_residual(const Model& model);

/// Whether the right side is the curves' data alone, and the residual as small as their rounding. A
/// correction would then only fit that.
bool meets_rounded_data(const Forcing& forcing, double residual);

}  // namespace graze
