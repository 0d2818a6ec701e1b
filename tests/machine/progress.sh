# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Saying what a run is doing. Each worker keeps its latest step in the file $DOING.

DOING=$RUN/doing-0

stamped() {
	printf '== %d:%02d %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$*" >&2
}

# doing STEP: note the step for the reports, without printing it now
doing() {
	echo "$*" >"$DOING"
}

say() {
	doing "$*"
	stamped "$*"
}

# Nothing is written to its input. So read times out every 20 s, until the run ends and closes that.
report_steps() {
	while read -r -t 20; (($? > 128)); do
		stamped "Still at: $(cat "$RUN"/doing-* 2>/dev/null | paste -sd';' | sed 's/;/; /g')"
	done
}

start_reports() {
	exec 202> >(report_steps)
}

stop_reports() {
	exec 202>&-
}
