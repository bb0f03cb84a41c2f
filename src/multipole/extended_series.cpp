#include "multipole/extended_series.hpp"

#include "cauchy/dispatch.hpp"
#include "potential/sample.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "multipole/extended_series.cpp"
#include <hwy/foreach_target.h>

#include "cauchy/extended_lanes-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace graze::HWY_NAMESPACE {
namespace {

constexpr int width = ExpansionKind::most_terms;
using Matrix = std::array<std::array<Extended, width>, width>;  // [output term l][input term k]

/// The matrix of translation.cpp, whose larger entries are not exact in double precision.
Matrix binomial_matrix(Translation translation) {
  const bool to_multipole = translation == Translation::multipole_to_multipole;
  Matrix p{};
  for (int k = 0; k < width; ++k) {
    for (int l = 0; l < width; ++l) {
      if (translation == Translation::local_to_local) {
        p[l][k] = l == 0 ? 1 : k == 0 ? 0 : p[l - 1][k - 1] + p[l][k - 1];
      } else if (k == 0) {
        p[l][k] = l > 0 ? Extended(-1) / l : to_multipole ? 1 : 0;
      } else if (to_multipole) {
        p[l][k] = l == 0 ? 0 : k == 1 ? 1 : p[l - 1][k - 1] + p[l - 1][k];
      } else {
        p[l][k] = k == 1 || l == 0 ? 1 : p[l][k - 1] + p[l - 1][k];
      }
    }
  }
  return p;
}

const Matrix& matrix_of(Translation translation) {
  static const std::array matrices{binomial_matrix(Translation::multipole_to_multipole),
                                   binomial_matrix(Translation::multipole_to_local),
                                   binomial_matrix(Translation::local_to_local)};
  return matrices[static_cast<int>(translation)];
}

/// One term of both Goursat functions.
struct Term {
  ExtendedPack phi;
  ExtendedPack psi;
};

/// Adds to lane j of `sums` the translation of from[j]. The first has the most terms.
void shift_lanes(Translation translation, std::span<const LeadingTerms> from, double unit_length,
                 Disc to, std::span<Term> sums) {
  const int count = count_of(from);
  const int terms = from[0].terms;
  const bool from_local = translation == Translation::local_to_local;
  const bool to_local = translation != Translation::multipole_to_multipole;
  const ExtendedPack offset = broadcast(ExtendedVector(to.center)) - gather(0, count, [&](int j) {
                                return ExtendedVector(from[j].series->disc.center) + from[j].shift;
                              });
  const ExtendedReals radius =
      gather(0, count, [&](int j) { return Extended(from[j].series->disc.radius); }).re;
  const ExtendedPack coupling = conj(offset) * (broadcast(Extended(1)) / radius);
  const ExtendedPack inverse = reciprocal(offset);
  const ExtendedPack before = from_local ? conj(coupling) : inverse * (to_local ? radius : -radius);
  const ExtendedPack after = to_local
                                 ? inverse * broadcast(Extended(from_local ? 1 : -1) * to.radius)
                                 : offset * broadcast(Extended(-1) / to.radius);

  std::array<Term, width> in;
  for (int k = 0; k < terms; ++k) {
    in[k] = {gather(0, count, [&](int j) { return from[j].series->phi[k]; }),
             gather(0, count, [&](int j) { return from[j].series->psi[k]; })};
  }
  for (int k = 0; k < terms; ++k) {
    const int neighbour = from_local ? k + 1 : k - 1;  // the term of phi that gives term k of phi'
    if (neighbour < 0 || neighbour == terms) continue;
    const Extended factor = from_local ? neighbour : k == 1 ? 1 : -neighbour;
    in[k].psi = in[k].psi + coupling * in[neighbour].phi * broadcast(factor);
  }
  ExtendedPack power = before;
  for (int k = 1; k < terms; ++k, power = power * before) {
    in[k] = {in[k].phi * power, in[k].psi * power};
  }

  const Matrix& matrix = matrix_of(translation);
  const ExtendedPack zero = broadcast(ExtendedVector());
  power = as_complex(widened(first(count, broadcast(Vector(1))).re));  // 0 in spare lanes
  for (int l = 0; l < terms; ++l, power = power * after) {
    Term out{zero, zero};
    if (l == 0 && to_local && !from_local) {
      const Extended per_area = Extended(1) / unit_length / unit_length;
      const ExtendedReals logarithm = log(norm(offset) * per_area) * 0.5;
      out = {in[0].phi * logarithm, in[0].psi * logarithm};
    }
    for (int k = from_local ? l : 0; k < (to_local ? terms : l + 1); ++k) {
      const ExtendedReals entry = broadcast(matrix[l][k]);
      add_product(out.phi, entry, in[k].phi);
      add_product(out.psi, entry, in[k].psi);
    }
    sums[l] = {sums[l].phi + tightened(out.phi) * power, sums[l].psi + tightened(out.psi) * power};
  }
}

/// `from` is in order of falling terms.
void shift_series(Translation translation, std::span<const LeadingTerms> from, double unit_length,
                  ExtendedSeries& to) {
  const ExtendedPack zero = broadcast(ExtendedVector());
  std::array<Term, width> sums;
  std::fill_n(sums.begin(), from[0].terms, Term{zero, zero});
  for (int j = 0; j < count_of(from); j += lanes) {
    shift_lanes(translation, from.subspan(j, std::min(lanes, count_of(from) - j)), unit_length,
                to.disc, sums);
  }
  for (int l = 0; l < from[0].terms; ++l) {
    const auto phi = unpacked(sums[l].phi);
    const auto psi = unpacked(sums[l].psi);
    for (int lane = 0; lane < std::min(lanes, count_of(from)); ++lane) {
      to.phi[l] += phi[lane];
      to.psi[l] += psi[lane];
    }
  }
}

void sum_local_series(const ExtendedSeries& local, const ExtendedVector& origin,
                      std::span<const ExtendedVector> offsets,
                      std::span<ExtendedVector> velocities) {
  const ExtendedPack shift = broadcast(origin - ExtendedVector(local.disc.center));
  const ExtendedReals scale = broadcast(Extended(1) / local.disc.radius);
  for (int point = 0; point < count_of(offsets); point += lanes) {
    const ExtendedPack x = (load(offsets, point) + shift) * scale;
    ExtendedPack phi = broadcast(ExtendedVector());
    ExtendedPack slope = phi;
    ExtendedPack psi = phi;
    for (int k = count_of(local.phi) - 1; k >= 0; --k) {
      slope = slope * x + phi;
      phi = phi * x + broadcast(local.phi[k]);
      psi = psi * x + broadcast(local.psi[k]);
    }
    store(velocities, point, load(velocities, point) + goursat_velocity(x, phi, slope, psi));
  }
}

}  // namespace
}  // namespace graze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace graze {

