# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What every test script starts from: where things are, and how to get Debian's packages.

set -euo pipefail

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${ST7066_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/st7066}
JOBS=$(nproc)
export TOP CACHE JOBS LC_ALL=C.UTF-8

# A calling make must not hand its variables and job slots to the kernel's.
unset MAKEFLAGS MAKELEVEL MFLAGS
PATH=$PATH:/usr/sbin:/sbin
mkdir -p "$CACHE"

say() {
	echo "== $*" >&2
}

die() {
	echo "error: $*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# quietly COMMAND...: show its output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) || { echo "$output" >&2; die "failed: $*"; }
}

# need PACKAGE...: install on the host those that are missing.
need() {
	local package missing=()

	for package; do
		dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
			missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	say "Installing ${missing[*]}"
	quietly as_root apt-get update
	quietly as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y --no-install-recommends "${missing[@]}"
}

# apt_for ARCH TOOL ARG...: apt with package lists of its own, so the host gains no architecture.
apt_for() {
	local arch=$1 tool=$2 state=$CACHE/apt/$1
	local options=(-o "APT::Architecture=$arch" -o "APT::Architectures=$arch"
		-o "Dir::State=$state" -o "Dir::State::status=$state/status"
		-o "Dir::Cache=$state" -o Dir::Cache::pkgcache=pkgcache.bin
		-o "APT::Sandbox::User=$(id -un)")
	shift 2

	# Mirrors drop old versions, so lists older than a day may name files that are gone.
	if [ -z "$(find "$state/updated" -mtime -1 2>/dev/null)" ]; then
		mkdir -p "$state/lists/partial" "$state/archives/partial"
		touch "$state/status"
		quietly apt-get "${options[@]}" update
		touch "$state/updated"
	fi
	"$tool" "${options[@]}" "$@"
}

# unpack ARCH DIR PACKAGE...: unpack Debian packages into DIR without installing them.
unpack() {
	local arch=$1 dir=$2 debs deb
	shift 2

	debs=$(mktemp -d "$CACHE/debs.XXXXXX")
	(cd "$debs" && quietly apt_for "$arch" apt-get download "$@")
	mkdir -p "$dir"
	for deb in "$debs"/*.deb; do
		dpkg -x "$deb" "$dir"
	done
	rm -rf "$debs"
}

# unpack_with_dependencies DIR PACKAGE...: for arm64
unpack_with_dependencies() {
	local packages

	mapfile -t packages < <(apt_for arm64 apt-get -s --no-install-recommends install "${@:2}" |
		awk '$1 == "Inst" { print $2 }')
	unpack arm64 "$1" "${packages[@]}"
}

# once DIR FUNCTION ARG...: fill DIR unless an earlier run did, with the same function and arguments.
once() {
	local dir=$1 recipe
	shift

	recipe=$({ declare -f "$1"; echo "${*//$CACHE/}"; } | cksum)
	[ "$(cat "$dir/.done" 2>/dev/null)" != "$recipe" ] || return 0
	rm -rf "$dir"
	mkdir -p "$dir"
	"$@"
	echo "$recipe" >"$dir/.done"
}
