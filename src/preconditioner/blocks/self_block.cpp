#include "preconditioner/blocks/self_block.hpp"

#include "geometry/fourier.hpp"
#include "preconditioner/blocks/hierarchical_inverse.hpp"
#include "preconditioner/blocks/low_rank_inverse.hpp"
#include "preconditioner/blocks/self_kernel.hpp"
#include "preconditioner/blocks/stored_matrix.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

using Values = SelfBlock::Values;

std::unique_ptr<CurveEquation> block_equation(const Discretisation& discretisation, int curve,
                                              bool in_network) {
  const BoundaryLaw& law = discretisation.graph().law(curve);
  const Discretisation::Piece* piece = discretisation.piece_of(curve);
  return (in_network ? law.held({}) : law.shared_from_this())
      ->discretise(discretisation.formulation().kind(),
                   piece != nullptr ? piece->equation.layer()
                                    : Layer(discretisation.make_curve(curve),
                                            discretisation.scene().side(curve)),
                   discretisation.scheme(curve));
}

CurveInverse dense_inverse(const SelfKernel& kernel) {
  const std::vector<int> nodes = kernel.nodes();
  const Matrix inverse = DenseLu(kernel.block(nodes, nodes)).inverse();
  const StoredMatrix stored(inverse.data(), static_cast<int>(inverse.rows()),
                            tuning::self_storage_tolerance);
  const auto apply = [stored, equation = kernel.equation()](std::span<Vector> values) {
    std::vector<double> reals(stored.size());
    write_reals(equation, values, reals.data());
    read_reals(equation, (stored * std::move(reals)).data(), values);
  };
  return {apply, stored.bytes(), stored.is_rounded()};
}

CurveInverse inverse_of(const CurveEquation& equation, Inversion inversion, const Team& team) {
  switch (inversion) {
    case Inversion::low_rank:
      return low_rank_inverse(equation);
    case Inversion::dense:
      return dense_inverse(SelfKernel(equation));
    case Inversion::hierarchical:
      return hierarchical_inverse(SelfKernel(equation), team);
    case Inversion::low_modes:
    case Inversion::jump:
      break;
  }
  return {[jump = equation.jump()](std::span<Vector> values) {
    for (Vector& value : values) value /= jump;
  }};
}

void add_combination(std::span<const Values> vectors, const double* factors, Values& sum) {
  for (const Values& values : vectors) {
    for (int j = 0; j < count_of(sum); ++j) sum[j] += *factors * values[j];
    ++factors;
  }
}

/// The combinations that the columns of the matrix's inverse give.
std::vector<Values> times_inverse(std::span<const Values> vectors, Matrix matrix) {
  const Matrix inverse = DenseLu(std::move(matrix)).inverse();
  std::vector<Values> result(vectors.size(), Values(vectors.front().size()));
  for (int k = 0; k < count_of(result); ++k) add_combination(vectors, &inverse(0, k), result[k]);
  return result;
}

}  // namespace

SelfBlock::SelfBlock(const Discretisation& discretisation, int curve, bool in_network)
    : kind_(discretisation.formulation().kind()),
      in_network_(in_network),
      equation_(block_equation(discretisation, curve, in_network)),
      self_(kind_, equation_->layer()) {}

void SelfBlock::inherit(const SelfBlock& other) {
  if (!is_costly(other.inversion_) || equation_->curve().contour->is_deforming() ||
      !equation_->law().has_matrix_of(other.equation_->law()) ||
      equation_->scheme().is_damped != other.equation_->scheme().is_damped)
    return;
  inversion_ = other.inversion_;
  inverse_ = other.inverse_;
  inverted_turn_ = other.inverted_turn_;
}

/// Another unit of length changes the block by terms of finite rank, so an inherited inverse is as
/// good as a new one.
void SelfBlock::prepare(Inversion inversion, const Team& team) {
  if (!inverse_.apply || inversion != inversion_) {
    inverse_ = inverse_of(*equation_, inversion, team);
    inversion_ = inversion;
    inverted_turn_ = equation_->curve().contour->turn;
  }
  is_prepared_ = true;
  if (inversion != Inversion::jump) add_finite_rank();
  if (in_network_ && equation_->traits().fixes_level && !equation_->traits().is_mixed() &&
      equation_->layer().side() == Side::exterior) {
    add_unit_loads();
  }
}

int SelfBlock::exact_modes() const {
  return std::min(tuning::exact_modes, (equation_->curve().size() - 1) / 2);
}

