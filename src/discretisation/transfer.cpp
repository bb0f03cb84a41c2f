#include "discretisation/transfer.hpp"

#include <algorithm>

#include "laws/vesicle_equation.hpp"
#include "tuning/time.hpp"

namespace graze {
namespace {

void convert_vesicles(const Discretisation& nodes, decltype(&VesicleEquation::portable) convert,
                      NodeValues& values) {
  for (const Discretisation::Piece& piece : nodes.pieces()) {
    if (const VesicleEquation* vesicle = piece.equation.as_vesicle())
      Discretisation::store(piece, (vesicle->*convert)(nodes.whole(piece, values)), values);
  }
}

}  // namespace

Transfer::Transfer(const Discretisation& from, const Discretisation& to) : from_(from), to_(to) {
  std::vector<Arc> wanted;
  for (const Discretisation::Piece& piece : to.pieces())
    wanted.push_back({piece.arc.curve, 0, from.plans()[piece.arc.curve].count});
  exchange_ = from.partition().exchange(wanted, 2);

  NodeValues own_parameters;
  for (const auto& [arc, offset, record, equation] : from.pieces()) {
    const auto first = equation.curve().t.begin() + arc.first;
    own_parameters.insert(own_parameters.end(), first, first + arc.count);
  }
  std::vector<Vector> copies(exchange_.copy_count());
  exchange_.fetch(own_parameters.data(), copies.data());

  int first_copy = 0;
  for (const auto& [arc, offset, record, equation] : to.pieces()) {
    const NodePlan& plan = from.plans()[arc.curve];
    const int width =
        plan == to.plans()[arc.curve] ? 1 : std::min(tuning::interpolation_nodes, plan.count);
    pieces_.push_back({first_copy, plan.count, arc.count, width,
                       to.scene().contour(arc.curve).turn / from.scene().contour(arc.curve).turn});
    std::vector<double> parameters(plan.count);
    for (double& t : parameters) t = copies[first_copy++].real();
    for (int j = arc.first; j < arc.first + arc.count; ++j)
      add_stencil(parameters, width, equation.curve().t[j]);
  }
}

/// Lagrange's weights on the nodes around t.
void Transfer::add_stencil(std::span<const double> parameters, int width, double t) {
  const int count = count_of(parameters);
  const int first =
      static_cast<int>(std::ranges::lower_bound(parameters, t) - parameters.begin()) - width / 2;
  firsts_.push_back((first + count) % count);
  std::array<double, tuning::interpolation_nodes> offsets{};
  for (int k = 0; k < width; ++k) {
    const int turns = first + k < 0 ? -1 : (first + k) / count;
    offsets[k] = parameters[first + k - turns * count] + two_pi * turns - t;
  }
  for (int k = 0; k < width; ++k) {
    double above = 1;
    double below = 1;
    for (int other = 0; other < width; ++other) {
      above *= other == k ? 1 : offsets[other];
      below *= other == k ? 1 : offsets[other] - offsets[k];
    }
    weights_.push_back(above / below);
  }
}

NodeValues Transfer::operator()(NodeValues unknowns) const {
  convert_vesicles(from_, &VesicleEquation::portable, unknowns);
  std::vector<Vector> copies(exchange_.copy_count());
  exchange_.fetch(unknowns.data(), copies.data());
  NodeValues values;
  values.reserve(firsts_.size());
  auto weight = weights_.begin();
  for (const Piece& piece : pieces_) {
    const auto old = std::span(copies).subspan(piece.first_copy, piece.old_count);
    for (int j = 0; j < piece.new_count; ++j) {
      Vector sum;
      for (int k = 0, node = firsts_[values.size()]; k < piece.width; ++k) {
        sum += *weight++ * old[node];
        node = node + 1 < piece.old_count ? node + 1 : 0;
      }
      values.push_back(piece.turn * sum);
    }
  }
  convert_vesicles(to_, &VesicleEquation::from_portable, values);
  return values;
}

}  // namespace graze
