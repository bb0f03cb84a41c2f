// Vesicles for one instant, against identities, limits and the drop of the same tension.
#include "support/membranes.hpp"

namespace graze::test {
namespace {

using Node = StokesSolution::Node;

template <class Condition>
StokesProblem beside_a_disc(const Condition& condition) {
  StokesProblem problem{.viscosity = viscosity, .background = shear(1)};
  problem.add_body(ellipse(0, {1.5, 0.7}), condition);
  problem.add_body(circle({0, 1.25}, 0.5), Free());
  return problem;
}

double speed_at(double t) { return std::hypot(1.5 * std::sin(t), 0.7 * std::cos(t)); }

const std::vector<Vector> probes{{0.3, 0.2}, {0, 0.6999}, {0, 0.72}, {-2, -1}};

/// The integral of u . (f tau)' is minus that of f times the stretching.
TEST(Vesicles, StretchNoPiece) {
  for (const double contrast : {0.0, 0.3, 1.0, 5.0, 1e6}) {
    const std::vector<Node> nodes =
        solved(beside_a_disc(Vesicle{contrast * viscosity, 0.1, {0.2, -1}}), 1e-9).boundary();
    for (const int mode : {0, 1, 2, 7}) {
      const Vector stretching = integral(nodes, 0, [&](const Node& node) {
        const double speed = speed_at(node.point.t);
        const Vector normal = node.point.normal;
        return std::polar(1.0, mode * node.point.t) *
               Vector(-1.05 / std::pow(speed, 3) * dot(node.velocity, normal),
                      mode / speed * dot(node.velocity, turned(normal)));
      });
      EXPECT_THAT(stretching, IsNear(0.0, 1e-8)) << contrast << " " << mode;
    }
  }
}

TEST(Vesicles, WithoutBendingFlowAsDropsOfTheirTension) {
  constexpr int modes = 160;
  for (const double contrast : {0.0, 0.3, 5.0}) {
    StokesProblem problem = beside_a_disc(Vesicle{contrast * viscosity, 0, {0.2, -1}});
    problem.bodies[0].nodes = 2 * modes;
    const StokesSolution vesicle = solved(problem, 1e-9);
    const std::vector<Node> nodes = vesicle.boundary();
    std::vector<Vector> series(modes);
    for (int k = 0; k < modes; ++k) {
      series[k] = integral(nodes, 0, [&](const Node& node) {
        return node.tension * std::polar(1.0, -k * node.point.t) / speed_at(node.point.t) /
               (k == 0 ? two_pi : pi);
      });
    }
    const auto tension = [&](const BoundaryPoint& at) {
      double sum = 0;
      for (int k = 0; k < modes; ++k) sum += (series[k] * std::polar(1.0, k * at.t)).real();
      return sum;
    };
    const std::vector<StokesField> known =
        solved(beside_a_disc(Drop{contrast * viscosity, Tension(tension), {0.2, -1}}), 1e-8)
            .evaluate(probes);
    const std::vector<StokesField> found = vesicle.evaluate(probes);
    for (int k = 0; k < count_of(probes); ++k) {
      EXPECT_THAT(found[k].velocity, IsNear(known[k].velocity, 1e-7)) << contrast;
      EXPECT_NEAR(found[k].pressure, known[k].pressure, 1e-5) << contrast;
    }
  }
}

/// A dilation lowers the bending energy in proportion, and lengthens every piece.
TEST(Vesicles, HaveTheForceOfTheirEnergyAndTension) {
  const StokesSolution solution = solved(beside_a_disc(Vesicle{2, 0.1}), 1e-10);
  const std::vector<Node> nodes = solution.boundary();
  const Vector energy = integral(nodes, 0, [](const Node& node) {
    return 0.05 * std::pow(1.05 / std::pow(speed_at(node.point.t), 3), 2);
  });
  EXPECT_THAT(energy, IsNear(solution.body(0).bending_energy, 1e-9));
  const auto virial = [](const Node& node) {
    return dot(node.membrane_force, node.point.position) + node.tension;
  };
  EXPECT_THAT(integral(nodes, 0, virial), IsNear(energy, 1e-8));
  EXPECT_THAT(integral(nodes, 0, std::mem_fn(&Node::membrane_force)), IsNear(0.0, 1e-8));
}

TEST(Vesicles, OfAHugeContrastAreFreeBodies) {
  const StokesSolution vesicle = solved(beside_a_disc(Vesicle{1e10, 0.1, {0.2, -1}}), 1e-9);
  const StokesSolution rigid = solved(beside_a_disc(Free{{0.2, -1}}), 1e-9);
  for (const int body : {0, 1}) {
    EXPECT_THAT(vesicle.body(body).velocity, IsNear(rigid.body(body).velocity, 1e-8));
    EXPECT_THAT(vesicle.body(body).fluid_force, IsNear(rigid.body(body).fluid_force, 1e-8));
  }
}

TEST(Vesicles, ThatHaveNoAnswerAreRefusedByName) {
  const auto solving = [](const Shape& shape, const Vesicle& vesicle) {
    return [=] { solved(lone(shape, vesicle, shear(1))); };
  };
  EXPECT_THAT(solving(circle(0, 1), {.bending = 1}), IsRefusedWith("circle"));
  EXPECT_THAT(solving(ellipse(0, {2, 1}), {.bending = -1}), IsRefusedWith("bending"));
}

}  // namespace
}  // namespace graze::test
