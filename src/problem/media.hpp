#pragma once

#include "problem/model.hpp"

namespace graze {

/// Finds which bodies lie inside which, and from that each one's Interior and the Medium around it.
/// Throws InputError if a region without conductivity or viscosity is to carry a load.
Model settle_media(Model model);

}  // namespace graze
