// SPDX-License-Identifier: GPL-2.0-only
/*
 * Microchip's MCP23008 and MCP23017, from DS21919 and DS21952, with BANK = 0.
 * The MCP23017 interleaves the registers of its two ports.
 */

#include <linux/ktime.h>
#include <linux/string.h>

#include "board.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };

#define SEQOP	0x20

static unsigned int ports(const struct sim_board *board)
{
	return board->setup.device == SIM_MCP23017 ? 2 : 1;
}

static u32 both(const struct sim_board *board, int reg)
{
	const u8 *value = &board->mcp.value[reg * ports(board)];

	return ports(board) == 2 ? value[0] | value[1] << 8 : value[0];
}

static void drive(struct sim_board *board, s64 when)
{
	u32 outputs = ~both(board, IODIR) & GENMASK(8 * ports(board) - 1, 0);

	sim_board_drive_pins(board, outputs, both(board, OLAT), when);
}

static void advance(struct sim_board *board)
{
	if (both(board, IOCON) & SEQOP)
		board->mcp.pointer ^= ports(board) - 1;
	else
		board->mcp.pointer = (board->mcp.pointer + 1) % (REGISTERS * ports(board));
}

static void write(struct sim_board *board, unsigned int index, u8 byte, s64 when)
{
	struct sim_registers *mcp = &board->mcp;
	int reg = mcp->pointer / ports(board), port = mcp->pointer % ports(board);

	if (!index) {
		mcp->pointer = byte;
		return;
	}

	if (reg == IOCON)
		memset(&mcp->value[IOCON * ports(board)], byte & ~1, ports(board));
	else if (reg != INTF && reg != INTCAP && reg < REGISTERS)
		mcp->value[(reg == GPIO ? OLAT : reg) * ports(board) + port] = byte;

	advance(board);
	drive(board, when);
}

/* An open input reads high only with its pull-up, and while no button is pressed. */
static u32 pin_levels(struct sim_board *board, s64 when)
{
	u32 levels = sim_board_sense_pins(board, 8 * ports(board), when);
	u32 inputs = both(board, IODIR), open = 0;

	for (int pin = 0; pin < 8 * ports(board); pin++)
		open |= (board->port[pin] == SIM_OPEN) << pin;

	levels = (levels & ~open) | (both(board, GPPU) & ~board->setup.buttons & open);
	levels |= prandom_u32_state(&board->noise) & board->setup.floating & open;
	return ((levels ^ both(board, IPOL)) & inputs) | (both(board, OLAT) & ~inputs);
}

static u8 read(struct sim_board *board, unsigned int index, s64 when)
{
	u8 pointer = board->mcp.pointer;

	advance(board);
	if (pointer / ports(board) == GPIO)
		return pin_levels(board, when) >> pointer % ports(board) * 8;

	return board->mcp.value[pointer];
}

static void power_on(struct sim_board *board)
{
	memset(&board->mcp, 0, sizeof(board->mcp));
	memset(board->mcp.value, 0xff, ports(board));
	drive(board, ktime_get_ns());
}

const struct sim_i2c_device sim_mcp230xx = { power_on, write, read };
