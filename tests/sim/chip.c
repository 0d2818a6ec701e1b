// SPDX-License-Identifier: GPL-2.0-only
/*
 * An ST7066U at its pins, from Sitronix's datasheet. Where Hitachi's HD44780U
 * asks for more time, the stricter figure holds. It reads no clock: the caller
 * says when each thing happens.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "chip.h"

#define T_IOL		40000000
#define T_RESET		40000000
#define T_C		1200
#define T_PW_WRITE	460
#define T_PW_READ	480
#define T_AS		60
#define T_AH		20
#define T_DSW		195
#define T_H		10
#define T_DDR		360
#define T_BEFORE_BF	80000
#define T_REAL_CLEAR	2400000		/* measured on real parts, by libpifacecad */
#define LONG_AGO	(-T_IOL)

static void violate(struct sim_chip *chip, enum sim_violation which, bool broken)
{
	if (broken)
		chip->counts->violations[which]++;
}

static s64 at_this_clock(const struct sim_chip *chip, u32 us_at_270khz)
{
	return us_at_270khz * 270000U / chip->part->khz;
}

void sim_chip_power(struct sim_chip *chip, bool on, s64 now, struct rnd_state *noise)
{
	*chip = (struct sim_chip) {
		.part = chip->part,
		.counts = chip->counts,
		.pins = chip->pins,
		.powered = on,
		.owes_iol = true,
		.low_since = now,
		.rose = now + LONG_AGO,
		.fell = now + LONG_AGO,
		.control_changed = now + LONG_AGO,
		.data_changed = now + LONG_AGO,
		.ignoring = true,
		.dl = true,
		.id = true,
		.busy_until = now + T_RESET,
	};
	memset(chip->ddram, chip->part->clear_fill, sizeof(chip->ddram));
	prandom_bytes_state(noise, chip->cgram, sizeof(chip->cgram));
	if (chip->part->ws0010)
		sim_ws0010_power_on(chip, now);
}

/* Follows sim_chip_power() if the power-on reset did not run: nothing has a known value. */
void sim_chip_fail_reset(struct sim_chip *chip, struct rnd_state *noise)
{
	bool *flags[] = {
		&chip->dl, &chip->n, &chip->f, &chip->d, &chip->c, &chip->b, &chip->id, &chip->s,
		&chip->second_nibble, &chip->in_cgram,
	};

	for (int i = 0; i < ARRAY_SIZE(flags); i++)
		*flags[i] = prandom_u32_state(noise) & 1;
	chip->f &= !chip->n;
	chip->second_nibble &= !chip->dl;
	chip->first_nibble = prandom_u32_state(noise) & 0xf0;
	chip->ac = prandom_u32_state(noise) & (chip->in_cgram ? 63 : 127);
	chip->shift = prandom_u32_state(noise) % 80;
	prandom_bytes_state(noise, chip->ddram, sizeof(chip->ddram));
	chip->counts->failed_resets++;
}

static u8 *addressed(struct sim_chip *chip)
{
	return chip->in_cgram ? &chip->cgram[chip->ac & 63] : &chip->ddram[chip->ac & 127];
}

static void count(struct sim_chip *chip, bool up)
{
	u8 ac = chip->ac;

	if (chip->in_cgram)
		chip->ac = (up ? ac + 1 : ac - 1) & 63;
	else if (chip->part->ws0010)
		chip->ac = (up ? ac + 1 : ac - 1) & 127;
	else if (chip->nw && up)
		chip->ac = ((ac & 31) == 0x13 ? ac + 13 : ac + 1) & 127;
	else if (chip->nw)
		chip->ac = (ac & 31 ? ac - 1 : ac - 13) & 127;
	else if (up && chip->n)
		chip->ac = ac == 0x27 ? 0x40 : ac == 0x67 ? 0 : (ac + 1) & 127;
	else if (up)
		chip->ac = ac == 0x4f ? 0 : (ac + 1) & 127;
	else if (chip->n)
		chip->ac = ac == 0x40 ? 0x27 : ac == 0 ? 0x67 : ac - 1;
	else
		chip->ac = ac == 0 ? 0x4f : ac - 1;
}

static void shift_left(struct sim_chip *chip, bool left)
{
	chip->shift = (chip->shift + (left ? 1 : 79)) % 80;
}

static void fetch(struct sim_chip *chip)
{
	chip->dr = *addressed(chip);
	chip->dr_valid = true;
}

static void point(struct sim_chip *chip, bool in_cgram, u8 ac)
{
	chip->in_cgram = in_cgram;
	chip->ac = ac;
}

