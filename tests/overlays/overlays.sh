# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What each overlay parameter does to the Raspberry Pi 3's device tree.

DT=$CACHE/overlays
LCD=/auxdisplay
OVERLAYS=(st7066 st7066-i2c st7066-mcp st7066-native)
I2C=/soc/i2c@7e804000

build_overlays() {
	mkdir "$DT/merged"
	quietly make -C "$TOP" overlays BUILD="$DT"
	gcc -O2 -Wall -Wextra -Werror -o "$DT/dtparam" "$TOP/tests/overlays/dtparam.c" -lfdt

	# Raspberry Pi's own trees have this label for the header's I2C bus.
	cp "$CACHE/6.12/board.dtb" "$DT/base.dtb"
	fdtput -t s "$DT/base.dtb" /__symbols__ i2c_arm "$I2C"
}

prepare_overlays() {
	prepare_kernel 6.12
	once "$DT" build_overlays "$(cat "$TOP"/{dts-overlays,tests/overlays}/* "$CACHE/6.12/board.dtb" | cksum)"
}

# merge LINE...: apply lines as they stand after dtoverlay= in config.txt, to $TREE.
merge() {
	local line words

	TREE=$DT/merged/$(echo "$*" | tr -c 'a-z0-9\n' -).dtb
	cp "$DT/base.dtb" "$TREE"
	for line; do
		IFS=, read -ra words <<<"$line"
		"$DT/dtparam" "$DT/${words[0]}.dtbo" "$DT/applied.dtbo" "${words[@]:1}"
		fdtoverlay -i "$TREE" -o "$TREE" "$DT/applied.dtbo"
	done
}

# describe NODE: one line a property, with each phandle that starts a list as its node's name.
describe() {
	local name value gpio

	gpio=$(fdtget "$TREE" /soc/gpio@7e200000 phandle)
	for name in $(fdtget -p "$TREE" "$1" | grep -vx phandle); do
		value=$(fdtget "$TREE" "$1" "$name")
		case $name in
		*gpios) value=$(echo "$value" | xargs -n3 | sed -n "s/^$gpio \(.*\) 0\$/\1/p" | xargs) ;;
		esac
		echo "$name${value:+=$value}"
	done | sort
}

# changes LINE NODE PROPERTY=VALUE...: LINE sets exactly these, compared with no parameters.
changes() {
	local line=$1 node=$2 plain=$2 before after
	shift 2

	case $line in
	st7066-i2c*) plain=$I2C/auxdisplay@27 ;;
	st7066-native*) plain=$I2C/auxdisplay@3e ;;
	st7066-mcp*) plain=$LCD@20 ;;
	esac
	merge "${line%%,*}"
	before=$(describe "$plain")
	merge "$line"
	after=$(describe "$node")
	same "$(comm -13 <(echo "$before") <(echo "$after"))" "$(printf '%s\n' "$@" | sort)"
	same "$(comm -23 <(echo "$before" | cut -d= -f1 | sort) <(echo "$after" | cut -d= -f1 | sort))" ""
}

gpio_changes() {
	check "overlays.st7066,$1" changes "st7066,$1" $LCD "${@:2}"
}

i2c_changes() {
	check "overlays.st7066-i2c,$1" changes "st7066-i2c,$1" $I2C/auxdisplay@27 "${@:2}"
}

defaults() {
	merge st7066 st7066-i2c
	same "$(describe $LCD | xargs -d'\n')" "compatible=sitronix,st7066u data-gpios=6 13 19 26 \
display-height-chars=2 display-width-chars=16 enable-gpios=21 rs-gpios=20"
	same "$(describe $I2C/auxdisplay@27 | xargs -d'\n')" "compatible=sitronix,st7066u-pcf8574 \
display-height-chars=2 display-width-chars=16 reg=39 sitronix,data-pins=4 5 6 7 \
sitronix,enable-pins=2"
	same "$(fdtget "$TREE" $I2C status)" okay
}

phandle() {
	fdtget "$TREE" "$1" phandle
}

pwm_backlight() {
	merge st7066,pin_bl_pwm=17
	same "$(fdtget "$TREE" $LCD backlight)" "$(phandle $LCD-backlight)"
	same "$(fdtget "$TREE" $LCD-backlight pwms)" "$(phandle /pwm-7066) 0 5000000 0"
	same "$(describe /pwm-7066 | grep gpios)" gpios=17
}

