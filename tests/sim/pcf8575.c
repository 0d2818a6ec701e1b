// SPDX-License-Identifier: GPL-2.0-only
/*
 * The PCF8575 of a relay board, with no display on it. It is like a PCF8574 with two ports: each
 * transfer starts with P00 to P07, goes on with P10 to P17, and then alternates.
 *
 * The datasheets ask for bytes in pairs, and leave open what a single one does. So the setting
 * "in_pairs" chooses whether it takes effect or is dropped.
 */

#include "board.h"

static void write(struct sim_board *board, unsigned int index, u8 byte, s64 when)
{
	struct sim_pcf8575 *pcf = &board->pcf8575;

	if (index % 2) {
		pcf->latches = byte << 8 | pcf->first;
		return;
	}

	pcf->first = byte;
	if (!board->setup.in_pairs)
		pcf->latches = (pcf->latches & 0xff00) | byte;
}

static u8 read(struct sim_board *board, unsigned int index, s64 when)
{
	return (board->pcf8575.latches & ~board->setup.buttons) >> index % 2 * 8;
}

static void power_on(struct sim_board *board)
{
	board->pcf8575.latches = 0xffff;
}

const struct sim_i2c_device sim_pcf8575 = { power_on, write, read };
