#include "io/saved/checkpoint.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "io/saved/fingerprint.hpp"
#include "io/saved/signature.hpp"
#include "io/saved/solution_tables.hpp"
#include "io/text/text.hpp"
#include "parallel/hdf5_file.hpp"

namespace graze::io {
namespace {

using saved::as_doubles;
using saved::as_rows;
using saved::columns_of;

constexpr double format = 2;

// Each struct is a row of doubles, so a change to one is a new format.
struct Run {
  double time = 0;
  double step = 0;
  double is_implicit = 0;
  double steps = 0;
  double rejected = 0;
  double solves = 0;
  double least_gap = 0;
  double is_at_output = 0;
  Vector first_period;
  Vector second_period;
};

/// From format 2 on, if any body deforms.
struct Corrections {
  double area = 0;
  double length = 0;
};

struct Series {
  double frames = 0;
  double top_speed = 0;
  Vector grid_origin;
  double grid_spacing = 0;
  Vector grid_size;
};

struct Mark {
  double bytes = 0;
  double checksum = 0;
};

Series series_row(const ProblemFile& problem, const SeriesState& state) {
  const Grid grid = problem.output.grid.value_or(Grid());
  return {1.0 * state.frames, state.top_speed, grid.origin, grid.spacing,
          Vector(static_cast<double>(grid.columns), static_cast<double>(grid.rows))};
}

Fingerprint first_fingerprint(const ProblemFile& problem) {
  return {problem, problem.dynamics.value().start, Configuration::of(problem.model, {})};
}

class CheckpointReader {
 public:
  CheckpointReader(MPI_Comm comm, const std::filesystem::path& path, const ProblemFile& problem)
      : comm_(comm), name_(path.string()), problem_(problem) {
    collectively(comm, [&] {
      if (rank_of(comm) == 0) check_signature(path, "-graze_resume", "checkpoint.h5");
    });
    on_root([&] { file_.emplace(PETSC_COMM_SELF, path, FILE_MODE_READ); });
  }

  Checkpoint read() {
    const double found = table<double>("checkpoint_format", 1)[0];
    if (found != 1 && found != format) {
      refuse_at(name_,
                fmt::format("the checkpoint has format {}, and this graze reads formats 1 to {}",
                            found, format));
    }
    require_same(first_fingerprint(problem_), "first");
    Checkpoint checkpoint{read_run(), read_series()};
    const RunState& run = checkpoint.run;
    require_same(Fingerprint(problem_, run.time, run.configuration), "last");
    if (const double end = problem_.dynamics.value().end; run.time > end) {
      refuse_at(
          name_,
          fmt::format(
              "the checkpoint has reached the time {}, which is after the problem's `end`, {}",
              run.time, end));
    }
    return checkpoint;
  }

 private:
  void require_whole(bool holds) const {
    if (!holds) refuse_at(name_, "the file is damaged, or is not a checkpoint that graze saved");
  }

  [[noreturn]] void refuse_other(std::string_view what) const {
    refuse_at(name_, fmt::format("this is the checkpoint of another problem: it differs in {}. Run "
                                 "without -graze_resume to start this one",
                                 what));
  }

  void on_root(const std::function<void()>& reading) const {
    try {
      collectively(comm_, [&] {
        if (rank_of(comm_) == 0) reading();
      });
    } catch (const std::exception&) {
      require_whole(false);
    }
  }

  std::vector<double> numbers(const std::string& name, int columns) const {
    std::vector<double> values;
    on_root([&] { values = file_.value().read_all(name.c_str(), columns); });
    return gather_all(comm_, values);
  }

  template <class Row>
  std::vector<Row> table(const char* name, double count) const {
    const std::vector<double> values =
        count > 0 ? numbers(name, columns_of<Row>) : std::vector<double>();
    require_whole(static_cast<double>(values.size()) == count * columns_of<Row>);
    return as_rows<Row>(values);
  }

  template <class Integer>
  Integer count(double value) const {
    require_whole(value >= 0 &&
                  value <= std::min<double>(std::numeric_limits<Integer>::max(), 1e15) &&
                  value == std::floor(value));
    return static_cast<Integer>(value);
  }

  void require_same(const Fingerprint& now, const std::string& when) const {
    Fingerprint then;
    then.whole = numbers(when + "_problem", 1);
    then.curves = numbers(when + "_curves", Fingerprint::curve_columns);
    require_whole(then.whole.size() == now.whole.size() &&
                  count_of(then.curves) ==
                      (then.whole[0] + then.whole[1]) * Fingerprint::curve_columns);
    if (const auto difference = now.difference(then, problem_.model)) refuse_other(*difference);
  }

