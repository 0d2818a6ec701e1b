# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The kernels that tests run on. prepare_kernel NAME leaves in $CACHE/NAME:
#
#   build    what make -C takes
#   Image    the kernel, board.dtb its Raspberry Pi's device tree, and modules/
#
#   debug               6.12 with KASAN, UBSAN, lockdep and KUnit, built from Debian's source
#   6.1, 6.12, 6.12-rt  Debian's own, for arm64
#   6.18, newest        Debian's backports, for arm64; see backports.sh
#   armv6               Debian's 6.1 for the Raspberry Pi Zero
#   amd64               Debian's 6.12 for a PC, which has no board.dtb
#   armhf               Debian's 6.12 headers, to compile against
#   tiny, kunit         6.12's source with the driver in it; their tests configure and build them

series_of() {
	case $1 in
	6.1 | armv6) echo 6.1 ;;
	6.18 | newest) echo "$1" ;;
	*) echo 6.12 ;;
	esac
}

source_of() {
	case $1 in
	tiny | kunit) echo "$CACHE/source-with-driver" ;;
	*) echo "$CACHE/source-$(series_of "$1")" ;;
	esac
}

arch_of() {
	case $1 in
	armhf | amd64) echo "$1" ;;
	armv6) echo armel ;;
	*) echo arm64 ;;
	esac
}

# The end of the name of a kernel's release
flavour_of() {
	case $1 in
	6.1 | 6.12) echo arm64 ;;
	6.12-rt) echo rt-arm64 ;;
	armv6) echo rpi ;;
	armhf) echo armmp ;;
	amd64) echo amd64 ;;
	*) die "no such kernel: $1" ;;
	esac
}

# set_make_arguments NAME: fill the array MAKE_ARGUMENTS with what a build for that kernel takes.
set_make_arguments() {
	local arch

	MAKE_ARGUMENTS=()
	[ ! -e "$CACHE/$1/make-arguments" ] || mapfile -t MAKE_ARGUMENTS <"$CACHE/$1/make-arguments"
	arch=$(arch_of "$1")
	use_compiler "$arch"
	arch=${arch/arm[eh][lf]/arm}
	MAKE_ARGUMENTS+=(-s -j"$JOBS" ARCH="${arch/amd64/x86}" CROSS_COMPILE="$TRIPLET-"
		CONFIG_DEBUG_INFO_BTF_MODULES=)
}

# kmake NAME ARG...: the kernel's make, with its cross compiler.
kmake() {
	set_make_arguments "$1"
	make -C "$CACHE/$1/build" "${MAKE_ARGUMENTS[@]}" "${@:2}"
}

# newest_release NAME: such as 6.12.122+deb12-arm64. Debian's metapackages are no guide: until
# a new kernel has been signed, they name the previous one, whose headers are gone by then.
newest_release() {
	apt_for "$(arch_of "$1")" apt-cache pkgnames "linux-headers-$(series_of "$1")." |
		sed -n -E "s/^linux-headers-([0-9.]+(-|\+deb)[0-9]+-$(flavour_of "$1"))\$/\1/p" |
		sort -V | tail -n 1 | grep . ||
		die "the mirror has no kernel $1"
}

# release_of NAME: the release whose headers have been fetched
release_of() {
	basename "$(readlink "$CACHE/$1/build")" | sed 's/^linux-headers-//'
}

# image_package NAME: the signed kernel for those headers, or else the unsigned one
image_package() {
	local image

	image=linux-image-$(release_of "$1")
	apt_for "$(arch_of "$1")" apt-cache pkgnames "$image" | sort |
		grep -xF -m 1 -e "$image" -e "$image-unsigned" || die "the archive has no $image"
}

# depends ARCH PACKAGE PATTERN: the first dependency of PACKAGE that matches.
depends() {
	apt_for "$1" apt-cache depends "$2" |
		awk -v p="$3" '$1 == "Depends:" && $2 ~ p && !n++ { print $2 } END { exit !n }' ||
		die "$2 depends on no $3 package"
}

fetch_source() {
	local dir=$CACHE/source-$1

	say "Fetching the source of Linux $1"
	unpack arm64 "$dir/.deb" "linux-source-$1"
	tar -xf "$dir/.deb/usr/src/linux-source-$1.tar.xz" -C "$dir" --strip-components=1
	rm -rf "$dir/.deb"
}

fetch_headers() {
	local name=$1 dir=$CACHE/$1 arch headers common kbuild

	arch=$(arch_of "$name")
	headers=linux-headers-$(newest_release "$name")
	common=$(depends "$arch" "$headers" common)
	kbuild=$(depends "$arch" "$headers" kbuild)

	say "Fetching $headers"
	unpack "$arch" "$dir/root" "$headers" "$common"
	unpack "$HOST_ARCH" "$dir/root" "$kbuild"
	ln -s "root/usr/src/$headers" "$dir/build"
	sed -i "s|/usr/src/|$dir/root&|" "$dir/build/Makefile"
	[[ $arch != arm[eh][lf] ]] || rebuild_modpost "$name"
}

# Debian's modpost for a 64-bit host misjudges the device tables of a 32-bit module.
rebuild_modpost() {
	local dir=$CACHE/$1

	mkdir "$dir/tools"
	cp "$dir/build/.config" "$dir/tools"
	quietly make -j"$JOBS" -C "$(source_of "$1")" O="$dir/tools" ARCH=arm \
		CROSS_COMPILE="$TRIPLET-" olddefconfig prepare0
	cp "$dir/tools/scripts/mod/modpost" "$dir/build/scripts/mod"
}

