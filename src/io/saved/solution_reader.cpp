#include <fmt/format.h>

#include <algorithm>

#include "geometry/corners/corners.hpp"
#include "io/saved/signature.hpp"
#include "io/saved/solution_file.hpp"
#include "io/saved/solution_tables.hpp"
#include "io/text/text.hpp"
#include "parallel/collective.hpp"
#include "parallel/hdf5_file.hpp"
#include "problem/media.hpp"
#include "problem/options.hpp"
#include "problem/validation.hpp"
#include "results/solved_field.hpp"

namespace graze::io {
namespace {

// A formula may come out differently with another mathematical library.
constexpr double number_slack = 1e-14;
constexpr double data_slack = 1e-11;
constexpr double place_slack = 10;  // in Contour::rounding

bool agree(Vector a, Vector b) { return length(a - b) <= number_slack * length(a); }

bool is_count(double value, double least, double most) {
  return value >= least && value <= most && value == std::floor(value);
}

class SolutionReader {
 public:
  SolutionReader(MPI_Comm comm, const std::filesystem::path& path, Model model)
      : comm_(comm), name_(path.string()), model_(std::move(model)) {
    unless_damaged([&] { file_ = std::make_unique<Hdf5File>(comm, path, FILE_MODE_READ); });
  }

  ModelSolution read() {
    const double format = table<double>("format", 1)[0];
    if (!is_count(format, 1, saved::format)) {
      refuse_at(name_, fmt::format("the file has format {}, and this graze reads formats 1 to {}",
                                   format, saved::format));
    }
    read_cell(format < 3 ? saved::Cell() : finite_table<saved::Cell>("cell", 1)[0]);
    read_depths();
    Formulation formulation(model(), model().scene());
    check_problem(formulation);
    check_curves();
    check_materials();
    forcing_ = std::make_shared<Forcing>(model(), format == 1 ? no_ambient(model()) : read_frame());
    const saved::Solve solve = table<saved::Solve>("solve", 1)[0];
    Report report = report_of(solve);
    require_whole(solve.unit_length > 0 && solve.sum_tolerance > 0 && solve.sum_tolerance < 1);
    formulation.unit_length = solve.unit_length;

    const auto graph = std::make_shared<ContactGraph>(comm_, model());
    const bool multipole = Options::read(comm_).uses_multipole(model(), solve.uses_multipole != 0);
    const auto discretisation =
        std::make_shared<Discretisation>(comm_, graph, formulation, read_plans(format), multipole);
    const std::size_t share_size = check_nodes(*discretisation);
    return solution_of(std::make_shared<SolvedField>(discretisation, forcing_,
                                                     read_unknowns(*discretisation, share_size),
                                                     solve.sum_tolerance),
                       std::move(report));
  }

 private:
  const Model& model() const { return model_; }

  void require_whole(bool holds) const {
    if (!holds) refuse_at(name_, "the file is damaged, or is not a solution that graze saved");
  }

  void require_same(bool holds, std::string_view what) const {
    if (holds) return;
    refuse_at(name_, fmt::format("this is the solution of another problem: it differs in {}. Run "
                                 "without -graze_load to solve this one",
                                 what));
  }

  void unless_damaged(const std::function<void()>& reading) const {
    try {
      reading();
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception&) {
      require_whole(false);
    }
  }

  template <class Row>
  std::vector<Row> table(const char* name, std::size_t count) const {
    std::vector<double> values;
    if (count > 0) unless_damaged([&] { values = file_->read_all(name, saved::columns_of<Row>); });
    require_whole(values.size() == count * saved::columns_of<Row>);
    return saved::as_rows<Row>(values);
  }

  template <class Row>
  std::vector<Row> finite_table(const char* name, std::size_t count) const {
    std::vector<Row> rows = table<Row>(name, count);
    require_whole(
        std::ranges::all_of(saved::as_doubles(rows), [](double x) { return std::isfinite(x); }));
    return rows;
  }

  std::vector<Vector> node_table(const char* name, std::size_t share_size) const {
    std::vector<Vector> rows;
    unless_damaged([&] { rows = saved::as_rows<Vector>(file_->read(name, 2, share_size)); });
    collectively(comm_, [&] { require_whole(std::ranges::all_of(rows, is_finite)); });
    return rows;
  }

  /// Also takes over the pressure gradient that was found for a given flow.
  void read_cell(const saved::Cell& then) {
    const saved::Cell now = saved::cell_row(model());
    require_same(
        agree(now.first_period, then.first_period) && agree(now.second_period, then.second_period),
        "the periods");
    require_same(now.flow_is_given == then.flow_is_given && agree(now.flow, then.flow),
                 model().is_cell() ? "the mean velocity" : "the discharge");
    if (model_.periodic && model_.given_flow())
      model_.periodic->pressure_gradient = then.pressure_gradient;
    require_same(agree(model().pressure_gradient(), then.pressure_gradient),
                 "the pressure gradient");
  }

