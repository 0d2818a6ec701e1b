# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Putting a guest together, and booting it on QEMU's Raspberry Pi 3 or Zero.

GUEST_CFLAGS=(-std=gnu2x -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -O2 -Wall -Wextra -Werror -Wno-unused-parameter
	-Wno-missing-field-initializers -Wno-sign-compare -fno-toplevel-reorder -static -s)
SANITIZED_CFLAGS='-O1 -Werror -fsanitize=address,undefined -fno-sanitize-recover=all'

guest_cc() {
	"$TRIPLET-gcc" "${GUEST_CFLAGS[@]}" "$@"
}

build_lcdtest() {
	doing "Building the guest's tests"
	copy_tree "$1"
	quietly make -C "$1/tests/guest" -j"$JOBS" CC="$TRIPLET-gcc" \
		CFLAGS="${GUEST_CFLAGS[*]} -idirafter $DEBIAN/usr/include" \
		LDLIBS="$DEBIAN/usr/lib/$TRIPLET/libvterm.a"
}

# add_lcdtest ROOT: it takes long to compile, so the guests of one architecture share it.
add_lcdtest() {
	local dir=$CACHE/lcdtest-$TRIPLET

	once_a_run "$dir" build_lcdtest "$dir"
	cp "$dir/tests/guest/lcdtest" "$1/bin"
}

lcdctl_checksum() {
	find "$TOP"/{Makefile,dkms.conf,tools/lcdctl,drivers/auxdisplay/st7066/uapi} -type f -print0 |
		sort -z | xargs -0 cat | cksum
}

# build_lcdctl DIR CC CFLAGS LDFLAGS CHECKSUM
build_lcdctl() {
	quietly make -C "$TOP" lcdctl BUILD="$1" CC="$2" CFLAGS="$3" LDFLAGS="$4"
}

# add_lcdctl ROOT KIND CFLAGS LDFLAGS: shared in the same way
add_lcdctl() {
	local dir=$CACHE/lcdctl-$2-$TRIPLET

	once "$dir" build_lcdctl "$dir" "$TRIPLET-gcc" "$3" "$4" "$(lcdctl_checksum)"
	cp "$dir/lcdctl" "$1/bin"
}

# add_sanitized_lcdctl ROOT: the address sanitizer cannot be linked into a static program.
add_sanitized_lcdctl() {
	add_lcdctl "$1" sanitized "$SANITIZED_CFLAGS" '-static-libasan -static-libubsan -no-pie'
	add_libraries_of "$1" "$1/bin/lcdctl"
}

