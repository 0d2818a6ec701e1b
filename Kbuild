# SPDX-License-Identifier: GPL-2.0-only

export CONFIG_ST7066 := m
obj-m += drivers/auxdisplay/st7066/ drivers/fallback/

# Test modules are opt-in. The source that DKMS gets does not have them.
ifdef CONFIG_ST7066_KUNIT_TEST
obj-m += tests/kunit/
endif
ifdef ST7066_TESTS
obj-m += tests/sim/
endif
ifdef ST7066_BENCH
obj-m += tests/bench/
endif
