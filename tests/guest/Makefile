# SPDX-License-Identifier: GPL-2.0-only
#
# tests/machine/guest.sh runs this in a copy of the tree.

OBJECTS := $(patsubst %.c,%.o,$(sort $(wildcard */*.c)) $(sort $(wildcard ../bench/bench*.c)))

lcdtest: $(OBJECTS) .
	$(CC) $(CFLAGS) -o $@ $(OBJECTS) $(LDLIBS)

$(OBJECTS): $(wildcard lib/*.h ../bench/*.h) ../sim/state.h ../machine/guest.sh
