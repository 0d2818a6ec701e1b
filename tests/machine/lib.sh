# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What every test script starts from: where things are, and how to do a step only once.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=$(realpath -m "${ST7066_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/st7066}")
LOCKS=$CACHE/locks
LOGS=$CACHE/logs
JOBS=$(nproc)
export TOP CACHE LOGS JOBS LC_ALL=C.UTF-8

# What the caller has set for a build of its own must not reach ours, nor must make's job slots.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH BUILD CC CFLAGS CPPFLAGS CROSS_COMPILE DESTDIR KBUILD_OUTPUT \
	KDIR KERNEL_SRC LDFLAGS LLVM PREFIX
PATH=$PATH:/usr/sbin:/sbin

# Every command inherits the descriptors that these scripts keep open: 200 for the cache's lock, 201
# for other locks, and 202 for the reports. They are so high because dash can redirect only those up
# to 9, and programs such as mmdebstrap need those for the pipes that they hand to it.

# The files that last for this run only
RUN=$(mktemp -d)

# kill_children PID: and theirs. A QEMU that was left over would keep the cache locked.
kill_children() {
	local child

	while IFS=/ read -r _ _ child _; do
		[ -n "$child" ] || continue
		kill_children "$child"
		kill "$child" 2>/dev/null || true
	done <<<"$(grep -lsx "PPid:\s*$1" /proc/[0-9]*/status)"
}
trap 'kill_children $$; rm -rf "$RUN"' EXIT

die() {
	echo "error: $*" >&2
	exit 1
}

# quietly COMMAND...: show its output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) || { echo "$output" >&2; die "failed: $*"; }
}

# locked NAME COMMAND...: wait until no other job is running a command under that name.
locked() {
	local name=${1#"$CACHE/"} held=${held-}

	[[ $held != *"<$name>"* ]] || die "$2 would wait for its own lock, $name"
	held+="<$name>"
	{ flock 201; "${@:2}"; } 201>"$LOCKS/${name//\//-}"
}

fill_unless_done() {
	local dir=$1 recipe
	shift

	recipe=$({ declare -f "$1"; echo "$dir $*"; } | cksum)
	[ "$(cat "$dir/.done" 2>/dev/null)" != "$recipe" ] || return 0
	rm -rf "$dir"
	mkdir -p "$dir"
	"$@"
	echo "$recipe" >"$dir/.done"
}

# once DIR FUNCTION ARG...: fill DIR unless an earlier run did, with the same function and arguments.
# What it leaves may name its own path, so a cache that has been moved is filled again.
once() {
	locked "$1" fill_unless_done "$@"
}

run_unless_done() {
	local mark=$RUN/done-${1//\//-}

	[ ! -e "$mark" ] || return 0
	"${@:2}"
	touch "$mark"
}

# once_a_run NAME COMMAND...: for a build that several jobs need. The first to ask does it.
once_a_run() {
	locked "run-${1#"$CACHE/"}" run_unless_done "${1#"$CACHE/"}" "${@:2}"
}