  RunState read_run() const {
    const Run run = table<Run>("run", 1)[0];
    RunState state{run.time,
                   {table<RigidPair>("bodies", count_of(problem_.model.bodies)),
                    {run.first_period, run.second_period},
                    table<Vector>("tracers", count_of(problem_.output.tracers))},
                   run.step,
                   run.is_implicit != 0,
                   count<std::int64_t>(run.steps),
                   count<std::int64_t>(run.rejected),
                   count<std::int64_t>(run.solves),
                   run.least_gap,
                   run.is_at_output != 0};
    if (problem_.model.has_two_sided_bodies()) read_rings(state);
    require_whole(run.time >= 0 && run.step >= 0 && run.least_gap > 0 &&
                  std::ranges::all_of(state.configuration.reals(),
                                      [](double x) { return std::isfinite(x); }));
    return state;
  }

  void read_rings(RunState& state) const {
    const Corrections corrections = table<Corrections>("corrections", 1)[0];
    require_whole(corrections.area >= 0 && corrections.length >= 0);
    state.area_correction = corrections.area;
    state.length_correction = corrections.length;
    const std::vector<Boundary>& bodies = problem_.model.bodies;
    const std::vector<double> sizes = table<double>("ring_sizes", count_of(bodies));
    const std::vector<Vector> points =
        table<Vector>("rings", std::reduce(sizes.begin(), sizes.end()));
    auto next = points.begin();
    for (int body = 0; body < count_of(bodies); ++body) {
      const int size = count<int>(sizes[body]);
      require_whole(size <= points.end() - next &&
                    (bodies[body].traits().is_two_sided ? size >= fewest_nodes : size == 0));
      state.configuration.rings.emplace_back(next, next + size);
      next += size;
    }
  }

  SeriesState read_series() const {
    const Series then = table<Series>("series", 1)[0];
    require_whole(then.top_speed >= 0 && std::isfinite(then.top_speed));
    SeriesState state{count<int>(then.frames), then.top_speed};
    const Series now = series_row(problem_, state);
    if (then.grid_spacing > 0 &&
        (now.grid_origin != then.grid_origin || now.grid_spacing != then.grid_spacing ||
         now.grid_size != then.grid_size))
      refuse_other("the grid, which its movie and its frames show");
    std::ranges::transform(
        table<Mark>("marks", SeriesState::file_count), state.marks.begin(), [&](Mark mark) {
          return FileMark{count<std::int64_t>(mark.bytes), count<std::uint32_t>(mark.checksum)};
        });
    return state;
  }

  MPI_Comm comm_;
  std::string name_;
  const ProblemFile& problem_;
  std::optional<Hdf5File> file_;  // on rank 0
};

}  // namespace

std::uintmax_t checkpoint_bytes(const ProblemFile& problem, const RunState& run) {
  constexpr std::uintmax_t overhead = 100'000;
  return overhead +
         sizeof(double) * (2 * Fingerprint::curve_columns + 1) * problem.model.curve_count() +
         sizeof(double) * run.configuration.reals().size();
}

void save_checkpoint(const std::filesystem::path& path, const ProblemFile& problem,
                     const Checkpoint& checkpoint) {
  const QuietErrors quiet_errors;
  const RunState& run = checkpoint.run;
  const auto& [bodies, periods, tracers, rings] = run.configuration;
  Hdf5File file(PETSC_COMM_SELF, path, FILE_MODE_WRITE);
  const auto write = [&]<class Row>(const char* name, const std::vector<Row>& rows) {
    if (!rows.empty()) file.write(name, columns_of<Row>, as_doubles(rows));
  };
  write("checkpoint_format", std::vector{format});
  write("run", std::vector{Run{run.time, run.step, run.is_implicit ? 1.0 : 0,
                               static_cast<double>(run.steps), static_cast<double>(run.rejected),
                               static_cast<double>(run.solves), run.least_gap,
                               run.is_at_output ? 1.0 : 0, periods[0], periods[1]}});
  write("bodies", bodies);
  write("tracers", tracers);
  std::vector<double> sizes;
  std::vector<Vector> points;
  for (const Ring& ring : rings) {
    sizes.push_back(count_of(ring));
    points.insert(points.end(), ring.begin(), ring.end());
  }
  write("ring_sizes", sizes);
  write("rings", points);
  if (!rings.empty())
    write("corrections", std::vector{Corrections{run.area_correction, run.length_correction}});
  write("series", std::vector{series_row(problem, checkpoint.series)});
  std::vector<Mark> marks(SeriesState::file_count);
  std::ranges::transform(checkpoint.series.marks, marks.begin(), [](FileMark mark) {
    return Mark{static_cast<double>(mark.bytes), static_cast<double>(mark.checksum)};
  });
  write("marks", marks);
  const auto write_fingerprint = [&](const std::string& when, const Fingerprint& fingerprint) {
    file.write((when + "_problem").c_str(), 1, fingerprint.whole);
    file.write((when + "_curves").c_str(), Fingerprint::curve_columns, fingerprint.curves);
  };
  write_fingerprint("first", first_fingerprint(problem));
  write_fingerprint("last", {problem, run.time, run.configuration});
  file.close();
}

Checkpoint load_checkpoint(MPI_Comm comm, const std::filesystem::path& path,
                           const ProblemFile& problem) {
  const QuietErrors quiet_errors;
  return CheckpointReader(comm, path, problem).read();
}

}  // namespace graze::io
