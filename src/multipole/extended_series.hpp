#pragma once

#include <span>
#include <vector>

#include "geometry/extended.hpp"
#include "geometry/plane.hpp"
#include "multipole/translation.hpp"

namespace graze {

/// The multipole or local expansion of a Stokes flow about a disc, in extended precision.
struct ExtendedSeries {
  ExtendedSeries(Disc about, int terms) : disc(about), phi(terms), psi(terms) {}

  Disc disc;
  std::vector<ExtendedVector> phi;
  std::vector<ExtendedVector> psi;
};

/// So many terms of a series.
struct LeadingTerms {
  const ExtendedSeries* series = nullptr;
  int terms = 0;
  ExtendedVector shift = {};  ///< of its centre
};

/// As translate in double precision, for the sum of several series, each in a vector lane. A series
/// may get more terms than it asks for.
void translate(Translation translation, std::vector<LeadingTerms> from, double unit_length,
               ExtendedSeries& to);

/// Adds the velocity of a local expansion at the points origin + offsets.
void add_local_velocities(const ExtendedSeries& local, const ExtendedVector& origin,
                          std::span<const ExtendedVector> offsets,
                          std::span<ExtendedVector> velocities);

}  // namespace graze