std::vector<double> SelfBlock::moments(std::span<const Vector> unknowns) const {
  if (inversion_ == Inversion::low_modes) {
    const Values modes = fourier::spectrum(unknowns);
    std::vector<double> lowest;
    for (int k = -exact_modes(); k <= exact_modes(); ++k) {
      const Vector mode = modes[k < 0 ? k + count_of(modes) : k];
      lowest.insert(lowest.end(), {mode.real(), mode.imag()});
    }
    return lowest;
  }
  const std::array total = equation_->total(unknowns).reals();
  std::vector<double> all(total.begin(), total.begin() + rigid_count(kind_.equation));
  if (is_flow(kind_.equation)) all.push_back(equation_->outflow(unknowns));
  return all;
}

std::vector<Values> SelfBlock::rigid_motions() const {
  std::vector<Values> motions(rigid_count(kind_.equation), Values(equation_->curve().size()));
  for (int k = 0; k < count_of(motions); ++k)
    motions[k] = equation_->plus_motion(motions[k], RigidPair::unit(k));
  return motions;
}

std::vector<Values> SelfBlock::trial_densities() const {
  std::vector<Values> trials;
  if (inversion_ != Inversion::low_modes) {
    trials = rigid_motions();
    if (is_flow(kind_.equation)) trials.push_back(equation_->normals());
    return trials;
  }
  for (int k = -exact_modes(); k <= exact_modes(); ++k) {
    for (const Vector phase : {Vector(1, 0), Vector(0, 1)}) {
      Values modes(equation_->curve().size());
      modes[k < 0 ? k + count_of(modes) : k] = phase;
      trials.push_back(fourier::synthesis(modes));
    }
  }
  return trials;
}

/// The block is A = B + X F, where B has been inverted and F takes the moments. For any densities E
/// with independent moments and Y = B^-1 A E, its inverse is (1 + (E - Y) (F Y)^-1 F) B^-1.
void SelfBlock::add_finite_rank() {
  std::vector<Values> trials = trial_densities();
  Matrix reached(trials.size(), trials.size());
  for (int k = 0; k < count_of(trials); ++k) {
    const Values image = invert(self_rows(trials[k]));
    std::ranges::copy(moments(image), &reached(0, k));
    for (int j = 0; j < count_of(image); ++j) trials[k][j] -= image[j];
  }
  corrections_ = times_inverse(trials, std::move(reached));
}

void SelfBlock::add_unit_loads() {
  std::vector<Values> motions = rigid_motions();
  Matrix resistance(motions.size(), motions.size());
  for (int k = 0; k < count_of(motions); ++k) {
    motions[k] = invert_precisely(std::move(motions[k]));
    std::copy_n(moments(motions[k]).begin(), motions.size(), &resistance(0, k));
  }
  unit_loads_ = times_inverse(motions, std::move(resistance));
}

SelfBlock::ForceField SelfBlock::field_of(std::span<const Vector> force) {
  return field_of(force, std::ref(self_));
}

SelfBlock::ForceField SelfBlock::field_of(std::span<const Vector> force,
                                          const Layer::SelfSum& self_sum) const {
  const Densities layer = equation_->force_layer(force);
  Trace trace = equation_->layer().trace(kind_, layer, self_sum);
  Values rows = equation_->force_rows(trace, layer);
  return {std::move(rows), std::move(trace)};
}

Values SelfBlock::invert(Values rows) const {
  const Vector turn = equation_->curve().contour->turn;
  const auto rotate = [&](Vector by) {
    if (turn == inverted_turn_ || !is_flow(kind_.equation)) return;
    for (Vector& row : rows) row *= by;
  };
  rotate(inverted_turn_ / turn);
  inverse_.apply(rows);
  rotate(turn / inverted_turn_);
  if (!corrections_.empty()) add_combination(corrections_, moments(rows).data(), rows);
  return rows;
}

/// Pore pressures dwarf the residual that calls for them, so single precision needs refining.
Values SelfBlock::invert_precisely(Values rows) {
  if (!in_network_ || !inverse_.is_rounded) return invert(std::move(rows));
  Values unknowns = invert(rows);
  const Values reached = self_rows(unknowns);
  for (int j = 0; j < count_of(rows); ++j) rows[j] -= reached[j];
  rows = invert(std::move(rows));
  for (int j = 0; j < count_of(rows); ++j) unknowns[j] += rows[j];
  return unknowns;
}

Values SelfBlock::solve(Values rows, RigidPair load) {
  Values unknowns = invert_precisely(std::move(rows));
  if (!unit_loads_.empty()) {
    add_combination(unit_loads_, (load - equation_->total(unknowns)).reals().data(), unknowns);
  }
  return unknowns;
}

}  // namespace graze
