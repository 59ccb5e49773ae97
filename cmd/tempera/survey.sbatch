#!/bin/sh
# Runs a survey as a Slurm job array, with one shard for each task:
#
#   sbatch --array=1-8 survey.sbatch catalogue.csv --each star --planets 1 --out results
#
# The arguments are those of `tempera survey`. The folder must be one that every node sees.
# Options given to sbatch override those below. To go on after the time limit, submit it again.
# To repeat only some tasks, say how many there were: SHARDS=8 sbatch --array=3,5 …
#
#SBATCH --job-name=tempera
#SBATCH --array=1-4
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=1G
#SBATCH --time=02:00:00
#SBATCH --output=tempera-%A-%a.log
set -eu

: "${SLURM_ARRAY_TASK_ID:?submit this script with sbatch --array=1-N}"
exec "${TEMPERA:-tempera}" survey "$@" \
	--shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_MAX}" \
	--workers "${SLURM_CPUS_PER_TASK:-1}"
