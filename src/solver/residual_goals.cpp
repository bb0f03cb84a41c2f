#include "solver/residual_goals.hpp"

#include <algorithm>

#include "parallel/collective.hpp"
#include "tuning/iterations.hpp"

namespace graze {

double typical_size(MPI_Comm comm, const NodeValues& values) {
  std::array<double, 2> sums{0, static_cast<double>(values.size())};
  for (const Vector value : values) sums[0] += std::norm(value);
  sum_over(comm, sums);
  return std::sqrt(sums[0] / sums[1]);
}

bool meets_rounded_data(const Forcing& forcing, double residual) {
  const Model& model = forcing.model();
  const bool has_background = model.periodic || model.has_two_sided_bodies() ||
                              !model.background.sources.empty() ||
                              !is_zero(forcing.ambient().gradient);
  return !has_background && residual < tuning::data_roundings * epsilon;
}

/// The right side grows with the width of a packing, and the bodies' spins do not; between fixed
/// bodies the pressure sums the residual across it too. Going on in one Krylov space costs far less
/// than a correction.
double checked_residual(const Model& model) {
  const auto narrowing = [](int count) {
    return std::sqrt(std::min(1.0, tuning::small_packing / count));
  };
  const int fixed_bodies = static_cast<int>(std::ranges::count_if(
      model.bodies, [](const Boundary& body) { return body.traits().fixes_level; }));
  return tuning::share_of_tolerance * model.tolerance / model.looseness() *
         std::min(narrowing(model.count(&LawTraits::floats)),
                  std::pow(narrowing(fixed_bodies), components(model.equation)));
}

}  // namespace graze