active_low_backlight() {
	local line gpio

	for line in bl_active_low,pin_bl=4,pin_bl_pwm=17 pin_bl=4,pin_bl_pwm=17,bl_active_low=2; do
		merge st7066,$line
		gpio=$(phandle /soc/gpio@7e200000)
		same "$(fdtget "$TREE" $LCD backlight-gpios /pwm-7066 gpios | xargs)" "$gpio 4 1 $gpio 17 1"
	done
	changes st7066,bl_active_low,pin_bl=4,bl_active_low=off $LCD backlight-gpios=4
}

dimmed_backpacks() {
	local dimmer=$LCD-i2c-backlight

	merge st7066-i2c,pin_bl_pwm=17 st7066-i2c,pin_bl_pwm=4,addr=0x3f st7066,pin_bl_pwm=5
	same "$(fdtget "$TREE" $I2C/auxdisplay@27 backlight)" "$(phandle $dimmer@11)"
	same "$(fdtget "$TREE" $I2C/auxdisplay@3f backlight)" "$(phandle $dimmer@4)"
	same "$(fdtget "$TREE" $dimmer@11 pwms)" "$(phandle /pwm@11) 0 5000000 0"
	same "$(for pwm in pwm@11 pwm@4 pwm-7066; do describe /$pwm | grep gpios; done | xargs)" \
		"gpios=17 gpios=4 gpios=5"
}

pwm_contrast() {
	local pwm=/soc/pwm@7e20c000 pins=/soc/gpio@7e200000/st7066-contrast-pins

	merge st7066,contrast_pwm
	same "$(fdtget "$TREE" $LCD pwms)" "$(phandle $pwm) 0 100000 0"
	same "$(fdtget "$TREE" $pwm status $pwm pinctrl-0 | xargs)" "okay $(phandle $pins)"
	same "$(describe $pins | xargs)" "brcm,function=4 brcm,pins=12"
}

second_display() {
	merge st7066,pin_bl_pwm=17 st7066,second,pin_en=4,pin_bl_pwm=27,display_width=20
	same "$(describe $LCD | grep -E 'enable|width' | xargs)" \
		"display-width-chars=16 enable-gpios=21"
	same "$(describe $LCD-1 | grep -E 'enable|width' | xargs)" \
		"display-width-chars=20 enable-gpios=4"
	same "$(fdtget "$TREE" $LCD-1 backlight)" "$(phandle $LCD-1-backlight)"
	same "$(describe /pwm-7066 | grep gpios) $(describe /pwm-7067 | grep gpios)" "gpios=17 gpios=27"
	same "$(fdtget "$TREE" /aliases lcd1)" $LCD-1
}

second_backpack() {
	merge st7066-i2c st7066-i2c,addr=0x3f
	same "$(fdtget -l "$TREE" $I2C | sort | xargs)" "auxdisplay@27 auxdisplay@3f"
}

two_plates() {
	local plate

	for plate in plate plate_clone; do
		merge st7066-mcp,addr=0x21,$plate st7066-mcp,$plate,addr=0x20
		same "$(fdtget -l "$TREE" / | grep auxdisplay | sort | xargs)" "auxdisplay-keys \
auxdisplay-leds auxdisplay-plate-keys@21 auxdisplay-plate-leds@21 auxdisplay@20 auxdisplay@21"
		same "$(fdtget "$TREE" $LCD-leds/led-red gpios $LCD-plate-keys@21/key-up gpios |
			xargs)" "$(phandle $I2C/gpio@20) 6 1 $(phandle $I2C/gpio@21) 3 1"
	done
}

# The guest tests run these. Here they meet the schema, and another bus.
boards_merge() {
	local line other=/soc/i2c@7e205000

	for line in st7066-mcp,{plate,plate_clone}{,\,allow_read} st7066-i2c,{lcdxio,joy_it,lcm1602} \
		st7066-native,{st7032,grove_v5,waveshare_rgb,waveshare,dfrobot_v11}; do
		merge "$line"
	done
	merge st7066-native,grove,i2c-path=$other st7066-mcp,i2c-path=$other
	same "$(fdtget -l "$TREE" $other | sort | xargs)" "auxdisplay@3e gpio@20 led-controller@62"
}

