#include "accuracy/rounding.hpp"

#include <algorithm>

#include "discretisation/far_terms.hpp"
#include "geometry/gap_profile.hpp"
#include "parallel/collective.hpp"
#include "tuning/estimate.hpp"

namespace graze {

double largest(std::span<const Vector> values) {
  double square = 0;
  for (const Vector value : values) {
    square = std::max(square, is_finite(value) ? std::norm(value) : infinity);
  }
  return std::sqrt(square);
}

Rounding expected_rounding(const Discretisation& discretisation, const Forcing& forcing,
                           const NodeValues& unknowns) {
  const ContactGraph& graph = discretisation.graph();
  std::vector<double> on_pieces;
  std::array<double, 4> most{};
  auto& [density, in_field, amplified, in_round_gaps] = most;
  for (const auto& [arc, offset, record, equation] : discretisation.pieces()) {
    const double size = graph.medium_around(arc.curve).value_scale *
                        largest(std::span(unknowns).subspan(offset, arc.count));
    // Nodes are rounded by epsilon in t, and the density changes over the width of a felt gap.
    double width = 1;
    double gain = 0;
    double round_gain = 0;
    for (const Contact& contact : graph.contacts(arc.curve)) {
      const double own_width = std::fmin(contact_width(graph.scene(), contact, 0), pi);
      width = std::min(
          width, own_width * std::sqrt(graph.felt_gap(contact) / graph.relative_gap(contact)));
      round_gain = std::max(round_gain, graph.amplification(contact));
      // Between round faces the square of the width is about the gap. A longer gap resists more.
      const double stretch = own_width * own_width / (4 * graph.felt_gap(contact));
      gain = std::max(gain,
                      graph.amplification(contact) *
                          std::pow(std::max(stretch, 1.0), 1.5 - tuning::amplification_discount));
    }
    const double noise = epsilon * (tuning::density_roundings + 1 / width);
    const Contour& contour = *equation.curve().contour;
    const double misplacement = forcing.has_data(arc.curve)
                                    ? epsilon * length(contour.disc.center) / contour.disc.radius
                                    : 0;
    on_pieces.push_back((noise + misplacement) * size + forcing.data_rounding(arc.curve));
    density = std::max(density, size);
    in_field = std::max(in_field, noise * size);
    amplified = std::max(amplified, noise * gain);
    in_round_gaps = std::max(in_round_gaps, noise * round_gain);
  }
  max_over(discretisation.comm(), most);
  const double cancellation = density > 0 ? 1 + forcing.far_scale(graph.scene()) / density : 0;
  const double roundings = tuning::amplified_roundings * cancellation;
  return {std::move(on_pieces), tuning::field_roundings * in_field, roundings * amplified,
          roundings * in_round_gaps};
}

double lattice_rounding(const Discretisation& discretisation, const Forcing& forcing,
                        const NodeValues& unknowns) {
  if (!forcing.model().is_cell()) return 0;
  Sources sources;
  settle_far_field(discretisation, unknowns, forcing.loads(), sources);
  const double speed = std::max(length(sources.level), forcing.far_scale(discretisation.scene()));
  return speed > 0 ? tuning::hidden_rounding * epsilon * length(sources.net) / speed : 0;
}

}  // namespace graze
