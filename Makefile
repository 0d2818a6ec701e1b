# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)
BUILD ?= build
CFLAGS ?= -O2
FUZZ_MB ?= 10
SEED ?= 1

ifeq ($(origin CC),default)
CC = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif

# In the environment, BUILD may be meant for something else.
ifeq ($(origin BUILD),environment)
ifneq ($(words $(BUILD))$(filter clean,$(MAKECMDGOALS)),1)
BUILD = build
endif
endif
ifneq ($(words $(BUILD)),1)
$(error BUILD must name a folder, without a space in its path)
endif

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
OVERLAYS := $(patsubst dts-overlays/%-overlay.dts,$(BUILD)/%.dtbo,$(wildcard dts-overlays/*.dts))
UAPI := drivers/auxdisplay/st7066/uapi
PACKAGES := st7066-dkms lcdctl python3-st7066
KBUILD_PRODUCTS := *.o *.o.d *.ko *.mod *.mod.c .*.cmd Module.symvers modules.order font-table.h

all: modules ## the same as modules

modules: ## the modules, for KDIR or KERNEL_SRC, or else for the running kernel
modules_install: ## install them as kbuild does, under INSTALL_MOD_PATH
modules modules_install:
	@packaging/check-path . "$(KDIR)"
	@packaging/check-headers "$(KDIR)"
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" $@

overlays: $(OVERLAYS) ## the overlays for a Raspberry Pi, in BUILD

$(BUILD)/%.dtbo: dts-overlays/%-overlay.dts
	@command -v dtc >/dev/null || { echo "The program dtc is missing. Run: sudo apt install device-tree-compiler"; exit 1; }
	@mkdir -p $(@D)
	dtc -@ -W no-unit_address_vs_reg -o $@ $<

lcdctl: $(BUILD)/lcdctl ## lcdctl, in BUILD; CROSS_COMPILE, CC and CFLAGS work

# The last build may have been for another machine. So build again, unless make install is called
# without naming a compiler.
$(BUILD)/lcdctl: $(wildcard tools/lcdctl/*.[ch] tools/lcdctl/*/*.[ch]) $(UAPI)/st7066.h dkms.conf \
		 $(if $(CROSS_COMPILE)$(filter-out file,$(origin CC))$(filter lcdctl,$(MAKECMDGOALS)),FORCE)
	@mkdir -p $(@D)
	$(CC) -std=gnu2x -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -Wall -Wextra -Wno-unused-parameter \
		-Itools/lcdctl -I$(UAPI) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

install: $(if $(DESTDIR),$(OVERLAYS) $(BUILD)/lcdctl) ## install everything in PREFIX and DKMS, or only stage it in DESTDIR
uninstall: ## remove what install has put there
deb: ## the Debian packages, in BUILD
install uninstall deb:
	@BUILD=$(BUILD) packaging/$@

docs: ## the manual as HTML, in BUILD
	sphinx-build -q -W -b html Documentation $(BUILD)/html

demo: ## a shell beside a simulated display, in QEMU
	@tests/demo/run

kunit: ## the KUnit suites alone, through the kernel's kunit.py
	@tests/run kunit

test: ## the quick tests: KUnit, and every module, bus, node and tool
	@tests/run quick

test-all: ## those and the slow ones, which build a kernel with sanitizers
	@tests/run $(if $(filter test,$(MAKECMDGOALS)),slow,all)

test-kernels: ## the tests on other kernels and architectures
	@tests/run kernels

test-install: ## install and uninstall in Debian guests
	@tests/install/run

coverage: ## the lines of drivers/ that no test runs
	@tests/run coverage

fuzz: ## FUZZ_MB megabytes of random input, from SEED
	@tests/run fuzz $(FUZZ_MB) $(SEED)

bench: ## the figures of Documentation/performance.rst
	@tests/bench/run

lint: ## the linters and the type checks
	@tests/lint

# Without kbuild, whose headers may be gone. BUILD may be a folder with other things in it.
clean: ## remove what was built
	find . -mindepth 1 ! -path './drivers*' ! -path './tests*' -type d -prune -o -type f \
		\( -false $(KBUILD_PRODUCTS:%=-o -name '%') \) -exec rm {} +
	rm -rf $(filter build,$(BUILD)) $(if $(wildcard $(BUILD)/html/lcdctl.html),$(BUILD)/html)
	rm -f $(OVERLAYS) $(PACKAGES:%=$(BUILD)/%_*.deb)
	if [ -f $(BUILD)/lcdctl ]; then rm $(BUILD)/lcdctl; fi

help: ## this list
	@awk -F ':.*## ' '/^[a-z_-]+:.*## / { printf "%-16s %s\n", $$1, $$2 }' Makefile

.PHONY: all modules modules_install overlays lcdctl install uninstall deb docs demo kunit test \
	test-all test-kernels test-install coverage fuzz bench lint clean help FORCE
