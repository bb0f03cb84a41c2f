#pragma once

#include <petscviewer.h>

#include <functional>
#include <memory>
#include <string>

#include "discretisation/discretisation.hpp"
#include "preconditioner/blocks/inversion.hpp"
#include "problem/options.hpp"

namespace graze {

/// An approximate inverse of the system matrix; docs/preconditioner.md has the reasoning.
/// Calls are collective.
class Preconditioner {
 public:
  using Product = std::function<NodeValues(const NodeValues&)>;

  Preconditioner() = default;
  Preconditioner(const Preconditioner&) = delete;
  Preconditioner& operator=(const Preconditioner&) = delete;
  virtual ~Preconditioner() = default;

  /// `product` applies the system matrix.
  virtual NodeValues apply(const NodeValues& residual, const Product& product) = 0;

  /// Why it cannot be applied; empty if it can.
  virtual std::string failure() const { return {}; }

  /// One line.
  virtual std::string describe() const = 0;
  virtual void view_inner_solver(PetscViewer /*viewer*/) const {}
};

/// What the options, or `auto`, stand for on these nodes.
PreconditionerChoice choose_preconditioner(const ContactGraph& graph,
                                           std::span<const NodePlan> plans, const Options& options);

Inversion choose_inversion(const ContactGraph& graph, int curve, const NodePlan& plan,
                           const Options& options);

/// `previous`, if any, was made for the same curves at any poses, and its discretisation still
/// lives. Its parts are reused where the nodes are unchanged.
std::unique_ptr<Preconditioner> make_preconditioner(const Discretisation& discretisation,
                                                    const Options& options,
                                                    std::unique_ptr<Preconditioner> previous);

}  // namespace graze