  void read_depths() {
    const std::size_t corners = saved::depth_rows(model()).size();
    if (corners == 0) return;
    try {
      const std::vector<double> depths = finite_table<double>("depths", corners);
      auto next = depths.begin();
      for (int curve = 0; curve < model().curve_count(); ++curve) {
        Shape& shape = model_.boundary(curve).shape;
        if (const Corners* own = sharp_corners_of(shape.contour())) {
          const auto first = std::exchange(next, next + own->sharp().size());
          shape = with_depths(shape, {first, next});
        }
      }
    } catch (const InputError&) {
      require_same(false, "the corners");
    }
  }

  void check_problem(const Formulation& formulation) const {
    const saved::Problem then = table<saved::Problem>("problem", 1)[0];
    const saved::Problem now = saved::problem_row(model(), formulation);
    require_same(now.is_stokes == then.is_stokes, "the equation");
    require_same(agree(now.viscosity, then.viscosity), "the viscosity");
    require_same(now.bodies == then.bodies, fmt::format("the number of bodies, {}", then.bodies));
    require_same(now.walls == then.walls, "having a wall or not");
    require_same(agree(now.du_dx, then.du_dx) && agree(now.du_dy, then.du_dy),
                 "the background's gradient");
    require_same(now.net_is_given == then.net_is_given && agree(now.at_infinity, then.at_infinity),
                 model().periodic ? "the pressure gradient or the mean velocity"
                                  : "what is given at infinity");
    require_same(now.sources == then.sources, "the number of sources");
    const std::vector<PointSource>& sources = model().background.sources;
    require_same(std::ranges::equal(sources, table<saved::Source>("sources", sources.size()),
                                    [](const PointSource& a, const saved::Source& b) {
                                      return agree(a.at, b.at) && agree(a.strength, b.strength);
                                    }),
                 "the sources");
  }

  void check_curves() const {
    const auto rows = table<saved::CurveRow>("curves", model().curve_count());
    for (int curve = 0; curve < model().curve_count(); ++curve) {
      const saved::CurveRow& then = rows[curve];
      const saved::CurveRow now = saved::curve_row(model().boundary(curve));
      const Contour& contour = model().boundary(curve).shape.contour();
      const double slack =
          10 * place_slack * contour.rounding() *
          (contour.is_closed() ? std::pow(contour.disc.radius, 2) / contour.area() : 1);
      const auto require = [&](bool holds, std::string_view what) {
        if (!holds) require_same(false, fmt::format("{} of {}", what, model().name(curve)));
      };
      require(length(now.centroid - then.centroid) <= slack &&
                  std::abs(now.area - then.area) <= slack * contour.disc.radius,
              "the shape");
      require(now.condition == then.condition, "the kind of condition");
      require(now.fixed_nodes == then.fixed_nodes, "the nodes");
      require(agree(now.load, then.load) && agree(now.torque, then.torque),
              "the charge, force or torque");
    }
  }

  void check_materials() const {
    const std::vector<saved::Material> now = saved::material_rows(model());
    const auto then = table<saved::Material>("materials", now.size());
    for (int curve = 0; curve < count_of(now); ++curve) {
      if (now[curve].contrast == then[curve].contrast ||
          agree(now[curve].contrast, then[curve].contrast))
        continue;
      require_same(false, "the material of " + model().name(curve));
    }
  }

  Ambient read_frame() const {
    const auto [center, velocity, spin, pressure, du_dx, du_dy, field_only, has_slips] =
        finite_table<saved::Frame>("frame", 1)[0];
    require_same(field_only == 0 || model().field_only, "what the tolerance covers");
    return {center,
            {velocity, spin},
            pressure,
            {du_dx, du_dy},
            finite_table<RigidPair>("slips", has_slips != 0 ? model().curve_count() : 0)};
  }

  /// The verdict is the saved one, unless the tolerance has changed.
  Report report_of(const saved::Solve& solve) const {
    const bool meets_tolerance = solve.error_estimate <= model().tolerance;
    require_same(meets_tolerance || model().tolerance >= (1 - number_slack) * solve.tolerance,
                 fmt::format("the tolerance, {:g}, and its estimated error is {:.1e}",
                             solve.tolerance, solve.error_estimate));
    for (const double count : {solve.iterations, solve.total_iterations, solve.solves}) {
      require_whole(is_count(count, 0, 1e9));
    }
    std::vector<double> bytes;
    unless_damaged([&] { bytes = file_->read_all("messages", 1); });
    std::vector<std::string> messages(1);
    for (const double byte : bytes) {
      require_whole(is_count(byte, 0, 255));
      if (byte == 0) {
        messages.emplace_back();
      } else {
        messages.back() += static_cast<char>(static_cast<int>(byte));
      }
    }
    require_whole(messages.size() >= 2);

    Report report;
    report.converged =
        solve.converged != 0 || (meets_tolerance && model().tolerance > solve.tolerance);
    if (!report.converged) report.shortfall = messages.front();
    report.warnings.assign(messages.begin() + 1, messages.end() - 1);
    report.error_estimate = solve.error_estimate;
    report.residual = solve.residual;
    report.iterations = static_cast<int>(solve.iterations);
    report.total_iterations = static_cast<int>(solve.total_iterations);
    report.solves = static_cast<int>(solve.solves);
    return report;
  }

