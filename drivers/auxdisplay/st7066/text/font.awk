# SPDX-License-Identifier: GPL-2.0-only
#
# Converts font.txt into the initializers of font.c's table.

function fail(why) {
	print FILENAME ":" FNR ": " why > "/dev/stderr"
	exit 1
}

/^;/ || !NF { next }

!count {
	for (count = 0; count < NF; previous = padded) {
		count++
		code[count] = $count
		padded = "x" substr("00000", length($count)) $count
		if ($count !~ /^[0-9a-f]+$/ || padded <= previous)
			fail("expected code points in rising order")
		dots[count] = ""
	}
	row = 0
	next
}

{
	for (i = 1; i <= count; i++) {
		if (NF != count || $i !~ /^[.#][.#][.#][.#][.#]$/)
			fail("expected five dots for each code point")
		bits = 0
		for (x = 1; x <= 5; x++)
			bits = 2 * bits + (substr($i, x, 1) == "#")
		dots[i] = dots[i] " " bits ","
	}

	if (++row == 8) {
		for (i = 1; i <= count; i++)
			print "{ 0x" code[i] ", {" dots[i] " } },"
		count = 0
	}
}
