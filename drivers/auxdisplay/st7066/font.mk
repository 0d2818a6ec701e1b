# SPDX-License-Identifier: GPL-2.0-only
#
# Packs the pictures in text/font.dots into font-table.h.

st7066-text := $(dir $(lastword $(MAKEFILE_LIST)))text

quiet_cmd_st7066_font = GEN     $@
      cmd_st7066_font = LC_ALL=C $(AWK) -f $(real-prereqs) > $@

$(obj)/font-table.h: $(st7066-text)/font.awk $(st7066-text)/font.dots FORCE
	$(call if_changed,st7066_font)

targets += font-table.h

# First, so that another folder that includes this file gets its own table.
ccflags-y := -I$(obj) $(ccflags-y)
