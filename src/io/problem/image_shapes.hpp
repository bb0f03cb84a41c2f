#pragma once

#include "geometry/lattice.hpp"
#include "io/problem/shapes.hpp"

namespace graze::io {

/// Reads the value of `image`: a curve for each blob. Blobs join across a border if the picture's
/// side is a period of the lattice. Messages number the curves from `first_number`.
Shapes read_image(const Entry& entry, int first_number, const Lattice& lattice, InputFiles& files);

}  // namespace graze::io
