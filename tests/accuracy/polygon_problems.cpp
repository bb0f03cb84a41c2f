#include <fmt/format.h>

#include <random>

#include "accuracy/sweep_problems.hpp"

namespace graze::test {
namespace {

class PolygonDraw {
 public:
  explicit PolygonDraw(int seed) : seed_(seed), engine_(seed) {
    model().equation = seed % 2 == 0 ? Equation::stokes : Equation::laplace;
    model().viscosity = 0.7;
    model().tolerance = std::pow(10.0, -std::floor(uniform(3, 8)));
  }

  SweepProblem finish() {
    const std::vector<Vector> first = vertices(0, 1);
    add(model().bodies, first, Side::exterior);
    const double gap = std::pow(10.0, -uniform(0.5, 4));
    if (uniform(0, 1) < 0.6) add_neighbour(first, gap);
    if (seed_ % 3 == 0) {
      add(model().walls, vertices(0, 30), Side::interior);
    } else {
      model().background.gradient = is_flow(model().equation)
                                        ? std::array{Vector(0.3, 0), Vector(1, -0.3)}
                                        : std::array{Vector(1), Vector(0.4)};
    }
    problem_.plain = model();
    problem_.description = fmt::format("seed {}: gap {:.0e}, tolerance {:.0e},{}", seed_, gap,
                                       model().tolerance, problem_.description);
    return problem_;
  }

 private:
  Model& model() { return problem_.model; }
  double uniform(double low, double high) {
    return std::lerp(low, high, static_cast<double>(engine_()) / 0x1p32);
  }
  Vector value() { return {uniform(-1, 1), is_flow(model().equation) ? uniform(-1, 1) : 0}; }

  /// A star with angles from about 10 to 350 degrees, and perhaps a side of a thousandth.
  std::vector<Vector> vertices(Vector center, double size) {
    const int count = static_cast<int>(uniform(3, 8));
    const double turn = uniform(0, two_pi);
    std::vector<Vector> points(count);
    for (int k = 0; k < count; ++k) {
      points[k] = center + std::polar(size * (k == 0 ? 1 : uniform(count > 3 ? 0.25 : 0.6, 0.95)),
                                      turn + two_pi * (k + uniform(-0.15, 0.15)) / count);
    }
    if (uniform(0, 1) < 0.25) {
      points.insert(points.begin() + 2, points[1] + 1e-3 * (points[2] - points[1]));
      points[1] += 1e-3 * (points[0] - points[1]);
    }
    return points;
  }

  /// Beyond the first vertex, which is the farthest out: a disc, or a face of a square.
  void add_neighbour(const std::vector<Vector>& first, double gap) {
    const Vector out = first[0];
    if (uniform(0, 1) < 0.5) {
      model().bodies.push_back(
          {circle((1.5 + gap) * out, 0.5), uniform(0, 1) < 0.5 ? rigid_body() : dirichlet()});
      return;
    }
    std::vector<Vector> square;
    for (const Vector corner : {Vector(1, -0.4), Vector(2, -0.4), Vector(2, 0.6), Vector(1, 0.6)})
      square.push_back((corner + gap) * out);
    add(model().bodies, square, Side::exterior);
  }

  Law law(const std::vector<Vector>& points, Side domain, bool has_sides) {
    const double size = length(points[1] - points[0]);
    const auto smooth = [slope = uniform(-1, 1) / size,
                         stokes = is_flow(model().equation)](const BoundaryPoint& at) {
      return slope * (stokes ? std::conj(at.position) : at.position.real());
    };
    if (has_sides) {
      // The first gives u and the second a stress, so nothing has to balance.
      std::vector<Law> sides;
      for (int k = 0; k < count_of(points); ++k) {
        const Vector constant = value();
        const bool gives_value = k == 0 || (k > 1 && uniform(0, 1) < 0.6);
        sides.push_back(gives_value ? dirichlet({[=](const BoundaryPoint&) { return constant; }})
                                    : neumann());
      }
      return side_by_side(sides, domain);
    }
    const double kind = domain == Side::interior ? 0 : uniform(0, 4);
    if (kind < 1) return dirichlet({smooth});
    if (kind < 2) return neumann();
    if (kind < 3) return rigid_body({.load = {value()}});
    return two_sided({std::pow(10.0, uniform(-2, 2))});
  }

  void add(std::vector<Boundary>& curves, const std::vector<Vector>& points, Side domain) {
    const bool has_sides = uniform(0, 1) < (domain == Side::interior ? 0.5 : 0.2);
    curves.push_back(
        {.shape = polygon(points), .law = law(points, domain, has_sides), .has_sides = has_sides});
    problem_.description += fmt::format(" {} {}", curves.back().traits().name, points.size());
    // As near to each corner as the tolerance reaches, and along the sides.
    for (int k = 0; k < count_of(points); ++k) {
      const Vector side = points[(k + 1) % points.size()] - points[k];
      const double reach =
          0.0101 * std::max(length(side),
                            length(points[k] - points[(k + points.size() - 1) % points.size()]));
      for (int j = 0; j < 12; ++j)
        problem_.probes.push_back(points[k] + std::polar(reach, j * pi / 6));
      for (const double share : {0.02, 0.3, 0.7})
        problem_.probes.push_back(points[k] + share * side);
    }
  }

  int seed_;
  std::mt19937 engine_;
  SweepProblem problem_;
};

}  // namespace

SweepProblem polygons(int seed) { return PolygonDraw(seed).finish(); }

}  // namespace graze::test
