#include "preconditioner/network/cushion.hpp"

#include "tuning/preconditioner.hpp"

namespace graze {

Cushion::Cushion(LocalCurve local, const CurveEquation& equation)
    : local_(local),
      compliance_(pi * equation.mean_square_radius()),
      normals_(equation.normals()),
      gauge_{0, equation.per_unit_s(normals_)} {
  // The mean of the rows over the normals' lengths would be all noise at a corner's tip.
  const bool has_corners = equation.curve().contour->reference->given != nullptr;
  const double mean_square = equation.outflow(normals_) / two_pi;
  for (int j = 0; j < local.count; ++j)
    gauge_.values[j] /= -two_pi * (has_corners ? mean_square : std::norm(normals_[j]));
}

double Cushion::pressure(std::span<const Vector> residual) const {
  return gauge_.power(local_.of(residual));
}

void Cushion::relieve(double growth, std::span<Vector> residual) const {
  const double in_pores = pressure(residual) - growth / compliance_;
  for (int j = 0; j < local_.count; ++j) residual[local_.offset + j] += in_pores * normals_[j];
}

double leak(const ContactGraph& graph, const Network::Throat& throat) {
  const auto [small, large] = throat.contact.curves;
  const bool holds =
      graph.traits(small).face == Face::holding && graph.traits(large).face == Face::holding;
  if (holds && graph.solid_gap(throat.contact) <= graph.felt_gap(throat.contact)) return 0;
  return tuning::sliding_leak * (holds ? std::min(graph.give(throat.contact), 1.0) : 1) *
         std::pow(graph.scene().contour(small).disc.radius, 2);
}

}  // namespace graze
