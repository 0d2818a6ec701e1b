# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A Debian 12 system with systemd, udev and dkms: as an archive for any architecture, and as a disk
# image for arm64.

# mmdebstrap runs the packages' scripts through qemu-user, which needs its binfmt handler.
enable_binfmt() {
	local fs=/proc/sys/fs/binfmt_misc

	[ -e "$fs/register" ] || as_root mount -t binfmt_misc binfmt_misc "$fs"
	[ -e "$fs/qemu-aarch64" ] ||
		as_root cp /usr/lib/binfmt.d/qemu-aarch64.conf "$fs/register"
}

# bootstrap ARCH PACKAGE...: with those packages of a kernel and its headers.
bootstrap() {
	local dir=$CACHE/debian-$1
	local packages=(systemd-sysv udev dbus dkms make gcc libc6-dev git sudo hostname device-tree-compiler
		python3-venv python3-wheel-whl tiny-initramfs "${@:2}")

	[ "$1" = "$HOST_ARCH" ] || enable_binfmt
	say "Building a Debian system for $1, once"
	sources_for "$RELEASE" >"$dir/sources.list"
	# shellcheck disable=SC2016 # mmdebstrap passes the directory to its hooks
	quietly as_root mmdebstrap --arch="$1" --variant=apt --include="${packages[*]}" \
		--aptopt='Acquire::Check-Valid-Until "false"' \
		--customize-hook='chroot "$1" useradd -m -G video,sudo pi' \
		--customize-hook='chroot "$1" useradd -m guest' \
		--customize-hook='echo cabinet >"$1/etc/hostname"' \
		"$RELEASE" "$dir/root.tar" "$dir/sources.list"
}

# prepare_debian KERNEL: a system for that kernel's architecture, which has that kernel installed
prepare_debian() {
	local arch

	arch=$(arch_of "$1")
	prepare_kernel "$1"
	once "$CACHE/debian-$arch" bootstrap "$arch" "$(image_package "$1")" \
		"linux-headers-$(release_of "$1")"
}

# remove_debian DIR: its files belong to root.
remove_debian() {
	as_root rm -rf --one-file-system "$1"
}

# unpack_debian ARCH DIR
unpack_debian() {
	remove_debian "$2"
	mkdir "$2"
	as_root tar --numeric-owner -xf "$CACHE/debian-$1/root.tar" -C "$2"
}

# build_disk STAMP: leaves $CACHE/disk/image. A new STAMP says that the system has changed.
build_disk() {
	local root=$CACHE/disk-root

	unpack_debian arm64 "$root"
	quietly as_root mke2fs -t ext4 -d "$root" "$CACHE/disk/image" 3G
	as_root chown "$(id -u)" "$CACHE/disk/image"
	remove_debian "$root"
}

prepare_disk() {
	prepare_debian 6.12
	once "$CACHE/disk" build_disk "$(cat "$CACHE/debian-arm64/.done")"
}

# add_repository PAYLOAD: for a guest to clone. Without --no-local, git would only refer to the
# objects that this checkout borrows from another, which a guest cannot reach.
add_repository() {
	git clone -q --bare --no-local "$TOP" "$1/st7066.git"
}
