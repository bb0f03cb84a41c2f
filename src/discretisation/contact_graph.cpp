#include "discretisation/contact_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "parallel/collective.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

std::string describe_fault(const Model& model, const Scene& scene, const Contact& contact) {
  const int small = scene[contact.curves[0]].id;
  const int large = scene[contact.curves[1]].id;
  if (contact.misplaced && scene[large].is_two_sided && contact.shift != LatticeShift()) {
    const Vector move = -scene.lattice()(contact.shift) + Vector();
    return fmt::format(
        "{} lies inside a copy of {}; move it by ({:g}, {:g}), into that body as listed",
        model.name(small), model.name(large), move.real(), move.imag());
  }
  if (contact.misplaced && contact.shift != LatticeShift()) {
    return fmt::format(
        "{} lies inside a copy of {}; list each body once, also if an edge of the cell cuts it",
        model.name(small), model.name(large));
  }
  if (contact.misplaced && scene.side(contact.curves[1]) == Side::interior) {
    return fmt::format("{} lies outside {}", model.name(small), model.name(large));
  }
  if (contact.misplaced && !scene[large].is_two_sided) {
    return fmt::format("{} lies inside {}, which has no inside; only {} has", model.name(small),
                       model.name(large), is_flow(model.equation) ? "a `drop`" : "an `inclusion`");
  }
  const Contour& contour = scene.contour(contact.curves[0]);
  return fmt::format("{} {} near {}", model.names(small, contact.across(0)),
                     -contact.gap > contour.rounding()
                         ? fmt::format("overlap by {:.2g}", -contact.gap)
                         : "touch or overlap",
                     contour.place_of(contact.t[0]));
}

void refuse_crossing(const Model& model, const Scene& scene) {
  const int lower = scene.walls()[0];
  for (const Contact& contact : contacts_between(scene, lower, {lower + 1})) {
    if (contact.gap > 0) continue;
    throw InputError(fmt::format("{} cross or touch near {}", model.names(lower, {lower + 1}),
                                 scene.contour(lower).place_of(contact.t[0])));
  }
}

/// `is_whole` says whether the search for contacts went through all bodies.
void refuse_overlaps(const Model& model, const Scene& scene, std::span<const Contact> contacts,
                     bool is_whole) {
  constexpr int most_listed = 20;
  std::map<PairId, Contact> deepest;
  for (const Contact& contact : contacts) {
    if (contact.gap > 0) continue;
    Contact& known = deepest.try_emplace(pair_id(scene, contact), contact).first->second;
    if (contact.gap < known.gap) known = contact;
  }
  if (deepest.empty()) return;
  const bool may_shrink =
      std::ranges::any_of(deepest, [](const auto& pair) { return !pair.second.misplaced; });
  const std::string advice = "`separate` shrinks bodies until they leave a given gap";
  if (deepest.size() == 1)
    throw InputError(describe_fault(model, scene, deepest.begin()->second) +
                     (may_shrink ? ". " + advice : ""));

  std::string message = fmt::format(
      "{}{} pairs of curves overlap{}:", is_whole ? "" : "at least ", deepest.size(),
      count_of(deepest) > most_listed ? fmt::format(", among them these {}", most_listed) : "");
  auto pair = deepest.begin();
  for (int k = 0; k < std::min(count_of(deepest), most_listed); ++k, ++pair) {
    message += "\n  " + describe_fault(model, scene, pair->second);
  }
  throw InputError(may_shrink ? message + "\n" + advice : message);
}

}  // namespace

ContactGraph::ContactGraph(MPI_Comm comm, const Model& model, double reach)
    : equation_(model.equation), scene_(model.scene()), starts_(model.curve_count() + 1) {
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    laws_.push_back(model.boundary(curve).law);
    media_.push_back(model.boundary(curve).around);
  }
  find_outer_gives();
  // With radii in the wrong unit, every body overlaps every other.
  constexpr int most_overlaps = 10'000;
  int overlaps = 0;
  std::vector<Contact> found;
  collectively(comm, [&] {
    const Share share(comm, scene_.body_count());
    for (int position = share.first; position < share.end && overlaps < most_overlaps; ++position) {
      const std::vector<Contact> contacts =
          find_contacts(scene_, scene_.bodies().order()[position], reach);
      found.insert(found.end(), contacts.begin(), contacts.end());
      for (const Contact& contact : contacts) overlaps += contact.gap > 0 ? 0 : 1;
    }
  });
  found = gather_all(comm, found);
  if (scene_.is_channel()) refuse_crossing(model, scene_);
  refuse_overlaps(model, scene_, found, max_over(comm, overlaps) < most_overlaps);

  for (const Contact& contact : found) {
    for (const int curve : contact.curves) ++starts_[curve + 1];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  contacts_.resize(starts_.back());
  std::vector<std::size_t> next = starts_;
  for (const Contact& contact : found) {
    contacts_[next[contact.curves[0]]++] = contact;
    contacts_[next[contact.curves[1]]++] = contact.reversed();
    largest_amplification_ = std::max(largest_amplification_, amplification(contact));
    bare_amplification_ = std::max(bare_amplification_,
                                   std::pow(relative_gap(contact), -powers(contact).amplification));
  }
}

