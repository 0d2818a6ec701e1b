# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What lcdctl setup does to config.txt. It runs on the host, with the sanitizers.

# shellcheck source=tests/lcdctl/pins.sh
. "$TOP/tests/lcdctl/pins.sh"

LCDCTL=$CACHE/lcdctl/lcdctl
CONFIG=$CACHE/lcdctl/config.txt
BLOCK='# lcdctl setup wrote the lines from here\n[all]\n%s\ndtoverlay=\n'
BLOCK+='# to here, and replaces them when it is run again.\n'
FLAGS_OF_1_1=(address board config display help no-save no-test once param remove rom row save seen
	size version yes)

set_up() {
	"$LCDCTL" setup --config "$CONFIG" --no-test --save --board backpack --size 20x4 "$@"
}

# edits BEFORE SEPARATOR LINE_END: the block follows BEFORE, and removing it leaves that.
edits() {
	local block

	# shellcheck disable=SC2059 # it is a format
	printf -v block "$BLOCK" dtoverlay=st7066-i2c,display_width=20,display_height=4
	printf %b "$1" >"$CONFIG"
	set_up --size 16x2
	cmp "$CONFIG.before-lcdctl" <(printf %b "$1")
	set_up
	cmp "$CONFIG" <(printf %b "$1$2${block//$'\n'/$3}")
	"$LCDCTL" setup --config "$CONFIG" --remove
	cmp "$CONFIG" <(printf %b "$1$2")
}

keeps_later_lines_unfiltered() {
	printf '[pi5]\na=1\n' >"$CONFIG"
	set_up
	echo b=2 >>"$CONFIG"
	set_up --rom 0b
	same "$(tail -n 1 "$CONFIG") $(grep -c st7066 "$CONFIG")" 'b=2 1'
	"$LCDCTL" setup --config "$CONFIG" --remove
	same "$(xargs <"$CONFIG")" '[pi5] a=1 [all] b=2'
}

wraps_long_lines() {
	local params=pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7

	: >"$CONFIG"
	set_up --param $params,$params
	(($(wc -L <"$CONFIG") <= 98))
	same "$(sed -n -E 's/^dt(overlay|param)=(.)/\2/p' "$CONFIG" | paste -sd,)" \
		st7066-i2c,display_width=20,display_height=4,$params,$params
}

prints_the_line_on_any_system() {
	"$LCDCTL" setup --no-test --no-save --board gpio --size 16x2 </dev/null |
		grep -x dtoverlay=st7066,display_width=16,display_height=2
}

# lines_are LINE...: those of config.txt that are not part of a block's frame
lines_are() {
	same "$(grep -vxE '# lcdctl.*|# to here.*|\[all]|dtoverlay=' "$CONFIG")" "$(printf '%s\n' "$@")"
}

a_flag_changes_only_what_it_names() {
	local change=("$LCDCTL" setup --config "$CONFIG" --no-test --save)
	local size=display_width=20,display_height=4

	: >"$CONFIG"
	"${change[@]}" --board gpio --size 16x2 --rom 0b --param pin_rs=5,pin_bl=17
	"${change[@]}" --board gpio --size 20x4
	lines_are dtoverlay=st7066,$size,rom=0b,pin_rs=5,pin_bl=17
	"${change[@]}" --param pin_bl=4
	lines_are dtoverlay=st7066,$size,rom=0b,pin_rs=5,pin_bl=4
	"${change[@]}" --board lcdproc
	lines_are dtoverlay=st7066,lcdproc,$size,rom=0b,pin_bl=4

	: >"$CONFIG"
	set_up --address 3f --rom 0b
	set_up
	lines_are dtoverlay=st7066-i2c,addr=0x3f,$size,rom=0b
	"${change[@]}" --address 26
	lines_are dtoverlay=st7066-i2c,addr=0x26,$size,rom=0b

	echo dtoverlay=st7066-i2c,lcdxio,i2c-path=/a,split_row,rom=A02 >"$CONFIG"
	"${change[@]}" --param mjkdz,display_height=2
	grep -x dtoverlay=st7066-i2c,i2c-path=/a,rom=A02,mjkdz,display_height=2 "$CONFIG"
}

repeated_params_add_up() {
	local line=dtoverlay=st7066,display_width=20,display_height=4

	: >"$CONFIG"
	set_up --board gpio --param pin_rs=16 --param '' --param pin_d5=24, --param allow_read
	lines_are $line,pin_rs=16,pin_d5=24,allow_read

	# As on a line of config.txt, the last value counts.
	: >"$CONFIG"
	set_up --board gpio --param pin_rs=21 --param pin_rs=5 | grep 'RS .* GPIO 5 '
	lines_are $line,pin_rs=21,pin_rs=5
	refuses a 2 'takes a number' --board gpio --param pin_rs= --param pin_rs=5
}