  std::vector<NodePlan> read_plans(double format) const {
    const auto rows = table<saved::Plan>("plans", model().curve_count());
    std::size_t kernel_count = 0;
    double nodes = 0;
    for (const saved::Plan& row : rows) {
      require_whole(is_count(row.nodes, fewest_nodes, most_nodes) &&
                    is_count(row.kernels, 0, most_nodes) && row.base > 0 &&
                    std::isfinite(row.base));
      kernel_count += static_cast<std::size_t>(row.kernels);
      nodes += row.nodes;
    }
    require_whole(nodes * sizeof(Vector) < static_cast<double>(std::filesystem::file_size(name_)));
    const auto all_kernels = table<saved::Kernel>("kernels", kernel_count);
    auto next = all_kernels.begin();
    std::vector<NodePlan> plans;
    for (const saved::Plan& row : rows) {
      std::vector<Grading::Kernel> kernels(static_cast<std::size_t>(row.kernels));
      for (Grading::Kernel& kernel : kernels) {
        kernel = {next->center, next->width, next->weight};
        require_whole(std::isfinite(kernel.center + kernel.width + kernel.weight) &&
                      kernel.width > 0 && kernel.weight >= 0);
        ++next;
      }
      plans.push_back({static_cast<int>(row.nodes), Grading(row.base, std::move(kernels))});
    }
    if (format == 1) return plans;  // whose bodies all have (D + S) sigma
    const std::vector<double> degrees = table<double>("degrees", plans.size());
    for (int curve = 0; curve < count_of(plans); ++curve) {
      require_whole(is_count(degrees[curve], 0, most_nodes));
      plans[curve].kernel_degree = static_cast<int>(degrees[curve]);
    }
    return plans;
  }

  /// Compares the places and the data node by node. Returns the nodes in this rank's share.
  std::size_t check_nodes(const Discretisation& discretisation) const {
    const saved::NodeTables now(discretisation, *forcing_);
    const std::vector<Vector> points = node_table("points", now.points.size());
    const std::vector<Vector> data = node_table("data", now.points.size());
    double largest_data = 0;
    for (const Vector value : data) largest_data = std::max(largest_data, length(value));
    largest_data = max_over(comm_, largest_data);
    collectively(comm_, [&] {
      const Share share(comm_, model().curve_count());
      for (int curve = share.first, node = 0; curve < share.end; ++curve) {
        const double slack = place_slack * discretisation.scene().contour(curve).rounding();
        for (const int end = node + discretisation.plans()[curve].count; node < end; ++node) {
          if (length(points[node] - now.points[node]) > slack)
            require_same(false, "the shape of " + model().name(curve));
          if (length(data[node] - now.data[node]) >
              data_slack * largest_data + 2 * forcing_->data_rounding(curve)) {
            require_same(false, "the data of " + model().name(curve));
          }
        }
      }
    });
    return points.size();
  }

  NodeValues read_unknowns(const Discretisation& discretisation, std::size_t share_size) const {
    const int curves = model().curve_count();
    std::vector<RemoteRange> starts;  // of each curve, in the shares
    for (int rank = 0; rank < size_of(comm_); ++rank) {
      for (int first = 0; count_of(starts) < share_start(curves, rank + 1, size_of(comm_));) {
        starts.push_back({rank, first, discretisation.plans()[starts.size()].count});
        first += starts.back().count;
      }
    }
    std::vector<RemoteRange> wanted;
    for (const auto [curve, first, count] : discretisation.partition().arcs()) {
      wanted.push_back({starts[curve].rank, starts[curve].first + first, count});
    }
    const std::vector<Vector> density = node_table("density", share_size);
    NodeValues unknowns(discretisation.partition().local_node_count());
    Exchange(comm_, count_of(density), wanted, 2).fetch(density.data(), unknowns.data());
    return unknowns;
  }

  MPI_Comm comm_;
  std::string name_;
  Model model_;
  std::shared_ptr<const Forcing> forcing_;
  std::unique_ptr<Hdf5File> file_;
};

}  // namespace

ModelSolution load_solution(MPI_Comm comm, const std::filesystem::path& path, const Model& model) {
  const QuietErrors quiet_errors;
  const double start_time = MPI_Wtime();
  check_model(model);
  collectively(comm, [&] { check_signature(path, "-graze_load", "solution.h5"); });
  ModelSolution solution = SolutionReader(comm, path, settle_media(model)).read();
  solution.report.setup_seconds = MPI_Wtime() - start_time;
  return solution;
}

}  // namespace graze::io
