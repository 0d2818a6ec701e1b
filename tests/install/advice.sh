# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What make install tells the owner of a Raspberry Pi that it cannot build on.

# advises MODEL DEBIAN BITS MACHINE RELEASE WORDS NOT: it fails, and says WORDS but not NOT.
advises() {
	local root said

	root=$(mktemp -d)
	mkdir -p "$root"/{bin,etc,proc/device-tree}
	printf 'Raspberry Pi %s Rev 1.1\0' "$1" >"$root/proc/device-tree/model"
	echo "VERSION_ID=\"$2\"" >"$root/etc/os-release"
	printf '#!/bin/sh\necho %s\n' "$3" >"$root/bin/getconf"
	# shellcheck disable=SC2016 # for the script to expand
	printf '#!/bin/sh\n[ $1 = -m ] && echo %s || echo %s\n' "$4" "$5" >"$root/bin/uname"
	chmod +x "$root"/bin/*

	if said=$(PATH=$root/bin:$PATH "$TOP/packaging/check-headers" "/lib/modules/$5/build" "$root" 2>&1)
	then
		die "it did not fail"
	fi
	rm -r "$root"
	[[ $said == *$6* && $said != *"$7"* ]] || die "it said: $said"
}

test_packaging() {
	local rpt=6.12.47+rpt-rpi

	check advice.64_bit advises '4 Model B' 13 64 aarch64 $rpt-v8 \
		'apt install linux-headers-rpi-v8' arm_64bit
	check advice.zero advises 'Zero W' 13 32 armv6l $rpt-v6 'apt install linux-headers-rpi-v6' arm_64bit
	check advice.32_bit_pi4_bookworm advises '4 Model B' 12 32 aarch64 $rpt-v8 \
		'arm_64bit=0 in /boot/firmware/config.txt*linux-headers-rpi-v7l' rpi-v8
	check advice.32_bit_pi4_trixie advises 400 13 32 aarch64 $rpt-v8 '64-bit system' arm_64bit
	check advice.32_bit_pi5 advises '5 Model B' 12 32 aarch64 $rpt-v8 '64-bit system' 'apt install'
	check advice.rpi_update advises '5 Model B' 13 64 aarch64 6.18.9-v8-16k+ \
		'--reinstall raspi-firmware*linux-headers-rpi-2712' raspberrypi-kernel-headers
	check advice.bullseye advises '3 Model B' 11 32 armv7l 6.1.21-v7+ \
		raspberrypi-kernel-headers linux-headers-rpi
}
