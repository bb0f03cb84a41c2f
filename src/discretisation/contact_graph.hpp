#pragma once

#include <mpi.h>

#include <vector>

#include "geometry/gap_profile.hpp"
#include "laws/gap_powers.hpp"
#include "problem/model.hpp"

namespace graze {

/// A model's curves and where they come close: all that refinement leaves unchanged.
/// Every rank has all of it.
class ContactGraph {
 public:
  /// Collective. Throws InputError if curves overlap or lie on the wrong side of each other.
  /// For `reach`, see find_contacts.
  ContactGraph(MPI_Comm comm, const Model& model, double reach = 0);

  const Scene& scene() const { return scene_; }
  Equation equation() const { return equation_; }
  /// Its data are those of the first right side.
  const BoundaryLaw& law(int curve) const { return *laws_[scene_[curve].id]; }
  const LawTraits& traits(int curve) const { return law(curve).traits(); }
  const Medium& medium_around(int curve) const { return media_[curve]; }
  /// A body's true growth over the outflow of its layers. A drop only passes on that of others.
  double growth_share(int body) const {
    return traits(body).is_two_sided ? 0 : media_[body].value_scale;
  }
  /// Inside a two-sided body, or in the domain for no_curve.
  Medium medium_in(int enclosure) const {
    return enclosure == no_curve ? Medium() : medium_inside(law(enclosure), media_[enclosure]);
  }
  /// Each has `curve` as its curves[0].
  std::span<const Contact> contacts(int curve) const {
    return std::span(contacts_).subspan(starts_[curve], starts_[curve + 1] - starts_[curve]);
  }
  /// The gap over the smaller curve's radius.
  double relative_gap(const Contact& contact) const {
    return contact.gap / std::min(scene_.contour(contact.curves[0]).disc.radius,
                                  scene_.contour(contact.curves[1]).disc.radius);
  }
  /// The same, but no less than the gap below which two-sided bodies give way instead of it.
  double felt_gap(const Contact& contact) const {
    return std::min(std::max(relative_gap(contact), yielding_gap(equation_, give(contact))),
                    solid_gap(contact));
  }
  /// The relative gap between the nearest solids, through any coatings; infinite if there are none.
  double solid_gap(const Contact& contact) const;
  double give(const Contact& contact) const;
  /// LawTraits::give as the neighbours feel it, through a stiff coating on a core.
  double outer_give(int curve) const { return outer_gives_[curve]; }
  /// How contact.curves[end] treats that gap. From inside, a stiff body slides and a soft one
  /// holds.
  Face face(const Contact& contact, int end) const;
  GapPowers powers(const Contact& contact) const;
  /// About the most by which the gap magnifies an error of u in the bodies' results: through the
  /// pressure that it seals between fixed curves, the force between free ones, or the charge.
  double amplification(const Contact& contact) const {
    return std::pow(std::min(felt_gap(contact), 1.0), -powers(contact).amplification);
  }
  double largest_amplification() const { return largest_amplification_; }
  /// The same if no body gave way. The rounding of a product goes with this.
  double bare_amplification() const { return bare_amplification_; }
  /// Of the curve's contacts, the one of least felt gap; null if it has none.
  const Contact* tightest_contact(int curve) const;

  /// Whether the model has this equation, these very shapes and these kinds of condition.
  bool fits(const Model& model) const;

 private:
  void find_outer_gives();

  Equation equation_;
  std::vector<Law> laws_;
  std::vector<Medium> media_;
  std::vector<double> outer_gives_;
  std::vector<double> solid_depths_;  // below each curve
  Scene scene_;
  std::vector<Contact> contacts_;
  std::vector<std::size_t> starts_;
  double largest_amplification_ = 1;
  double bare_amplification_ = 1;
};

}  // namespace graze
