# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD ?= build
CFLAGS ?= -O2
FUZZ_MB ?= 10
SEED ?= 1

VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' dkms.conf)
OVERLAYS := $(patsubst dts-overlays/%-overlay.dts,$(BUILD)/%.dtbo,$(wildcard dts-overlays/*.dts))

modules:
	@packaging/check-headers "$(KDIR)"
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

overlays: $(OVERLAYS)

$(BUILD)/%.dtbo: dts-overlays/%-overlay.dts
	@command -v dtc >/dev/null || { echo "dtc is missing: sudo apt install device-tree-compiler"; exit 1; }
	@mkdir -p $(@D)
	dtc -@ -W no-unit_address_vs_reg -o $@ $<

lcdctl: $(BUILD)/lcdctl

$(BUILD)/lcdctl: $(wildcard tools/lcdctl/*.[ch]) dkms.conf
	@mkdir -p $(@D)
	$(CC) -std=gnu2x -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -Wall -Wextra -Wno-unused-parameter \
		$(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)

install uninstall deb:
	@packaging/$@

docs:
	sphinx-build -q -W -b html Documentation $(BUILD)/html

demo:
	@tests/demo/run

test:
	@tests/run

test-kernels:
	@tests/run kernels

test-install:
	@tests/install/run

fuzz:
	@tests/run fuzz $(FUZZ_MB) $(SEED)

bench:
	@tests/bench/run

lint:
	@tests/lint

clean:
	rm -rf $(BUILD)
	if [ -d "$(KDIR)" ]; then $(MAKE) -C "$(KDIR)" M="$(CURDIR)" clean; fi

.PHONY: modules overlays lcdctl install uninstall deb docs demo test test-kernels test-install fuzz \
	bench lint clean
