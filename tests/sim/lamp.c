// SPDX-License-Identifier: GPL-2.0-only
/*
 * The LED drivers behind a backlight, as far as steady light goes. The registers
 * are those that the boards' own libraries use.
 */

#include <linux/string.h>

#include "board.h"

#define PCA9633_MODE1		0x00
#define PCA9633_SLEEP		0x10
#define PCA9633_PWM0		0x02
#define PCA9633_LEDOUT		0x08

#define SN3193_SHUTDOWN		0x00
#define SN3193_CURRENT		0x03
#define SN3193_PWM1		0x04
#define SN3193_UPDATE		0x07
#define SN3193_CONTROL		0x1d
#define SN3193_RESET		0x2f

#define KTD2026_CONTROL		0x04
#define KTD2026_CURRENT1	0x06

static void power_on(struct sim_board *board)
{
	memset(&board->lamp, 0, sizeof(board->lamp));
	memset(board->lamp_latched, 0, sizeof(board->lamp_latched));
	if (board->setup.lamp == SIM_PCA9633)
		board->lamp.value[PCA9633_MODE1] = PCA9633_SLEEP | 1;
	if (board->setup.lamp == SIM_SN3193)
		board->lamp.value[SN3193_SHUTDOWN] = 1;
}

static void write(struct sim_board *board, unsigned int index, u8 byte, s64 when)
{
	struct sim_registers *lamp = &board->lamp;

	if (!index) {
		lamp->pointer = byte;
		return;
	}

	lamp->value[lamp->pointer] = byte;
	if (board->setup.lamp == SIM_SN3193 && lamp->pointer == SN3193_UPDATE) {
		memcpy(board->lamp_latched, &lamp->value[SN3193_PWM1], 3);
		board->lamp_latched[3] = lamp->value[SN3193_CONTROL];
	}
	if (board->setup.lamp == SIM_SN3193 && lamp->pointer == SN3193_RESET)
		power_on(board);
}

static u8 read(struct sim_board *board, unsigned int index, s64 when)
{
	return board->lamp.value[board->lamp.pointer];
}

const struct sim_i2c_device sim_lamp = { power_on, write, read };

/* On the boards, red is the third output of a PCA9633 or an SN3193, and the first of a KTD2026. */
static u8 brightness(const struct sim_board *board, int colour)
{
	const u8 *value = board->lamp.value;
	int output = 2 - colour, mode;

	switch (board->setup.lamp) {
	case SIM_PCA9633:
		mode = value[PCA9633_LEDOUT] >> 2 * output & 3;
		if (!mode || value[PCA9633_MODE1] & PCA9633_SLEEP)
			return 0;
		return mode == 1 ? 255 : value[PCA9633_PWM0 + output];
	case SIM_SN3193:
		if (value[SN3193_SHUTDOWN] != 0x20 || !(board->lamp_latched[3] & BIT(output)))
			return 0;
		return board->lamp_latched[output];
	case SIM_KTD2026:
		if ((value[KTD2026_CONTROL] >> 2 * colour & 3) != 1)
			return 0;
		return min(value[KTD2026_CURRENT1 + colour] + 1, 192) * 255 / 192;
	default:
		return board->seen & BIT(SIM_RED + colour) ? 255 : 0;
	}
}

u32 sim_lamp_colour(const struct sim_board *board)
{
	return brightness(board, 0) << 16 | brightness(board, 1) << 8 | brightness(board, 2);
}

u32 sim_lamp_microamps(const struct sim_board *board)
{
	static const u32 by_cs[] = { 42000, 10000, 5000, 30000, 17500, 17500, 17500, 17500 };

	if (board->setup.lamp != SIM_SN3193)
		return 0;

	return by_cs[board->lamp.value[SN3193_CURRENT] >> 2 & 7];
}