checks_each_value_whole() {
	local param

	refuses a 2 'without the character ;' --param 'allow_read=1;0x3f:display_width=8'
	for param in 'allow_read=1"x' "i2c-path=/a'b" 'i2c-path=/a\x0a' 'i2c-path=/a#b'; do
		refuses a 2 'without the character' --param "$param"
	done
	for param in allow_read={1x,1:2,1=1,ON,} rom=0a:0b pin_bl=3x i2c-path{,=}; do
		refuses a 2 'does not have a valid value' --param "$param"
	done
}

# A file that --config names may be for any model.
assumes_no_filter() {
	local line=dtoverlay=st7066,display_width=20,display_height=4 filter said

	for filter in '[pi4]' '[gpio4=1]' '[0x12345678]' '[EDID=DEL-U2422H]'; do
		printf '%s\n' "$filter" dtoverlay=st7066,pin_rs=5 >"$CONFIG"
		said=$(set_up --board gpio)
		grep -F "cannot tell whether the filter $filter applies" <<<"$said"
		lines_are "$filter" dtoverlay=st7066,pin_rs=5 $line
	done

	# shellcheck disable=SC2059 # it is a format
	printf "$BLOCK" $'dtoverlay=st7066\ndtparam=pin_en=4\n[gpio4=1]\ndtparam=pin_rs=5\n[all]' >"$CONFIG"
	said=$(set_up --board gpio)
	grep -F '(dtparam=pin_rs=5)' <<<"$said"
	lines_are $line,pin_en=4 '[gpio4=1]' dtparam=pin_rs=5
}

two_at_once() {
	for _ in {1..8}; do
		: >"$CONFIG"
		set_up --board gpio &
		set_up --board with_dac --param second
		wait $!
		same "$(grep -c st7066 "$CONFIG")" 2
	done
}

keeps_a_second_display() {
	: >"$CONFIG"
	set_up --board gpio
	set_up --board gpio --param second | grep 'RS needs GPIO 20 .* the display of line 3'
	[[ $(set_up --board adafruit --param second) != *Warning* ]]
	set_up --board gpio --size 8x2
	lines_are dtoverlay=st7066,display_width=8,display_height=2 \
		dtoverlay=st7066,adafruit,display_width=20,display_height=4,second
}

keeps_each_display_that_is_saved_before_a_reboot() {
	local size=display_width=20,display_height=4

	: >"$CONFIG"
	set_up --rom 0b
	set_up --address 3f
	lines_are dtoverlay=st7066-i2c,$size,rom=0b dtoverlay=st7066-i2c,addr=0x3f,$size

	: >"$CONFIG"
	set_up --board gpio
	set_up --board grove
	lines_are dtoverlay=st7066,$size dtoverlay=st7066-native,grove,$size
}

dims_a_backpack() {
	: >"$CONFIG"
	set_up --param pin_bl_pwm=18
	lines_are dtoverlay=st7066-i2c,display_width=20,display_height=4,pin_bl_pwm=18
	set_up --board lcdproc | grep 'DB7 needs GPIO 18 .* the display of line 3'
	set_up --param pin_bl_pwm=32 | grep 'header pin 32, write pin_bl_pwm=12'
}

removes_no_more_than_was_meant() {
	: >"$CONFIG"
	set_up --board gpio
	set_up --board gpio --param second
	refuses "$(cat "$CONFIG")" 2 'cannot choose' --remove --address 27
}

keeps_the_users_lines_in_the_block() {
	local theirs=('# mine' dtparam=audio=off dtoverlay=w1-gpio 'dtoverlay=st7066,second')

	# shellcheck disable=SC2059 # it is a format
	printf "$BLOCK" "dtoverlay=st7066-i2c # hall
$(printf '%s\n' "${theirs[@]/%off/off,pin_bl=3}")" >"$CONFIG"
	set_up
	lines_are 'dtoverlay=st7066-i2c,display_width=20,display_height=4,pin_bl=3 # hall' "${theirs[@]}"
	"$LCDCTL" setup --config "$CONFIG" --remove
	lines_are ' # hall' "${theirs[@]}"

	# shellcheck disable=SC2059 # the same
	printf "${BLOCK}dtparam=spi=on\n" $'dtoverlay=st7066\ndtoverlay=st7066-i2c,display_width=8' >"$CONFIG"
	"$LCDCTL" setup --config "$CONFIG" --remove
	same "$(xargs <"$CONFIG")" '[all] dtoverlay=st7066 dtoverlay= dtparam=spi=on'
}

