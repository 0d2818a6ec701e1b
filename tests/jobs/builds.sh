# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The driver builds without a warning, in a kernel's tree and for kernels that do not boot here.

# in_tree MODE: the driver's folder in a copy of the kernel's source, as a module (m) or built in (y).
# Both share a build folder, which saves minutes. The kernel has no CONFIG_TTY.
in_tree() {
	local folder=drivers/auxdisplay

	printf 'CONFIG_%s\n' MODULES=y GPIOLIB=y AUXDISPLAY=y "I2C=$1" "ST7066=$1" >"$RUN/fragment"
	configure_kernel tiny "$RUN/fragment"
	same "$(kmake tiny vmlinux modules 2>&1)" ""
	if [ "$1" = y ]; then
		grep -q st7066_bridge_attach "$CACHE/tiny/build/System.map"
		if grep -q st7066_tty_init "$CACHE/tiny/build/System.map"; then die "it has a tty"; fi
	else
		ls "$CACHE/tiny/build/$folder/st7066"/st7066{,-core,-bridge}.ko
	fi
}

builds_cleanly() {
	copy_tree "$(modules_of "$1")"
	same "$(KCFLAGS=-DCONFIG_CHARLCD_MODULE kmake "$1" M="$(modules_of "$1")" W=1 \
		drivers/auxdisplay/st7066/charlcd/bridge-node.o 2>&1)" ""
	same "$(build_modules "$1" 2>&1)" ""
}

in_tree_tests() {
	prepare_kernel tiny
	say "Building inside a kernel tree"
	check builds.in_tree_module in_tree m
	check builds.in_tree_builtin in_tree y
}

build_tests() {
	prepare_kernel "$1"
	say "Building for $1"
	check "builds.$1" builds_cleanly "$1"
}

abi_test() {
	prepare_kernel "$1"
	check "charlcd_abi.$1" charlcd_abi_matches "$1"
}
