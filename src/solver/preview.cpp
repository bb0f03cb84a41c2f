#include "solver/preview.hpp"

#include "accuracy/verdict.hpp"
#include "discretisation/node_planning.hpp"
#include "parallel/collective.hpp"
#include "problem/ambient_fit.hpp"
#include "problem/corner_depths.hpp"
#include "problem/media.hpp"
#include "problem/validation.hpp"
#include "solver/memory.hpp"

namespace graze {

Preview preview_solve(MPI_Comm comm, const Model& stated) {
  const Options options = Options::read(comm);
  check_model(stated);
  const Model model = settle_media(settle_corners(comm, stated));
  const ContactGraph graph(comm, model);
  const MeshPlan found =
      plan_mesh(comm, graph, Forcing(model, fit_ambient(comm, model, graph.scene().extent())));
  Preview preview{find_least_gap(comm, graph.scene()),
                  total_nodes(found.plans),
                  size_of(comm) * expected_memory(comm, graph, found.plans, options).bytes_a_rank,
                  {}};
  if (auto problem = lack_of_memory(comm, graph, found.plans, options)) {
    preview.warnings.push_back(std::move(*problem));
  }
  if (auto cause = rough_data(model, found.data))
    preview.warnings.push_back(std::move(cause->text));
  return preview;
}

}  // namespace graze
