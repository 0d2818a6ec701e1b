# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Kernels from the backports of Debian 13. Their headers packages are gone or need a newer
# host, so modules are built against their source with the image's configuration.

BACKPORTS=arm64@trixie-backports

# backport_release NAME: such as 6.18.15+deb13-arm64, or nothing if the archive has none.
backport_release() {
	apt_for $BACKPORTS apt-cache pkgnames linux-image- |
		sed -n -E "s/^linux-image-(${1/newest/[0-9]+.[0-9]+}\.[0-9]+\+deb[0-9]+-arm64)\$/\1/p" |
		sort -V | tail -n 1
}

# download_source RELEASE: as source.tar.xz, from linux-source or else the upstream tarball.
download_source() {
	local version series=${1%.*} uri checksum

	version=$(apt_for $BACKPORTS apt-cache show "linux-image-$1" | sed -n 's/^Version: //p')
	if apt_for $BACKPORTS apt-get download "linux-source-$series=$version"; then
		dpkg -x linux-source-*.deb . && rm linux-source-*.deb &&
			mv "usr/src/linux-source-$series.tar.xz" source.tar.xz
		return
	fi

	read -r uri _ _ checksum < <(apt_for $BACKPORTS apt-get source --only-source --print-uris \
		"linux=$version" | sed -n "/orig.tar.xz /s/'//gp") || return
	download "$uri" source.tar.xz "$checksum"
}

# download_backport RELEASE: its source and its packages, into the current folder.
download_backport() {
	local packages

	mapfile -t packages < <(apt_for $BACKPORTS apt-cache pkgnames linux- |
		grep -xF "$(printf '%s\n' linux-{image,base,binary,modules}-"$1")")
	download_source "$1" && apt_for $BACKPORTS apt-get download "${packages[@]}"
}

# try_backport NAME DIR: an index can name files that are gone, so only downloading them tells.
try_backport() {
	local release output

	quietly apt_for $BACKPORTS apt-cache policy
	release=$(backport_release "$1")
	[ -n "$release" ] || return 0

	say "Fetching Linux $release and its source"
	if output=$(cd "$2" && download_backport "$release" 2>&1); then
		echo "$release" >"$2/complete"
	elif ! grep -qE '404 +Not Found|Unable to find a source' <<<"$output"; then
		die "cannot fetch Linux $release: $output"
	fi
}

# has_backport NAME
has_backport() {
	once "$CACHE/$1-downloads" try_backport "$1" "$CACHE/$1-downloads"
	[ -e "$CACHE/$1-downloads/complete" ]
}

fetch_backport() {
	local name=$1 dir=$CACHE/$1 downloads=$CACHE/$1-downloads source release deb

	has_backport "$name" || die "the archive has no Linux $name"
	source=$(source_of "$name")
	release=$(cat "$downloads/complete")
	rm -rf "$source"
	mkdir "$source" "$dir/build"
	tar -xf "$downloads/source.tar.xz" -C "$source" --strip-components=1
	for deb in "$downloads"/*.deb; do
		dpkg -x "$deb" "$dir/image"
	done

	# Without the host's pahole, the configuration would lose options that change struct module.
	find "$dir/image" \( -name "config-$release" -o -name config \) -type f \
		-exec cp {} "$dir/build/.config" \;
	[ -e "$dir/build/.config" ] || die "the packages of Linux $release have no configuration"
	printf '%s\n' "KERNELRELEASE=$release" KBUILD_MODPOST_WARN=1 >"$dir/make-arguments"
	quietly make -C "$source" O="$dir/build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		olddefconfig
	quietly kmake "$name" modules_prepare
	take_image "$name"
	if [ ! -e "$dir/board.dtb" ]; then
		quietly kmake "$name" DTC_FLAGS=-@ "broadcom/$(board_of "$name").dtb"
		cp "$dir/build/arch/arm64/boot/dts/broadcom/$(board_of "$name").dtb" "$dir/board.dtb"
	fi
}
