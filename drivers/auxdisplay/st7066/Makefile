# SPDX-License-Identifier: GPL-2.0-only
#
# Three modules, so that the driver can be unloaded while its nodes are open:
# an open /dev/lcdN holds st7066-core, and an open /dev/lcd holds st7066-bridge.

obj-$(CONFIG_ST7066) += st7066-bridge.o st7066-core.o st7066.o

st7066-bridge-y := bridge-node.o bridge-ops.o

st7066-core-y := backlight.o config.o core.o encoder.o escape.o flusher.o font.o geometry.o \
		 glyphs.o legacy.o link.o node.o planner.o power.o render.o rom.o screen.o \
		 sysfs.o terminal.o unicode.o utf8.o

st7066-y := main.o bus-gpio.o
st7066-$(subst m,y,$(CONFIG_I2C)) += bus-pcf8574.o

# What $(src) is relative to differs between kernels.
include $(dir $(lastword $(MAKEFILE_LIST)))features.mk
