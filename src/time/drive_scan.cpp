#include "time/drive_scan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "problem/forcing.hpp"
#include "problem/validation.hpp"
#include "tuning/time.hpp"

namespace graze {
namespace {

std::vector<Vector> drive_of(const Model& model) {
  const Periodic periodic = model.periodic.value_or(Periodic());
  std::vector<Vector> parts{model.background.gradient[0],  model.background.gradient[1],
                            model.net.value_or(0),         model.constant.value_or(0),
                            model.pressure_gradient(),     periodic.mean_velocity.value_or(0),
                            periodic.discharge.value_or(0)};
  for (const PointSource& source : model.background.sources)
    parts.insert(parts.end(), {source.at, source.strength});
  for (int curve = 0; curve < model.curve_count(); ++curve) {
    const auto& [data, exact, load, motion, bending, push] = model.boundary(curve).given();
    const Contour& contour = model.boundary(curve).shape.contour();
    parts.insert(parts.end(), {load.linear, load.angular, bending});
    if (const Interior* interior = model.boundary(curve).law->interior())
      parts.emplace_back(interior->material.value_or(0));
    const int count = model.is_wall(curve) ? 16 : 3;
    for (int k = 0; k < count; ++k) {
      const double t = two_pi * (k + 0.37) / count;
      const Jet jet = data ? contour(t) : Jet();
      parts.push_back(data ? data(boundary_point(contour, t, jet.z, jet.dz)) : 0);
    }
  }
  return parts;
}

/// Calls `visit(time, parts)` in order, at times too uneven to meet a period.
template <class Visit>
void sample_drive(const Model& start, const Dynamics& dynamics, const Visit& visit) {
  constexpr int checks = 100;
  const int count = std::clamp(tuning::drive_samples_times_curves / start.curve_count(),
                               tuning::fewest_drive_samples, tuning::most_drive_samples);
  Model model = moved(start, Configuration::of(start, {}));
  for (int k = 0; k < count; ++k) {
    const double jitter = 0.5 * std::fmod(k * (k * std::numbers::phi), 1);
    const double time = std::lerp(dynamics.start, dynamics.end, (k + jitter) / count);
    std::vector<Vector> parts;
    try {
      dynamics.drive(time, model);
      parts = drive_of(model);
    } catch (const InputError&) {
      continue;  // the bodies may be elsewhere by then
    }
    try {
      if (k % (count / checks) == 0) check_background(model);
    } catch (const InputError& error) {
      throw InputError(fmt::format("at the time {:g}, {}", time, error.what()));
    }
    visit(time, parts);
  }
}

}  // namespace

std::vector<double> scan_drive(const Model& start, const Dynamics& dynamics) {
  if (!dynamics.drive || !dynamics.depends_on_time) return {};
  std::vector<Vector> last;
  std::vector<double> ranges;
  sample_drive(start, dynamics, [&](double /*time*/, const std::vector<Vector>& parts) {
    if (last.size() != parts.size()) last = parts;
    ranges.resize(parts.size());
    for (int k = 0; k < count_of(parts); ++k) {
      constexpr double noise = 1e-12;
      ranges[k] = std::max({ranges[k], length(parts[k] - last[k]), noise * length(parts[k])});
    }
  });

  std::vector<double> times;
  sample_drive(start, dynamics, [&](double time, const std::vector<Vector>& parts) {
    bool has_changed = parts.size() != last.size() || parts.size() != ranges.size();
    for (int k = 0; !has_changed && k < count_of(parts); ++k)
      has_changed = length(parts[k] - last[k]) > tuning::drive_change * ranges[k];
    if (!has_changed) return;
    last = parts;
    times.push_back(time);
  });
  return times;
}

}  // namespace graze
