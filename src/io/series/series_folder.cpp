#include "io/series/series_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "io/series/growing_file.hpp"

namespace graze::io {
namespace {

namespace fs = std::filesystem;

constexpr const char* frames_folder = "frames";
constexpr const char* shelter = "unfinished";
constexpr std::array frame_kinds{ResultFile::boundary_lines, ResultFile::field};

/// Those that the folder has, from this frame on, relative to it.
std::vector<fs::path> frames_in(const fs::path& folder, int first = 0) {
  std::vector<fs::path> names;
  std::error_code absent;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder / frames_folder, absent)) {
    const fs::path name = frames_folder / entry.path().filename();
    const std::string stem = name.stem();
    const int frame = std::atoi(stem.substr(stem.find('-') + 1).c_str());
    if (frame >= first && std::ranges::any_of(frame_kinds, [&](ResultFile kind) {
          return frame_name(kind, frame) == name;
        }))
      names.push_back(name);
  }
  return names;
}

/// Whether the summary tells of a whole run, and no checkpoint has come after it.
bool has_ended(const fs::path& folder) {
  using Json = nlohmann::json;
  const fs::path summary = folder / name_of(ResultFile::summary);
  const auto only_verdict = [](int depth, Json::parse_event_t event, const Json& parsed) {
    return event != Json::parse_event_t::key || (depth == 1 && parsed == "converged");
  };
  const Json kept = Json::parse(std::ifstream(summary), only_verdict, /*allow_exceptions=*/false);
  std::error_code absent;
  return kept.contains("converged") && kept["converged"] == true &&
         fs::last_write_time(summary, absent) >=
             fs::last_write_time(folder / name_of(ResultFile::checkpoint), absent);
}

std::vector<fs::path> series_in(const fs::path& folder) {
  std::vector<fs::path> names{name_of(ResultFile::checkpoint)};
  names.insert(names.end(), series_names.begin(), series_names.end());
  std::erase_if(names, [&](const fs::path& name) { return !fs::is_regular_file(folder / name); });
  std::ranges::copy(frames_in(folder), std::back_inserter(names));
  return names;
}

void remove_all_of(const fs::path& folder, std::span<const fs::path> names) {
  for (const fs::path& name : names) fs::remove(folder / name);
  std::error_code not_empty;
  fs::remove(folder / frames_folder, not_empty);
}

void move_into(const fs::path& refuge, const fs::path& folder, const fs::path& name) {
  fs::create_directories((refuge / name).parent_path());
  fs::rename(folder / name, refuge / name);
}

bool holds_any(const fs::path& folder, const SeriesState& state) {
  // frames.pvd tells nothing but the times.
  for (const SeriesFile which :
       {SeriesFile::trajectory, SeriesFile::cell, SeriesFile::tracers, SeriesFile::movie}) {
    const int k = static_cast<int>(which);
    if (state.marks[k].bytes > 0 && GrowingFile::holds(folder / series_names[k], state.marks[k]))
      return true;
  }
  return false;
}

void copy_series(const fs::path& from, const fs::path& to) {
  for (const fs::path& name : series_in(from)) {
    if (name == name_of(ResultFile::checkpoint)) continue;
    fs::create_directories((to / name).parent_path());
    fs::copy_file(from / name, to / name, fs::copy_options::overwrite_existing);
  }
}

std::vector<std::string> retire_into(const fs::path& refuge, const fs::path& folder) {
  if (!fs::exists(folder / series_names[static_cast<int>(SeriesFile::frames)])) return {};
  std::vector<fs::path> names = frames_in(folder);
  std::ranges::copy(earlier_results(folder, series_names), std::back_inserter(names));
  if (!fs::exists(folder / name_of(ResultFile::checkpoint)) || has_ended(folder)) {
    remove_all_of(folder, names);
    return {};
  }
  std::ranges::copy(series_in(folder), std::back_inserter(names));
  remove_all_of(refuge, series_in(refuge));
  for (const fs::path& name : names) {
    if (fs::exists(folder / name)) move_into(refuge, folder, name);
  }
  remove_all_of(folder, {});
  return {fmt::format(
      "the run that was in {} had not ended, and has moved to {}; -graze_resume goes on with one",
      folder.string(), refuge.string())};
}

}  // namespace

fs::path frame_name(ResultFile which, int frame) {
  const fs::path name = name_of(which);
  return fs::path(frames_folder) /
         fmt::format("{}-{:06}{}", name.stem().string(), frame, name.extension().string());
}

std::vector<std::string> retire_series(const fs::path& folder) {
  return retire_into(folder / shelter, folder);
}

std::vector<std::string> take_up_series(const fs::path& folder, const fs::path& checkpoint,
                                        SeriesState& state) {
  std::vector<std::string> warnings;
  fs::create_directories(folder);
  const fs::path home = fs::absolute(checkpoint).parent_path();
  if (!fs::equivalent(home, folder) && !holds_any(folder, state)) {
    std::error_code absent;
    const bool is_shelter_taken = fs::equivalent(home, folder / shelter, absent);
    warnings =
        retire_into(is_shelter_taken ? folder / shelter / shelter : folder / shelter, folder);
    if (holds_any(home, state)) copy_series(home, folder);
  }
  for (int k = 0; k < SeriesState::file_count; ++k) {
    if (GrowingFile::holds(folder / series_names[k], state.marks[k])) continue;
    const bool has_changed = fs::exists(folder / series_names[k]);
    if (has_changed) move_into(folder / shelter, folder, series_names[k]);
    warnings.push_back(fmt::format(
        "{} starts anew after the checkpoint, since the earlier one {}", series_names[k],
        has_changed ? "has changed; that is now in " + (folder / shelter).string() : "is missing"));
    state.marks[k] = {};
  }
  remove_all_of(folder, frames_in(folder, state.frames));
  return warnings;
}

}  // namespace graze::io
