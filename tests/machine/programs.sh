# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Debian's programs and libraries for the guest's architecture, which guest tests run and link with.

PACKAGES=(coreutils dialog i2c-tools kmod lcdproc lcdproc-extra-drivers libc-bin libfdt-dev
	libncurses-dev libvterm-dev mawk ncurses-base ncurses-bin procps python3 python3-smbus
	python3-smbus2 sed systemd udev util-linux)

# The same version on the host compiles far faster than an emulated one.
compile_python() {
	prepare_python
	quietly "$PYTHON" -m compileall -q --invalidation-mode unchecked-hash "$@"
}

# fetch_programs ARCH PACKAGE...: without the largest parts of Python's library that no test uses.
fetch_programs() {
	say "Fetching the guest's programs for $1"
	unpack_with_dependencies "$1" "$DEBIAN" "${@:2}"
	rm -rf "$DEBIAN"/usr/lib/python3.*/{asyncio,pydoc_data,test,unittest,xml*,lib-dynload/_codecs_*}
	compile_python "$DEBIAN"/usr/lib/python3.*
}

# prepare_programs ARCH: unpack them in $DEBIAN.
prepare_programs() {
	DEBIAN=$CACHE/packages-$1
	once "$DEBIAN" fetch_programs "$1" "${PACKAGES[@]}"
}

# add_files ROOT FOLDER NAME...: put each program or library in FOLDER, and what it loads in /lib.
add_files() {
	local root=$1 folder=$2 name file
	shift 2

	mkdir -p "$root/$folder"
	for name; do
		[ ! -e "$root/$folder/$name" ] || continue
		file=$(find "$DEBIAN"/{,usr/}{bin,sbin,lib} -name "$name" ! -type d -print -quit)
		[ -n "$file" ] || die "no package has $name"
		cp -L "$file" "$root/$folder/$name"
		add_libraries_of "$root" "$file"
	done
}

# add_libraries_of ROOT FILE
add_libraries_of() {
	local needed

	mapfile -t needed < <(readelf -d "$2" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p')
	add_files "$1" lib "${needed[@]}"
}

# add_programs ROOT
add_programs() {
	add_files "$1" usr/bin agetty clear dialog ls mawk python3 sed stty tail timeout tput watch LCDd
	add_files "$1" usr/lib/lcdproc curses.so hd44780.so
	install -D -t "$1/etc" "$TOP/tests/programs/LCDd-backpack.conf"
	cp -r "$DEBIAN/lib/terminfo" "$1/lib"
	cp -r "$DEBIAN"/usr/lib/{locale,python3.*} "$1/usr/lib"
	mkdir -p "$1/usr/lib/python3/dist-packages"
	cp -r "$TOP"/{tools/python/st7066,tests/guest/python/programs} "$1/usr/lib/python3/dist-packages"
	compile_python -f "$1/usr/lib/python3/dist-packages"
	# Outside Python's path, since most tests show that they are not needed
	cp -r "$DEBIAN"/usr/lib/python3/dist-packages/smbus{.*.so,2} "$1/usr/lib"
	add_files "$1" lib libffi.so.8 libi2c.so.0
	add_files "$1" usr/sbin i2cdetect
	guest_cc -idirafter "$DEBIAN/usr/include" -o "$1/bin/curses-demo" "$TOP/tests/programs/curses-demo.c" \
		"$DEBIAN"/usr/lib/*/lib{ncurses,tinfo}.a
}

# add_systemd ROOT: with udev, and with no units but those of the test and some empty targets
add_systemd() {
	local target

	add_files "$1" lib/systemd systemd systemd-udevd
	add_files "$1" bin systemctl udevadm
	mkdir -p "$1"/{etc/systemd/system,etc/udev/rules.d,run,var/tmp}
	for target in sysinit basic multi-user shutdown; do
		printf '[Unit]\nDefaultDependencies=no\n' >"$1/etc/systemd/system/$target.target"
	done
	cp "$TOP/packaging/60-st7066.rules" "$1/etc/udev/rules.d"
	ln -s /bin/busybox "$1/usr/bin/find"
	echo video:x:44: >"$1/etc/group"
	cp "$TOP"/tests/programs/*.{service,target} "$1/etc/systemd/system"
	echo ID=test >"$1/etc/os-release"
}