# make_guest KERNEL WORK: leave a root file system for KERNEL in WORK.root.
make_guest() {
	local kernel=$1 root=$2.root busybox modules

	prepare_modules "$kernel"
	modules=$(modules_of "$kernel")
	busybox=$CACHE/busybox-$(arch_of "$kernel")
	once "$busybox" unpack "$(arch_of "$kernel")" "$busybox" busybox-static

	rm -rf "$root"
	mkdir -p "$root"/{bin,dev,modules,proc,sys,tmp}
	cp "$busybox/bin/busybox" "$root/bin"
	cp "$TOP/tests/guest/init" "$root"
	cp -r "$TOP/examples" "$root"
	add_lcdctl "$root" static '-O2 -Werror' '-static -s'
	cp "$CACHE/$kernel"/modules/*.ko "$root/modules"
	[ -z "${WITHOUT_CHARLCD-}" ] || rm "$root"/modules/{charlcd,hd44780*}.ko
	find "$modules" -name '*.ko' -exec cp {} "$root/modules" \;
	find "$modules" -name '*.ko' -printf "$root/modules/%f\0" |
		xargs -0 "$TRIPLET-strip" --strip-debug
}

# install_modules ROOT: move them to where modprobe looks.
install_modules() {
	local release

	release=$(modinfo -F vermagic "$1/modules/st7066.ko" | cut -d' ' -f1)
	mkdir -p "$1/lib/modules"
	mv "$1/modules" "$1/lib/modules/$release"
	quietly depmod -b "$1" "$release"
}

pack_guest() {
	(cd "$1.root" && find . | cpio -o -H newc -R 0:0 --quiet) >"$1.cpio"
}

# add_overlay BASE SOURCE OUT
add_overlay() {
	cpp -nostdinc -undef -x assembler-with-cpp "$2" | dtc -q -@ -o "$3.dtbo"
	fdtoverlay -i "$1" -o "$3" "$3.dtbo"
}

# add_dtoverlay ROOT: the shipped overlays, and stand-ins for Raspberry Pi's tools.
add_dtoverlay() {
	local source

	guest_cc -idirafter "$DEBIAN/usr/include" -o "$1/bin/apply-params" "$TOP/tests/overlays/dtparam.c" \
		"$DEBIAN"/usr/lib/*/libfdt.a
	cp "$TOP"/tests/overlays/{dtoverlay,dtparam} "$1/bin"
	quietly make -C "$TOP" overlays BUILD="$1/boot/firmware/overlays"
	touch "$1/boot/firmware/config.txt"
	mkdir -p "$1/examples"
	dtc -q -@ -o "$1/examples/orangepi-pc.dtbo" "$TOP/examples/orangepi-pc.dts"
	for source in "$TOP"/tests/overlays/*.dts; do
		dtc -q -@ -o "$1/boot/firmware/overlays/$(basename "$source" .dts).dtbo" "$source"
	done
}

# make_test_guest KERNEL WORK: the same with the tests, as WORK.cpio and WORK.dtb.
make_test_guest() {
	local kernel=$1 work=$2

	make_guest "$kernel" "$work"
	prepare_programs "$(arch_of "$kernel")"
	add_programs "$work.root"
	add_lcdtest "$work.root"
	[ "$kernel" != debug ] || add_sanitized_lcdctl "$work.root"
	add_dtoverlay "$work.root"
	install -D -m 644 -t "$work.root/manual" "$TOP"/Documentation/*.rst
	pack_guest "$work"
	add_overlay "$CACHE/$kernel/board.dtb" "$TOP/tests/guest/rig.dtso" "$work.dtb"
	add_overlay "$CACHE/$kernel/board.dtb" "$TOP/tests/guest/header.dtso" "$work-header.dtb"
}

# raspberry_pi TIME KERNEL WORK DTB COMMAND_LINE: fill the array QEMU with a command that boots it.
#
#   virtual  one core and one instruction a nanosecond, so timings repeat; idle time is skipped
#   slow     the same at 4 ns an instruction, roughly a Pi Zero
#   real     four cores on the host's clock, for races
#   single   one core on the host's clock
raspberry_pi() {
	local line="console=ttyAMA0 printk.devkmsg=on oops=panic panic=0 $5"

	# Many of the rig's nodes name the same lines, which new kernels would take for sharing.
	# QEMU lacks the registers of the Pi Zero's power domains.
	line="initcall_blacklist=gpio_shared_init,bcm2835_power_driver_init $line"

	QEMU=(qemu-system-aarch64 -M raspi3b)
	[ "$2" != armv6 ] || QEMU=(qemu-system-arm -M raspi0)
	QEMU+=(-nic none -display none -monitor none
		-kernel "$CACHE/$2/Image" -initrd "$3.cpio" -dtb "$4")
	[ "$1" != virtual ] || QEMU+=(-icount 'shift=0,sleep=off')
	[ "$1" != slow ] || QEMU+=(-icount 'shift=2,sleep=off')
	if [ "$1" != real ] && [ "$2" != armv6 ]; then
		QEMU+=(-global bcm2837.enabled-cpus=1)
		line="nosmp $line"
	fi
	QEMU+=(-append "$line")
}

# run_qemu LOG SECONDS: run ${QEMU[@]}, which cannot power itself off, until the guest is done.
run_qemu() {
	local log=$1 halted='reboot: ' pid

	[ -z "${ST7066_COVERAGE-}" ] || halted='gcov-log: done'
	: >"$log"
	timeout --foreground "$2" "${QEMU[@]}" -serial "file:$log" </dev/null 2>"$log.qemu" &
	pid=$!
	while kill -0 $pid 2>/dev/null &&
		! grep -aqE "guest finished with .* taint [0-9]+\s\$|$halted|Rebooting in|end Kernel panic" "$log"; do
		doing "$(basename "$log" .log), after $(grep -ac 'lcdtest: .*ok ' "$log") tests"
		sleep 0.5
	done
	kill $pid 2>/dev/null || true
	wait $pid 2>/dev/null || true
}
