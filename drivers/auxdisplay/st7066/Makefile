# SPDX-License-Identifier: GPL-2.0-only
#
# Three modules, so that the driver can be unloaded while its nodes are open:
# an open /dev/lcdN holds st7066-core, and an open /dev/lcd holds st7066-bridge.

obj-$(CONFIG_ST7066) += st7066-bridge.o st7066-core.o st7066.o

st7066-bridge-y := charlcd/bridge-node.o charlcd/bridge-write.o

st7066-core-y := core.o shutdown.o
st7066-core-$(CONFIG_ST7066_PANIC) += panic.o
st7066-core-y += base/gpio-flags.o base/sleep.o
st7066-core-y += charlcd/client.o charlcd/decode.o
st7066-core-y += chip/controller.o chip/encoder.o chip/geometry.o chip/planner.o chip/refresh.o \
		 chip/variants.o
st7066-core-y += display/backlight.o display/config.o display/display.o display/flusher.o \
		 display/notices.o display/power.o
st7066-core-$(CONFIG_LEDS_TRIGGERS) += display/leds.o
st7066-core-y += input/chardev.o input/escape.o input/greeting.o input/last-line.o input/line.o \
		 input/node.o input/notice-node.o input/page.o input/row-node.o input/row-parser.o \
		 input/rows.o input/sysfs.o input/terminal.o
st7066-core-$(CONFIG_ST7066_TTY) += input/tty.o
st7066-core-y += text/cell.o text/choice.o text/decoder.o text/demand.o text/font.o text/glyphs.o \
		 text/layout.o text/render.o text/rom.o text/row.o text/screen.o text/unicode.o \
		 text/utf.o

st7066-y := bus/drivers.o bus/gpio.o bus/gpio-probe.o
st7066-$(CONFIG_ST7066_PANIC) += bus/gpio-panic.o
st7066-$(CONFIG_ST7066_I2C) += bus/i2c.o bus/i2c-params.o bus/native-i2c.o bus/pcf8574.o

# What $(src) is relative to differs between kernels.
st7066-dir := $(dir $(lastword $(MAKEFILE_LIST)))
include $(st7066-dir)features.mk
include $(st7066-dir)font.mk

$(obj)/text/font.o: $(obj)/font-table.h
