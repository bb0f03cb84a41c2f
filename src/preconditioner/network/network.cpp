// The network of a scene:
//   1. Keep each closest approach of two neighbours whose spanning disc is empty, as a throat.
//   2. Sort the throats' mouths along each curve.
//   3. Walk from mouth to mouth and across throats. Each closed walk is a face of the planar graph,
//      and a face that only seals line is a pore. A walk that ends on a copy of its start bounds an
//      endless strip, which is none.

#include "preconditioner/network/network.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <set>
#include <utility>

#include "geometry/corners/corners.hpp"
#include "parallel/collective.hpp"
#include "tuning/preconditioner.hpp"

namespace graze {
namespace {

std::set<Copy> candidate_neighbours(const ContactGraph& graph, const Families& families, int body) {
  const Scene& scene = graph.scene();
  const Vector center = scene.contour(body).disc.center;
  const auto is_sibling = [&](Copy other) {
    const int enclosure = families.enclosure(body);
    return !families.is_unseen(other.curve) && families.enclosure(other.curve) == enclosure &&
           (enclosure == no_curve || other.shift == LatticeShift());
  };
  std::priority_queue<std::pair<double, Copy>> nearest;
  scene.search(
      center, 2 * scene.lattice().cell_radius(),
      [&](Disc part) {
        return count_of(nearest) < tuning::throat_candidates ||
               part.distance(center) < nearest.top().first;
      },
      [&](Copy other) {
        if (other != Copy{body} && is_sibling(other))
          nearest.emplace(
              scene.contour(other.curve).disc.distance(center - scene.lattice()(other.shift)),
              other);
        if (count_of(nearest) > tuning::throat_candidates) nearest.pop();
      });
  std::set<Copy> candidates;
  for (; !nearest.empty(); nearest.pop()) candidates.insert(nearest.top().second);
  for (const Contact& contact : graph.contacts(body)) {
    if (graph.relative_gap(contact) < tuning::candidate_gap && is_sibling(contact.across(0)))
      candidates.insert(contact.across(0));
  }
  for (const int wall : scene.walls()) {
    if (is_sibling({wall})) candidates.insert({wall});
  }
  return candidates;
}

/// Where its curve stands, without the contact's shift.
Vector contact_point(const Scene& scene, const Contact& contact, int end) {
  const Contour& contour = scene.contour(contact.curves[end]);
  return contour.disc.center + contour(contact.t[end]).z;
}

bool is_throat(const Scene& scene, const Families& families, const Contact& contact) {
  const Disc span{0.5 * (contact_point(scene, contact, 0) + contact_point(scene, contact, 1) +
                         scene.lattice()(contact.shift)),
                  0.5 * contact.gap};
  bool empty = true;
  const auto test = [&](Copy curve) {
    if (families.is_unseen(curve.curve)) return;
    // Its own curves touch the disc. A third that only touches it, as in a lattice, counts as
    // inside.
    const bool own = curve == Copy{contact.curves[0]} || curve == contact.across(0);
    empty = empty && scene.nearest_facing(contact.curves[0], curve, span.center).distance >
                         (own ? 0.9 : 1.001) * span.radius;
  };
  scene.search(
      span.center, 1.001 * span.radius,
      [&](Disc part) { return empty && part.distance(span.center) < 1.001 * span.radius; }, test);
  for (const int wall : scene.walls()) test({wall});
  return empty;
}

/// Whether the gap stays narrow all the way from one contact of two curves to another.
bool share_a_throat(const Scene& scene, const Contact& a, const Contact& b) {
  constexpr int samples = 16;
  const Contour& contour = scene.contour(a.curves[0]);
  const double widest = tuning::least_pore * std::max(a.gap, b.gap);
  for (int k = 1; k < samples; ++k) {
    const Vector point = contour(a.t[0] + wrapped(b.t[0] - a.t[0]) * k / samples).z;
    if (nearest_across(scene, a, 0, point).distance > widest) return false;
  }
  return true;
}

/// Whether a side that gives the stress lies on the way from one t of a curve up to another.
bool is_open_between(const ContactGraph& graph, int curve, double from, double to) {
  if (!graph.traits(curve).is_mixed()) return false;
  const Corners& corners = *corners_of(graph.scene().contour(curve));
  const int first = corners.side_at(from);
  int last = corners.side_at(to);
  if (in_first_turn(to) < in_first_turn(from)) last += corners.sharp().size();
  for (int side = first; side <= last; ++side) {
    if (graph.law(curve).gives_stress(corners.sharp().user_number(side))) return true;
  }
  return false;
}

/// A curve that deforms seals no pore and is costly to walk, so its wide gaps are left out.
std::vector<Contact> approaches(const ContactGraph& graph, int body, Copy other) {
  const Scene& scene = graph.scene();
  if (!scene.contour(body).is_deforming() && !scene.contour(other.curve).is_deforming())
    return contacts_between(scene, body, other);
  std::vector<Contact> contacts;
  for (const Contact& contact : graph.contacts(body)) {
    if (contact.across(0) == other && Copy{body} < other) contacts.push_back(contact);
  }
  return contacts;
}

/// Ripples give flat faces many contacts, with no pores between them. The narrowest stands for all.
std::vector<Contact> throats_among(const Scene& scene, const Families& families,
                                   std::vector<Contact> contacts) {
  std::ranges::stable_sort(contacts, {}, &Contact::gap);
  std::vector<Contact> throats;
  for (const Contact& contact : contacts) {
    const auto has_it = [&](const Contact& kept) { return share_a_throat(scene, kept, contact); };
    if (std::ranges::none_of(throats, has_it) && is_throat(scene, families, contact))
      throats.push_back(contact);
  }
  return throats;
}

std::vector<Network::Throat> find_throats(MPI_Comm comm, const ContactGraph& graph,
                                          const Families& families) {
  const Scene& scene = graph.scene();
  std::vector<Network::Throat> throats;
  collectively(comm, [&] {
    const Share share(comm, scene.body_count());
    for (const int body : scene.bodies().order().subspan(share.first, share.end - share.first)) {
      if (families.is_unseen(body)) continue;
      for (const Copy other : candidate_neighbours(graph, families, body)) {
        for (const Contact& contact :
             throats_among(scene, families, approaches(graph, body, other))) {
          const auto is_open = [&](int end) {
            return is_open_between(graph, contact.curves[end], contact.t[end], contact.t[end]);
          };
          if (is_open(0) || is_open(1)) continue;
          const double opening = graph.felt_gap(contact) / graph.relative_gap(contact);
          const auto width = [&](int end) {
            return std::fmin(std::sqrt(opening) * contact_width(scene, contact, end),
                             tuning::widest_throat);
          };
          throats.push_back({contact, {width(0), width(1)}, opening * contact.gap});
          if (scene.contour(body).reference->given || scene.contour(other.curve).reference->given)
            throats.back().half_length = std::sqrt(opening) * doubling_length(scene, contact);
        }
      }
    }
  });
  throats = gather_all(comm, throats);
  const auto key = [](const Network::Throat& throat) {
    return std::tuple(throat.contact.curves, throat.contact.shift, throat.contact.t);
  };
  std::ranges::sort(throats, {}, key);
  // Most were found from both ends.
  const auto same = [&](const Network::Throat& a, const Network::Throat& b) {
    return key(a) == key(b);
  };
  throats.erase(std::unique(throats.begin(), throats.end(), same), throats.end());
  return throats;
}

}  // namespace

Network::Network(MPI_Comm comm, const ContactGraph& graph, std::span<const Seal> seals,
                 const Families& families)
    : throats_(find_throats(comm, graph, families)) {
  sort_mouths(graph.scene());
  find_clusters();
  find_joints(graph);
  trace_pores(graph, seals);
}

void Network::sort_mouths(const Scene& scene) {
  starts_.resize(scene.curve_count() + 1);
  for (int throat = 0; throat < count_of(throats_); ++throat) {
    for (const int end : {0, 1}) {
      mouths_.push_back({throat, end});
      ++starts_[throats_[throat].contact.curves[end] + 1];
    }
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  std::ranges::sort(mouths_, {}, [&](const Mouth& mouth) {
    const int curve = throats_[mouth.throat].contact.curves[mouth.end];
    return std::tuple(curve, sign_of(scene.side(curve)) * wrapped(parameter(mouth)), mouth.throat);
  });
}

void Network::find_clusters() {
  clusters_.assign(starts_.size() - 1, -1);
  for (int seed = 0; seed < count_of(clusters_); ++seed) {
    if (clusters_[seed] >= 0) continue;
    std::vector members{seed};
    clusters_[seed] = count_of(cluster_sizes_);
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const Mouth& mouth : mouths(members[next])) {
        const int other = throats_[mouth.throat].contact.curves[1 - mouth.end];
        if (std::exchange(clusters_[other], clusters_[seed]) < 0) members.push_back(other);
      }
    }
    cluster_sizes_.push_back(count_of(members));
  }
}

