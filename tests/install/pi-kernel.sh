# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A kernel with Raspberry Pi's choice of drivers and with overlays at run time, which
# Debian's lacks. It has the release of Debian's 6.12, so that it can take that one's
# place on the guest's disk and use its headers and build tools.

# build_pi_kernel RELEASE CHECKSUM: leaves $CACHE/pi/Image, and what goes on the disk in replace/.
build_pi_kernel() {
	local dir=$CACHE/pi

	say "Building a kernel like Raspberry Pi's: about 8 minutes on 2 cores, once"
	echo "KERNELRELEASE=$1" >"$dir/make-arguments"
	configure_kernel pi "$TOP/tests/machine/pi.config"
	quietly kmake pi Image modules
	quietly kmake pi INSTALL_MOD_PATH="$dir/replace/usr" modules_install
	rm "$dir/replace/usr/lib/modules/$1/build"
	cp "$dir/build/arch/arm64/boot/Image" "$dir"

	mkdir -p "$dir/replace/usr/src"
	(cd "$dir/build" && rsync -rR .config Module.symvers include/{config,generated} \
		arch/arm64/include/generated "$dir/replace/usr/src/linux-headers-$1")
}
