# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Kernels from the backports of Debian 13. Their headers packages are gone or need a newer
# host, so modules are built against the upstream source with the image's configuration.

BACKPORTS=arm64@trixie-backports

# backport_release NAME: such as 6.18.15+deb13-arm64, or nothing if the archive has none.
backport_release() {
	apt_for $BACKPORTS apt-cache pkgnames linux-image- |
		sed -n -E "s/^linux-image-(${1/newest/[0-9]+.[0-9]+}\.[0-9]+\+deb[0-9]+-arm64)\$/\1/p" |
		sort -V | tail -n 1
}

# backport_tarball NAME: the address, the file's name, its size and its checksum, or nothing.
backport_tarball() {
	local release version

	release=$(backport_release "$1")
	[ -n "$release" ] || return 0
	version=$(apt_for $BACKPORTS apt-cache show "linux-image-$release" | sed -n 's/^Version: //p')
	{ apt_for $BACKPORTS apt-get source --only-source --print-uris "linux=$version" || true; } |
		sed -n "/orig.tar.xz /s/'//gp"
}

has_backport() {
	[ -e "$CACHE/$1/.done" ] || [ -n "$(backport_tarball "$1")" ]
}

fetch_backport() {
	local name=$1 dir=$CACHE/$1 source release packages uri checksum

	source=$(source_of "$name")
	release=$(backport_release "$name")
	read -r uri _ _ checksum < <(backport_tarball "$name") || die "the archive has no Linux $name"

	say "Fetching Linux $release and its source"
	mapfile -t packages < <(apt_for $BACKPORTS apt-cache pkgnames linux- |
		grep -xF "$(printf '%s\n' linux-{image,binary,modules}-"$release")")
	unpack $BACKPORTS "$dir/image" "${packages[@]}"
	quietly /usr/lib/apt/apt-helper -o "APT::Sandbox::User=$(id -un)" download-file "$uri" \
		"$dir/source.tar.xz" "$checksum"
	rm -rf "$source"
	mkdir "$source" "$dir/build"
	tar -xf "$dir/source.tar.xz" -C "$source" --strip-components=1
	rm "$dir/source.tar.xz"

	# Without pahole, the configuration would lose options that change struct module.
	need flex bison bc libelf-dev libdw-dev libssl-dev pahole
	find "$dir/image" \( -name "config-$release" -o -name config \) -type f \
		-exec cp {} "$dir/build/.config" \;
	printf '%s\n' "KERNELRELEASE=$release" KBUILD_MODPOST_WARN=1 >"$dir/make-arguments"
	quietly make -C "$source" O="$dir/build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		olddefconfig
	quietly kmake "$name" modules_prepare
	take_image "$name"
}
