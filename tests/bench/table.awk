# SPDX-License-Identifier: GPL-2.0-only
#
# The benchmark's figures as one table. Exits 1 if a figure is missing.

$1 == "figure" { value[$2, $3] = $4 }

function get(driver, name) {
	if (!((driver, name) in value)) {
		print "error: no figure for " driver " " name > "/dev/stderr"
		failed = 1
	}
	return value[driver, name]
}

function time(ns) {
	return ns >= 1e6 ? sprintf("%.2f ms", ns / 1e6) : sprintf("%.1f us", ns / 1e3)
}

function line(what, theirs, ours, ratio, floor, goal) {
	text = sprintf("%-41s %18s %16s %6s %8s  %s", what, theirs, ours, ratio, floor, goal)
	sub(/ +$/, "", text)
	print text
}

function verdict(goal, met) {
	return goal (met ? ": met" : ": MISSED")
}

# The datasheet's least time at 190 kHz, for so many cells and addresses
function least(cells, addresses) {
	return (43 * cells + 39 * addresses) * 1000 * 270 / 190
}

function compare(what, name, floor, times, reference,    theirs, ours, goal) {
	theirs = get("theirs", reference ? reference : name)
	ours = get("ours", name)
	goal = times ? verdict(times "x", theirs / ours >= times) : ""
	line(what, time(theirs), time(ours), sprintf(theirs < 20 * ours ? "%.1fx" : "%.0fx", theirs / ours),
	     floor ? time(floor) : "", goal)
}

function three(driver, name) {
	return sprintf("%.1f/%.1f/%.1f", get(driver, name ".min") / 1e3,
		       get(driver, name ".median") / 1e3, get(driver, name ".p99") / 1e3)
}

function spread(what, name, floor) {
	line(what, three("theirs", name), three("ours", name), "", floor)
}

function bytes(what, name, goal,    theirs, ours) {
	theirs = get("theirs", "expander.bytes")
	ours = get("ours", name ".bytes")
	line(what, name == "expander" ? sprintf("%.1f", theirs) : "", sprintf("%.2f", ours),
	     sprintf("%.1fx", theirs / ours), "", verdict(goal, ours <= goal))
}

function idle(what, name,    percent) {
	percent = get("ours", name ".idle")
	line(what, "", sprintf("%.3f%%", percent), "", "", verdict("0.1%", percent < 0.1))
}

END {
	line("", "hd44780", "st7066", "Ratio", "Floor", "Goal")
	print "16x2, 4-bit, /dev/lcd"
	compare("  All cells change: time to glass", "full.latency", least(32, 2), 2.7)
	over = 100 * (get("ours", "full.latency") / least(32, 2) - 1)
	line("    over the floor", "", sprintf("%.1f%%", over), "", "", verdict("10%", over <= 10))
	compare("  One cell changes: time to glass", "one.latency", least(1, 1), 12)
	compare("  All cells change: CPU", "full.cpu", 0, 20)
	compare("  One cell changes: CPU", "one.cpu", 0, 100)
	compare("  Time inside write()", "full.write", 0, 200)
	line("  Blank frames, of 50 that start with \\f", get("theirs", "blanks") + 0,
	     get("ours", "blanks") + 0, "", "", verdict("none", get("ours", "blanks") == 0))
	line("  Longest with interrupts off", time(get("theirs", "irqs_off")),
	     time(get("ours", "irqs_off")), "", "", verdict("10 us", get("ours", "irqs_off") <= 1e4))
	line("    with the display idle", time(get("theirs", "irqs_off.base")),
	     time(get("ours", "irqs_off.base")))
	line("  Frame age, nonstop writer, at most", "", time(get("ours", "flood")))
	print "The same, in us: least/median/99th percentile"
	spread("  Enable pulse, idle", "idle.pulse", "0.48")
	spread("  Enable pulse, under load", "load.pulse", "0.48")
	spread("  Strobe lateness, idle", "idle.late")
	spread("  Strobe lateness, under load", "load.late")
	print "Other displays and nodes, all cells change"
	compare("  16x2, 8-bit: time to glass", "wide.latency", least(32, 2))
	compare("  16x2, 8-bit: CPU", "wide.cpu")
	compare("  20x4: time to glass", "big.latency", least(80, 2))
	compare("  20x4: CPU", "big.cpu")
	compare("  /dev/lcd0: time to glass", "terminal.latency", least(32, 2), 0, "full.latency")
	compare("  /dev/lcd0: CPU", "terminal.cpu", 0, 0, "full.cpu")
	compare("  /dev/lcd0: time inside write()", "terminal.write", 0, 0, "full.write")
	compare("  /dev/lcd0, one cell: time to glass", "terminal.one.latency", least(1, 1), 0,
		"one.latency")
	print "CPU while idle, which is self-repair"
	idle("  16x2", "full")
	idle("  20x4", "big")
	idle("  40x4", "two")
	idle("  40x4, reading back", "read")
	print "I2C, 20x4, bytes per character"
	bytes("  gpio-pcf857x, 100 kHz", "expander", 8.6)
	bytes("  st7066u-pcf8574, 100 kHz", "100k", 4.5)
	bytes("  st7066u-pcf8574, 400 kHz", "400k", 4.5)
	bytes("  st7066u-pcf8574, 1 MHz", "1m", 4.5)
	print "I2C, 20x4, time to glass"
	compare("  gpio-pcf857x, 100 kHz", "expander.latency")
	compare("  st7066u-pcf8574, 100 kHz", "100k.latency", 0, 0, "expander.latency")
	line("  st7066u-pcf8574, 400 kHz", "", time(get("ours", "400k.latency")))
	line("  st7066u-pcf8574, 1 MHz", "", time(get("ours", "1m.latency")))
	exit failed
}
