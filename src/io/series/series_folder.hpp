#pragma once

#include <array>
#include <filesystem>
#include <string>
#include <vector>

#include "io/output/output_folder.hpp"
#include "io/saved/checkpoint.hpp"

// Where the outputs of a run in time lie, and what becomes of those of an earlier run. None of this
// communicates.

namespace graze::io {

/// The order is that of SeriesState::marks, and so part of the checkpoint's format.
enum class SeriesFile { trajectory, cell, tracers, frames, movie };
inline constexpr std::array<const char*, SeriesState::file_count> series_names{
    "trajectory.csv", "cell.csv", "tracers.csv", "frames.pvd", "movie.gif"};

/// Of field.vti or boundary.vtp at an output, relative to the folder.
std::filesystem::path frame_name(ResultFile which, int frame);

/// Clears the folder of an earlier run in time. One that had not ended moves to the subfolder
/// `unfinished`, of which the warnings then tell.
std::vector<std::string> retire_series(const std::filesystem::path& folder);

/// Gives the folder the outputs up to a checkpoint's, from its own or else from those beside the
/// checkpoint. A file that is in neither starts anew, with a warning.
std::vector<std::string> take_up_series(const std::filesystem::path& folder,
                                        const std::filesystem::path& checkpoint,
                                        SeriesState& state);

}  // namespace graze::io
