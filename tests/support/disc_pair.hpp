#pragma once

#include <petscsys.h>

#include "discretisation/discretisation.hpp"
#include "discretisation/node_planning.hpp"
#include "preconditioner/network/network.hpp"

namespace graze::test {

/// Two unit discs on the x axis, with the nodes of a solve, on this rank alone.
struct DiscPair {
  DiscPair(Equation equation, const Law& law, double gap)
      : model{.equation = equation,
              .bodies = {{circle(-1 - gap / 2, 1), law}, {circle(1 + gap / 2, 1), law}}},
        graph(std::make_shared<ContactGraph>(PETSC_COMM_SELF, model)),
        discretisation(PETSC_COMM_SELF, graph, Formulation(model, graph->scene()),
                       plan_mesh(PETSC_COMM_SELF, *graph, {model, no_ambient(model)}).plans, false),
        network(PETSC_COMM_SELF, *graph, std::vector(2, Network::Seal::open),
                Families(*graph, {})) {}

  const Network::Throat& throat() const { return network.throats().front(); }
  const CurveEquation& equation(int curve) const {
    return discretisation.piece_of(curve)->equation;
  }

  Model model;
  std::shared_ptr<const ContactGraph> graph;
  Discretisation discretisation;
  Network network;
};

}  // namespace graze::test
