#pragma once

#include <mpi.h>

#include "problem/model.hpp"

namespace graze {

/// Collective. The model with each sharp corner at the depth that its tolerance demands. Depths
/// that were chosen before stay if they serve. Throws InputError if a corner touches another curve.
Model settle_corners(MPI_Comm comm, Model model, bool in_time = false);

/// Gives a model's curves the depths of another's, where they are the same sharp curves.
void copy_depths(const Model& from, Model& to);

}  // namespace graze