touches_no_other_file() {
	local folder=$RUN/boot
	local CONFIG=$folder/config.txt

	mkdir "$folder"
	echo a=1 >"$CONFIG"
	chmod 640 "$CONFIG"
	echo draft >"$CONFIG.new"
	echo precious >"$folder/target"
	ln -s target "$CONFIG.before-lcdctl.new"
	set_up
	same "$(cat "$CONFIG.new" "$folder/target" | xargs)" 'draft precious'
	same "$(stat -c '%F %a' "$CONFIG"{,.before-lcdctl} | uniq)" 'regular file 640'
	same "$(find "$folder" -mindepth 1 | wc -l)" 5
}

refuses_what_is_no_config() {
	local command file said

	rm -f "$CONFIG".*
	mkfifo "$CONFIG.fifo"
	truncate -s 1025K "$CONFIG.big"
	yes "include ${CONFIG##*/}.loop" | head -n 1000 >"$CONFIG.loop" || true
	echo "include ${CONFIG##*/}.fifo" >"$CONFIG"
	for file in /dev/zero "$CONFIG"{,.fifo,.big,.loop}; do
		for command in doctor 'setup --remove' 'setup --no-test --board gpio --size 8x2'; do
			# shellcheck disable=SC2086 # its words
			if said=$(timeout 20 "$LCDCTL" $command --config "$file" 2>&1); then return 1; fi
			grep -E 'not a regular file|1 MB|1000 such lines' <<<"$said"
		done
	done
}

# The sanitizers take far more address space than this allows, so it needs a plain build.
takes_a_few_times_its_size() {
	local plain=$CACHE/lcdctl-plain line

	once "$plain" build_lcdctl "$plain" gcc -O2 '' "$(lcdctl_checksum)"
	for line in '' x '# a comment' hdmi_group=2; do
		{ yes "$line" || true; } | head -c 1040000 >"$CONFIG"
		{ printf '\n'; for _ in $(seq 300); do echo dtparam=a; done; } >>"$CONFIG"
		(ulimit -d 12000; LCDCTL=$plain/lcdctl set_up)
		same "$(grep -c st7066-i2c "$CONFIG")" 1
		(ulimit -d 12000; "$plain/lcdctl" setup --config "$CONFIG" --remove)
	done

	for line in '[pi4]' dtoverlay=st7066 "dtparam=$(printf %0999d 1)"; do
		{ yes "$line" || true; } | head -c 1040000 >"$CONFIG"
		(ulimit -d 12000; ! LCDCTL=$plain/lcdctl set_up 2>&1) | grep '1000 such lines'
	done
}

knows_each_overlays_parameters() {
	local board names name said

	prepare_overlays
	names=$(for board in "$DT"/st7066*.dtbo; do fdtget -p "$board" /__overrides__; done | sort -u)
	for board in gpio:st7066 backpack:st7066-i2c plate:st7066-mcp grove:st7066-native; do
		for name in $names; do
			said=$("$LCDCTL" setup --no-test --no-save --size 8x2 --board "${board%:*}" \
				--param "$name=99" 2>&1) || true
			if fdtget -p "$DT/${board#*:}.dtbo" /__overrides__ | grep -x "$name"; then
				[[ $said != *'not a parameter'* ]] || die "$said"
			else
				grep -E 'not a parameter|no WS0010|no address' <<<"$said" || die "$said"
			fi
		done
	done
}

