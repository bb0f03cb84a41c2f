// The kernel is a trigonometric polynomial in both parameters, whatever the grading. So
//   A = J + E K E' W,
// where J is the jump and the damping, which the FFT inverts; E holds the waves 1, cos kt and
// sin kt at the nodes; K their coefficients in the kernel; and W the weights of dt. By Woodbury,
//   A^-1 r = J^-1 (r - E c),   (1 + K E' W J^-1 E) c = K E' W J^-1 r.

#include "preconditioner/blocks/low_rank_inverse.hpp"

#include <numeric>

#include "geometry/fourier.hpp"
#include "preconditioner/blocks/self_kernel.hpp"

namespace graze {
namespace {

/// A row for each parameter.
Matrix waves_at(std::span<const double> parameters, int degree) {
  Matrix waves(parameters.size(), 2 * degree + 1);
  for (int j = 0; j < count_of(parameters); ++j) {
    const Vector step = std::polar(1.0, parameters[j]);
    Vector wave = 1;
    waves(j, 0) = 1;
    for (Eigen::Index k = 1; k <= degree; ++k) {
      wave *= step;
      waves(j, 2 * k - 1) = wave.real();
      waves(j, 2 * k) = wave.imag();
    }
  }
  return waves;
}

/// The real parts over the imaginary ones.
Eigen::Map<Eigen::Matrix2Xd> as_rows(std::span<Vector> values) {
  return {as_reals(values).data(), 2, count_of(values)};
}

/// K, with the components of each wave in turn.
Matrix kernel_coefficients(const CurveEquation& equation) {
  const int count = 2 * equation.scheme().kernel_degree + 1;
  const int width = components(equation.kind().equation);
  std::vector<double> grid(count);
  std::vector<Jet> jets(count);
  for (int j = 0; j < count; ++j) {
    grid[j] = two_pi * j / count;
    jets[j] = (*equation.curve().contour)(grid[j]);
  }
  Matrix kernel(width * count, width * count);
  for (int j = 0; j < count; ++j) {
    for (int k = 0; k < count; ++k) {
      put_entry(equation.kind().equation, SelfKernel::regular_kernel(equation, jets[k], jets[j]), k,
                j, kernel);
    }
  }
  Matrix analysis = waves_at(grid, count / 2) * (2.0 / count);
  analysis.col(0) /= 2;
  return times_each(times_each(kernel, analysis).transpose(), analysis).transpose();
}

void divide_by_jump(const CurveEquation& equation, std::span<Vector> values) {
  const double jump = equation.jump();
  if (!equation.scheme().is_damped) {
    for (Vector& value : values) value /= jump;
    return;
  }
  std::vector<Vector> modes = fourier::spectrum(values);
  for (int k = 0; k < count_of(modes); ++k) modes[k] /= jump * (1 + equation.damping_at(k));
  std::ranges::copy(fourier::synthesis(modes), values.begin());
}

/// J is real, so one complex transform serves two columns.
Matrix divided_by_jump(const CurveEquation& equation, Matrix waves) {
  Eigen::VectorXcd pair(waves.rows());
  for (Eigen::Index k = 0; k < waves.cols(); k += 2) {
    const Eigen::Index partner = std::min(k + 1, waves.cols() - 1);
    pair.real() = waves.col(k);
    pair.imag() = waves.col(partner);
    divide_by_jump(equation, std::span(pair.data(), pair.size()));
    waves.col(k) = pair.real();
    waves.col(partner) = pair.imag();
  }
  return waves;
}

}  // namespace

CurveInverse low_rank_inverse(const CurveEquation& equation) {
  const Curve& curve = equation.curve();
  const Matrix waves = waves_at(curve.t, equation.scheme().kernel_degree);
  const auto weights =
      Eigen::Map<const Eigen::VectorXd>(curve.dt.data(), curve.size()) * curve.step();
  const Matrix gram =
      product(waves.transpose() * weights.asDiagonal(), divided_by_jump(equation, waves));
  const Matrix kernel = kernel_coefficients(equation);
  const Matrix core =
      DenseLu(Matrix::Identity(kernel.rows(), kernel.cols()) + times_each(kernel, gram))
          .solve(kernel);

  const auto apply = [&equation, waves, core](std::span<Vector> values) {
    const Equation kind = equation.kind().equation;
    std::vector<Vector> divided(values.begin(), values.end());
    divide_by_jump(equation, divided);
    divided = equation.per_unit_s(std::move(divided));
    std::vector<Vector> moments(waves.cols());
    as_rows(moments).noalias() = as_rows(divided).lazyProduct(waves);
    Eigen::VectorXd reals(core.cols());
    write_reals(kind, moments, reals.data());
    reals = core * (equation.curve().step() * reals);
    read_reals(kind, reals.data(), moments);
    as_rows(values).noalias() -= as_rows(moments).lazyProduct(waves.transpose());
    divide_by_jump(equation, values);
  };
  return {apply, 8.0 * static_cast<double>(waves.size() + core.size())};
}

}  // namespace graze
