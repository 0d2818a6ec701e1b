# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the tests ask of the computer that they run on.

# shellcheck disable=SC2034 # for begin's callers
{
	FOR_MODULES=(make xz-utils rsync)
	FOR_GUESTS=("${FOR_MODULES[@]}" qemu-system-arm device-tree-compiler binutils cpio cpp kmod)
	FOR_KERNELS=("${FOR_MODULES[@]}" gcc libc6-dev flex bison bc)
	FOR_PACKAGES=(build-essential debhelper dh-dkms dh-python python3 device-tree-compiler)
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

check_host() {
	local libc

	if ! command -v dpkg >/dev/null || ! command -v apt-get >/dev/null; then
		die "the tests need apt and dpkg. Run them in a container with Debian 12 or 13."
	fi

	HOST_ARCH=$(dpkg --print-architecture)
	[[ $HOST_ARCH == amd64 || $HOST_ARCH == arm64 ]] ||
		die "the tests need a 64-bit system, amd64 or arm64, and this one is $HOST_ARCH."

	libc=$(getconf GNU_LIBC_VERSION)
	dpkg --compare-versions "${libc#* }" ge 2.36 ||
		die "the tests need Debian 12 or newer: their compilers do not run on $libc."

	[ -e /proc/self/fd ] || die "the tests need /proc. Mount it in this chroot."

	if ! "$TOP/packaging/check-path" "$CACHE" || ! mkdir -p "$LOCKS" "$LOGS" ||
		[ ! -w "$CACHE" ] || [ ! -w "$LOCKS" ]; then
		die "cannot keep the kernels in $CACHE. Name another folder in ST7066_CACHE."
	fi
}

# check_space GIGABYTES: the cache can grow to that size.
check_space() {
	local free

	free=$(df -BG --output=avail "$CACHE" | tr -dc 0-9)
	((free >= $1 || free + $(du -sBG "$CACHE" | sed 's/G.*//') >= $1)) ||
		die "this needs $1 GB in $CACHE, and $free GB are free. Name another folder in ST7066_CACHE."
}

# missing_of PACKAGE...
missing_of() {
	local status

	status=$(dpkg-query -W -f '${Status} ${Package}\n' "$@" 2>/dev/null || true)
	printf '%s\n' "$@" | sort -u | comm -23 - <(sed -n 's/.* ok installed //p' <<<"$status" | sort)
}

# begin GIGABYTES PACKAGE...: every script starts with this, and names all that it needs of the
# host. So a host that cannot work is left as it was, and packages are installed only now.
begin() {
	local missing

	check_host
	check_space "$1"
	mapfile -t missing < <(missing_of "${@:2}")
	if [ ${#missing[@]} != 0 ] && [ "$(id -u)" != 0 ]; then
		{ command -v sudo >/dev/null && sudo true; } ||
			die "sudo does not work here. As root, first run: apt install ${missing[*]}"
	fi
	start_reports

	# Runs share their build folders, so a second one waits.
	exec 200>"$CACHE/lock"
	flock -n 200 || { say "Waiting for another run that uses $CACHE"; flock 200; }

	find_mirrors
	[ ${#missing[@]} != 0 ] || return 0
	say "Installing ${missing[*]}"
	# This fails if any source does, even one that we do not need.
	as_root apt-get update >"$LOGS/apt-update.log" 2>&1 || stamped "apt-get update failed; going on"
	quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
		"${missing[@]}"
}
