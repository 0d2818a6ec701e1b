# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Running a script's jobs side by side. The script defines "job NAME", and starts a job alone
# when its name is the first argument. Further arguments choose tests, and end up in TESTS.

SCRIPT=$(realpath --relative-to="$TOP" "$0")
RERUN=$SCRIPT
TESTS=()
JOB_IS_ALONE=no

# run_job NAME: one that breaks off counts as a failed test.
run_job() {
	# shellcheck disable=SC2034 # for how_to_rerun
	local RERUN="$SCRIPT $1" log=$LOGS/job-$1.txt status

	doing "$1"

	# The pipe's subshell keeps the job's variables to itself.
	set +e
	(set -e; job "$1") 2>&1 | tee "$log"
	status=$?
	set -e
	[ $status = 0 ] || { echo "not ok $1: it broke off"; how_to_rerun "$log"; } | record
}

# alone JOB [TEST]...
alone() {
	# shellcheck disable=SC2034 # the jobs use them
	TESTS=("${@:2}") JOB_IS_ALONE=yes
	run_job "$1"
}

# work CLAIMS JOB...: run each that no other worker has claimed in the folder CLAIMS.
work() {
	local name DOING=$RUN/doing-$BASHPID

	# A command in the background would otherwise go on after Ctrl-C.
	trap 'exit 130' INT
	for name in "${@:2}"; do
		if mkdir "$1/$name" 2>/dev/null; then
			run_job "$name"
		fi
	done
	rm -f "$DOING"
}

# together JOB...: one for each core at a time. They start in order, so the longest should come first.
together() {
	local claims pids=() pid

	rm -f "$DOING"
	claims=$(mktemp -d -p "$RUN")
	for _ in $(seq "$JOBS"); do
		work "$claims" "$@" &
		pids+=($!)
	done
	for pid in "${pids[@]}"; do
		wait "$pid"
	done
}
