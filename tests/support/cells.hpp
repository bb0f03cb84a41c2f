#pragma once

#include <graze/graze.hpp>

#include "support/solves.hpp"

/// Periodic problems that several tests share.
namespace graze::test {

inline const std::vector<Vector> square_cell{{1, 0}, {0, 1}};
inline const std::vector<Vector> skew_cell{{2, 0}, {0.6, 1.7}};

/// Three bodies without symmetry that fit in skew_cell, mapped by z -> shift + turn z.
inline std::vector<Shape> three_shapes(Vector shift = 0, Vector turn = 1) {
  return {ellipse(shift + turn * Vector(-0.45, -0.3), {0.45, 0.2}, 0.5 + std::arg(turn)),
          circle(shift + turn * Vector(0.35, 0.3), 0.4), curve([=](double t) {
            return shift +
                   turn * (Vector(0.4, -0.42) + std::polar(0.2 + 0.03 * std::cos(3 * t), t));
          })};
}

template <class Problem>
Problem cell_of(const std::vector<Vector>& periods, const std::vector<Shape>& shapes,
                const std::vector<typename Problem::Body::Condition>& conditions) {
  Problem problem{.periodic = Periodic{periods}};
  for (std::size_t k = 0; k < shapes.size(); ++k)
    problem.add_body(shapes[k], conditions[k % conditions.size()]);
  return problem;
}

/// y = height + amplitude cos(2 pi x / period + phase).
inline Shape wavy_wall(double period, double height, double amplitude = 0, double phase = 0) {
  return periodic_curve(period, [=](double t) {
    return Vector(period * t / two_pi, height + amplitude * std::cos(t + phase));
  });
}

template <class Problem>
Problem channel_of(double period, typename Problem::Wall lower, typename Problem::Wall upper) {
  return {.periodic = Periodic{{period}},
          .channel = Channel<typename Problem::Wall>{std::move(lower), std::move(upper)}};
}

}  // namespace graze::test
