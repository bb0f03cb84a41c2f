#pragma once

#include <algorithm>
#include <span>
#include <type_traits>
#include <vector>

#include "discretisation/discretisation.hpp"

/// The tables of solution.h5. Each struct is a row of doubles, so a change to one is a new format.
namespace graze::io::saved {

inline constexpr double format = 3;

struct Problem {
  double is_stokes = 0;
  double viscosity = 0;
  double bodies = 0;
  double walls = 0;
  double sources = 0;
  double net_is_given = 0;
  Vector at_infinity;  ///< the net strength if that is given, and else the constant; in a cell too
  Vector du_dx;
  Vector du_dy;
};

struct Solve {
  double tolerance = 0;
  double sum_tolerance = 0;
  double unit_length = 0;
  double uses_multipole = 0;
  double converged = 0;
  double error_estimate = 0;
  double residual = 0;
  double iterations = 0;
  double total_iterations = 0;
  double solves = 0;
};

/// Format 1 lacks this table: its unknowns stand for the whole field, and its estimate covers all.
struct Frame {
  Vector center;
  Vector velocity;
  double spin = 0;
  double pressure = 0;
  Vector du_dx;
  Vector du_dy;
  double field_only = 0;
  double has_slips = 0;  ///< and so the table of them
};

/// From format 3 on. It is all 0 without periods.
struct Cell {
  Vector first_period;
  Vector second_period;
  Vector pressure_gradient;  ///< as given, or as found for the flow
  double flow_is_given = 0;
  Vector flow;  ///< see Model::given_flow
};

struct Source {
  Vector at;
  Vector strength;
};

struct CurveRow {
  double condition = 0;  ///< from 0: Dirichlet, Neumann, a rigid body, a two-sided one, a vesicle
  double fixed_nodes = 0;
  Vector centroid;
  double area = 0;
  Vector load;
  double torque = 0;
};

/// From format 3 on, if any body is two-sided: a row for each curve, which is 0 for the others.
struct Material {
  double contrast = 0;
};

struct Plan {
  double nodes = 0;
  double kernels = 0;
  double base = 0;
};

struct Kernel {
  double center = 0;
  double width = 0;
  double weight = 0;
};

template <class Row>
inline constexpr int columns_of = sizeof(Row) / sizeof(double);

template <class Row>
std::span<const double> as_doubles(const std::vector<Row>& rows) {
  static_assert(std::is_trivially_copyable_v<Row>);
  return {reinterpret_cast<const double*>(rows.data()), rows.size() * columns_of<Row>};
}

template <class Row>
std::vector<Row> as_rows(const std::vector<double>& values) {
  std::vector<Row> rows(values.size() / columns_of<Row>);
  std::copy_n(values.data(), rows.size() * columns_of<Row>, reinterpret_cast<double*>(rows.data()));
  return rows;
}

Problem problem_row(const Model& model, const Formulation& formulation);
Cell cell_row(const Model& model);
CurveRow curve_row(const Boundary& boundary);
std::vector<Material> material_rows(const Model& model);
/// One for each sharp corner.
std::vector<double> depth_rows(const Model& model);

/// The places of the nodes of this rank's Share of the curves, and the data there. A vesicle's are
/// its bending stiffness over its area.
struct NodeTables {
  NodeTables(const Discretisation& discretisation, const Forcing& forcing);

  std::vector<Vector> points;
  std::vector<Vector> data;
};

}  // namespace graze::io::saved
