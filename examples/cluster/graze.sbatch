#!/usr/bin/env bash
# Usage: sbatch graze.sbatch PROBLEM.yaml [options]
# This script has not been run on a cluster. Adapt the sizes, and load the site's modules.
# The memory is that of one rank, here for up to 200,000 bodies; README.md has the rule.

#SBATCH --job-name=graze
#SBATCH --output=graze-%j.log
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=32
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=2G
#SBATCH --exclusive
#SBATCH --time=01:00:00
# Two minutes before the limit, a run in time is told to write its checkpoint and end.
#SBATCH --signal=USR1@120
#SBATCH --requeue
#SBATCH --open-mode=append

set -euo pipefail

problem=${1:?give a problem file}
shift
prefix=${GRAZE_PREFIX:-$HOME/graze}
options=$prefix/share/graze/petsc-options

# graze runs one rank a core, so BLAS must start no threads.
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 MKL_NUM_THREADS=1

# This must suit the MPI that built PETSc; `srun --mpi=list` shows the choices.
mpi=${SLURM_MPI_TYPE:-pmix}

# A job that was requeued keeps its number, and so finds its checkpoint.
output=${GRAZE_OUTPUT:-results-$SLURM_JOB_ID}
resume=()
if [[ -f $output/checkpoint.h5 ]]; then resume=(-graze_resume "$output/checkpoint.h5"); fi

# Consecutive ranks hold neighbouring bodies, so a block distribution keeps most messages in a node.
status=0
srun --mpi="$mpi" --distribution=block --cpu-bind=cores "$prefix/bin/graze" "$problem" \
  -output "$output" "${resume[@]}" \
  -options_file "$options/large-run" -options_file "$options/profile" "$@" || status=$?

if [[ $status == 3 ]] && grep -q '"shortfall": "the run was told to end' "$output/summary.json"; then
  exec scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
