# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Our declarations of charlcd against the header in a kernel's source.

# layout_of KERNEL HEADER: a checksum of the numbers in layout.c.
layout_of() {
	local dir=$CACHE/$1/abi

	rm -rf "$dir"
	mkdir "$dir"
	cp "$TOP/tests/abi/layout.c" "$dir"
	cp "$2" "$dir/header.h"
	printf '%s\n' 'obj-m := layout.o' "ccflags-y := -DHEADER='\"header.h\"'" >"$dir/Kbuild"
	kmake "$1" M="$dir" layout.o >&2 || return
	"$TRIPLET-objcopy" -O binary -j .layout "$dir/layout.o" "$dir/numbers"
	[ -s "$dir/numbers" ] && cksum <"$dir/numbers"
}

charlcd_abi_matches() {
	local header=$TOP/drivers/auxdisplay/st7066/charlcd/abi.h theirs ours swapped

	theirs=$(layout_of "$1" "$(source_of "$1")/drivers/auxdisplay/charlcd.h")
	ours=$(layout_of "$1" "$header")
	same "$ours" "$theirs"

	swapped=$(layout_of "$1" <(sed 's/long x, y/long y, x/' "$header"))
	[ "$swapped" != "$theirs" ] || die "the comparison misses swapped members"
}