/// A thin coating stiffens on a core that holds, and weakens on one that slides. A wave of length l
/// sees through a thickness h like tanh(h / l).
void ContactGraph::find_outer_gives() {
  for (int curve = 0; curve < scene_.curve_count(); ++curve) {
    outer_gives_.push_back(traits(curve).give);
    solid_depths_.push_back(traits(curve).is_two_sided ? infinity : 0);
  }
  for (auto core = scene_.nested().rbegin(); core != scene_.nested().rend(); ++core) {
    const int coat = scene_.parent(*core);
    if (traits(coat).face != Face::holding) continue;
    const double thickness =
        1 - std::sqrt(scene_.contour(*core).area() / scene_.contour(coat).area());
    if (traits(*core).face == Face::holding) {
      solid_depths_[coat] = std::min(
          solid_depths_[coat], solid_depths_[*core] + thickness * scene_.contour(coat).disc.radius);
    }
    const double opacity = std::tanh(tuning::coating_wave_number * thickness);
    const double reflection = (traits(*core).face == Face::holding ? 1 : -1) *
                              traits(*core).reflection() * (1 - opacity) / (1 + opacity);
    outer_gives_[coat] *= (1 - reflection) / (1 + reflection);
  }
}

double ContactGraph::solid_gap(const Contact& contact) const {
  const auto [first, second] = contact.curves;
  if (scene_.encloses({first}, scene_.parent(second)) ||
      scene_.encloses({second}, scene_.parent(first)))
    return infinity;
  return relative_gap(contact) * (1 + (solid_depths_[first] + solid_depths_[second]) / contact.gap);
}

double ContactGraph::give(const Contact& contact) const {
  const auto of = [&](int end) {
    const bool is_outside =
        scene_.side_facing(contact.curves[1 - end], contact.across(1 - end)) == Side::exterior;
    return is_outside ? outer_gives_[contact.curves[end]] : traits(contact.curves[end]).give;
  };
  return of(0) + of(1);
}

Face ContactGraph::face(const Contact& contact, int end) const {
  const bool is_parent = scene_.encloses(contact.across(1 - end), contact.curves[1 - end]);
  const Face outer = traits(contact.curves[end]).face;
  if (!is_parent) return outer;
  return outer == Face::holding ? Face::sliding : Face::holding;
}

GapPowers ContactGraph::powers(const Contact& contact) const {
  const auto seen = [&](int end) {
    LawTraits own = traits(contact.curves[end]);
    own.face = face(contact, end);
    return own;
  };
  return gap_powers(equation_, seen(0), seen(1));
}

const Contact* ContactGraph::tightest_contact(int curve) const {
  const std::span<const Contact> all = contacts(curve);
  const auto tightest =
      std::ranges::min_element(all, {}, [&](const Contact& contact) { return felt_gap(contact); });
  return tightest == all.end() ? nullptr : &*tightest;
}

bool ContactGraph::fits(const Model& model) const {
  if (model.equation != equation_ || model.curve_count() != scene_.curve_count() ||
      count_of(model.bodies) != scene_.body_count() ||
      model.lattice().periods() != scene_.lattice().periods()) {
    return false;
  }
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const Boundary& boundary = model.boundary(curve);
    const Contour& contour = boundary.shape.contour();
    if (contour.reference != scene_.contour(curve).reference ||
        contour.pose() != scene_.contour(curve).pose() ||
        !boundary.law->has_matrix_of(law(curve))) {
      return false;
    }
  }
  return true;
}

}  // namespace graze
