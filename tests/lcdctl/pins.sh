# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# lcdctl has its own model of what the overlays' parameters do to the pins. These tests compare
# that with the tree that the same parameters give.

# In the order in which lcdctl prints them
SIGNALS=(RS E DB4 DB5 DB6 DB7 DB0 DB1 DB2 DB3 R/W E2 light contrast)

# header_pins_in_tree: SIGNAL=GPIO for each wire of the display in $TREE
header_pins_in_tree() {
	local -A pin
	local rs enable data rw light dimmer contrast signal line

	# A GPIO is three cells, of which the second is its number.
	{
		read -ra rs && read -ra enable && read -ra data && read -ra rw && read -ra light &&
			read -ra dimmer && read -r contrast
	} < <(fdtget -d '' "$TREE" "$LCD" rs-gpios "$LCD" enable-gpios "$LCD" data-gpios "$LCD" rw-gpios \
		"$LCD" backlight-gpios /pwm-7066 gpios /soc/gpio@7e200000/st7066-contrast-pins brcm,pins)

	pin=([RS]=${rs[1]} [E]=${enable[1]} [E2]=${enable[4]-} [R/W]=${rw[1]-}
		[light]=${light[1]-}${dimmer[1]-} [contrast]=$contrast)
	for ((line = 0; line < ${#data[@]} / 3; line++)); do
		pin[DB$((8 - ${#data[@]} / 3 + line))]=${data[3 * line + 1]}
	done
	for signal in "${SIGNALS[@]}"; do
		[ -z "${pin[$signal]-}" ] || echo "$signal=${pin[$signal]}"
	done
}

# offer BOARD PARAMETERS: set $said and $status to what setup makes of them.
offer() {
	status=0
	said=$("$LCDCTL" setup --config "$CONFIG.absent" --no-test --no-save --size 16x2 \
		--board "$1" --param "$2" 2>&1) || status=$?
	echo "--board $1 --param $2: $said"
}

# agrees_on_gpio BOARD PARAMETERS: setup prints the tree's pins, or refuses one that is used twice.
agrees_on_gpio() {
	local said status pins twice switch=${1#gpio}

	merge "st7066,${switch:+$switch,}$2"
	pins=$(header_pins_in_tree)
	twice=$(cut -d= -f2 <<<"$pins" | sort | uniq -d | paste -sd'|')
	offer "$1" "$2"

	if [ -n "$twice" ]; then
		same "$status" 3
		[[ $said =~ are\ both\ on\ GPIO\ ($twice)\  ]]
	else
		same "$status" 0
		same "$(sed -n -E 's/^  ([^ ]+) .* to  GPIO ([0-9]+) .*/\1=\2/p' <<<"$said")" "$pins"
	fi
}

# pin_parameters OVERLAY
pin_parameters() {
	fdtget -p "$DT/$1.dtbo" /__overrides__ | grep ^pin_
}

models_the_gpio_overlay() {
	local eight=pin_d0=4,pin_d1=5,pin_d2=9,pin_d3=10 names cases param wiring

	prepare_overlays
	names=$(pin_parameters st7066)
	(($(wc -l <<<"$names") >= 14))

	# No wiring has GPIO 16, and all but the default have GPIO 25.
	mapfile -t cases <<<"${names//$'\n'/$'=16\n'}=16"
	cases+=(pin_en2=25 'pin_en2=5,pin_en=16' contrast_pwm 'contrast_pwm,pin_bl=12' bus_8bit
		"$eight" "$eight,pin_d5=16" 'pin_d0=4,bus_8bit=off' 'bus_8bit=off,pin_d0=4'
		lcdproc adafruit with_dac with_dac=off with_dac=0x0)
	for wiring in gpio lcdproc adafruit with_dac; do
		for param in "${cases[@]}"; do
			agrees_on_gpio $wiring "$param"
			[ $wiring = gpio ] || agrees_on_gpio gpio "$param,$wiring"
		done
	done
}

# The driver refuses a pin that the tree lists twice, and RS is on P0 if the tree lists none.
agrees_on_a_backpack() {
	local said status node=$I2C/auxdisplay@27 twice

	merge "st7066-i2c,$1"
	twice=$({
		fdtget -d 0 "$TREE" "$node" sitronix,rs-pin
		fdtget -d '' "$TREE" "$node" sitronix,data-pins "$node" sitronix,enable-pins \
			"$node" sitronix,rw-pin "$node" sitronix,backlight-pin
	} | xargs -n1 | sort | uniq -d)
	offer backpack "$1"

	same "$status" "$((${#twice} ? 2 : 0))"
	[[ -z $twice || $said == *"are both set to P$twice."* ]]
}

# Each wiring has R/W on P1 or P5, which is the pin that another signal is likeliest to get.
models_the_i2c_overlay() {
	local wiring name

	prepare_overlays
	for wiring in lcm1602=off:1 lcm1602:1 mjkdz:5 lcdxio:5 joy_it:5; do
		for name in $(pin_parameters st7066-i2c); do
			agrees_on_a_backpack "${wiring%:*},$name=${wiring#*:}"
			agrees_on_a_backpack "$name=${wiring#*:},${wiring%:*}"
		done
	done
}
