/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include <linux/prandom.h>

#include "state.h"

/* The levels at the controller's pins */
struct sim_pins {
	u8 db;
	u8 db_driven;	/* the data lines that the host drives */
	bool rs;
	bool rw;
	bool e;
	bool all_low;	/* the host holds every line low */
};

/* How one make of controller differs from the next */
struct sim_part {
	u32 khz;
	u32 slow;		/* 43, 39 and 1530 us rather than 37, 37 and 1520 */
	u32 clear_fill;
	u32 clear_keeps_ac;
	u32 locks;		/* it holds the host to "Function Set comes first" */
	u32 ws0010;		/* it is that OLED controller */
};

/* What a WS0010 has beyond the common instruction set */
struct sim_ws0010 {
	bool graphic;
	bool pwr;
	u8 ft;
	u8 zeros;		/* nibbles in a row */
	bool zeros_in_data;
};

/* Times are in nanoseconds. */
struct sim_chip {
	const struct sim_part *part;
	struct sim_counts *counts;

	bool powered;
	bool owes_iol;
	s64 low_since;

	struct sim_pins pins;
	s64 rose;
	s64 fell;
	s64 control_changed;
	s64 data_changed;
	bool ignoring;		/* the strobe in progress */
	struct sim_pulse pulse;

	bool dl, n, f, d, c, b, id, s;
	bool locked;		/* an instruction from 0x02 to 0x1f has come since power-on */
	bool nw;		/* the 3-line or 4-line mode of a US2066 */
	struct sim_ws0010 ws0010;
	bool second_nibble;
	u8 first_nibble;
	u8 output;
	s64 busy_until;
	s64 hang;		/* a fault: the next slow instruction takes this much longer */

	u8 ac;
	u8 ac_before;
	bool in_cgram;
	bool dr_valid;
	u8 dr;
	u8 shift;
	u8 ddram[128];
	u8 cgram[64];
};

void sim_chip_power(struct sim_chip *chip, bool on, s64 now, struct rnd_state *noise);
void sim_chip_fail_reset(struct sim_chip *chip, struct rnd_state *noise);
void sim_chip_pins(struct sim_chip *chip, struct sim_pins pins, s64 now);
void sim_chip_latch(struct sim_chip *chip, bool rs, u8 db, s64 now);
void sim_chip_execute(struct sim_chip *chip, bool rs, u8 byte, s64 now);
int sim_chip_output(struct sim_chip *chip, s64 now);
struct sim_cell sim_chip_cell(const struct sim_chip *chip, int line, int position);

/* ws0010.c */
void sim_ws0010_power_on(struct sim_chip *chip, s64 now);
bool sim_ws0010_command(struct sim_chip *chip, u8 byte);
void sim_ws0010_count_zeros(struct sim_chip *chip, bool rs, u8 db);
s64 sim_ws0010_busy_ns(const struct sim_chip *chip, bool rs, u8 byte);

#endif
