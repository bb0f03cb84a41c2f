#include "preconditioner/blocks/family_block.hpp"

#include <algorithm>

#include "preconditioner/blocks/joint_block.hpp"

namespace graze {
namespace {

Vector centroid_from(const CurveEquation& origin, const CurveEquation& body) {
  return (body.curve().origin() - origin.curve().origin()) +
         (body.curve().contour->centroid - origin.curve().contour->centroid);
}

}  // namespace

FamilyBlock::FamilyBlock(const Discretisation& discretisation, std::vector<LocalCurve> members)
    : equation_(discretisation.formulation().equation), members_(std::move(members)) {
  std::vector<int> curves;
  Eigen::Index size = 0;
  bool is_fixed = false;
  for (const LocalCurve& member : members_) {
    curves.push_back(member.curve);
    size += Eigen::Index{components(equation_)} * member.count;
    is_fixed |=
        equations_.emplace_back(discretisation.make_equation(member.curve))->traits().fixes_level;
  }
  SelfBlocks blocks(discretisation, false);
  std::vector<double> entries;
  entries.reserve(size * size);
  for (const int curve : curves)
    append_columns(discretisation.scene(), blocks, curve, curves, entries);
  factors_ = DenseLu(Eigen::Map<Matrix>(entries.data(), size, size));

  if (!is_fixed || equations_[0]->traits().face != Face::holding) return;
  Matrix loads(rigid_count(equation_), rigid_count(equation_));
  for (int k = 0; k < loads.cols(); ++k) {
    motions_.push_back(invert(moved(RigidPair::unit(k), false)));
    std::copy_n(load_of(motions_.back()).reals().begin(), loads.rows(), &loads(0, k));
  }
  resistance_ = DenseLu(std::move(loads));
}

FamilyBlock::Values FamilyBlock::invert(Values rows) const {
  Matrix column(factors_.size(), 1);
  write_reals(equation_, rows, column.data());
  read_reals(equation_, factors_.solve(std::move(column)).data(), rows);
  return rows;
}

FamilyBlock::Values FamilyBlock::gathered(std::span<const Vector> copies) const {
  Values values;
  for (const LocalCurve& member : members_)
    values.insert(values.end(), member.of(copies).begin(), member.of(copies).end());
  return values;
}

void FamilyBlock::scatter(const Values& values, std::span<Vector> copies) const {
  auto next = values.begin();
  for (const LocalCurve& member : members_) {
    for (Vector& copy : member.of(copies)) copy += *next++;
  }
}

RigidPair FamilyBlock::load_of(std::span<const Vector> unknowns) const {
  RigidPair sum;
  for (const auto& equation : equations_) {
    const Curve& curve = equation->curve();
    const RigidPair load =
        total_load(curve, equation->densities(unknowns.first(curve.size()), {}).single_layer);
    sum += load + RigidPair{0, cross(centroid_from(*equations_[0], *equation), load.linear)};
    unknowns = unknowns.subspan(curve.size());
  }
  return sum;
}

FamilyBlock::Values FamilyBlock::moved(RigidPair motion, bool floating) const {
  Values values;
  for (const auto& equation : equations_) {
    const bool moves =
        floating ? equation->traits().floats : equation->traits().face == Face::holding;
    const RigidPair own{motion.at(centroid_from(*equations_[0], *equation)), motion.angular};
    std::ranges::copy(
        equation->plus_motion(Values(equation->curve().size()), moves ? own : RigidPair()),
        std::back_inserter(values));
  }
  return values;
}

RigidPair FamilyBlock::motion_with(RigidPair load) const {
  const Matrix factors =
      resistance_.solve(Eigen::Map<const Matrix>(load.reals().data(), resistance_.size(), 1));
  RigidPair motion;
  for (int k = 0; k < factors.rows(); ++k) motion += factors(k, 0) * RigidPair::unit(k);
  return motion;
}

void FamilyBlock::write_lacking_motion(std::span<const Vector> rows, std::span<Vector> lack) const {
  if (motions_.empty()) return;
  const CurveEquation& speaker = *equations_[0];
  const RigidPair motion = motion_with(load_of(invert(gathered(rows)))) -
                           speaker.spread(speaker.total(members_[0].of(rows)));
  std::ranges::copy(speaker.plus_motion(Values(members_[0].count), motion),
                    members_[0].of(lack).begin());
}

void FamilyBlock::solve(std::span<const Vector> rows, std::span<Vector> unknowns) const {
  scatter(invert(gathered(rows)), unknowns);
}

void FamilyBlock::solve(std::span<const Vector> rows, RigidPair load,
                        std::span<Vector> unknowns) const {
  Values solution = invert(gathered(rows));
  if (!motions_.empty()) {
    const std::array factors = motion_with(load - load_of(solution)).reals();
    for (int k = 0; k < count_of(motions_); ++k) {
      for (int j = 0; j < count_of(solution); ++j) solution[j] += factors[k] * motions_[k][j];
    }
  } else if (const CurveEquation& speaker = *equations_[0]; speaker.traits().floats) {
    // The members keep their motions relative to the speaker.
    const std::span own = members_[0].of(unknowns);
    const RigidPair lack =
        speaker.spread(speaker.total(own) - speaker.total(std::span(solution).first(own.size())));
    std::ranges::fill(own, 0);
    scatter(moved(lack, true), unknowns);
  }
  scatter(solution, unknowns);
}

}  // namespace graze
