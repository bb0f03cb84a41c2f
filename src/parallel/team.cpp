#include "parallel/team.hpp"

#include "parallel/collective.hpp"

namespace graze {

Team::Team(MPI_Comm comm)
    : comm_(std::make_shared<MPI_Comm>(comm)), rank_(rank_of(comm)), size_(size_of(comm)) {}

Team Team::part(int number) const {
  if (size_ == 1) return {};
  MPI_Comm comm = MPI_COMM_NULL;
  MPI_Comm_split(*comm_, number, rank_, &comm);
  Team team(comm);
  team.comm_.reset(new MPI_Comm(comm), [](MPI_Comm* handle) {
    int finalized = 0;
    MPI_Finalized(&finalized);
    if (finalized == 0) MPI_Comm_free(handle);
    delete handle;
  });
  return team;
}

void Team::sum(std::span<double> values) const {
  if (size_ > 1) sum_over(*comm_, values);
}

void Team::broadcast(int root, std::span<double> values) const {
  if (size_ > 1)
    MPI_Bcast(values.data(), static_cast<int>(values.size()), MPI_DOUBLE, root, *comm_);
}

}  // namespace graze
