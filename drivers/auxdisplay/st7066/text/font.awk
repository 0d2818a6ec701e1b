# SPDX-License-Identifier: GPL-2.0-only
#
# Converts font.dots into the initializers of font.c's table.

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
	}
	split("", column)
	row = 0
	next
}

{
	for (i = 1; i <= count; i++) {
		if (NF != count || $i !~ /^[.#][.#][.#][.#][.#]$/)
			fail("expected five dots for each code point")
		for (x = 1; x <= 5; x++)
			column[i, x] += (substr($i, x, 1) == "#") * 2 ^ row
	}

	if (++row == 8) {
		for (i = 1; i <= count; i++)
			printf "{ 0x%s, { %d, %d, %d, %d, %d } },\n", code[i], column[i, 5],
			       column[i, 4], column[i, 3], column[i, 2], column[i, 1]
		count = 0
	}
}
