#pragma once

#include <vector>

#include "discretisation/contact_graph.hpp"
#include "discretisation/data_summary.hpp"
#include "discretisation/node_plan.hpp"

namespace graze {

/// The first guess of every curve's nodes, and the summary of its data.
struct MeshPlan {
  std::vector<NodePlan> plans;
  std::vector<DataSummary> data;
};

/// The node spacings in the width of a contact, on the side with the fewer. Graded nodes resolve
/// their contacts, and count as infinitely many.
double spacings_in_width(const Scene& scene, std::span<const NodePlan> plans,
                         const Contact& contact);

/// Collective. Grades each curve without fixed nodes towards its contacts, the sources near it,
/// and the fine features of its shape and data, and gives it enough nodes for the tolerance.
/// Throws InputError if a source lies where it must not, or data that have to balance do not.
MeshPlan plan_mesh(MPI_Comm comm, const ContactGraph& graph, const Forcing& forcing);

}  // namespace graze
