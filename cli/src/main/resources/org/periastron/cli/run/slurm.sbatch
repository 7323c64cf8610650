#!/usr/bin/env bash
# Submit with sbatch. Add what your cluster asks for, such as --partition and --time.
#SBATCH --job-name=periastron
#SBATCH --array=1-@{chunks}
#SBATCH --cpus-per-task=@{cores}
#SBATCH --mem=@{megabytes}M
#SBATCH --output="@{folder}/logs/chunk-%a.out"
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --signal=B:USR1@120

# A chunk saves itself in its own folder, so the job resumes on any node after a preemption.
@{quoted_folder}/run-chunk "$SLURM_ARRAY_TASK_ID" &
wait_for=$!
# Near the time limit, the search is stopped so that the job is queued again.
trap 'kill "$wait_for"; wait "$wait_for"' USR1
wait "$wait_for"
status=$?

# A job that fails or is killed runs again, unless its input is bad.
if ((status != 0 && status != 2 && ${SLURM_RESTART_COUNT:-0} < 10)); then
  scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
