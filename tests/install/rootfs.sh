# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A Debian 12 system for arm64 with systemd, udev and dkms, as a disk image in $CACHE/debian.

# mmdebstrap runs the packages' scripts through qemu-user, which needs its binfmt handler.
enable_binfmt() {
	local fs=/proc/sys/fs/binfmt_misc

	[ "$HOST_ARCH" != arm64 ] || return 0
	[ -e "$fs/register" ] || as_root mount -t binfmt_misc binfmt_misc "$fs"
	[ -e "$fs/qemu-aarch64" ] ||
		as_root cp /usr/lib/binfmt.d/qemu-aarch64.conf "$fs/register"
}

# build_rootfs PACKAGE...: with those packages of a kernel and its headers.
build_rootfs() {
	local dir=$CACHE/debian
	local packages=(systemd-sysv udev dbus dkms make gcc libc6-dev git sudo hostname device-tree-compiler
		python3-venv python3-wheel-whl tiny-initramfs "$@")

	enable_binfmt
	say "Building a Debian system for arm64: about 8 minutes, once"
	sources_for "$RELEASE" >"$dir/sources.list"
	# shellcheck disable=SC2016 # mmdebstrap passes the directory to its hooks
	quietly as_root mmdebstrap --arch=arm64 --variant=apt --include="${packages[*]}" \
		--aptopt='Acquire::Check-Valid-Until "false"' \
		--customize-hook='chroot "$1" useradd -m -G video,sudo pi' \
		--customize-hook='chroot "$1" useradd -m guest' \
		--customize-hook='echo cabinet >"$1/etc/hostname"' \
		"$RELEASE" "$dir/root" "$dir/sources.list"
	quietly as_root mke2fs -t ext4 -d "$dir/root" "$dir/disk" 3G
	as_root chown "$(id -u)" "$dir/disk"
	as_root rm -rf "$dir/root"
}