HWY_EXPORT(shift_series);
HWY_EXPORT(sum_local_series);

void translate(Translation translation, std::vector<LeadingTerms> from, double unit_length,
               ExtendedSeries& to) {
  if (from.empty()) return;
  // Powers of radius / offset would overflow for nearly equal centres. Those are never far, and the
  // other two translations are exact, so they can go by a third centre.
  constexpr double least_offset = 1e-3;
  std::vector<ExtendedSeries> detours;
  detours.reserve(from.size());
  for (LeadingTerms& source : from) {
    const Disc disc = source.series->disc;
    const double radius = std::min(disc.radius, to.disc.radius);
    if (length(to.disc.center - disc.center - rounded(source.shift)) >= least_offset * radius)
      continue;
    ExtendedSeries& detour =
        detours.emplace_back(Disc{to.disc.center + radius / 8, to.disc.radius}, count_of(to.phi));
    HWY_DYNAMIC_DISPATCH(shift_series)(translation, {&source, 1}, unit_length, detour);
    source.series = &detour;
  }
  std::ranges::stable_sort(from, std::greater(), &LeadingTerms::terms);
  HWY_DYNAMIC_DISPATCH(shift_series)(translation, from, unit_length, to);
}

void add_local_velocities(const ExtendedSeries& local, const ExtendedVector& origin,
                          std::span<const ExtendedVector> offsets,
                          std::span<ExtendedVector> velocities) {
  HWY_DYNAMIC_DISPATCH(sum_local_series)(local, origin, offsets, velocities);
}

}  // namespace graze
#endif