# The example for another board, on that board's own device tree
orange_pi() {
	local source pio=/soc/pinctrl@1c20800

	source=$(source_of 6.12)
	TREE=$DT/orangepi.dtb
	cpp -nostdinc -undef -x assembler-with-cpp -I "$source/include" \
		"$source/arch/arm/boot/dts/allwinner/sun8i-h3-orangepi-pc.dts" |
		dtc -q -@ -o "$DT/orangepi-base.dtb"
	dtc -q -@ -o "$DT/orangepi.dtbo" "$TOP/examples/orangepi-pc.dts"
	fdtoverlay -i "$DT/orangepi-base.dtb" -o "$TREE" "$DT/orangepi.dtbo"

	same "$(fdtget "$TREE" $pio '#gpio-cells' $LCD rs-gpios | xargs)" "3 $(phandle $pio) 0 21 0"
	same "$(comm -13 <(complaints "$DT/orangepi-base.dtb") <(complaints "$TREE"))" ""
}

us2066() {
	merge st7066-native,us2066 st7066-native,grove \
		st7066-native,addr=0x3d,us2066,sequential_seg,display_width=20,display_height=4,rom=ascii
	same "$(fdtget -l "$TREE" $I2C | sort | xargs)" \
		"auxdisplay@3c auxdisplay@3d auxdisplay@3e led-controller@62"
	same "$(describe $I2C/auxdisplay@3c | xargs)" \
		"compatible=wisechip,us2066 display-height-chars=2 display-width-chars=16 reg=60"
	same "$(describe $I2C/auxdisplay@3d | xargs)" "compatible=wisechip,us2066 display-height-chars=4 \
display-width-chars=20 reg=61 sitronix,rom=ascii wisechip,sequential-segments"

	merge st7066-native,us2066,i2c-path=/soc/i2c@7e205000
	same "$(fdtget -l "$TREE" /soc/i2c@7e205000)" auxdisplay@3c
}

# A switch is a parameter that enables a fragment or sets a flag by its value.
switches_of() {
	sed -z -E 's/=\n\t+/= /g' "$TOP/dts-overlays/$1-overlay.dts" |
		sed -n -E 's/^\t\t([a-z0-9_]+) = (<0>, "=|<&[a-z0-9_]+>,$|<&[a-z0-9_]+>, "[a-z,-]+\?").*/\1/p'
}

switches_honour_off() {
	local plain name off

	merge "$1"
	plain=$(dtc -qs -O dts "$TREE")
	[ "$(switches_of "$1" | wc -l)" -ge 4 ]
	for name in $(switches_of "$1"); do
		for off in off 0 n no false; do
			merge "$1,$name=$off"
			diff <(echo "$plain") <(dtc -qs -O dts "$TREE") || die "$name=$off does something"
		done
	done
}

explicit_values_win() {
	local node=$LCD module value want line

	[ "$1" = st7066 ] || node=$I2C/auxdisplay@27
	while read -r module value want; do
		for line in "$1,$module,$value" "$1,$value,$module"; do
			merge "$line"
			same "$line: $(describe $node | sed -n -E 's/^(display|sitronix,(rom|split))[a-z-]*//p' |
				sed 's/^$/=split/' | tr -d '\n')" "$line: $want"
			# The driver refuses a module's compatible with another size.
			[[ $value == rom=* ]] || [[ $(fdtget "$TREE" $node compatible) == sitronix,* ]]
		done
	done <<-END
		cfah1602m rom=a02 =2=16=a02
		lcd_012n002a_yyh rom=a02 =2=12=a02
		lcd_012n002a_tfh display_width=16 =2=16=0b
		pc1202lru display_width=20 =2=20
		cfah1602m display_height=4 =4=16=0b
		lcd_016n001a display_width=8 =1=8=0b=split
		lcd_016n001a display_height=1 =1=16=0b=split
		lcd_016n001a display_height=2 =2=16=0b
		lcd_016n001a split_row=off =1=16=0b
	END
}

# refused PARAMETER VALUE TARGETS: the stand-in refuses this, as older dtoverlay programs do.
refused() {
	dtc -q -@ -o "$DT/strict.dtbo" <<-END
		/dts-v1/; /plugin/;
		/ {
			bus: fragment@0 { target = <&i2c_arm>; node: __overlay__ { }; };
			__overrides__ { $1 = $3; };
		};
	END
	"$DT/dtparam" "$DT/strict.dtbo" "$DT/applied.dtbo"
	fdtoverlay -i "$DT/base.dtb" -o "$DT/strict.dtb" "$DT/applied.dtbo"

	if "$DT/dtparam" "$DT/strict.dtbo" "$DT/applied.dtbo" "$1=$2" &&
		fdtoverlay -i "$DT/base.dtb" -o "$DT/strict.dtb" "$DT/applied.dtbo"; then
		die "$1=$2 was accepted"
	fi
}

