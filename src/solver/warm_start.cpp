#include "solver/warm_start.hpp"

#include <algorithm>

#include "discretisation/transfer.hpp"
#include "geometry/fourier.hpp"
#include "parallel/collective.hpp"
#include "preconditioner/preconditioner.hpp"
#include "tuning/time.hpp"

namespace graze {
namespace {

/// Whether the present nodes are as dense as the wanted ones everywhere, and not many more.
bool still_serves(const NodePlan& present, const NodePlan& wanted) {
  constexpr int samples = 16;
  if (present.count > tuning::most_surplus * wanted.count) return false;
  std::vector<double> places(samples);
  for (int k = 0; k < samples; ++k) places[k] = two_pi * k / samples;
  for (const Grading::Kernel& kernel : wanted.grading.kernels()) places.push_back(kernel.center);
  return std::ranges::equal(
      present.grading.slopes(places), wanted.grading.slopes(places),
      [&](double has, double needs) { return present.count * has >= wanted.count * needs; });
}

int grown(int count, double factor) {
  return fourier::fast_size(static_cast<int>(std::min<double>(factor * count, most_nodes / 2.0)));
}

double inner_product(MPI_Comm comm, const NodeValues& a, const NodeValues& b) {
  double sum = 0;
  for (int j = 0; j < count_of(a); ++j) sum += dot(a[j], b[j]);
  return sum_over(comm, sum);
}

void add_multiple(double factor, const NodeValues& values, NodeValues& sum) {
  for (int j = 0; j < count_of(sum); ++j) sum[j] += factor * values[j];
}

}  // namespace

void WarmStart::adjust(const ContactGraph& graph, const Model& model, const Options& options,
                       std::span<const NodePlan> present, std::span<NodePlan> plans) {
  growths_.resize(plans.size(), 1);
  for (int curve = 0; curve < count_of(plans); ++curve) {
    NodePlan& plan = plans[curve];
    if (model.boundary(curve).nodes > 0) continue;
    plan.count = grown(plan.count, growths_[curve]);
    if (graph.scene().contour(curve).is_deforming() ||
        !is_costly(choose_inversion(graph, curve, plan, options)))
      continue;
    if (!present.empty() && still_serves(present[curve], plan)) {
      plan = present[curve];
    } else {
      plan.count = grown(plan.count, tuning::lasting_margin);
    }
  }
}

void WarmStart::learn(std::span<const NodePlan> planned, std::span<const NodePlan> refined) {
  for (int curve = 0; curve < count_of(growths_); ++curve) {
    double& growth = growths_[curve];
    growth = refined[curve].count > planned[curve].count
                 ? growth * refined[curve].count / planned[curve].count
                 : std::pow(growth, tuning::growth_memory);
  }
}

WarmStart::Memory& WarmStart::memory(int part) {
  if (part >= count_of(memories_)) memories_.resize(part + 1);
  return memories_[part];
}

void WarmStart::Memory::move_to(const std::shared_ptr<const Discretisation>& other) {
  if (nodes && nodes != other) {
    has_this_scene = has_this_scene && &nodes->graph() == &other->graph();
    const Transfer transfer(*nodes, *other);
    for (NodeValues& solution : solutions) solution = transfer(std::move(solution));
  }
  nodes = other;
}

/// By Gram and Schmidt on the products. Extrapolation in time would miss the stages, which lie off
/// the path, and could leave more than the right side itself.
WarmStart::Guess WarmStart::guess(int part, const std::shared_ptr<const Discretisation>& nodes,
                                  const std::function<NodeValues(const NodeValues&)>& product,
                                  NodeValues right_side) {
  Memory& past = memory(part);
  past.move_to(nodes);
  MPI_Comm comm = nodes->comm();
  struct Direction {
    NodeValues unknowns;
    NodeValues image;
    double square = 0;  // of the image
  };
  std::vector<Direction> directions;
  Guess best{NodeValues(right_side.size()), std::move(right_side)};
  for (const NodeValues& solution : past.solutions) {
    Direction next{solution, product(solution)};
    const double whole = inner_product(comm, next.image, next.image);
    for (const Direction& known : directions) {
      const double share = inner_product(comm, next.image, known.image) / known.square;
      add_multiple(-share, known.unknowns, next.unknowns);
      add_multiple(-share, known.image, next.image);
    }
    next.square = inner_product(comm, next.image, next.image);
    if (!(next.square > std::pow(tuning::least_novelty, 2) * whole)) continue;
    const double share = inner_product(comm, best.residual, next.image) / next.square;
    add_multiple(share, next.unknowns, best.unknowns);
    add_multiple(-share, next.image, best.residual);
    if (past.has_this_scene) break;
    directions.push_back(std::move(next));
  }
  return best;
}

void WarmStart::remember(int part, const std::shared_ptr<const Discretisation>& nodes,
                         NodeValues unknowns) {
  Memory& past = memory(part);
  past.move_to(nodes);
  if (std::exchange(past.has_this_scene, true)) past.solutions.pop_front();
  past.solutions.push_front(std::move(unknowns));
  if (count_of(past.solutions) > tuning::remembered_solutions) past.solutions.pop_back();
}

}  // namespace graze
