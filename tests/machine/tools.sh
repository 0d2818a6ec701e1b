# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The programs that run on the host but must match the guest: its compilers and its Python. They
# come from the guest's release, and run from the cache through wrappers.

PYTHON=$CACHE/python/wrappers/python3

# fetch_tools DIR PATTERN PACKAGE...: with a wrapper for each program whose name matches.
fetch_tools() {
	local dir=$1 libc file flags

	say "Fetching ${*:3}"
	unpack_with_dependencies "$HOST_ARCH" "$dir" "${@:3}"
	mkdir "$dir/libraries" "$dir/wrappers"

	# The C library has to be the host's, since its loader is.
	libc=$(dpkg -L "libc6:$HOST_ARCH")
	for file in "$dir"/{,usr/}lib/"$(triplet_for "$HOST_ARCH")"/*.so*; do
		grep -q "/${file##*/}\$" <<<"$libc" || ln -sfr "$file" "$dir/libraries"
	done

	# shellcheck disable=SC2231 # a pattern
	for file in "$dir"/usr/bin/$2; do
		case ${file##*/} in
		*-gcc | *-gcc-[0-9]*) flags=--sysroot=$dir ;;
		python*) flags=-I ;;
		*) flags= ;;
		esac
		printf '#!/bin/sh\nLD_LIBRARY_PATH=%s PATH=%s exec %s %s "$@"\n' "$dir/libraries" \
			"$dir/usr/bin:/usr/bin:/bin" "$file" "$flags" >"$dir/wrappers/${file##*/}"
	done
	chmod +x "$dir"/wrappers/*
}

triplet_for() {
	case $1 in
	arm64) echo aarch64-linux-gnu ;;
	armhf) echo arm-linux-gnueabihf ;;
	armel) echo arm-linux-gnueabi ;;
	amd64) echo x86_64-linux-gnu ;;
	esac
}

# use_compiler ARCH: set TRIPLET, and put the programs whose names start with it on the path.
use_compiler() {
	local dir=$CACHE/compiler-$1 packages=(gcc libc6-dev)

	TRIPLET=$(triplet_for "$1")
	[ "$1" = "$HOST_ARCH" ] || packages=("gcc-${TRIPLET//_/-}" "libc6-dev-$1-cross")
	once "$dir" fetch_tools "$dir" "$TRIPLET-*" "${packages[@]}"
	[[ $PATH == "$dir/wrappers:"* ]] || PATH=$dir/wrappers:$PATH
}

# Fetch $PYTHON, and dt-schema for it, which Debian 13 lacks.
prepare_python() {
	once "$CACHE/python" fetch_tools "$CACHE/python" python3 python3 dt-schema
}

# dt_schema PROGRAM ARG...
dt_schema() {
	"$PYTHON" "$CACHE/python/usr/bin/$1" "${@:2}"
}
