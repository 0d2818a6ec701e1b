# SPDX-License-Identifier: GPL-2.0-only
#
# Lines of "NS DRIVER NAME VALUE" as one table. Exits 1 if a figure is missing or outside a goal
# or a limit.

{ value[$1, $2, $3] = $4 }

function get(ns, driver, name) {
	if (!((ns, driver, name) in value)) {
		print "error: no figure for " driver " " name " at " ns " ns" > "/dev/stderr"
		failed = 1
		return 1
	}
	return value[ns, driver, name]
}

# A unit is "time", or a format
function show(number, unit) {
	if (unit != "time")
		return sprintf(unit, number)
	if (number >= 1e6)
		return sprintf(number >= 1e8 ? "%.0f ms" : "%.2f ms", number / 1e6)
	return sprintf(number >= 1e5 ? "%.0f us" : "%.1f us", number / 1e3)
}

function line(what, fast, slow, goals,    text) {
	text = sprintf("%-36s %-24s  %-24s  %s", what, fast, slow, goals)
	sub(/ +$/, "", text)
	print text
}

function cells(theirs, ours, ratio) {
	return sprintf("%8s %8s %6s", theirs, ours, ratio)
}

function heading(what, peer) {
	print ""
	line(what, cells(peer, "st7066"), cells(peer, "st7066"))
}

# A goal is "NS KIND LIMIT": the ratio is at least LIMIT (x), or our figure at most (<) or least (>).
# With a fourth word, "limit", it is no aim but was set to fit a measured figure, to catch a step back.
function judge(goals, ns, ours, ratio, unit,    list, goal, i, met) {
	for (i = split(goals, list, ", "); i; i--) {
		split(list[i], goal, " ")
		if (goal[1] != ns)
			continue

		met = goal[2] == "x" ? ratio >= goal[3] + 0 : \
		      goal[2] == "<" ? ours <= goal[3] + 0 : ours >= goal[3] + 0
		verdicts = verdicts (verdicts ? ", " : "") ns " ns: " (goal[4] ? "limit " : "") \
			   (goal[2] == "x" ? goal[3] "x" : show(goal[3], unit)) (met ? "" : " MISSED")
		missed += !met
	}
}

# Our figure NAME beside the PEER's, which is "DRIVER" or "DRIVER NAME", or nothing
function row(what, name, unit, peer, goals,    ns, part, ours, theirs, ratio, column) {
	verdicts = ""
	split(peer, part, " ")
	for (ns = 1; ns <= 4; ns += 3) {
		ours = get(ns, "st7066", name)
		theirs = peer ? get(ns, part[1], part[2] ? part[2] : name) : 0
		ratio = ours > 0 && unit !~ /%%/ ? theirs / ours : 0
		column[ns] = cells(peer ? show(theirs, unit) : "", show(ours, unit),
				   ratio ? sprintf(ratio < 20 ? "%.2fx" : "%.0fx", ratio) : "")
		judge(goals, ns, ours, ratio, unit)
	}
	line("  " what, column[1], column[4], verdicts)
}

function over_floor(name, floor, goals,    ns) {
	for (ns = 1; ns <= 4; ns += 3)
		value[ns, "st7066", "over"] = 100 * (get(ns, "st7066", name) / floor - 1)
	row("  over the floor of " show(floor, "time"), "over", "%.1f%%", "", goals)
}

# The datasheet's least time at 190 kHz, for so many characters and addresses
function least(characters, addresses) {
	return (43 * characters + 39 * addresses) * 1000 * 270 / 190
}

# A 20x4 on a backpack. An instruction is four bytes of nine clocks, and
# the controller executes it between the last of those and the next.
function i2c_time(what, name, hz, peer,    byte) {
	byte = 9e9 / hz
	row(what, name ".latency", "time", peer)
	over_floor(name ".latency", 82 * 3 * byte + (82 * byte > least(80, 2) ? 82 * byte : least(80, 2)))
}

function wait_row(what, name) {
	row(what, "wait." name, "time", "", "1 < 5e7, 4 < 5e7")
}

function python_rows(what, name, most_ns) {
	row(what ": bytes a cell", "python." name ".bytes", "%.2f", "", "1 < 4.5, 4 < 4.5")
	row("  time in the calls", "python." name ".calls", "time", "", "1 < " (most_ns ? most_ns : "5e6"))
	row("  blank frames, of 10 after a clear", "python." name ".blanks", "%d", "", "1 < 0, 4 < 0")
}

function stuck_row(what, name) {
	row(what, "stuck." name, "time", "", "1 < 3e9, 4 < 3e9")
}

function notice_rows(rate,    name) {
	name = "notice." rate
	row(rate " writes a second: visible", name ".visible", "%.1f%%", "", "1 > 100, 4 > 100")
	row("  strobes for the hidden writes", name ".strobes", "%d", "", "1 < 0, 4 < 0")
	row("  CPU of lcdctl say, with its start", name ".cpu", "%.3f%%", "", "1 < 0.1, 4 < 0.165 limit")
}

