# SPDX-License-Identifier: GPL-2.0-only

export CONFIG_ST7066 := m

# Outside a kernel tree, each option of the driver's Kconfig is on if the kernel allows it.
export CONFIG_ST7066_I2C := $(if $(CONFIG_I2C),y)
export CONFIG_ST7066_TTY := $(CONFIG_TTY)
export CONFIG_ST7066_PANIC := y
subdir-ccflags-y += $(foreach option,I2C TTY PANIC, \
	$(if $(filter y,$(CONFIG_ST7066_$(option))),-DCONFIG_ST7066_$(option)))

st7066-version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' \
	$(dir $(lastword $(MAKEFILE_LIST)))dkms.conf)
subdir-ccflags-y += -DST7066_VERSION='"$(st7066-version)"'

obj-m += drivers/auxdisplay/st7066/ drivers/fallback/

# Test modules are opt-in. The source that DKMS gets does not have them.
ifdef CONFIG_ST7066_KUNIT_TEST
obj-m += tests/kunit/
endif
ifdef ST7066_TESTS
obj-m += tests/sim/
endif
ifdef ST7066_COVERAGE
obj-m += tests/gcov/
endif
ifdef ST7066_BENCH
obj-m += tests/bench/
endif