every_rom_is_taken() {
	local overlay rom

	for overlay in "${OVERLAYS[@]}"; do
		for rom in 0a 0b 0t a02 st7032 ascii; do
			merge "$overlay,rom=$rom"
			dtc -q -O dts "$TREE" | grep -F "sitronix,rom = \"$rom\""
		done
	done
}

# properties_below NODE: the names of its properties, and of those of its children
properties_below() {
	local child

	fdtget -p "$TREE" "$1"
	for child in $(fdtget -l "$TREE" "$1"); do
		fdtget -p "$TREE" "$1/$child"
	done
}

# fallback_reads DRIVER LINE NODE PROPERTY...: it reads all of NODE, except each PROPERTY, which the
# kernel or lcdctl reads.
fallback_reads() {
	local name names

	merge "$2"
	names=$(properties_below "$3" | grep -vxE 'compatible|phandle|#.*-cells')
	for name in $names; do
		[[ " ${*:4} " == *" $name "* ]] || grep "property_read.*\"$name\"" "$TOP/drivers/fallback/$1.c" ||
			die "$1 ignores $name"
	done
}

fallbacks_read_every_property() {
	local board

	for board in plate plate_clone; do
		fallback_reads st7066-keys st7066-mcp,$board $LCD-keys gpios
	done
	for board in grove_v5:30 waveshare:6b dfrobot_v11:6b; do
		fallback_reads st7066-leds "st7066-native,${board%:*}" "$I2C/led-controller@${board#*:}" \
			color label linux,default-trigger trigger-sources
	done
}

# A parameter that no test above names has been forgotten.
all_are_tested() {
	local overlay name

	for overlay in "${OVERLAYS[@]}"; do
		for name in $(fdtget -p "$DT/$overlay.dtbo" /__overrides__); do
			compgen -G "$DT/merged/*$overlay-*${name//_/-}*" >/dev/null ||
				die "$overlay,$name has no test"
			grep -q "\`\`$name\`\`" "$TOP/Documentation/overlays.rst" ||
				die "$overlay,$name is not in the manual"
		done
	done
}

# complaints TREE...: the tools report a fault on their output, and still exit 0.
complaints() {
	dt_schema dt-validate -s "$DT/schema.json" "$@" 2>&1 | sed -n 's/^[^ ]*\.dtb: //p' | sort -u
}

