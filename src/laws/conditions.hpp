#pragma once

#include "laws/boundary_law.hpp"
#include "laws/medium.hpp"

// The kinds of condition. Each is defined in a file of its name.

namespace graze {

/// The data are u: a potential or a velocity.
Law dirichlet(Prescription given = {});

/// The data are du/dn or the traction.
Law neumann(Prescription given = {});

/// One of those two on each side of a curve with corners, in the user's order. Throws InputError
/// for any other.
Law side_by_side(std::vector<Law> sides, Side domain);

/// u is that of a rigid body with this velocity of its centroid, and this spin.
Law moving_body(RigidPair motion);

/// A floating conductor or a free body, under the given load. The data are its slip.
Law rigid_body(Prescription given = {});

/// An inclusion or a drop: u is continuous, and the current or the traction jumps by the force that
/// the curve exerts. The data are its tension, and the load is its weight.
Law two_sided(const Interior& interior, Prescription given = {});

/// The same for a curve whose tension is whatever keeps the length of each piece. It has no data.
Law vesicle(const Interior& interior, Prescription given = {});

/// Inside a vesicle W is u times the contrast. Where that would cost u its digits and nothing lies
/// there, u comes from a solve of its own, in own_inner_fields.
inline bool has_own_inside(const BoundaryLaw& law) {
  return law.traits().is_membrane && law.interior()->is_empty && law.interior()->contrast < 1;
}

/// The medium inside a two-sided body.
Medium medium_inside(const BoundaryLaw& law, const Medium& around);

}  // namespace graze
