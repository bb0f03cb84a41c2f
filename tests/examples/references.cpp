#include "examples/references.hpp"

#include <Eigen/QR>
#include <vector>

#include "support/known_fields.hpp"

namespace graze::test {
namespace {

void add_circle(std::vector<Vector>& points, Vector center, double radius, int count) {
  for (int k = 0; k < count; ++k) points.push_back(center + std::polar(radius, two_pi * k / count));
}

/// The rectangle with corners at `corner` and at its mirror images in the axes.
void add_rectangle(std::vector<Vector>& points, Vector corner, double spacing) {
  for (const Vector from : {corner, -std::conj(corner), -corner, std::conj(corner)}) {
    const Vector to = from.real() * from.imag() > 0 ? -std::conj(from) : std::conj(from);
    const int count = static_cast<int>(std::abs(to - from) / spacing);
    for (int k = 0; k < count; ++k) points.push_back(from + (to - from) * (1.0 * k / count));
  }
}

}  // namespace

double field_in_the_cage() {
  std::vector<Vector> sources;
  std::vector<Vector> targets;
  for (int wire = 0; wire < 12; ++wire) {
    add_circle(sources, std::polar(1.0, wire * pi / 6), 0.04, 32);
    add_circle(targets, std::polar(1.0, wire * pi / 6), 0.1, 48);
  }
  // The first unknown is the constant at infinity. Each other is a charge, with its opposite at
  // source 0 so that the cage stays neutral.
  const auto pair = [&](int j) { return Charges{{{sources[j], 1}, {sources[0], -1}}}; };
  const Charges outside{{{2, -two_pi}}};
  Eigen::MatrixXd matrix(targets.size(), sources.size());
  Eigen::VectorXd data(targets.size());
  for (int i = 0; i < count_of(targets); ++i) {
    data(i) = -outside(targets[i]).potential;
    matrix(i, 0) = 1;
    for (int j = 1; j < count_of(sources); ++j) matrix(i, j) = pair(j)(targets[i]).potential;
  }
  const Eigen::VectorXd charges = matrix.householderQr().solve(data);

  Vector gradient = outside(0).gradient;
  for (int j = 1; j < count_of(sources); ++j) gradient += charges(j) * pair(j)(0).gradient;
  return gradient.real();
}

double drag_in_the_channel() {
  constexpr int inner_sources = 48;
  constexpr int inner_targets = 96;
  std::vector<Vector> sources;
  std::vector<Vector> targets;
  add_circle(sources, 0, 0.5, inner_sources);
  add_circle(targets, 0, 1, inner_targets);
  add_rectangle(sources, {14.2, 3.2}, 0.18);  // the disturbance falls like exp(-1.9 |x|)
  add_rectangle(targets, {13, 2}, 0.08);

  Eigen::MatrixXd matrix(2 * targets.size(), 2 * sources.size());
  Eigen::VectorXd data = Eigen::VectorXd::Zero(matrix.rows());
  for (Eigen::Index i = 0; i < count_of(targets); ++i) {
    const double y = targets[i].imag();
    if (i >= inner_targets) data(2 * i) = 1.5 * (1 - y * y / 4);
    for (Eigen::Index j = 0; j < matrix.cols(); ++j) {
      const Stokeslets unit{1, {{sources[j / 2], j % 2 == 0 ? Vector(1, 0) : Vector(0, 1)}}};
      const Vector velocity = unit(targets[i]).velocity;
      matrix(2 * i, j) = velocity.real();
      matrix(2 * i + 1, j) = velocity.imag();
    }
  }
  const Eigen::VectorXd forces = matrix.householderQr().solve(data);

  double drag = 0;
  for (Eigen::Index j = 0; j < inner_sources; ++j) drag -= forces(2 * j);
  return drag;
}

// The stream function is odd in y: a y - y^3 / 6 + the sum of (b_k sinh(k y) + c_k y cosh(k y))
// cos(k x). On the wall its slope vanishes, and it is half the discharge.
double discharge_of_the_wavy_channel() {
  constexpr Eigen::Index modes = 28;
  constexpr Eigen::Index points = 120;
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(2 * points, 2 * modes + 2);
  Eigen::VectorXd right_side(2 * points);
  for (Eigen::Index j = 0; j < points; ++j) {
    const double x = pi * (static_cast<double>(j) + 0.5) / points;
    const double y = 1 + 0.3 * std::cos(x);
    matrix.block<2, 2>(2 * j, 0) << -0.5, y, 0, 1;
    right_side.segment<2>(2 * j) << y * y * y / 6, y * y / 2;
    for (Eigen::Index mode = 1; mode <= modes; ++mode) {
      const auto k = static_cast<double>(mode);
      const double sinh = std::sinh(k * y) * std::cos(k * x) * std::exp(-1.3 * k);
      const double cosh = std::cosh(k * y) * std::cos(k * x) * std::exp(-1.3 * k);
      matrix.block<2, 2>(2 * j, 2 * mode) << sinh, y * cosh, k * cosh, cosh + k * y * sinh;
    }
  }
  return matrix.colPivHouseholderQr().solve(right_side)[0];
}

}  // namespace graze::test
