#pragma once

#include <graze/shape.hpp>
#include <vector>

#include "problem/model.hpp"

namespace graze::test {

enum class Grains {
  discs,     ///< of radius 1
  ellipses,  ///< with major semi-axes from 0.6 to 1.8 and aspect ratios up to 2, at any angle
};

struct PackingPlan {
  int count = 0;
  Grains grains = Grains::discs;
  double least_gap = 1e-2;
  double area_fraction = 0.6;
  unsigned seed = 1;
  bool is_periodic = false;  ///< in a square cell
};

struct Packing {
  std::vector<Shape> bodies;
  Shape container;    ///< a circle about the origin, which keeps the least gap too
  double period = 0;  ///< of the cell, in its place
};

/// Drops bodies at random and pushes them apart, which leaves about one gap a body between 1 and
/// 2 times the least. Bodies that jam widen their container.
Packing pack(const PackingPlan& plan);

/// The bodies under one law, driven by u = y or the flow (y, 0): on the container if it is to be
/// a wall, and otherwise as the background.
Model sheared_model(const Packing& packing, Equation equation, const Law& law, bool walled = false);

}  // namespace graze::test
