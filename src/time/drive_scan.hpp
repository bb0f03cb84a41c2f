#pragma once

#include <vector>

#include "time/instant/dynamics.hpp"

namespace graze {

/// The times, in order, by which some part of the drive has changed by a good share of its range.
/// Steps must end there: a pulse or a period could else hide between the stages, where no error
/// estimate sees it. It samples the drive with the bodies at their start, and does not communicate.
/// Throws InputError if the model is bad at some time, wherever they are.
std::vector<double> scan_drive(const Model& start, const Dynamics& dynamics);

}  // namespace graze
