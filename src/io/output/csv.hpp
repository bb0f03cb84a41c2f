#pragma once

#include <functional>
#include <span>

#include "io/output/output_file.hpp"
#include "problem/model.hpp"
#include "results/solution.hpp"
#include "solver/solver.hpp"

namespace graze::io {

// Numbers take the shortest form that reads back exactly. The long tables are written in parts.

/// A result that a body does not have, such as the velocity of a fixed one, is nan.
void write_bodies(OutputFile& file, const Model& model, const ModelSolution& solution);

/// The parts of a table, each with its line's end. Every row starts with the time, if one is given.
std::string bodies_header(const Model& model, const ModelSolution& solution);
void bodies_rows(const Model& model, const ModelSolution& solution, std::optional<double> time,
                 const std::function<void(const std::string&)>& write);

/// Of cell.csv. It has all the keys that any time of the run may have.
std::string cell_header(const Model& model, const CellResults& cell);
std::string cell_row(const Model& model, const CellResults& cell, double time);

inline constexpr const char* tracers_header = "time,tracer,x,y\n";
std::string tracer_rows(std::span<const Vector> tracers, double time);

void write_probes_header(OutputFile& file, Equation equation);
void write_probes(OutputFile& file, const Model& model, std::span<const Vector> points,
                  std::span<const Probe> probes);

void write_boundary_header(OutputFile& file, const Model& model);
void write_boundary(OutputFile& file, const Model& model, std::span<const NodeResult> nodes);

/// The first row and the first column hold labels.
void write_matrix(OutputFile& file, Equation equation, const BodyMatrix& matrix);

}  // namespace graze::io