static void function_set(struct sim_chip *chip, u8 byte)
{
	bool n = byte & 8, f = byte & 4 && !n;

	/* After other instructions, only one that changes the bus width counts. */
	if (chip->part->locks && chip->locked && chip->dl == !!(byte & 16))
		return;

	if (chip->d && (n != chip->n || f != chip->f))
		chip->counts->duty_changes++;
	chip->dl = byte & 16;
	chip->n = n;
	chip->f = f;
}

static bool has_address(const struct sim_chip *chip, u8 address)
{
	if (chip->nw)
		return (address & 31) <= 0x13 && (chip->n || address < 0x60);

	return chip->n ? (address & 63) <= 0x27 : address <= 0x4f;
}

static void command(struct sim_chip *chip, u8 byte)
{
	chip->locked |= byte >= 0x02 && byte < 0x20;
	if (chip->part->ws0010 && sim_ws0010_command(chip, byte))
		return;

	if (byte >= 0x80) {
		point(chip, false, byte - 0x80);
		violate(chip, SIM_BAD_ADDRESS, !has_address(chip, chip->ac));
		if (chip->n && !chip->nw && !chip->part->ws0010 && byte >= 0xa8 && byte < 0xc0)
			chip->ac += 0x40 - 0x28;
		fetch(chip);
	} else if (byte >= 0x40) {
		point(chip, true, byte - 0x40);
		fetch(chip);
	} else if (byte >= 0x20) {
		function_set(chip, byte);
	} else if (byte >= 0x18) {
		shift_left(chip, !(byte & 4));
	} else if (byte >= 0x10) {
		count(chip, byte & 4);
		if (!chip->in_cgram)
			fetch(chip);
	} else if (byte >= 0x08) {
		chip->d = byte & 4;
		chip->c = byte & 2;
		chip->b = byte & 1;
	} else if (byte >= 0x04) {
		chip->id = byte & 2;
		chip->s = byte & 1;
	} else if (byte >= 0x02) {
		point(chip, false, 0);
		chip->shift = 0;
	} else if (byte) {
		memset(chip->ddram, chip->part->clear_fill, sizeof(chip->ddram));
		if (!chip->part->clear_keeps_ac)
			point(chip, false, 0);
		chip->shift = 0;
		chip->id = true;
		chip->counts->clears++;
	}
}

static void occupy(struct sim_chip *chip, s64 now, u32 typical_us, u32 slow_us)
{
	chip->busy_until = now + at_this_clock(chip, chip->part->slow ? slow_us : typical_us);
}

void sim_chip_execute(struct sim_chip *chip, bool rs, u8 byte, s64 now)
{
	chip->ac_before = chip->ac;
	chip->dr_valid = false;

	if (rs) {
		occupy(chip, now, 37, 43);
		if (*addressed(chip) != byte)
			chip->counts->changed_at = chip->busy_until;
		*addressed(chip) = byte;
		count(chip, chip->id);
		if (chip->s && !chip->in_cgram)
			shift_left(chip, chip->id);
		chip->counts->data_writes++;
	} else {
		command(chip, byte);
		if (byte >= 1 && byte <= 3) {
			occupy(chip, now + chip->hang, 1520, 1530);
			chip->hang = 0;
		} else {
			occupy(chip, now, 37, 39);
		}
		if (byte == 1 && chip->part->slow)
			chip->busy_until = max_t(s64, chip->busy_until, now + T_REAL_CLEAR);
	}

	if (chip->part->ws0010)
		chip->busy_until = now + sim_ws0010_busy_ns(chip, rs, byte);
	chip->counts->instructions++;
}

/* Return: whether the strobe that just ended completes a byte. */
static bool completes(struct sim_chip *chip)
{
	chip->second_nibble = !chip->dl && !chip->second_nibble;
	return !chip->second_nibble;
}

/* The falling edge of a write */
void sim_chip_latch(struct sim_chip *chip, bool rs, u8 db, s64 now)
{
	if (!completes(chip))
		chip->first_nibble = db & 0xf0;
	else
		sim_chip_execute(chip, rs, chip->dl ? db : chip->first_nibble | db >> 4, now);

	if (chip->part->ws0010)
		sim_ws0010_count_zeros(chip, rs, db);
}

static void start_read(struct sim_chip *chip, s64 now)
{
	/* The counter settles one and a half clocks after BF falls. */
	s64 settled = chip->busy_until + 1500000 / chip->part->khz;

	if (chip->pins.rs) {
		violate(chip, SIM_STALE_READ, !chip->dr_valid);
		chip->output = chip->dr;
		return;
	}

	violate(chip, SIM_EARLY_BF, now - chip->fell < T_BEFORE_BF);
	chip->output = now < settled ? chip->ac_before : chip->ac;
	if (now < chip->busy_until)
		chip->output |= 0x80;
}

