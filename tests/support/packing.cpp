#include "support/packing.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "geometry/disc_tree.hpp"
#include "support/random.hpp"

namespace graze::test {
namespace {

// In least gaps.
constexpr double gap_after_a_push = 2;  // the slack lets the pushing end
constexpr double widening_a_sweep = 0.01;

struct Grain {
  /// The support function: how far it extends from its centre along a unit vector.
  double reach(Vector direction) const {
    return length({major * dot(direction, axis), minor * cross(direction, axis)});
  }

  Vector center;
  double major = 1;
  double minor = 1;
  Vector axis = 1;
};

struct Peak {
  Vector direction;
  double value = 0;
};

/// The largest value of a function of unit vectors near `guess`, by turns of halving size.
template <class Function>
Peak climb(Vector guess, const Function& function) {
  Peak best{guess / length(guess), function(guess / length(guess))};
  for (double turn = 0.5; turn > 1e-3; turn /= 2) {
    for (const Vector rotation : {Vector(1, turn), Vector(1, -turn)}) {
      const Vector direction = best.direction * rotation / length(rotation);
      if (const double value = function(direction); value > best.value) best = {direction, value};
    }
  }
  return best;
}

/// Returns whether they were too close. The gap between convex bodies is the width of the widest
/// strip between them.
bool push_apart(Grain& a, Grain& b, double least_gap) {
  const Vector offset = b.center - a.center;
  if (length(offset) >= a.major + b.major + least_gap) return false;
  const auto [normal, gap] =
      climb(offset, [&](Vector n) { return dot(offset, n) - a.reach(n) - b.reach(n); });
  if (gap >= least_gap) return false;
  const Vector push = 0.5 * (gap_after_a_push * least_gap - gap) * normal;
  a.center -= push;
  b.center += push;
  return true;
}

/// Returns whether it was too close to the container.
bool push_inside(Grain& grain, double radius, double least_gap) {
  if (length(grain.center) + grain.major + least_gap <= radius) return false;
  const auto [normal, extent] =
      climb(grain.center, [&](Vector n) { return dot(grain.center, n) + grain.reach(n); });
  if (extent + least_gap <= radius) return false;
  grain.center -= (extent + gap_after_a_push * least_gap - radius) * normal;
  return true;
}

/// The same for the copy of b that is `periods` further on.
bool push_from_copy(Grain& a, Grain& b, Vector periods, double least_gap) {
  b.center += periods;
  const bool pushed = push_apart(a, b, least_gap);
  b.center -= periods;
  return pushed;
}

/// Pushes the unsettled grains off their neighbours, and returns those that moved. `size` is the
/// container's radius, or the cell's period.
std::vector<int> sweep(std::span<Grain> grains, std::span<const int> unsettled, double size,
                       const PackingPlan& plan) {
  const double least_gap = plan.least_gap;
  const Lattice lattice =
      plan.is_periodic ? Lattice(std::vector<Vector>{size, {0, size}}) : Lattice();
  std::vector<Disc> discs;
  for (Grain& grain : grains) {
    grain.center -= lattice(lattice.cell_of(grain.center));
    discs.push_back({grain.center, grain.major + least_gap});
  }
  const DiscTree tree(discs, /*leaf_size=*/8);
  std::vector<int> moved;
  for (const int k : unsettled) {
    if (!plan.is_periodic && push_inside(grains[k], size, least_gap)) moved.push_back(k);
    for (const LatticeShift shift : lattice.within({0, 1.5 * size})) {
      tree.within({discs[k].center - lattice(shift), discs[k].radius}, [&](int other) {
        if (other != k && push_from_copy(grains[k], grains[other], lattice(shift), least_gap))
          moved.insert(moved.end(), {k, other});
      });
    }
  }
  std::ranges::sort(moved);
  moved.erase(std::unique(moved.begin(), moved.end()), moved.end());
  return moved;
}

}  // namespace

Packing pack(const PackingPlan& plan) {
  Random random(plan.seed);
  std::vector<Grain> grains(plan.count);
  double area = 0;
  for (Grain& grain : grains) {
    if (plan.grains == Grains::ellipses) {
      grain.major = random.uniform(0.6, 1.8);
      grain.minor = grain.major / random.uniform(1, 2);
      grain.axis = std::polar(1.0, random.uniform(0, pi));
    }
    area += pi * grain.major * grain.minor;
  }
  double size = std::sqrt(area / plan.area_fraction / (plan.is_periodic ? 1 : pi));
  for (Grain& grain : grains) {
    grain.center = plan.is_periodic ? Vector{random.uniform(0, size), random.uniform(0, size)}
                                    : random.in_disc({0, size});
  }

  std::vector<int> unsettled(plan.count);
  std::iota(unsettled.begin(), unsettled.end(), 0);
  while (!unsettled.empty()) {
    size += widening_a_sweep * plan.least_gap;
    unsettled = sweep(grains, unsettled, size, plan);
  }

  Packing packing{{}, circle(0, size), plan.is_periodic ? size : 0};
  for (const auto& [center, major, minor, axis] : grains) {
    packing.bodies.push_back(plan.grains == Grains::discs
                                 ? circle(center, major)
                                 : ellipse(center, {major, minor}, std::arg(axis)));
  }
  return packing;
}

Model sheared_model(const Packing& packing, Equation equation, const Law& law, bool walled) {
  Model model{.equation = equation};
  for (const Shape& shape : packing.bodies) model.bodies.push_back({shape, law});
  if (walled) {
    model.walls = {{packing.container,
                    dirichlet({[](const BoundaryPoint& at) { return at.position.imag(); }})}};
  } else {
    model.background.gradient = {0, 1};
  }
  if (packing.period > 0) model.periodic = Periodic{{packing.period, {0, packing.period}}};
  return model;
}

}  // namespace graze::test
