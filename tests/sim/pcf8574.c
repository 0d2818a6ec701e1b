// SPDX-License-Identifier: GPL-2.0-only
/*
 * NXP's PCF8574: every byte is the port, which pulls low hard and high only weakly.
 */

#include <linux/ktime.h>

#include "board.h"

static void write(struct sim_board *board, unsigned int index, u8 byte, s64 when)
{
	board->pcf8574 = byte;
	sim_board_drive_pins(board, (u8)~byte, byte, when);
}

/* Pins that are wired to nothing share a line, so take theirs from the latches. */
static u8 read(struct sim_board *board, unsigned int index, s64 when)
{
	u8 open = 0, levels;

	for (int pin = 0; pin < 8; pin++)
		open |= (board->port[pin] == SIM_OPEN) << pin;

	levels = (sim_board_sense_pins(board, 8, when) & ~open) | (board->pcf8574 & open);
	return levels & ~board->setup.buttons;
}

/* The pins are high from the start, so the module sees no edge. */
static void power_on(struct sim_board *board)
{
	board->seen = ~0;
	write(board, 0, 0xff, ktime_get_ns());
}

const struct sim_i2c_device sim_pcf8574 = { power_on, write, read };
