# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# A guest without a device tree: Debian's kernel for x86-64, with Debian's udev and modprobe.

# make_pc_guest WORK: as WORK.cpio
make_pc_guest() {
	local root=$1.root DEBIAN=$CACHE/udev-amd64

	make_guest amd64 "$1"
	guest_cc -o "$root/bin/lcdtest" "$TOP"/tests/guest/{lib/{harness,rig,person},hardware/test-adapters}.c

	once "$DEBIAN" unpack_with_dependencies amd64 "$DEBIAN" udev kmod
	add_files "$root" bin udevadm modprobe
	add_sanitized_lcdctl "$root"
	add_files "$root" lib/systemd systemd-udevd
	mkdir -p "$root"/{etc/udev/rules.d,usr/bin}
	ln -s lib "$root/lib64"
	ln -s /bin/busybox "$root/usr/bin/find"
	echo video:x:44: >"$root/etc/group"
	cp "$DEBIAN/lib/udev/rules.d/80-drivers.rules" "$TOP/packaging/60-st7066.rules" \
		"$root/etc/udev/rules.d"

	install_modules "$root"
	pack_guest "$1"
}

# pc WORK COMMAND_LINE: fill the array QEMU with a command that boots it, in virtual time.
pc() {
	# shellcheck disable=SC2034 # run_qemu uses it
	QEMU=(qemu-system-x86_64 -m 512 -nic none -display none -monitor none -no-reboot
		-icount 'shift=0,sleep=off' -kernel "$CACHE/amd64/Image" -initrd "$1.cpio"
		-append "console=ttyS0 printk.devkmsg=on oops=panic panic=0 $2")
}