# Debian leaves out what Raspberry Pi OS ships: charlcd, the in-tree driver and the expander.
build_missing_modules() {
	local name=$1 dir=$CACHE/$1/extra src

	src=$(source_of "$name")/drivers
	mkdir "$dir"
	cp "$src"/auxdisplay/{charlcd,hd44780_common}.[ch] "$src/auxdisplay/hd44780.c" \
		"$src/gpio/gpio-pcf857x.c" "$dir"
	echo 'obj-m := charlcd.o hd44780_common.o hd44780.o gpio-pcf857x.o' >"$dir/Kbuild"
	# The backlight's start is charlcd's default in Kconfig.
	quietly kmake "$name" M="$dir" KCFLAGS=-DCONFIG_CHARLCD_BL_FLASH modules
	cp "$dir"/*.ko "$CACHE/$name/modules"
}

board_of() {
	if [ "$1" = armv6 ]; then echo bcm2835-rpi-zero; else echo bcm2837-rpi-3-b; fi
}

# take_image NAME: keep what a guest needs of the packages that are unpacked in its image/.
take_image() {
	local name=$1 dir=$CACHE/$1 module

	find "$dir/image" -name 'vmlinuz*' -type f -exec mv {} "$dir/Image" \;
	find "$dir/image" -name "$(board_of "$name").dtb" -type f -exec mv {} "$dir/board.dtb" \;

	mkdir "$dir/modules"
	for module in bcm2835_wdt fixed i2c-algo-bit i2c-dev i2c-gpio pwm_bl backlight; do
		find "$dir/image" -name "$module.ko*" -exec mv {} "$dir/modules" \;
	done
	find "$dir/modules" -name '*.xz' -exec unxz {} +
	rm -rf "$dir/image"

	say "Building charlcd for it"
	build_missing_modules "$name"
}

fetch_stock() {
	local name=$1 arch image

	arch=$(arch_of "$name")
	fetch_headers "$name"
	image=$(image_package "$name")
	say "Fetching $image"
	unpack "$arch" "$CACHE/$name/image" "$image"
	take_image "$name"
}

# configure_kernel NAME FRAGMENT...: tinyconfig and the fragments, every line of which must hold.
configure_kernel() {
	local name=$1 build=$CACHE/$1/build src lost
	shift

	src=$(source_of "$name")
	use_compiler arm64
	mkdir -p "$build"
	quietly make -C "$src" O="$build" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- tinyconfig
	(cd "$build" && quietly "$src/scripts/kconfig/merge_config.sh" -m .config "$@")
	quietly kmake "$name" olddefconfig
	if lost=$(grep -h ^CONFIG "$@" | grep -vxFf "$build/.config"); then
		die "the kernel's configuration lacks: $lost"
	fi
}

build_debug() {
	local dir=$CACHE/debug fragment=$TOP/tests/machine/debug.config

	if cmp -s "$fragment" "$dir/fragment" && [ -e "$dir/board.dtb" ]; then
		return
	fi
	say "Building the debug kernel: 3 to 7 minutes on 2 cores, once"
	configure_kernel debug "$fragment"
	quietly kmake debug DTC_FLAGS=-@ Image modules broadcom/bcm2837-rpi-3-b.dtb
	mkdir -p "$dir/modules"
	cp "$dir/build/arch/arm64/boot/Image" "$dir/Image"
	cp "$dir/build/arch/arm64/boot/dts/broadcom/bcm2837-rpi-3-b.dtb" "$dir/board.dtb"
	find "$dir/build/drivers" -name '*.ko' -exec cp {} "$dir/modules" \;
	cp "$fragment" "$dir/fragment"
}

prepare_source() {
	local series

	series=$(series_of "$1")
	once "$(source_of "$series")" fetch_source "$series"
	[ "$(source_of "$1")" = "$(source_of "$series")" ] ||
		once_a_run "$(source_of "$1")" source_with_driver "$(source_of "$1")"
}

prepare_kernel() {
	use_compiler "$(arch_of "$1")"
	if [ "$1" = 6.18 ] || [ "$1" = newest ]; then
		once "$CACHE/$1" fetch_backport "$1"
		return
	fi

	prepare_source "$1"
	case $1 in
	tiny) ;;
	debug) once_a_run debug build_debug ;;
	armhf) once "$CACHE/$1" fetch_headers "$1" ;;
	*) once "$CACHE/$1" fetch_stock "$1" ;;
	esac
}

# source_with_driver DIR: a copy of 6.12's source with the driver and its KUnit tests in it, by the
# steps in Documentation/installing.rst.
source_with_driver() {
	local folder=drivers/auxdisplay/st7066 sync=(rsync -rc --delete --exclude-from="$TOP/.gitignore")

	once "$1" hook_driver "$1" "$(stat -c %Y "$(source_of 6.12)/.done")"
	"${sync[@]}" --exclude=/tests "$TOP/$folder/" "$1/$folder"
	"${sync[@]}" "$TOP"/tests/{kunit,sim} "$1/$folder/tests"
}

# The files are hard links, which sed -i replaces instead of changing.
hook_driver() {
	cp -al "$(source_of 6.12)"/* "$1"
	sed -i -e '/^endif # AUXDISPLAY/i source "drivers/auxdisplay/st7066/Kconfig"' \
		-e '/^endif # AUXDISPLAY/i source "drivers/auxdisplay/st7066/tests/kunit/Kconfig"' \
		"$1/drivers/auxdisplay/Kconfig"
	# shellcheck disable=SC2016 # for make to expand
	sed -i -e '$a obj-$(CONFIG_ST7066) += st7066/' \
		-e '$a obj-$(CONFIG_ST7066_KUNIT_TEST) += st7066/tests/kunit/' "$1/drivers/auxdisplay/Makefile"
}
