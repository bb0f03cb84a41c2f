#include "app/console.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdio>
#include <graze/quadrature.hpp>

#include "geometry/contour.hpp"
#include "io/output/quantities.hpp"
#include "parallel/collective.hpp"

namespace graze::app {
namespace {

constexpr int most_bodies_shown = 6;

void print_quantities(std::string_view owner, std::span<const io::Quantity> quantities) {
  std::vector<std::string> parts;
  for (const io::Quantity& quantity : quantities) {
    if (!quantity.applies || quantity.name == "dipole" || quantity.name == "stresslet") continue;
    const std::string numbers = fmt::format("{:.8g}", fmt::join(quantity.components, ", "));
    parts.push_back(quantity.components.size() == 1
                        ? fmt::format("{} {}", quantity.name, numbers)
                        : fmt::format("{} ({})", quantity.name, numbers));
  }
  fmt::print("  {}: {}\n", owner, fmt::join(parts, ", "));
}

const char* setting_of(const Model& model) {
  if (model.periodic) return model.is_cell() ? "in a periodic cell" : "in a periodic channel";
  return model.walls.empty() ? "in open space" : "inside a wall";
}

}  // namespace

Console::Console(MPI_Comm comm, bool quiet) : comm_(comm), quiet_(quiet || rank_of(comm) != 0) {}

void Console::banner() const {
  if (quiet_) return;
  const int ranks = size_of(comm_);
  fmt::print("graze {} on {} rank{} with {} kernels\n", GRAZE_VERSION, ranks, ranks == 1 ? "" : "s",
             instruction_set());
  std::fflush(stdout);
}

void Console::notes(std::span<const std::string> lines) const {
  if (quiet_) return;
  for (const std::string& line : lines) fmt::print("{}\n", line);
  std::fflush(stdout);
}

void Console::outcome(const Model& model, const io::Results& results, bool was_loaded,
                      const std::filesystem::path& folder) const {
  if (quiet_) return;
  const ModelSolution& solution = results.solution;
  const Report& report = solution.report;
  if (const std::optional<MotionReport>& motion = results.motion) {
    fmt::print("Reached the time {:.9g} in {} steps, with {} more refused, and {} solves\n",
               motion->reached, motion->steps, motion->rejected, motion->solves);
  }
  fmt::print("{}: {} nodes, {} iterations, estimated error {:.1e}",
             results.motion      ? "Last state"
             : !report.converged ? "Not converged"
             : was_loaded        ? "Loaded"
                                 : "Solved",
             report.nodes, report.iterations, report.error_estimate);
  if (report.exact_error) {
    fmt::print(", error against the exact solution {:.1e}", *report.exact_error);
  }
  fmt::print("\n");
  if (const int bodies = static_cast<int>(model.bodies.size()); bodies <= most_bodies_shown) {
    for (int body = 0; body < bodies; ++body)
      print_quantities(fmt::format("body {}", body + 1),
                       io::curve_quantities(model, solution, body));
  }
  if (model.periodic) print_quantities("cell", io::cell_quantities(solution.cell));
  if (results.effective) {
    const auto& [x, y, verdict] = *results.effective;
    fmt::print("  {}: [[{:.8g}, {:.8g}], [{:.8g}, {:.8g}]]\n", io::effective_name(model.equation),
               x.real(), y.real(), x.imag(), y.imag());
  }
  fmt::print("Results are in {}\n", folder.string());
  std::fflush(stdout);
}

void Console::preview(const Model& model, const Preview& preview,
                      const std::filesystem::path& folder) const {
  if (quiet_) return;
  fmt::print("The problem is valid: {} bod{}, {}\n", model.bodies.size(),
             model.bodies.size() == 1 ? "y" : "ies", setting_of(model));
  if (const auto& least = preview.least_gap) {
    const double size = model.boundary(least->curve).shape.contour().disc.radius;
    fmt::print("Least gap: {:.3g} between {}, near {}\n", least->gap,
               model.names(least->curve, least->other), place(least->place, size));
  }
  fmt::print("Expected size: {} nodes, {} unknowns, about {:.2g} GB of memory in all\n",
             preview.nodes, components(model.equation) * preview.nodes, preview.bytes / 1e9);
  fmt::print("The picture is {}\n", (folder / "geometry.png").string());
  std::fflush(stdout);
}

void Console::warn(std::span<const std::string> warnings) {
  if (rank_of(comm_) != 0) return;
  for (const std::string& warning : warnings) {
    if (warned_.insert(warning).second) fmt::print(stderr, "graze: warning: {}\n", warning);
  }
}

void Console::complaints(const io::Results& results) {
  const Report& report = results.solution.report;
  warn(report.warnings);
  if (rank_of(comm_) == 0 && !report.converged)
    fmt::print(stderr, "graze: {}: {}\n", results.motion ? "stopped" : "not converged",
               report.shortfall);
}

}  // namespace graze::app
