# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Results are lines of "ok NAME", "not ok NAME" or "skip NAME" in the file $RESULTS. Lines that
# start with "#" follow a failure, and name its log and the command that runs it again.

RESULTS=$RUN/results
: >"$RESULTS"

# What the kernel says when something is wrong with it
ALARMS='WARNING:|BUG:|UBSAN:|Oops|Call trace:|Kernel panic|INFO: (task|rcu)|suspected memory leak'

# The kernel says this of any overlay that adds a property to a node that it did not add.
alarms_in() {
	grep -aE "$ALARMS" "$1" | grep -av 'OF: overlay: WARNING: memory leak will occur' |
		grep -avE "${EXPECTED:-^$}" || true
}

same() {
	[ "$1" = "$2" ] || die "got '$1', not '$2'"
}

# how_to_rerun LOG [TEST]
how_to_rerun() {
	local test=${2-}

	# A command that has arguments already takes no test.
	[[ $RERUN != *' '*' '* ]] || test=
	[[ $test != *[!a-zA-Z0-9_.,=-]* ]] || test=${test@Q}
	echo "#   log: $1"
	echo "#   rerun: $RERUN${test:+ $test}"
}

# Print the results on standard input, but for the good ones, and keep them.
record() {
	local lines

	lines=$(cat)
	echo "$lines" >>"$RESULTS"
	grep -avE '^(ok|skip) ' <<<"$lines" || true
}

# is_chosen TEST: the command line names it, or its suite, or no test at all.
is_chosen() {
	local chosen

	for chosen in "${TESTS[@]}"; do
		[[ $1 != "$chosen" && $1 != "$chosen".* ]] || return 0
	done
	[ ${#TESTS[@]} = 0 ]
}

# check NAME COMMAND...: one test on the host. Its first failing command fails it.
check() {
	local name=$1 log=$LOGS/${1//[^a-zA-Z0-9_.-]/-}.txt status
	shift

	is_chosen "$name" || return 0
	doing "$name"
	set +e
	(set -e; "$@") >"$log" 2>&1
	status=$?
	set -e

	if [ $status = 0 ]; then
		echo "ok $name" >>"$RESULTS"
		rm "$log"
	else
		{ echo "not ok $name"; how_to_rerun "$log" "$name"; } | record
		tail -n 30 "$log" | sed 's/^/# /'
	fi
}

# judge NAME LOG ENDING: the results in a guest's log, and one more for the boot as a whole.
judge() {
	local name=$1 log=$2 ending=$3 results line

	results=$(tr -d '\r' <"$log" | sed -n -E -e 's/^\[[ 0-9.]+\] //' \
		-e "s/^lcdtest: (ok|not ok|skip) /\1 $name: /p" \
		-e "s/^    (ok|not ok) [0-9]+ /\1 $name: kunit./p" \
		-e 's/^lcdtest: # /# /p')
	[ -z "$results" ] || while read -r line; do
		echo "$line"
		[[ $line != 'not ok '* ]] || how_to_rerun "$log" "${line#*: }"
	done <<<"$results"

	if [ -n "$(alarms_in "$log")" ]; then
		echo "not ok $name: the kernel warned"
		alarms_in "$log" | sed -n '1,3s/^/# /p'
	elif ! grep -aqE "$ending" "$log"; then
		echo "not ok $name: the guest failed, crashed or hung"
	elif ! grep -qE '^(ok|not ok) ' <<<"$results"; then
		echo "not ok $name: the guest ran no test"
	else
		echo "ok $name: the guest ended well"
		return
	fi
	how_to_rerun "$log"
}

# report NAME LOG ENDING START: record what the log says of a guest that started at START seconds.
report() {
	local results

	results=$(judge "$1" "$2" "$3")
	stamped "$1: $(grep -c '^ok' <<<"$results") passed in $((SECONDS - $4)) s"
	record <<<"$results"
}

# boot NAME SECONDS [ENDING]: run ${QEMU[@]} and record what it finds.
boot() {
	local log=$LOGS/$1.log start=$SECONDS

	run_qemu "$log" "$2"
	report "$1" "$log" "${3:-guest finished with status 0,}" $start
}

# The last line of every run
conclude() {
	local passed failed skipped

	passed=$(grep -c '^ok ' "$RESULTS" || true)
	failed=$(grep -c '^not ok ' "$RESULTS" || true)
	skipped=$(grep -c '^skip ' "$RESULTS" || true)
	grep '^skip ' "$RESULTS" || true
	grep -aE '^(not ok |#   (log|rerun): )' "$RESULTS" || true
	echo "$passed passed, $failed failed, $skipped skipped"
	[ "$failed" = 0 ] && [ "$passed" != 0 ]
}
