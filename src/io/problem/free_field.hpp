#pragma once

#include "io/problem/input_files.hpp"
#include "io/text/entry.hpp"
#include "problem/model.hpp"

namespace graze::io {

/// A value of the equation: a number for Laplace, [x, y] for Stokes.
Vector read_value(const Entry& entry, Equation equation, std::optional<double> time = {});

/// Reads `background` or `exact`.
FreeField read_free_field(const Entry& entry, Equation equation, InputFiles& files,
                          std::optional<double> time = {});

/// Reads the entry of that field again for another time, but for a table of sources.
void update_free_field(const Entry& entry, Equation equation, std::optional<double> time,
                       FreeField& field);

}  // namespace graze::io