void Network::find_joints(const ContactGraph& graph) {
  std::vector<bool> holds(cluster_sizes_.size());
  for (int curve = 0; curve < count_of(clusters_); ++curve) {
    if (graph.traits(curve).face == Face::holding) holds[clusters_[curve]] = true;
  }
  const auto radius = [&](int curve) { return graph.scene().contour(curve).disc.radius; };
  for (int curve = 0; curve < count_of(clusters_); ++curve) {
    const bool has_peer = std::ranges::any_of(mouths(curve), [&](const Mouth& mouth) {
      const int other = throats_[mouth.throat].contact.curves[1 - mouth.end];
      return radius(curve) <= tuning::local_pull_ratio * radius(other);
    });
    joints_.push_back(has_peer && graph.traits(curve).face == Face::sliding &&
                      graph.scene().side(curve) == Side::exterior && holds[clusters_[curve]]);
  }
}

struct Network::Loop {
  int cluster = 0;
  double area = 0;  // pores are traced clockwise, so a cluster's outside has the largest
  Seal seal = Seal::motion;
  bool is_endless = false;
};

/// Follows a curve to its next mouth, crosses that throat, and so on until the face closes.
Network::Loop Network::trace_loop(const ContactGraph& graph, std::span<const Seal> seals,
                                  std::span<const std::array<int, 2>> mouths_of, int first,
                                  int number) {
  const Scene& scene = graph.scene();
  const auto place = [&](int index) {
    return contact_point(scene, throats_[mouths_[index].throat].contact, mouths_[index].end);
  };
  Loop loop;
  std::vector<std::pair<int, Vector>>
      shifts;  // from where each mouth stands to where the walk meets it
  Vector shift = -place(first);
  Vector sum;
  bool vents = false;  // through a sliding curve that is no joint
  for (int index = first; mouths_[index].pore == drained;) {
    mouths_[index].pore = number;
    shifts.emplace_back(index, shift);
    const int curve = throats_[mouths_[index].throat].contact.curves[mouths_[index].end];
    const int next = index + 1 < starts_[curve + 1] ? index + 1 : starts_[curve];
    const Vector start = place(index) + shift;
    // Along a channel's wall t falls, by a turn at most.
    const double rise = parameter(mouths_[next]) - parameter(mouths_[index]);
    shift -= scene.contour(curve).period() * (std::floor(rise / two_pi) + 1);
    const Vector end = place(next) + shift;
    const auto [from, to] =
        sign_of(scene.side(curve)) > 0 ? std::pair(index, next) : std::pair(next, index);
    const bool is_open =
        (next == index && graph.traits(curve).is_mixed()) ||
        is_open_between(graph, curve, parameter(mouths_[from]), parameter(mouths_[to]));
    shift +=
        scene.lattice()(throats_[mouths_[next].throat].contact.across(mouths_[next].end).shift);
    index = mouths_of[mouths_[next].throat][1 - mouths_[next].end];

    loop = {clusters_[curve], loop.area + cross(start, end) + cross(end, place(index) + shift),
            std::min(loop.seal, is_open ? Seal::open : seals[curve])};
    vents = vents || (seals[curve] == Seal::motion && !is_joint(curve));
    sum += start + end;
  }
  loop.is_endless = scene.lattice().cell_of(shift + place(first)) != LatticeShift();
  if (loop.is_endless || (vents && loop.seal == Seal::pressure)) loop.seal = Seal::open;
  for (const auto& [index, moved] : shifts)
    mouths_[index].center = sum / (2.0 * count_of(shifts)) - moved;
  return loop;
}