# takes_abbreviations FLAG...: each start of a flag that was unique among those, in one release
takes_abbreviations() {
	local flag start length

	: >"$CONFIG"
	for flag; do
		for ((length = 1; length <= ${#flag}; length++)); do
			start=${flag:0:length}
			[ "$(printf '%s\n' "$@" | grep -c "^$start")" = 1 ] || [ "$start" = "$flag" ] || continue
			same "$start: $(meaning_of "--$start")" "$start: $(meaning_of "--$flag")"
		done
	done
}

# Flags differ in whether they take a value, in what they say of a bad one, or in their command.
meaning_of() {
	"$LCDCTL" "$1" 9999 watch 2>&1 || true
	"$LCDCTL" doctor "$1" 2>&1 | sed "s/option '[^']*'//" | head -n 1 || true
}

# refuses CONTENT STATUS WORDS FLAG...
refuses() {
	local said status=0

	printf %b "$1" >"$CONFIG"
	said=$(set_up "${@:4}" 2>&1) || status=$?
	same $status "$2"
	[[ $said == *"$3"* ]] || die "it said: $said"
	cmp "$CONFIG" <(printf %b "$1")
}

every_flag_is_documented_and_completed() {
	local flag flags

	flags=$(sed -n 's/^\t{ "\([a-z-]\{3,\}\)", [^r].*/--\1/p' "$TOP/tools/lcdctl/main.c")
	(($(wc -w <<<"$flags") > 10))
	for flag in $flags; do
		"$LCDCTL" --help | grep -e "$flag"
		grep -F -e "${flag//-/\\-}" "$TOP/tools/lcdctl/lcdctl.1"
		grep -e "$flag" "$TOP/tools/lcdctl/lcdctl.bash"
	done

	# shellcheck source=/dev/null
	. "$TOP/tools/lcdctl/lcdctl.bash"
	COMP_WORDS=(lcdctl setup --board grove_) COMP_CWORD=3
	PATH=${LCDCTL%/*}:$PATH _lcdctl
	same "${COMPREPLY[*]}" grove_v5
}

test_config_txt() {
	doing "Building lcdctl for the host"
	once "$CACHE/lcdctl" build_lcdctl "$CACHE/lcdctl" gcc "$SANITIZED_CFLAGS" '' "$(lcdctl_checksum)"
	export ASAN_OPTIONS=detect_leaks=0

	check config.empty edits '' '' '\n'
	check config.sections edits 'a=1\n\n[pi4]\nb=2\n' '' '\n'
	check config.no_final_line_end edits 'a=1\nb=2' '\n' '\n'
	check config.windows edits '\xef\xbb\xbfa=1\r\n[cm4]\r\n# caf\xe9\r\n' '' '\r\n'
	check config.mixed_line_ends edits 'a=1\nb=2\r\n' '' '\n'
	check config.later_lines keeps_later_lines_unfiltered
	check config.long_lines wraps_long_lines
	check config.print_only prints_the_line_on_any_system
	check config.utf16 refuses '\xff\xfea\0' 1 UTF-16
	check config.half_a_block refuses '# lcdctl setup wrote the lines from here\na=1\n' 1 \
		'not the comment that ends'
	check config.bad_size refuses a 2 '--size must be' --size 16by2
	check config.bad_board refuses a 2 'no board' --board grave
	check config.bad_oled_rom refuses a 2 'one of these: st7032' --board us2066 --rom 0a
	check config.bad_ws0010_rom refuses a 2 'one of these: 0a 0t' --param ws0010 --rom 0b
	check config.bad_param refuses a 2 'without spaces' --param $'a\nb'
	check config.misspelt refuses a 2 'Did you mean display_width' --param width=20
	check config.other_name refuses a 2 'Did you mean pin_bl' --param backlight=3
	check config.typo refuses a 2 'Did you mean allow_read' --param alow_read
	check config.no_number refuses a 2 'takes a number' --param pin_bl=three
	check config.no_such_pin refuses a 2 'P0 to P7' --param pin_rs=9
	check config.pin_twice refuses a 2 'both set to P4' --param pin_rs=4
	check config.gpio_twice refuses a 3 'DB7 and DB0 are both on GPIO 22' --board with_dac --param bus_8bit
	check config.plates_on_two_buses refuses 'dtoverlay=st7066-mcp,i2c-path=/a\n' 3 \
		'different addresses' --board plate --param i2c-path=/b
	check config.too_wide refuses a 2 'from 1 to 80' --param display_width=200
	check config.no_switch refuses a 2 'takes on or off' --param allow_read=maybe
	check config.two_addresses refuses a 2 'not both' --address 3f --param addr=0x20
	check config.repeated_param repeated_params_add_up
	check config.whole_values checks_each_value_whole
	check config.memory takes_a_few_times_its_size
	check config.filters assumes_no_filter
	check config.two_at_once two_at_once
	check config.after_a_plate refuses 'dtoverlay=st7066-mcp\n' 3 '--param second' --board gpio
	check config.one_flag a_flag_changes_only_what_it_names
	check config.second keeps_a_second_display
	check config.before_a_reboot keeps_each_display_that_is_saved_before_a_reboot
	check config.dimmer dims_a_backpack
	check config.remove_one removes_no_more_than_was_meant
	check config.users_lines keeps_the_users_lines_in_the_block
	check config.other_files touches_no_other_file
	check config.endless refuses_what_is_no_config
	check lcdctl.pins.gpio models_the_gpio_overlay
	check lcdctl.pins.backpack models_the_i2c_overlay
	check lcdctl.parameters knows_each_overlays_parameters
	check lcdctl.abbreviations.1.1 takes_abbreviations "${FLAGS_OF_1_1[@]}"
	check lcdctl.abbreviations.1.2 takes_abbreviations "${FLAGS_OF_1_1[@]}" adapter
	check lcdctl.flags every_flag_is_documented_and_completed
}
