#!/usr/bin/env bash
# One task of the array that 'submit' makes. Arguments: SHARDS DIR WORK [OPTION...]
#SBATCH --job-name=ensmon-shard
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=4:00:00
#SBATCH --requeue
set -euo pipefail

shards=$1
folder=$2
work=$3
shift 3
# The number of shards is an argument, since a rerun of a few tasks is a smaller array.
exec "${ENSMON:-ensmon}" watch "$folder" --once --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --database "$work/shard-$SLURM_ARRAY_TASK_ID-of-$shards.db" "$@"
