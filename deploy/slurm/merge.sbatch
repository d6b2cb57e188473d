#!/usr/bin/env bash
# Joins the shards of the array that 'submit' makes, into ENSMON_DATABASE or else WORK/merged.db. Arguments: SHARDS WORK
#SBATCH --job-name=ensmon-merge
#SBATCH --mem=4G
#SBATCH --time=4:00:00
#SBATCH --requeue
set -euo pipefail

shards=$1
work=$2
# An address with a password stays out of the command line.
export ENSMON_DATABASE=${ENSMON_DATABASE:-$work/merged.db}
exec "${ENSMON:-ensmon}" database merge "$work"/shard-*-of-"$shards".db