END {
	line("", "    1 ns an instruction", "    4 ns an instruction", "Goals and limits")
	heading("16x2 on simulated GPIO, /dev/lcd", "hd44780")
	row("Full frame: time to glass", "full.latency", "time", "hd44780", "1 x 2.7")
	over_floor("full.latency", least(32, 2), "1 < 10")
	row("  CPU", "full.cpu", "time", "hd44780", "1 x 20")
	row("  time inside write()", "full.write", "time", "hd44780", "1 x 200")
	row("Rows rewritten, one cell new: time", "rewritten.latency", "time", "hd44780", "1 x 12")
	row("  CPU", "rewritten.cpu", "time", "hd44780", "1 x 100")
	row("One cell addressed: time to glass", "addressed.latency", "time", "hd44780")
	row("  CPU", "addressed.cpu", "time", "hd44780")
	row("Blank frames, of 50 after a \\f", "blanks", "%d", "hd44780", "1 < 0, 4 < 0")
	row("Nonstop full frames: oldest cell", "age", "time", "hd44780")
	row("Enable pulse under load: least", "load.pulse.min", "time", "hd44780")
	row("  99th percentile", "load.pulse.p99", "time", "hd44780")
	row("Strobe lateness under load: median", "load.late.median", "time", "hd44780")
	row("  99th percentile", "load.late.p99", "time", "hd44780")

	heading("Other full frames on simulated GPIO", "hd44780")
	row("16x2, 8-bit: time to glass", "wide.latency", "time", "hd44780")
	row("  CPU", "wide.cpu", "time", "hd44780")
	row("20x4: time to glass", "big.latency", "time", "hd44780")
	row("  CPU", "big.cpu", "time", "hd44780")
	row("16x2, /dev/lcd0: time to glass", "terminal.latency", "time", "hd44780 full.latency")
	row("  CPU", "terminal.cpu", "time", "hd44780 full.cpu")

	heading("CPU with no writer", "")
	row("Scrolling one row of a 16x2", "scroll", "%.3f%%", "", "1 < 0.1")
	row("Self-repair: 16x2", "full.idle", "%.3f%%", "", "1 < 0.1")
	row("  20x4", "big.idle", "%.3f%%", "", "1 < 0.1")
	row("  40x4", "two.idle", "%.3f%%", "", "1 < 0.1")
	row("  40x4, reading back", "read.idle", "%.3f%%", "", "1 < 0.1")

	heading("On pinctrl-bcm2835, no simulator", "hd44780")
	row("Full 16x2 frame: time until done", "pi.latency", "time", "hd44780")
	over_floor("pi.latency", least(32, 2), "4 < 31 limit")
	row("  CPU", "pi.cpu", "time", "hd44780", "4 x 7.4 limit")
	row("  time with highres=off", "coarse.latency", "time", "hd44780", "1 x 1, 4 x 1")
	row("Driver's longest in an interrupt", "pi.timer", "time", "hd44780", "1 < 1e4, 4 < 2.3e4 limit")
	row("Nonstop 20x4 writer: CPU left", "pi.left", "%.1f%%", "hd44780", "1 > 95, 4 > 95")
	row("  frames a second, by itself", "pi.rate", "%.0f", "", "1 > 10, 4 > 10")

	heading("20x4 on I2C, full frames", "hd44780")
	row("gpio-pcf857x, 100 kHz: bytes a cell", "expander.bytes", "%.2f", "hd44780", "1 < 8.6")
	row("  time to glass", "expander.latency", "time", "hd44780")
	row("Plate, 100 kHz: bytes a cell", "plate.bytes", "%.2f", "hd44780")
	row("  time to glass", "plate.latency", "time", "hd44780")
	row("  CPU", "plate.cpu", "time", "hd44780")
	row("100 kHz: bytes a cell", "100k.bytes", "%.2f", "hd44780 expander.bytes", "1 < 4.5")
	i2c_time("100 kHz: time to glass", "100k", 1e5, "hd44780 expander.latency")
	i2c_time("400 kHz: time to glass", "400k", 4e5)
	i2c_time("1 MHz: time to glass", "1m", 1e6)
	row("i2c-gpio, 5 us: bytes a cell", "5us.bytes", "%.2f", "hd44780 expander.bytes", "1 < 4.3")
	row("  nonstop writer: CPU left", "5us.left", "%.1f%%", "", "1 > 85, 4 > 85")
	row("i2c-gpio, 2 us: bytes a cell", "2us.bytes", "%.2f", "hd44780 expander.bytes")

	heading("The same at 100 kHz", "LCDd")
	row("Bytes a cell", "100k.bytes", "%.2f", "LCDd", "1 x 2.95 limit")
	row("Time to glass", "100k.latency", "time", "LCDd")
	row("  from the first byte on the bus", "100k.on_bus", "time", "LCDd")
	row("CPU", "100k.cpu", "time", "LCDd", "1 x 10, 4 x 10")

	heading("The same from Python", "")
	python_rows("Display.row", "rows")
	python_rows("print()", "print")
	python_rows("RPLCD", "rplcd")
	python_rows("I2C_LCD_driver", "copied", "30e6 limit")
	python_rows("drivers.Lcd", "drivers")

	heading("A notice on a 16x2, on GPIO", "")
	notice_rows(100)
	notice_rows(1000)
	row("Ten pop-ups: slowest, from its start", "notice.pop_up", "time", "", "1 < 2e7")
	row("An alert over pages in turn", "notice.alert", "time", "", "1 < 2e7")

	heading("The costliest 4 kB write", "")
	row("A long spelling, then ESC[999b", "slow.repeats", "time", "", "1 < 2e7, 4 < 4.7e7 limit")

	# What the search finds for these two varies from run to run, so their limit leaves room.
	searched = "1 < 2e7, 4 < 8e7 limit"
	row("Worst found: /dev/lcd0", "slow.lcd0", "time", "", searched)
	row("  /dev/ttyLCD0", "slow.tty", "time", "", searched)
	row("  /dev/lcd", "slow.lcd", "time", "", "1 < 2e7, 4 < 3.6e7 limit")
	row("  a row attribute", "slow.row", "time", "", "1 < 2e7, 4 < 3.6e7 limit")
	row("  a row node", "slow.node", "time", "", "1 < 2e7, 4 < 3.6e7 limit")
	row("  a notice", "slow.notice", "time", "", "1 < 2e7, 4 < 7.6e7 limit")
	row("Longest stall of another task", "slow.stall", "time", "", "1 < 2e6, 4 < 2e6")

	heading("CPU left beside a nonstop writer", "")
	row("20x4, the tty: plain text", "flood.plain", "%.1f%%", "", "1 > 95, 4 > 95")
	row("  repeats", "flood.repeats", "%.1f%%", "", "1 > 95, 4 > 95")
	row("40x4, new glyphs: /dev/lcd0", "flood.lcd0", "%.1f%%", "", "1 > 95, 4 > 89 limit")
	row("  /dev/ttyLCD0", "flood.tty", "%.1f%%", "", "1 > 95, 4 > 89 limit")
	row("  /dev/lcd", "flood.lcd", "%.1f%%", "", "1 > 95, 4 > 89 limit")
	row("  the row attributes", "flood.row", "%.1f%%", "", "1 > 95, 4 > 89 limit")
	row("  the row nodes", "flood.node", "%.1f%%", "", "1 > 95, 4 > 89 limit")
	row("  a notice", "flood.notice", "%.1f%%", "", "1 > 95, 4 > 89 limit")
	row("  ESC[LI before each frame", "flood.restarts", "%.1f%%", "", "1 > 95, 4 > 89 limit")

	heading("Longest wait behind a slow writer", "")
	row("A write, behind short rows: nice 19", "behind.niced", "time", "", "1 < 2e6, 4 < 2e6")
	row("  SCHED_IDLE", "behind.idle", "time", "", "1 < 2e6, 4 < 2e6")
	row("Behind 4 kB blocks: EBUSY on open", "behind.open", "time", "", "1 < 2e6, 4 < 2e6")
	row("  a halt", "behind.halt", "time", "", "1 < 1e9, 4 < 1e9")

	heading("Stopping, with a timeout of 1 s", "")
	stuck_row("SCL low: unbind a backpack", "backpack")
	stuck_row("  an AiP31068", "native")
	stuck_row("  gpio-pcf857x", "pcf")
	stuck_row("  a plate", "plate")
	stuck_row("  halt, with a plate", "halt")
	row("Halt a WS0010 that gets ESC[LI", "oled.halt", "time", "", "1 < 1e9, 4 < 1e9")

	heading("A cell every 0.3 s: worst wait", "")
	wait_row("GPIO", "gpio")
	wait_row("100 kHz: backpack", "100k")
	wait_row("  ST7032, 16x2", "native")
	wait_row("  plate", "plate")
	wait_row("i2c-gpio: backpack", "5us")
	wait_row("  gpio-pcf857x", "pcf")
	wait_row("  plate", "mcp")
	row("  plate, reading back", "wait.read", "time", "", "1 < 5e7, 4 < 5.8e7 limit")
	row("Longest to a repair, of all these", "wait.repair", "time", "", "1 < 5e9, 4 < 5e9")

	heading("The same with no writer: CPU", "")
	row("i2c-gpio: backpack", "repair.5us", "%.1f%%", "", "1 < 3 limit, 4 < 3 limit")
	row("  plate", "repair.mcp", "%.1f%%", "", "1 < 12 limit, 4 < 12 limit")
	row("  plate, reading back", "repair.read", "%.1f%%", "", "1 < 23 limit, 4 < 30 limit")

	printf "\n%d goals or limits missed\n", missed
	exit failed || missed
}
