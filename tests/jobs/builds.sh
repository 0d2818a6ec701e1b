# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The driver builds without a warning, in a kernel's tree and for kernels that do not boot here.

# in_tree MODE OPTIONS: the driver's folder in a copy of the kernel's source, as a module (m) or built
# in (y), with its three options on (y) or off (n), in which case the kernel has no I2C or tty
# either. All share a build folder, which saves minutes.
in_tree() {
	local build=$CACHE/tiny/build products=vmlinux symbols symbol

	# FUTEX turns on RT_MUTEXES. If I2C did that later, almost every file would be compiled again.
	printf 'CONFIG_%s\n' FUTEX=y MODULES=y GPIOLIB=y AUXDISPLAY=y "ST7066=$1" >"$RUN/fragment"
	if [ "$2" = y ]; then
		printf '%s\n' "CONFIG_I2C=$1" CONFIG_TTY=y '# CONFIG_VT is not set'
	else
		echo '# CONFIG_ST7066_PANIC is not set'
	fi >>"$RUN/fragment"
	configure_kernel tiny "$RUN/fragment"
	same "$(kmake tiny vmlinux modules 2>&1)" ""

	[ "$1" = y ] || products=$(echo drivers/auxdisplay/st7066/st7066{,-core,-bridge}.ko)
	symbols=$(cd "$build" && xargs "$TRIPLET-nm" <<<"$products")
	grep -qw st7066_bridge_attach <<<"$symbols"
	for symbol in st7066_{pcf8574_driver,tty_init,panic_notify,gpio_panic_run}; do
		same "$symbol $(grep -qw "$symbol" <<<"$symbols" && echo y || echo n)" "$symbol $2"
	done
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
	check builds.in_tree_without_options in_tree m n
	check builds.in_tree_module in_tree m y
	check builds.in_tree_builtin in_tree y y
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