# The Raspberry Pi's own tree has faults, so ours must add none.
schema_accepts() {
	local bindings=$TOP/Documentation/devicetree/bindings kernel distinct

	kernel=$(source_of 6.12)/Documentation/devicetree/bindings
	same "$(dt_schema dt-doc-validate -u "$bindings" "$bindings" 2>&1)" ""

	dt_schema dt-extract-example "$bindings"/auxdisplay/*.yaml |
		cpp -nostdinc -undef -x assembler-with-cpp -I "$(source_of 6.12)/include" |
		dtc -q -o "$DT/merged/examples.dtb"
	dt_schema dt-mk-schema -j -o "$DT/schema.json" "$bindings" "$kernel/pwm/pwm-gpio.yaml" \
		"$kernel/pwm/pwm.yaml" "$kernel"/leds/backlight/{common,pwm-backlight}.yaml \
		"$kernel/pinctrl/pinmux-node.yaml"

	complaints "$DT/base.dtb" >"$DT/known"

	# As in Raspberry Pi's own overlays, a unit address with no reg tells two MCP230xx boards apart,
	# and the dimmers of two backpacks.
	mapfile -t distinct < <(cksum "$DT"/merged/*.dtb | awk '!seen[$1, $2]++ { print $3 }')
	same "$(complaints "${distinct[@]}" | comm -13 "$DT/known" - |
		grep -v -E "^/: (auxdisplay[a-z-]*@2[0-7]|(pwm|auxdisplay-i2c-backlight)@[0-9a-f]+): 'anyOf'")" ""

	# A tree with a fault shows that our nodes are looked at.
	cp "$DT/merged/st7066.dtb" "$DT/wrong.dtb"
	fdtput -t s "$DT/wrong.dtb" $LCD sitronix,rom 0e
	same "$(complaints "$DT/wrong.dtb" | comm -13 "$DT/known" -)" \
		"auxdisplay: sitronix,rom:0: '0e' is not one of ['0a', '0b', '0t', 'a02', 'st7032', 'ascii']"
}

# As U-Boot does it, with nothing of Raspberry Pi's to prepare the overlay
applies_as_it_is() {
	fdtoverlay -i "$DT/base.dtb" -o "$DT/as-it-is.dtb" "$DT/$1.dtbo"
	dtc -q -I dtb "$DT/as-it-is.dtb" | grep 'display-width-chars = <0x10>'
}

test_overlays() {
	local overlay vishay12='compatible=vishay,lcd-012n002a sitronix,st7066u'

	prepare_overlays

	# all_are_tested looks at the trees that the other tests leave, so it cannot run alone.
	if is_chosen overlays.all_are_tested; then TESTS=(); fi

	check overlays.defaults defaults
	for overlay in "${OVERLAYS[@]}"; do
		check "overlays.$overlay.as_it_is" applies_as_it_is "$overlay"
	done
	gpio_changes pin_d4=1,pin_d5=2,pin_d6=3,pin_d7=4 'data-gpios=1 2 3 4'
	gpio_changes pin_en=7,pin_rs=8 enable-gpios=7 rs-gpios=8
	gpio_changes pin_rw=9,allow_read rw-gpios=9 sitronix,allow-read
	gpio_changes pin_bl=10 backlight-gpios=10
	gpio_changes pin_bl=10,pin_rw=9,bus_8bit,cfah1602m backlight-gpios=10 rw-gpios=9 sitronix,rom=0b \
		'data-gpios=22 23 24 25 6 13 19 26' 'compatible=crystalfontz,cfah1602m sitronix,st7066u'
	gpio_changes display_width=20,display_height=4 display-width-chars=20 display-height-chars=4
	gpio_changes bus_8bit 'data-gpios=22 23 24 25 6 13 19 26'
	gpio_changes pin_d4=5,pin_d0=1,pin_d1=2,pin_d2=3,pin_d3=4,pin_d5=7,pin_d6=8,pin_d7=9 \
		'data-gpios=1 2 3 4 5 7 8 9'
	gpio_changes pin_en2=4,pin_en=3,display_height=4 'enable-gpios=3 4' display-height-chars=4
	gpio_changes split_row sitronix,split-row display-height-chars=1
	gpio_changes rom=a02,clock_frequency=125000 sitronix,rom=a02 clock-frequency=125000
	gpio_changes lcd_012n002a_yyh "$vishay12" display-width-chars=12 sitronix,rom=0b
	gpio_changes lcd_012n002a_tfh "$vishay12" display-width-chars=12 sitronix,rom=0b
	gpio_changes pc1202lru 'compatible=powertip,pc1202lru sitronix,st7066u' display-width-chars=12
	gpio_changes lcd_016n001a 'compatible=vishay,lcd-016n001a sitronix,st7066u' \
		display-height-chars=1 sitronix,split-row sitronix,rom=0b
	gpio_changes cfah1602m 'compatible=crystalfontz,cfah1602m sitronix,st7066u' sitronix,rom=0b
	check overlays.st7066,pin_bl_pwm pwm_backlight
	check overlays.st7066,bl_active_low active_low_backlight
	check overlays.st7066-i2c,pin_bl_pwm dimmed_backpacks
	check overlays.st7066,contrast_pwm pwm_contrast
	check overlays.st7066,second second_display

	check overlays.st7066-i2c,addr changes st7066-i2c,addr=0x3f $I2C/auxdisplay@3f reg=63
	check overlays.st7066-i2c,i2c-path changes st7066-i2c,i2c-path=/soc/i2c@7e205000 \
		/soc/i2c@7e205000/auxdisplay@27
	i2c_changes pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_en=4,pin_rw=5,pin_rs=6,pin_bl=7 \
		'sitronix,data-pins=0 1 2 3' sitronix,enable-pins=4 sitronix,rw-pin=5 \
		sitronix,rs-pin=6 sitronix,backlight-pin=7
	i2c_changes pin_en2=1,display_width=40,display_height=4 'sitronix,enable-pins=2 1' \
		display-width-chars=40 display-height-chars=4
	i2c_changes bl_active_low,allow_read sitronix,backlight-active-low sitronix,allow-read
	i2c_changes rom=ascii,clock_frequency=125000 sitronix,rom=ascii clock-frequency=125000
	i2c_changes split_row sitronix,split-row display-height-chars=1
	i2c_changes lcd_012n002a_yyh display-width-chars=12 sitronix,rom=0b
	i2c_changes lcd_012n002a_tfh display-width-chars=12 sitronix,rom=0b
	i2c_changes pc1202lru display-width-chars=12
	i2c_changes lcd_016n001a sitronix,split-row display-height-chars=1 sitronix,rom=0b
	i2c_changes cfah1602m sitronix,rom=0b
	check overlays.st7066-i2c,twice second_backpack

	gpio_changes lcdproc 'data-gpios=25 24 23 18' enable-gpios=8 rs-gpios=7
	gpio_changes with_dac 'data-gpios=23 17 27 22' enable-gpios=24 rs-gpios=25
	gpio_changes pin_rs=1,pin_en=2,pin_d4=3,pin_d5=4,pin_d6=5,pin_d7=6,with_dac 'data-gpios=3 4 5 6' \
		enable-gpios=2 rs-gpios=1
	gpio_changes with_dac,pin_en2=5 'data-gpios=23 17 27 22' 'enable-gpios=24 5' rs-gpios=25
	gpio_changes pin_en2=5,lcdproc 'data-gpios=25 24 23 18' 'enable-gpios=8 5' rs-gpios=7
	gpio_changes adafruit,pin_d0=4,pin_d1=5,pin_d2=6,pin_d3=7,pin_en2=8 \
		'data-gpios=4 5 6 7 25 24 23 18' 'enable-gpios=22 8' rs-gpios=27
	gpio_changes pin_d7=17,adafruit 'data-gpios=25 24 23 17' enable-gpios=22 rs-gpios=27
	i2c_changes pin_bl=5,pin_rw=7,bl_active_low=off,mjkdz 'sitronix,data-pins=0 1 2 3' \
		sitronix,enable-pins=4 sitronix,rs-pin=6 sitronix,rw-pin=7 sitronix,backlight-pin=5
	check overlays.st7066-native changes \
		st7066-native,addr=0x3c,st7032_5v,display_width=8,display_height=1,rom=0a,clock_frequency=300000 \
		$I2C/auxdisplay@3c reg=60 compatible=sitronix,st7032 sitronix,no-booster sitronix,rom=0a \
		display-width-chars=8 display-height-chars=1 clock-frequency=300000
	check overlays.glyph_slots changes st7066-native,glyph_slots=6 $I2C/auxdisplay@3e sitronix,glyph-slots=6
	check overlays.st7066-mcp changes \
		st7066-mcp,addr=0x21,display_width=20,display_height=4,rom=0b,clock_frequency=125000 \
		$LCD@21 sitronix,rom=0b display-width-chars=20 display-height-chars=4 clock-frequency=125000
	gpio_changes ws0010,display_width=20,rom=0t compatible=winstar,ws0010 display-width-chars=20 \
		sitronix,rom=0t
	i2c_changes ws0010 compatible=winstar,ws0010-pcf8574
	check overlays.st7066-mcp,ws0010 changes st7066-mcp,ws0010 $LCD@20 compatible=winstar,ws0010
	check overlays.st7066-native,us2066 us2066
	check overlays.two_plates two_plates
	check overlays.boards_merge boards_merge
	check overlays.fallbacks fallbacks_read_every_property
	check overlays.every_rom every_rom_is_taken
	check overlays.strict.string refused rom 0b '<0>, "+0", <&node>, "sitronix,rom"'
	check overlays.strict.label refused path $I2C '<&bus>, "target?=0", <&bus>, "target-path"'

	for overlay in "${OVERLAYS[@]}"; do
		check "overlays.$overlay,off" switches_honour_off "$overlay"
	done
	for overlay in st7066 st7066-i2c; do
		check overlays.$overlay,explicit explicit_values_win $overlay
	done
	check overlays.all_are_tested all_are_tested
	[ ${#TESTS[@]} != 0 ] || touch "$DT/merged/complete"
}

# The trees that test_overlays leaves meet the bindings.
test_schema() {
	TESTS=()
	prepare_overlays
	[ -e "$DT/merged/complete" ] || once_a_run overlay-tests test_overlays
	prepare_python
	check schema.trees schema_accepts
	check schema.orange_pi orange_pi
}
