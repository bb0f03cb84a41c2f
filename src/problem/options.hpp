#pragma once

#include <mpi.h>

#include <string>

namespace graze {

struct Model;

enum class FarFieldChoice { automatic, direct, multipole };
enum class PreconditionerChoice { automatic, two_level, block, direct };

/// graze's own PETSc options.
struct Options {
  /// Collective. Reads them, and lists them under -help.
  static Options read(MPI_Comm comm, const std::string& prefix = "");

  /// `otherwise` is the choice of `auto`. Throws InputError if the model rules the option out.
  bool uses_multipole(const Model& model, bool otherwise) const;

  std::string prefix = {};  ///< of these and of every KSP's options
  bool quiet = false;
  FarFieldChoice far_field = FarFieldChoice::automatic;
  int max_refinements = 8;

  PreconditionerChoice preconditioner = PreconditionerChoice::automatic;
  int sweeps = 0;  ///< 0: by the nodes
  double block_gap = 1;
  int block_size = 700;
  double memory_gigabytes = 0;  ///< 0: ask the machine
};

}  // namespace graze
