#pragma once

#include <vector>

#include "geometry/contacts.hpp"
#include "geometry/grading.hpp"

namespace graze {

/// How far the gap reaches to either side, in the parameter of contact.curves[which]. Between
/// circles that is the distance from the real axis of the limit point of their images. Where the
/// circles of curvature are no guide, as between flat faces, it is how far the gap takes to double.
double contact_width(const Scene& scene, const Contact& contact, int which);

/// The mean distance, along the first curve, to where the gap has doubled.
double doubling_length(const Scene& scene, const Contact& contact);

/// The singularities that the gap gives the solution on contact.curves[which].
std::vector<Feature> contact_features(const Scene& scene, const Contact& contact, int which);

}  // namespace graze
