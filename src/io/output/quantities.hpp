#pragma once

#include <string_view>
#include <vector>

#include "problem/model.hpp"
#include "results/solution.hpp"

namespace graze::io {

/// A named result of one curve. The summary and the table of bodies both list these.
struct Quantity {
  std::string_view name;
  std::vector<double> components;  ///< one, or x and y, or xx, xy and yy
  bool applies = true;             ///< false for the motion of a fixed body, say
};

/// The same names for every curve of a model.
std::vector<Quantity> curve_quantities(const Model& model, const ModelSolution& solution,
                                       int curve);

/// The key of a cell's effective tensor.
inline const char* effective_name(Equation equation) {
  return is_flow(equation) ? "permeability" : "conductivity";
}

/// The means over a cell or a channel, those that apply.
std::vector<Quantity> cell_quantities(const CellResults& cell);

/// A body's number from 1; 0 for the wall or a channel's lower one, and -1 for its upper one.
inline int curve_number(const Model& model, int curve) {
  return model.is_wall(curve) ? count_of(model.bodies) - curve : curve + 1;
}

/// The numbers that make up a value of the equation.
std::vector<double> components_of(Vector value, Equation equation);

/// The names of the field's components at a point, as in the table of probes.
std::vector<std::string_view> field_names(Equation equation);

/// Appends the components that `field_names` names.
void append_field(const Model& model, const Sample& sample, std::vector<double>& values);

}  // namespace graze::io
