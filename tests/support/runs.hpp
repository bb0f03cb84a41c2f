#pragma once

#include <graze/graze.hpp>
#include <vector>

#include "support/solves.hpp"

/// Runs in time that several tests share.
namespace graze::test {

struct Film {
  const Snapshot& last() const { return snapshots.back(); }

  std::vector<Snapshot> snapshots;
  MotionReport report;
};

inline Film filmed(const StokesProblem& problem, const Motion& motion, const Settings& settings,
                   MPI_Comm comm = PETSC_COMM_WORLD) {
  Film film;
  film.report = Stepper(comm, problem, motion, settings).run([&](const Snapshot& now) {
    film.snapshots.push_back(now);
  });
  return film;
}

/// The largest difference of a centroid or an angle.
inline double distance(const Snapshot& a, const Snapshot& b) {
  double largest = 0;
  for (std::size_t k = 0; k < a.bodies.size(); ++k) {
    largest = std::max({largest, length(a.bodies[k].centroid - b.bodies[k].centroid),
                        std::abs(a.bodies[k].angle - b.bodies[k].angle)});
  }
  return largest;
}

/// Two unit discs on the x axis, each pushed towards the other with a force.
inline StokesProblem pushed_pair(double gap, double force = 1) {
  StokesProblem problem{.viscosity = viscosity};
  problem.add_body(circle(-1 - gap / 2, 1), Free{force});
  problem.add_body(circle(1 + gap / 2, 1), Free{-force});
  return problem;
}

inline double gap_of_pair(const Snapshot& now) {
  return length(now.bodies[1].centroid - now.bodies[0].centroid) - 2;
}

}  // namespace graze::test
