# SPDX-License-Identifier: GPL-2.0-only
#
# Packs the pictures in text/font.txt into font-table.h, which is a sixth of their size.

st7066-text := $(dir $(lastword $(MAKEFILE_LIST)))text

quiet_cmd_st7066_font = GEN     $@
      cmd_st7066_font = LC_ALL=C $(AWK) -f $(real-prereqs) > $@

$(obj)/font-table.h: $(st7066-text)/font.awk $(st7066-text)/font.txt FORCE
	$(call if_changed,st7066_font)

targets += font-table.h
ccflags-y += -I$(obj)
