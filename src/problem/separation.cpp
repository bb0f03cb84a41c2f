// Parts bodies that are too close, one depth of nesting after another, from the outside in.
//
//   1. Find the pairs of curves whose gap is too small.
//   2. Let all their bodies grow from nothing by a common factor. When a pair reaches the wanted
//      gap its bodies stop, and the others grow on. So none could be larger but at the cost of one
//      that has shrunk as much or more.
//   3. Look again: a body that is not star-shaped may shrink towards another neighbour.

#include "problem/separation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <queue>
#include <tuple>

#include "geometry/contacts.hpp"
#include "geometry/corners/corners.hpp"

namespace graze {
namespace {

constexpr double least_factor = 0.1;       // a need for less is taken for a slip in the input
constexpr double gap_precision = 1e-9;     // relative to the wanted gap
constexpr double corner_precision = 1e-3;  // likewise
constexpr int most_rounds = 20;

struct Pair {
  int body = 0;
  Copy other;
  bool is_enclosure = false;  // the other is a wall or the body's parent, and keeps its size
};

/// The largest factor under 1 at which `excess` is within `slack` of 0, if there is one above
/// least_factor. excess(1) is negative, and `slope` is about its fall per unit of the factor.
template <class Excess>
std::optional<double> largest_root(const Excess& excess, double slope, double slack) {
  struct Trial {
    double factor;
    double excess;
  };
  const auto at = [&](double factor) { return Trial{factor, std::min(excess(factor), slope)}; };
  Trial tight = at(1);
  Trial loose = tight;
  for (double step = -tight.excess / slope; loose.excess < -slack; step *= 2) {
    if (loose.factor == least_factor) return std::nullopt;
    tight = loose;
    loose = at(std::max(1 - step, least_factor));
  }
  // False position, with the Illinois correction.
  bool was_loose = true;
  for (int iteration = 0; iteration < 60 && (iteration > 0 || loose.excess > slack); ++iteration) {
    const Trial middle =
        at(std::lerp(loose.factor, tight.factor, loose.excess / (loose.excess - tight.excess)));
    if (std::abs(middle.excess) <= slack) return middle.factor;
    const bool is_loose = middle.excess > 0;
    (is_loose ? loose : tight) = middle;
    if (is_loose == was_loose) (is_loose ? tight : loose).excess /= 2;
    was_loose = is_loose;
  }
  return loose.factor;
}

class Separator {
 public:
  Separator(Model& model, double gap)
      : model_(model), lattice_(model.lattice()), gap_(gap), factors_(model.bodies.size(), 1.0) {
    const Scene scene = model.scene();
    for (int body = 0; body < scene.body_count(); ++body) {
      parents_.push_back(scene.parent(body));
      std::size_t depth = 0;
      for (int outer = scene.parent(body); outer != no_curve; outer = scene.parent(outer)) ++depth;
      levels_.resize(std::max(levels_.size(), depth + 1));
      levels_[depth].push_back(body);
    }
  }

  Separation run() && {
    for (const std::vector<int>& level : levels_) {
      for (int round = 0;; ++round) {
        const std::vector<Pair> pairs = close_pairs(level);
        if (pairs.empty()) break;
        if (round == most_rounds) refuse(pairs.front());
        shrink(pairs);
      }
    }
    return {std::move(factors_)};
  }

 private:
  const Shape& shape(int curve) const { return model_.boundary(curve).shape; }

  /// The narrowest place of a pair whose curves are scaled by these factors.
  Contact narrowest(const Pair& pair, double body_factor, double other_factor) const {
    const auto scaled = [&](int curve, double factor) {
      return factor == 1 ? shape(curve).contour() : shrunk(shape(curve), factor).contour();
    };
    Contour other = scaled(pair.other.curve, other_factor);
    other.disc.center += lattice_(pair.other.shift);
    const Scene scene({PlacedCurve::body(0, scaled(pair.body, body_factor)),
                       (pair.is_enclosure ? PlacedCurve::wall : PlacedCurve::body)(1, other)},
                      other.is_closed() ? Lattice() : lattice_);
    const std::vector<Contact> contacts = contacts_between(scene, 0, {1});
    return contacts.empty() ? Contact{{0, 1}, {}, infinity}
                            : std::ranges::min(contacts, {}, &Contact::gap);
  }

  /// The largest factor for those of a pair that still grow, which leaves the wanted gap.
  double limit(const Pair& pair, std::optional<double> body_factor,
               std::optional<double> other_factor) const {
    if (pair.is_enclosure) other_factor = 1;
    const Contour& body = shape(pair.body).contour();
    const Contour& other = shape(pair.other.curve).contour();
    const double slack = gap_precision * gap_ + body.rounding() + other.rounding();
    const auto excess = [&](double factor) {
      return narrowest(pair, body_factor.value_or(factor), other_factor.value_or(factor)).gap -
             (gap_ + slack);
    };
    // Exact for discs, which thus need no iteration.
    const double slope =
        (body_factor ? 0 : body.disc.radius) + (other_factor ? 0 : other.disc.radius);
    const std::optional<double> factor = largest_root(excess, slope, slack);
    if (!factor) refuse(pair);
    return *factor;
  }

