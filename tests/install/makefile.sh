# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What packagers expect of the Makefile. Each test works in a copy of the tree.

# in_a_copy [FOLDER]
in_a_copy() {
	local dir

	dir=$(mktemp -d -p "$RUN")/${1-st7066}
	copy_tree "$dir"
	cd "$dir" || return
}

listing() {
	(cd "$1" && find . ! -type d -printf '%P\n' | sort)
}

# says WORDS COMMAND...: it fails with those words.
says() {
	local said

	if said=$("${@:2}" 2>&1); then die "it did not fail"; fi
	[[ $said == *$1* ]] || die "it said: $said"
}

help_names_every_target() {
	local targets

	targets=$(make -C "$TOP" -pq help | sed -n 's/^\.PHONY://p' | xargs -n1 | grep -vx FORCE | sort) || true
	(($(wc -l <<<"$targets") > 15))
	same "$(make -sC "$TOP" help | awk 'NF > 1 { print $1 }' | sort)" "$targets"
}

# The tests' own builds are "make all KERNEL_SRC=...". This installs a copy of one.
installs_modules() {
	local work=$RUN/built

	cp -a "$(modules_of 6.12)" "$work"
	sed -i "s|$(modules_of 6.12)|$work|" "$work/modules.order"
	set_make_arguments 6.12
	make -C "$work" modules_install "${MAKE_ARGUMENTS[@]}" KERNEL_SRC="$CACHE/6.12/build" \
		INSTALL_MOD_PATH="$RUN/modules" CONFIG_MODULE_SIG_ALL= CONFIG_MODULE_COMPRESS_ALL=
	ls "$RUN"/modules/lib/modules/*/updates/drivers/auxdisplay/st7066/st7066{,-core,-bridge}.ko*

	# Without headers, as after they have been removed
	copy_tree "$RUN/unbuilt"
	make -C "$work" clean KDIR=/nonexistent
	diff <(listing "$RUN/unbuilt") <(listing "$work")
}

# lcdctl is cross-compiled here. Stand-ins note any call that would concern the running system.
stages() {
	local stage="$RUN/staging/a stage" tool

	in_a_copy
	mkdir refusing
	for tool in apt-get dkms sudo udevadm id; do
		printf '#!/bin/sh\necho %s >>%s/called\n' $tool "$PWD" >refusing/$tool
	done
	chmod +x refusing/*
	PATH=$PWD/refusing:$PATH

	mkdir build
	echo 'for the host' >build/lcdctl
	make lcdctl CROSS_COMPILE="$TRIPLET-" CFLAGS=-O0
	make install DESTDIR="$stage" PREFIX=/usr
	"$TRIPLET-readelf" -h "$stage/usr/bin/lcdctl" | grep AArch64
	same "$(listing "$stage" | grep -vE '^usr/src/st7066-[0-9.]+/|/dist-packages/st7066/' | xargs)" \
		"etc/kernel/postinst.d/zz-st7066 usr/bin/lcdctl usr/lib/udev/rules.d/60-st7066.rules \
usr/share/bash-completion/completions/lcdctl usr/share/man/man1/lcdctl.1 usr/share/st7066/place-overlays \
$(printf 'usr/share/st7066/st7066%s.dtbo\n' -i2c -mcp -native '' | xargs)"
	same "$(readlink "$stage/etc/kernel/postinst.d/zz-st7066")" /usr/share/st7066/place-overlays
	ls "$stage"/usr/src/st7066-*/{dkms.conf,Kbuild} "$stage"/usr/lib/python3/dist-packages/st7066/py.typed
	diff -r -x __pycache__ tools/python/st7066 "$stage/usr/lib/python3/dist-packages/st7066"
	[ -x "$stage/usr/lib/python3/dist-packages/st7066/run/bin/i2cdetect" ]

	# Another prefix takes the place of the first, and uninstall finds it by itself.
	DESTDIR=$stage make install PREFIX=/opt/lcd/
	same "$(listing "$stage" | grep -E 'lcdctl$|rules$' | xargs)" "etc/udev/rules.d/60-st7066.rules \
opt/lcd/bin/lcdctl opt/lcd/share/bash-completion/completions/lcdctl"
	make uninstall DESTDIR="$stage"
	same "$(listing "$stage")" ""

	# A link that leads out of the stage is not followed.
	mkdir -p "$stage/../usr/bin" "$stage/var/lib/dpkg"
	touch "$stage/../usr/bin/lcdctl"
	ln -s ../usr/share/st7066/place-overlays "$stage/etc/kernel/postinst.d/zz-st7066"
	make uninstall DESTDIR="$stage/"
	rm "$stage/../usr/bin/lcdctl"

	printf '%s\n' 'Package: st7066-dkms' 'Status: install ok installed' 'Version: 1' \
		'Architecture: all' >"$stage/var/lib/dpkg/status"
	says 'The package st7066-dkms is installed' make install DESTDIR="$stage"
	says 'PREFIX must start with /' make install DESTDIR="$stage" PREFIX=usr
	[ ! -e called ] || die "it ran $(xargs <called)"
}

# pip finds the *.py files by itself, and takes only those others that pyproject.toml lists.
pip_takes_every_file() {
	local project file files

	files=$(find "$TOP/tools/python/st7066" -type f ! -name '*.py' ! -name '*.pyc' \
		-printf '%P\n')
	[ -n "$files" ]
	for project in "$TOP"/{,tools/python/}pyproject.toml; do
		for file in $files; do
			grep "^st7066 = .*\"$file\"" "$project" ||
				die "$project does not list $file"
		done
	done
}

clean_spares_what_it_did_not_make() {
	in_a_copy
	mkdir -p ../keep/html
	touch ../keep/{mine,mine.dtbo,html/index.html,lcdctl}
	BUILD=../keep make overlays
	ls ../keep/st7066.dtbo
	BUILD=../keep make clean
	ls ../keep/lcdctl
	BUILD='nightly 42' make help
	make clean BUILD=../keep
	same "$(listing ../keep | xargs)" "html/index.html mine mine.dtbo"

	make clean BUILD=tools
	ls tools/lcdctl/main.c
}

# A zip archive would turn one into a text file with its path in it.
has_no_links() {
	in_a_copy
	same "$(find . -type l)" ""
}

# bad_path FOLDER WORDS
bad_path() {
	in_a_copy "$1"
	says "the path has $2 in it" make KDIR="$CACHE/6.12/build"
	make overlays clean
}

test_makefile() {
	prepare_modules 6.12
	check make.help help_names_every_target
	check make.modules_install installs_modules
	check make.kernel_src says 'no kernel headers in /nonexistent' \
		make -C "$(modules_of 6.12)" KERNEL_SRC=/nonexistent
	check make.destdir stages
	check make.pip pip_takes_every_file
	check make.clean clean_spares_what_it_did_not_make
	check make.no_links has_no_links
	check make.space bad_path 'my projects' 'a space'
	check make.colon bad_path 12:30 :
	check make.space_in_build says 'without a space' make -C "$TOP" overlays BUILD='/tmp/a b'
}
