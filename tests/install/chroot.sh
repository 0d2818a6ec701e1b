# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The steps of a guest that need no running kernel, in a chroot of the host's own architecture.
# Nothing is emulated there, so they take minutes instead of an hour.

native_kernel() {
	if [ "$HOST_ARCH" = amd64 ]; then echo amd64; else echo 6.12; fi
}

# in_chroot ROOT STEP...: the chroot has no /sys, so it cannot see the host's modules.
in_chroot() {
	local root=$1 log=$LOGS/chroot.log start=$SECONDS

	cp "$TOP/tests/install/guest" "$root/payload"
	echo "${*:2}" >"$root/payload/steps"
	as_root ln -s /dev/stdout "$root/dev/kmsg"

	doing "Installing in a chroot"

	# The first process of a PID namespace ignores every other signal.
	as_root timeout --signal=KILL 1200 unshare --pid --fork --kill-child --mount-proc="$root/proc" \
		env -i PATH=/payload/bin:/usr/local/bin:/usr/sbin:/usr/bin \
		/usr/sbin/chroot "$root" /payload/guest </dev/null 2>&1 | sed 's/^<2>//' >"$log" || true
	report chroot "$log" 'steps finished with status 0' $start
}

from_chroot() {
	local root=$CACHE/chroot payload=$CACHE/chroot/payload

	prepare_debian "$(native_kernel)"
	unpack_debian "$HOST_ARCH" "$root"
	as_root install -d -o "$(id -u)" "$payload"
	build_packages "$HOST_ARCH" "$payload"
	add_repository "$payload"

	# The install scripts and dkms take the chroot's kernel for the running one.
	mkdir "$payload/bin"
	# shellcheck disable=SC2016 # for that script to expand
	printf '#!/bin/sh\n[ "$1" != -r ] || exec echo %s\nexec /bin/uname "$@"\n' \
		"$(release_of "$(native_kernel)")" >"$payload/bin/uname"
	chmod +x "$payload/bin/uname"

	in_chroot "$root" install_package has_every_part remove_package clone names_missing_headers \
		install_clone has_every_part uninstall_clone
	remove_debian "$root"
}
