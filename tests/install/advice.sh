# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What make install does on each kind of system, and what it says where it cannot.

# advises MODEL DEBIAN BITS MACHINE RELEASE WORDS NOT: it fails, and says WORDS but not NOT.
# The system has the package $KERNEL_PACKAGE, and $OS_RELEASE in that file, and $ARMBIAN in its own.
advises() {
	local root said

	root=$(mktemp -d)
	mkdir -p "$root"/{bin,etc,proc/device-tree,var/lib/dpkg/info}
	touch "$root/var/lib/dpkg/info/${KERNEL_PACKAGE-linux-image-rpi-v8}.list"
	printf 'Raspberry Pi %s Rev 1.1\0' "$1" >"$root/proc/device-tree/model"
	printf 'VERSION_ID="%s"\n%s\n' "$2" "${OS_RELEASE-}" >"$root/etc/os-release"
	[ -z "${ARMBIAN-}" ] || echo "$ARMBIAN" >"$root/etc/armbian-release"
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

# writable COMMAND_LINE MOUNTS WORDS: the check says WORDS and fails, or without them passes.
writable() {
	local root said status=0

	root=$(mktemp -d)
	mkdir "$root/proc"
	echo "$1" >"$root/proc/cmdline"
	printf %b "$2" >"$root/proc/mounts"
	said=$(DPKG_ROOT=$root "$TOP/packaging/check-writable" 2>&1) || status=$?
	rm -r "$root"
	same $status $((${#3} > 0))
	[[ $said == *"$3"* ]] || die "it said: $said"
}

# places 'FOLDER...' 'FOLDER...': on a system with the first folders, overlays go to the second.
places() {
	local root share

	root=$(mktemp -d)
	share=$(mktemp -d)
	cp "$DT"/st7066*.dtbo "$TOP/packaging/place-overlays" "$share"
	(cd "$root" && xargs mkdir -p <<<"$1")
	DPKG_ROOT=$root "$share/place-overlays" 6.12.0
	same "$(find "$root" -name st7066-i2c.dtbo -printf '%h\n' | sed "s|$root/||" | sort | xargs)" "$2"
	DPKG_ROOT=$root "$share/place-overlays" remove
	same "$(find "$root" -type f)" ""
	rm -r "$root" "$share"
}

# fallbacks 'OPTION...' 'MODULE...': for a kernel with those options, Kbuild and dkms name these.
fallbacks() {
	local kernel_source_dir options BUILT_MODULE_NAME

	kernel_source_dir=$(mktemp -d)
	xargs printf 'CONFIG_%s=m\n' <<<"$1" >"$kernel_source_dir/.config"
	mapfile -t options <"$kernel_source_dir/.config"
	# shellcheck source=/dev/null
	kernelver=none . "$TOP/dkms.conf"
	rm -r "$kernel_source_dir"
	same "${BUILT_MODULE_NAME[*]:3}" "$2"

	# shellcheck disable=SC2016 # for make to expand
	same "$(make -sf "$TOP/drivers/fallback/Makefile" "${options[@]}" \
		--eval 'all: ; @echo $(basename $(obj-m))' all)" "$2"
}

test_advice() {
	local rpt=6.12.47+rpt-rpi volumio='VOLUMIO_VERSION="4.0"' base='I2C LEDS_CLASS INPUT'
	local card='/dev/a / ext4 rw 0 0\n/dev/b /boot/firmware vfat'

	prepare_overlays
	check advice.64_bit advises '4 Model B' 13 64 aarch64 $rpt-v8 \
		'apt install linux-headers-rpi-v8' arm_64bit
	check advice.zero advises 'Zero W' 13 32 armv6l $rpt-v6 'apt install linux-headers-rpi-v6' arm_64bit
	check advice.32_bit_pi4_bookworm advises '4 Model B' 12 32 aarch64 $rpt-v8 \
		'arm_64bit=0 in /boot/firmware/config.txt*linux-headers-rpi-v7l' rpi-v8
	check advice.32_bit_pi4_trixie advises 400 13 32 aarch64 $rpt-v8 '64-bit system' arm_64bit
	check advice.32_bit_pi5 advises '5 Model B' 12 32 aarch64 $rpt-v8 '64-bit system' 'apt install'
	check advice.rpi_update advises '5 Model B' 13 64 aarch64 6.18.9-v8-16k+ \
		'--reinstall raspi-firmware*linux-headers-rpi-2712' raspberrypi-kernel-headers
	KERNEL_PACKAGE=raspberrypi-kernel check advice.bullseye advises '3 Model B' 11 32 armv7l \
		6.1.21-v7+ raspberrypi-kernel-headers linux-headers-rpi
	OS_RELEASE=$volumio check advice.volumio advises '4 Model B' 12 32 armv7l 6.6.62-v7l+ \
		'volumio kernelsource' apt
	OS_RELEASE=$volumio check advice.volumio_64 advises '4 Model B' 12 32 aarch64 6.6.62-v8+ \
		'not supported' apt
	KERNEL_PACKAGE=bash check advice.foreign_kernel advises '4 Model B' 12 64 aarch64 6.6.62-v8+ \
		'where this kernel came from' apt
	check advice.ubuntu advises '5 Model B' 25.10 64 aarch64 6.17.0-1003-raspi linux-headers-raspi rpi-
	check advice.debian advises '4 Model B' 13 64 aarch64 6.12.48+deb13-arm64 \
		'apt install linux-headers-6.12.48+deb13-arm64' rpi-
	check advice.armbian advises '' 12 64 aarch64 6.12.30-current-sunxi64 \
		'apt install linux-headers-current-sunxi64' linux-headers-6
	check advice.armbian_vendor advises '' 12 64 aarch64 6.1.115-vendor-rk35xx \
		'apt install linux-headers-vendor-rk35xx' linux-headers-6
	ARMBIAN=$'BRANCH=current\nLINUXFAMILY=sunxi' check advice.older_armbian advises '' 12 32 armv7l \
		6.1.30-sunxi 'apt install linux-headers-current-sunxi' linux-headers-6

	check writable.usually writable 'quiet' "$card rw,errors=remount-ro 0 0\n" ''
	check writable.in_a_container writable 'quiet' 'overlay / overlay rw 0 0\n' ''
	check writable.read_only writable 'quiet' "$card ro,relatime 0 0\n" 'remount,rw /boot/firmware'
	check writable.overlay_root writable 'overlayroot=tmpfs quiet' 'o / overlay rw 0 0\n' raspi-config
	check writable.old_overlay_root writable 'boot=overlay quiet' 'o / overlay rw 0 0\n' raspi-config
	check writable.beneath_the_overlay writable 'overlayroot=tmpfs quiet' "$card rw 0 0\n" ''

	check places.bookworm places 'boot/firmware/overlays boot/overlays' boot/firmware/overlays
	check places.volumio places boot/overlays boot/overlays
	check places.ubuntu places 'boot/firmware/current/overlays etc/flash-kernel' \
		'boot/firmware/current/overlays etc/flash-kernel/dtbs/overlays'
	check places.debian places 'boot/firmware etc/flash-kernel' ''

	check fallbacks.raspberry_pi fallbacks "$base" 'st7066-leds st7066-keys'
	check fallbacks.some fallbacks "$base LEDS_IS31FL319X KEYBOARD_GPIO_POLLED" st7066-leds
	check fallbacks.none fallbacks "$base LEDS_IS31FL319X LEDS_KTD202X KEYBOARD_GPIO_POLLED" ''
	check fallbacks.no_leds fallbacks 'I2C INPUT' st7066-keys
}
