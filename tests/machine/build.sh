# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Building this project for a test kernel. It happens in a copy under $CACHE, so the
# checkout stays clean and each kernel keeps its own objects.

# copy_tree DIR: only changed files get a new time, so a fresh clone rebuilds nothing.
copy_tree() {
	mkdir -p "$1"
	rsync -rlpc --delete --exclude=/.git --exclude-from="$TOP/.gitignore" "$TOP/" "$1/"
}

# Raspberry Pi's kernels lack these drivers, so the tests build ours for every kernel.
NOT_ON_A_PI=(CONFIG_KEYBOARD_GPIO_POLLED= CONFIG_LEDS_IS31FL319X= CONFIG_LEDS_KTD202X=)

# modules_of NAME: the folder in which the driver is built for that kernel
modules_of() {
	echo "$CACHE/$1/work${WITHOUT_CHARLCD:+-bare}${ST7066_BENCH:+-bench}${ST7066_COVERAGE:+-coverage}"
}

# build_modules NAME ARG...: against NAME's charlcd, unless WITHOUT_CHARLCD is set.
build_modules() {
	local symbols=$CACHE/$1/extra/Module.symvers flags=-Werror dir

	set_make_arguments "$1"
	if [ -e "$symbols" ] && [ -z "${WITHOUT_CHARLCD-}" ]; then
		flags+=" -DCONFIG_CHARLCD_MODULE"
		MAKE_ARGUMENTS+=(KBUILD_EXTRA_SYMBOLS="$symbols")
	fi
	[ "$1" != debug ] || MAKE_ARGUMENTS+=(CONFIG_ST7066_KUNIT_TEST=m)
	[ -z "${ST7066_COVERAGE-}" ] || MAKE_ARGUMENTS+=(GCOV_PROFILE=y)
	dir=$(modules_of "$1")
	copy_tree "$dir"

	# Debug information slows the build, and is stripped for the guests anyway.
	make -C "$dir" KERNEL_SRC="$CACHE/$1/build" "${MAKE_ARGUMENTS[@]}" W=1 KCFLAGS="$flags" \
		CONFIG_DEBUG_INFO= "${NOT_ON_A_PI[@]}" "${@:2}" all
}

build_with_simulator() {
	say "Building the driver and the simulator for $1${WITHOUT_CHARLCD:+ without charlcd}"
	quietly build_modules "$1" ST7066_TESTS=1
}

# prepare_modules NAME
prepare_modules() {
	prepare_kernel "$1"
	once_a_run "$(modules_of "$1")" build_with_simulator "$1"
}