static void end_read(struct sim_chip *chip, s64 now)
{
	if (!completes(chip))
		return;

	chip->counts->reads++;
	if (chip->pins.rs) {
		chip->ac_before = chip->ac;
		count(chip, chip->id);
		fetch(chip);
		occupy(chip, now, 37, 43);
	}
}

static void rise(struct sim_chip *chip, s64 now)
{
	bool status = chip->pins.rw && !chip->pins.rs;

	violate(chip, SIM_TC, now - chip->rose < T_C);
	violate(chip, SIM_TAS, now - chip->control_changed < T_AS);
	violate(chip, SIM_TIOL, chip->owes_iol);
	chip->owes_iol = false;
	chip->rose = now;
	chip->pulse.late = clamp_t(s64, now - chip->busy_until, 0, S32_MAX);
	if (chip->second_nibble)
		chip->pulse.late = -1;

	chip->ignoring = !status && now < chip->busy_until;
	violate(chip, SIM_BUSY, chip->ignoring);
	if (chip->pins.rw && !chip->ignoring && !chip->second_nibble)
		start_read(chip, now);
}

static void fall(struct sim_chip *chip, s64 now)
{
	violate(chip, SIM_TPW, now - chip->rose < (chip->pins.rw ? T_PW_READ : T_PW_WRITE));
	violate(chip, SIM_TDSW, !chip->pins.rw && now - chip->data_changed < T_DSW);
	chip->fell = now;
	chip->pulse.width = min_t(s64, now - chip->rose, U32_MAX);
	chip->counts->strobes++;

	if (chip->ignoring)
		return;

	if (chip->pins.rw)
		end_read(chip, now);
	else
		sim_chip_latch(chip, chip->pins.rs, chip->pins.db, now);
}

/* Any number of pins change at @now. */
void sim_chip_pins(struct sim_chip *chip, struct sim_pins pins, s64 now)
{
	struct sim_pins old = chip->pins;

	if (!chip->powered) {
		chip->pins = pins;
		return;
	}

	if (!old.all_low)
		chip->low_since = now;
	else if (now - chip->low_since >= T_IOL)
		chip->owes_iol = false;

	if (old.e && !pins.e)
		fall(chip, now);

	if (old.rs != pins.rs || old.rw != pins.rw) {
		violate(chip, SIM_TAS, old.e && pins.e);
		violate(chip, SIM_TAH, now - chip->fell < T_AH);
		chip->control_changed = now;
	}
	if (old.db != pins.db) {
		violate(chip, SIM_TH, !old.rw && now - chip->fell < T_H);
		chip->data_changed = now;
	}

	chip->pins = pins;
	if (!old.e && pins.e)
		rise(chip, now);

	violate(chip, SIM_CONTENTION, pins.e && pins.rw && pins.db_driven);
}

/* The host looks at the data lines. Return: what the controller drives, or -1 for nothing. */
int sim_chip_output(struct sim_chip *chip, s64 now)
{
	if (!chip->powered || !chip->pins.e || !chip->pins.rw || chip->ignoring)
		return -1;

	if (now - chip->rose < T_DDR) {
		violate(chip, SIM_TDDR, true);
		return -1;
	}

	return chip->second_nibble ? (u8)(chip->output << 4) : chip->output;
}

/* What the segments at @position of common line 0 to 3 show */
struct sim_cell sim_chip_cell(const struct sim_chip *chip, int line, int position)
{
	struct sim_cell cell = { .code = ' ' };
	int length = chip->nw ? 20 : (chip->part->ws0010 ? 128 : 80) >> chip->n;
	int address = line * (chip->nw ? 32 : 64) + (position + chip->shift) % length;

	if (!chip->powered || !chip->d || line > chip->n + 2 * chip->nw || position >= length)
		return cell;
	if (chip->part->ws0010 && (!chip->ws0010.pwr || chip->ws0010.graphic))
		return cell;

	cell.code = chip->ddram[address];
	if (!chip->in_cgram && chip->ac == address) {
		cell.underline = chip->c;
		cell.blink = chip->b;
	}

	for (int row = 0; cell.code < 16 && row < (chip->f ? 11 : 8); row++)
		cell.dots[row] = chip->cgram[(cell.code & (chip->f ? 6 : 7)) * 8 + row] & 31;

	return cell;
}