  /// Those of these bodies with each other and with what encloses them, each once.
  std::vector<Pair> close_pairs(std::span<const int> bodies) const {
    const Scene scene = model_.scene();
    std::vector<Pair> pairs;
    const auto add_if_close = [&](const Pair& pair) {
      const Contact contact = narrowest(pair, 1, 1);
      if (contact.gap >= (1 - gap_precision) * gap_) return;
      if (contact.misplaced) refuse_misplaced(pair, contact);
      // With radii in the wrong unit all pairs overlap. This refuses before they are listed.
      if (contact.gap < -shape(pair.body).contour().disc.radius) limit(pair, {}, {});
      pairs.push_back(pair);
    };
    for (const int body : bodies) {
      const Disc disc = scene.contour(body).disc;
      const double reach = disc.radius + gap_;
      scene.within({disc.center, reach}, [&](Copy other) {
        if (Copy{body} < other && parents_[other.curve] == parents_[body])
          add_if_close({body, other});
      });
      if (const int parent = parents_[body]; parent != no_curve) {
        if (-scene.nearest(parent, disc.center).distance < reach)
          add_if_close({body, {parent}, true});
        continue;
      }
      for (const int wall : scene.walls()) {
        if (scene.nearest(wall, disc.center).distance < reach) add_if_close({body, {wall}, true});
      }
    }
    return pairs;
  }

  /// Step 2 of the outline. A pair's limit rises when one of its bodies stops, and is then renewed.
  void shrink(std::span<const Pair> pairs) {
    std::vector<std::optional<double>> stopped(model_.curve_count());
    const auto growing = [&](const Pair& pair) {
      return (stopped[pair.body] ? 0 : 1) +
             (pair.is_enclosure || stopped[pair.other.curve] ? 0 : 1);
    };
    using Event = std::tuple<double, int, int>;  // the limit, the pair, its growing bodies
    std::priority_queue<Event, std::vector<Event>, std::greater<>> events;
    const auto schedule = [&](int index) {
      const Pair& pair = pairs[index];
      events.emplace(limit(pair, stopped[pair.body], stopped[pair.other.curve]), index,
                     growing(pair));
    };
    for (int index = 0; index < count_of(pairs); ++index) schedule(index);
    while (!events.empty()) {
      const auto [factor, index, were_growing] = events.top();
      events.pop();
      const Pair& pair = pairs[index];
      if (growing(pair) == were_growing) {
        if (!stopped[pair.body]) stopped[pair.body] = factor;
        if (!pair.is_enclosure && !stopped[pair.other.curve]) stopped[pair.other.curve] = factor;
      } else if (growing(pair) > 0) {
        schedule(index);
      }
    }
    for (int body = 0; body < count_of(model_.bodies); ++body) {
      if (stopped[body].value_or(1) == 1) continue;
      model_.bodies[body].shape = shrunk(shape(body), *stopped[body]);
      factors_[body] *= *stopped[body];
    }
  }

  [[noreturn]] void refuse(const Pair& pair) const {
    throw InputError(
        fmt::format("shrinking cannot put a gap of {:g} between {}, even at {:g} times the size. "
                    "A body may be listed twice, reach round the other or be small beside the gap, "
                    "or a length may be in another unit",
                    gap_, model_.names(pair.body, pair.other), least_factor));
  }

  [[noreturn]] void refuse_misplaced(const Pair& pair, const Contact& contact) const {
    const int other = pair.other.curve;
    if (pair.is_enclosure) {
      throw InputError(fmt::format("{} lies outside {}{}, which shrinking cannot mend",
                                   model_.name(pair.body), model_.name(other),
                                   model_.is_wall(other) ? "" : " once that has shrunk"));
    }
    const bool body_is_inside = contact.curves[0] == 0;
    throw InputError(fmt::format("{} lies inside or on {}{}, which shrinking cannot mend",
                                 model_.name(body_is_inside ? pair.body : other),
                                 pair.other.shift == LatticeShift() ? "" : "a copy of ",
                                 model_.name(body_is_inside ? other : pair.body)));
  }

  Model& model_;
  Lattice lattice_;
  double gap_;
  std::vector<double> factors_;
  std::vector<int> parents_;              // before any shrinking
  std::vector<std::vector<int>> levels_;  // the bodies at each depth of nesting
};

}  // namespace

int Separation::changed_bodies() const {
  return static_cast<int>(std::ranges::count_if(factors, [](double factor) { return factor < 1; }));
}

double Separation::largest_shrinkage() const {
  return factors.empty() ? 0 : 1 - std::ranges::min(factors);
}

Separation separate_bodies(Model& model, double gap) {
  if (!(gap > 0 && std::isfinite(gap))) throw InputError("the gap of `separate` must be positive");
  for (int curve = 0; curve < model.curve_count(); ++curve)
    model.boundary(curve).shape = sharpened(model.boundary(curve).shape, corner_precision * gap);
  return model.bodies.empty() ? Separation() : Separator(model, gap).run();
}

}  // namespace graze
