#include "multipole/periodic_green.hpp"

#include "cauchy/targets.hpp"
#include "multipole/far_field.hpp"
#include "potential/row.hpp"

namespace graze {
namespace {

ExpansionKind expansions_for(Equation equation, const Lattice& lattice) {
  return field_expansions({equation, Detail::derivatives, lattice.cell_radius()}, {});
}

Sample scaled(double factor, const Sample& field) {
  return {factor * field.value, factor * field.slope, factor * field.strain};
}

}  // namespace

PeriodicGreen::PeriodicGreen(Equation equation, const Lattice& lattice)
    : equation_(equation), lattice_(lattice) {
  if (lattice.dimension() < 2) return;
  const ExpansionKind kind = expansions_for(equation, lattice);
  const LatticeSum& sum = sum_.emplace(lattice, kind, Disc{0, 0}, lattice.cell_radius());
  multipoles_ = Expansions(kind, components(equation));
  for (int k = 0; k < components(equation); ++k) {
    const Vector pole = phi_log_factor(equation) * RigidPair::unit(k).linear;
    multipoles_[k].set(ExpansionKind::phi, 0, -pole);
    if (is_flow(equation)) multipoles_[k].set(ExpansionKind::psi, 0, std::conj(pole));
    locals_.push_back(sum.far_images(multipoles_[k]));
  }
}

Sample PeriodicGreen::operator()(Vector r, Vector strength) const {
  if (lattice_.dimension() == 0) return green(equation_, r, strength, standard_length(equation_));
  if (!sum_) return row_green(equation_, RowKernel(length(lattice_.periods()[0]), r), strength);

  const Vector periods = lattice_(lattice_.cell_of(r));
  r -= periods;
  const FieldKind kind{equation_, Detail::derivatives, lattice_.cell_radius()};
  GroupSums no_offset;
  GroupSums storage;
  Sample field;
  for (int k = 0; k < components(equation_); ++k) {
    const Channels far = storage.cleared(kind.field_channels());
    add_local_field(kind, locals_[k][0], expansions_for(equation_, lattice_).terms, sum_->targets(),
                    {r, no_offset.cleared(1), 1}, far);
    field = field + scaled(k == 0 ? strength.real() : strength.imag(),
                           kind.sample(far, 0) + sum_->remainder(multipoles_[k], r, periods));
  }
  for (const LatticeShift image : sum_->near_images()) {
    field = field + green(equation_, r - lattice_(image), strength, kind.unit_length);
  }
  return field;
}

}  // namespace graze
