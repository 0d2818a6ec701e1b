# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The guests that tests/run boots. The tests themselves are in tests/guest.

# guest NAME KERNEL TIME SECONDS COMMAND_LINE [ENDING]
guest() {
	local work line=$5

	prepare_guest "$2"
	work=$(modules_of "$2")
	grep -q charlcd_deinit "$(source_of "$2")/drivers/auxdisplay/charlcd.c" ||
		line="charlcd_leaks_timer=1 $line"
	say "Booting $1"
	raspberry_pi "$3" "$2" "$work" "${TREE:-$work.dtb}" "$line"
	boot "$1" "$4" "${@:6}"
}

prepare_guest() {
	once_a_run "guest-$(modules_of "$1")" make_test_guest "$1" "$(modules_of "$1")"
}

# suites NAME KERNEL TIME OPTIONS TESTS...: a guest on the rig that runs those tests, or the chosen ones.
suites() {
	# The kernel panics, before it has a console, at over 32 arguments for init. So pass one.
	guest "$1" "$2" "$3" 1200 "$4 -- rig lcdtest \"${TESTS[*]:-${*:5}}\""
}

# by_overlays NAME TESTS: the same on a header that has no display until an overlay adds one.
by_overlays() {
	TREE=$(modules_of debug)-header.dtb suites "$1" debug virtual '' "$2"
}

# variant_of_6_12 WORK: a copy of that guest in WORK.root, to add files to
variant_of_6_12() {
	prepare_guest 6.12
	use_compiler arm64
	prepare_programs arm64
	rm -rf "$1.root"
	cp -al "$CACHE/6.12/work.root" "$1.root"
}

# panics NAME KERNEL COMMAND_LINE GLASS...: each GLASS is a pattern for what the simulator prints.
panics() {
	local glass

	# A panic ends its guest, so each test has its own, and the checks need that guest.
	[ ${#TESTS[@]} = 0 ] || [ "${TESTS[0]}" = "$1" ] || return 0
	local TESTS=() RERUN="$RERUN $1"

	EXPECTED='Kernel panic - not syncing: (sysrq|Simulated)|Call trace:|last seen' \
		guest "$1" "$2" virtual 100 "$3" 'end Kernel panic|Rebooting in 1 s'
	for glass in "${@:4}"; do
		check "$1: ${glass%%:*}" grep -aE "$glass" "$LOGS/$1.log"
	done
}

panic_tests() {
	local well='backlight 1, 0 violations, after [1-4]?[0-9] ms' strobe

	panics panic 6.12 '-- rig lcdtest panic.from_sysrq' \
		"gpio-a: last seen \[Kernel panic {28}sysrq triggered crash {99}\] backlight 0${well#*1}" \
		'gpio-sleeping: last seen \[all well\*' 'i2c-100k: last seen \[all well' \
		'gpio-rp1: last seen \[Kernel panic' 'gpio-flaky: last seen \[Kernel panic' \
		'gpio-rp1-regmap: untouched'
	panics panic-locked 6.12 'panic=1 -- rig lcdtest panic.with_the_controller_locked' \
		'Rebooting in 1 seconds' 'gpio-b: untouched' 'gpio-rp1: last seen \[Kernel panic'
	panics panic-forced 6.12 '-- rig lcdtest panic.forced_on_a_controller_with_a_lock' \
		"gpio-b: last seen \[Kernel panic {4}sysrq triggered \] $well"
	panics panic-frame 6.12 '-- rig lcdtest panic.in_mid_frame' \
		"gpio-a: last seen \[Kernel panic {4}sysrq triggered \] $well"
	panics panic-oled 6.12 '-- rig lcdtest panic.on_an_oled' \
		"gpio-a: last seen \[Kernel panic {4}sysrq triggered \] $well"
	panics panic-read 6.12 '-- rig lcdtest panic.in_mid_read' 'gpio-a: untouched'
	panics panic-unpowered 6.12 '-- rig lcdtest panic.without_a_supply' 'gpio-flaky: untouched'
	panics panic-debug debug '-- rig lcdtest panic.in_mid_byte' 'gpio-a: last seen \[Kernel panic'
	for strobe in 3 4; do
		panics panic-$strobe 6.12 "strobe=$strobe -- rig lcdtest panic.in_mid_byte" \
			"gpio-a: last seen \[Kernel panic {4}Simulated @ in m\] $well"
	done
	panics panic-oled-glyph 6.12 '-- rig lcdtest panic.in_mid_byte_on_an_oled' \
		"gpio-a: last seen \[Kernel panic {4}Simulated @ in m\] $well"
}

on_shutdown_tests() {
	local glass

	TESTS=()
	guest on_shutdown 6.12 virtual 100 '-- rig lcdtest on_shutdown' 'reboot: System halted'
	for glass in 'gpio-a: last seen \[Safe to unplug +\] backlight 0' \
		'gpio-b: last seen \[lit +unfinished +\] backlight 1' 'i2c-100k: last seen \[ +\] backlight 0'; do
		check "on_shutdown: ${glass%%:*}" grep -aE "$glass" "$LOGS/on_shutdown.log"
	done
}

with_systemd() {
	local work=$CACHE/6.12/systemd

	variant_of_6_12 "$work"
	add_systemd "$work.root"
	pack_guest "$work"
	add_overlay "$CACHE/6.12/board.dtb" "$TOP/tests/demo/demo.dtso" "$work.dtb"
	raspberry_pi virtual 6.12 "$work" "$work.dtb" '-- plain systemd'
	boot systemd 200
}

on_the_pi_3s_pins() {
	prepare_overlays
	fdtoverlay -i "$CACHE/6.12/board.dtb" -o "$DT/pi3.dtb" "$DT/st7066.dtbo"
	TREE=$DT/pi3.dtb guest pi3 6.12 virtual 100 '-- plain lcdtest pi3'
}

# The README's line for config.txt, applied as the firmware would, and the commands after it
as_the_readme_says() {
	local work=$CACHE/6.12/readme words

	variant_of_6_12 "$work"
	prepare_overlays
	IFS=, read -ra words < <(sed -n 's/^dtoverlay=//p' "$TOP/README.md")
	grep -qx "    $(grep ^dtoverlay= "$TOP/README.md")" "$TOP/Documentation/wiring.rst" ||
		die "the README and the wiring page have different lines for config.txt"
	"$DT/dtparam" "$DT/${words[0]}.dtbo" "$work.dtbo" "${words[@]:1}"
	fdtoverlay -i "$CACHE/6.12/work-header.dtb" -o "$work.dtb" "$work.dtbo"

	# shellcheck disable=SC2016 # Markdown's backticks
	sed -n '/^sudo modprobe/,/^```/{/^```/!p}' "$TOP/README.md" >"$work.root/readme"
	add_files "$work.root" bin modprobe
	install_modules "$work.root"
	pack_guest "$work"
	raspberry_pi virtual 6.12 "$work" "$work.dtb" '-- unloaded lcdtest readme'
	boot readme 100
}

on_a_pc() {
	make_pc_guest "$CACHE/amd64/work"
	pc "$CACHE/amd64/work" "-- pc lcdtest ${TESTS[*]:-adapters udev}"
	boot amd64 900
}

# fuzz MEGABYTES SEED
fuzz() {
	local RERUN="$RERUN $1 $2"

	say "Fuzzing with $1 MB, at about 2 MB a minute; the log is $LOGS/fuzz.log"
	guest fuzz debug real $((300 + 120 * $1)) "fuzz_kb=$((1024 * $1)) seed=$2 -- rig lcdtest fuzz"
}