/// For each face, the least one that bridges join it to.
std::vector<int> Network::bridged_faces(int face_count, std::span<const Seal> seals) const {
  std::vector<int> least(face_count);
  std::iota(least.begin(), least.end(), 0);
  const auto find = [&](int face) {
    while (least[face] != face) face = least[face] = least[least[face]];
    return face;
  };
  for (int curve = 0; curve < count_of(seals); ++curve) {
    if (seals[curve] != Seal::bridge) continue;
    for (const Mouth& mouth : mouths(curve)) {
      const std::array ends{find(mouth.pore), find(mouths(curve).front().pore)};
      least[std::ranges::max(ends)] = std::ranges::min(ends);
    }
  }
  for (int face = 0; face < face_count; ++face) least[face] = find(face);
  return least;
}

void Network::trace_pores(const ContactGraph& graph, std::span<const Seal> seals) {
  const Scene& scene = graph.scene();
  std::vector<std::array<int, 2>> mouths_of(throats_.size());
  for (int index = 0; index < count_of(mouths_); ++index) {
    mouths_of[mouths_[index].throat][mouths_[index].end] = index;
    mouths_[index].pore = drained;
  }
  // A cluster that fills a torus has no outside, and its largest pore stands in.
  const auto rank = [](const Loop& face) {
    return std::tuple(face.is_endless, face.area > 0, std::abs(face.area));
  };
  std::vector<Loop> faces;
  std::vector<int> outsides(cluster_sizes_.size(), -1);
  for (int first = 0; first < count_of(mouths_); ++first) {
    if (mouths_[first].pore != drained) continue;
    const Loop face = trace_loop(graph, seals, mouths_of, first, count_of(faces));
    int& outside = outsides[face.cluster];
    if (outside < 0 || rank(face) > rank(faces[outside])) outside = count_of(faces);
    faces.push_back(face);
  }

  // Pressures and motions are relative to the outside. Within a wall or on a torus any one face
  // will do, unless one is drained or a joint fixes the pressure.
  std::vector<bool> is_enclosed(cluster_sizes_.size());
  std::vector<bool> drains(cluster_sizes_.size());
  for (const Loop& face : faces) {
    is_enclosed[face.cluster] =
        scene.lattice().dimension() == 2 && faces[outsides[face.cluster]].area < 0;
    drains[face.cluster] = drains[face.cluster] || face.seal == Seal::open;
  }
  for (int curve = 0; curve < count_of(clusters_); ++curve) {
    if (scene.side(curve) == Side::interior) is_enclosed[clusters_[curve]] = true;
    if (is_joint(curve) && is_flow(graph.equation())) drains[clusters_[curve]] = true;
  }
  const std::vector<int> firsts = bridged_faces(count_of(faces), seals);
  for (int face = 0; face < count_of(faces); ++face) {
    const int cluster = faces[face].cluster;
    const bool reference = outsides[cluster] == face && !(is_enclosed[cluster] && drains[cluster]);
    if (faces[face].seal == Seal::open || reference) faces[firsts[face]].seal = Seal::open;
  }
  std::vector<int> numbers(faces.size(), drained);
  for (int face = 0; face < count_of(faces); ++face) {
    if (firsts[face] != face) {
      numbers[face] = numbers[firsts[face]];
    } else if (faces[face].seal != Seal::open) {
      numbers[face] = pore_count();
      pores_.push_back({faces[face].seal});
    }
  }
  for (Mouth& mouth : mouths_) mouth.pore = numbers[mouth.pore];
}

}  // namespace graze
