#pragma once

#include "io/problem/input_files.hpp"
#include "io/text/entry.hpp"
#include "problem/model.hpp"

namespace graze::io {

/// Appends the bodies that one item of `bodies` describes.
/// The model's equation and exact solution must be in place, here and below.
void read_bodies(const Entry& item, InputFiles& files, Model& model);

void read_wall(const Entry& item, InputFiles& files, Model& model);

/// The model's period must be in place too.
void read_channel(const Entry& entry, Model& model);

}  // namespace graze::io
