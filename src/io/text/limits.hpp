#pragma once

#include <cstddef>
#include <cstdint>

/// Input past these limits is taken for a slip, and refused before it costs time or memory.
namespace graze::io::limits {

inline constexpr std::uintmax_t problem_file_bytes = 64'000'000;
/// Of all tables together. A file counts each time that it is named.
inline constexpr std::uintmax_t table_bytes = 500'000'000;
inline constexpr std::size_t bodies = 10'000'000;
/// Of one image: 8192 by 8192. Every rank holds 7 bytes for each while it reads.
inline constexpr std::int64_t pixels = 1 << 26;
inline constexpr std::int64_t pixels_a_side = 1 << 16;
/// 10000 by 10000 points make a file of 7 GB.
inline constexpr double grid_points = 1e8;
inline constexpr double grid_points_in_time = 1e10;  ///< of all outputs together
/// Of probes and grids. Squares of distances must stay far from overflow.
inline constexpr double coordinate = 1e90;
/// Of lists and maps. No problem needs more than 6.
inline constexpr int nesting = 32;
/// The keys and values that YAML aliases stand for, in all.
inline constexpr std::int64_t aliased_entries = 10'000'000;

}  // namespace graze::io::limits
