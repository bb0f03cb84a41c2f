#pragma once

#include <vector>

#include "io/problem/problem_file.hpp"
#include "picture/gif.hpp"
#include "picture/view.hpp"
#include "time/instant/instant.hpp"

namespace graze::io {

picture::View movie_view(const Grid& grid);

/// Collective. The top of the movie's colours, which must be fixed before its first frame: the
/// problem's, or else a little above the speeds that the drive gives, at several times, to the
/// bodies as they stand.
double choose_top_speed(MPI_Comm comm, const ProblemFile& problem, const Instant& instant);

/// `values` are those of a Raster of the movie's view.
picture::GifParts movie_frame(const ProblemFile& problem, const Instant& instant,
                              std::vector<Vector> values, double top_speed);

}  // namespace graze::io
