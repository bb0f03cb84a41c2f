#pragma once

#include <mpi.h>

#include <memory>
#include <span>

namespace graze {

/// Ranks that do one job together, and can split up for its parts. A team of one never
/// communicates.
class Team {
 public:
  /// This rank alone.
  Team() = default;
  /// The communicator must outlive the team.
  explicit Team(MPI_Comm comm);

  int rank() const { return rank_; }
  int size() const { return size_; }

  /// Collective, and so are the rest. The ranks that name the same part.
  Team part(int number) const;
  void sum(std::span<double> values) const;
  void broadcast(int root, std::span<double> values) const;

 private:
  std::shared_ptr<MPI_Comm> comm_;
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace graze
