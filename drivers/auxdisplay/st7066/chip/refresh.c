// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends the controllers' whole state again, invisibly, in case noise has corrupted it.
 *
 * That takes hundreds of milliseconds on a slow bus, so it goes in short steps. The
 * known state is complete after each step, and so an update can come between any two.
 */

#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "chip/refresh.h"

/* How long a step should take, and so how long an update may have to wait for the bus */
#define ST7066_STEP_NS		(10 * NSEC_PER_MSEC)

/* A smaller step would be mostly overhead: setting the address, and switching R/W. */
#define ST7066_STEP_MIN_BYTES	4U

/* The cursor follows the address counter, so it is hidden until the refresh ends. */
static void st7066_plan_hide_cursor(struct st7066_plan *plan, struct st7066_state *known)
{
	if (known->control != ST7066_ANY)
		st7066_plan_control(plan, known, known->control & ST7066_CONTROL_DISPLAY);
}

/* Resynchronize the controller's interface, and send the modes, which cannot be read back. */
static int st7066_refresh_modes(struct st7066_refresh *refresh, struct st7066_controller *ctrl,
				const struct st7066_state *want)
{
	unsigned int chip = refresh->chip;
	struct st7066_state *known = &ctrl->known[chip], sent = *known;
	int ret = chip ? 0 : ctrl->bus->ops->reset(ctrl->bus);

	if (ret)
		return ret;

	refresh->damaged = false;
	if (ctrl->allow_read && sent.address != ST7066_ANY) {
		ret = st7066_ctrl_is_at(ctrl, chip, sent.address);
		if (ret < 0)
			return ret;
		refresh->damaged = !ret;
	}

	/*
	 * On an 8-bit bus, st7066_ctrl_send() puts a Function Set (3x) before the instruction that
	 * hides the cursor. If noise has left the controller in 4-bit mode with a nibble 0 pending,
	 * it would take the 3 as the rest of 0x03, which is the slow Return Home. So lead with the
	 * cursor's own address, whose high nibble completes only quick instructions.
	 */
	if (want->function & ST7066_FUNCTION_8BIT && want->address != ST7066_ANY)
		st7066_plan_add(&ctrl->plan, st7066_ddram_address(want->address));
	st7066_plan_hide_cursor(&ctrl->plan, known);
	ctrl->variant->plan_resync(&ctrl->plan, want->function);
	st7066_state_forget(known);

	/* Turning the display off for a Function Set would show, so trust the last one. */
	if (ctrl->variant->function_set_only_off)
		known->function = sent.function;
	else if (ctrl->allow_read)
		st7066_plan_add(&ctrl->plan, st7066_function_set(want->function));

	if (ctrl->allow_read) {
		ret = st7066_ctrl_ping(ctrl, chip);
		if (ret)
			return ret;
	}

	st7066_ctrl_plan_setup(ctrl, want);
	st7066_ctrl_plan_contrast(ctrl, chip, want, false);
	st7066_plan_modes(&ctrl->plan, known, want->function);

	/*
	 * Restore the known RAM contents, which later steps refresh. Otherwise an update that
	 * came before those steps would rewrite all of RAM at once.
	 */
	memcpy(known->ddram, sent.ddram, sizeof(sent.ddram));
	memcpy(known->cgram, sent.cgram, sizeof(sent.cgram));

	return st7066_ctrl_send(ctrl, chip);
}

/* Read the known bytes from the step's address up to @end, so that only damage is rewritten. */
static int st7066_refresh_fetch(struct st7066_refresh *refresh, struct st7066_controller *ctrl,
				unsigned int end)
{
	struct st7066_state *known = &ctrl->known[refresh->chip];
	bool in_cgram = refresh->stage == ST7066_REFRESH_CGRAM;
	const struct st7066_insn *insn = ctrl->plan.insn;
	u8 mask = in_cgram ? ST7066_GLYPH_MASK : U8_MAX;
	s16 *ram = in_cgram ? known->cgram : known->ddram;
	int err;

	/* A read is valid only after an address instruction, or another read. */
	known->address = ST7066_ANY;
	for (unsigned int i = refresh->address; i < end; i++) {
		if (ram[i] == ST7066_ANY)
			continue;

		st7066_plan_seek(&ctrl->plan, known, (in_cgram ? ST7066_IN_CGRAM : 0) | i);
		st7066_plan_add(&ctrl->plan, st7066_read_data());
	}

	err = st7066_ctrl_send(ctrl, refresh->chip);
	if (err)
		return err;

	for (unsigned int i = refresh->address; i < end; i++) {
		u8 byte;

		if (ram[i] == ST7066_ANY)
			continue;

		while (!(insn->flags & ST7066_INSN_READ))
			insn++;
		byte = (insn++->byte & mask) | (ram[i] & ~mask);
		refresh->damaged |= ram[i] != byte;
		ram[i] = byte;
	}

	/* The datasheet requires a new address between a read and a write. */
	known->address = ST7066_ANY;
	return 0;
}

/*
 * Size the next step to take ST7066_STEP_NS. A step that ran out of bytes at the end
 * of a RAM is mostly overhead, so it is ignored unless even that took too long.
 */
static void st7066_refresh_resize(struct st7066_refresh *refresh, unsigned int bytes, ktime_t took)
{
	if (bytes >= refresh->step_bytes || took > ST7066_STEP_NS)
		refresh->step_bytes = min_t(u64, div64_u64((u64)bytes * ST7066_STEP_NS, took + 1),
					    ST7066_DDRAM_SIZE);
}

/* Return: 1 if the step has reached the end of its RAM, 0 if not, or an error. */
static int st7066_refresh_ram(struct st7066_refresh *refresh, struct st7066_controller *ctrl,
			      const struct st7066_state *want)
{
	struct st7066_state *known = &ctrl->known[refresh->chip];
	bool in_cgram = refresh->stage == ST7066_REFRESH_CGRAM;
	unsigned int size = in_cgram ? ST7066_CGRAM_SIZE : ST7066_DDRAM_SIZE;
	unsigned int limit = max(refresh->step_bytes, ST7066_STEP_MIN_BYTES), bytes = 0, end;
	const s16 *wanted = in_cgram ? want->cgram : want->ddram;
	s16 *ram = in_cgram ? known->cgram : known->ddram;
	ktime_t start = max(ktime_get(), ctrl->bus->ready);
	int err;

	/*
	 * Mark bytes as unknown, so that the planner writes them again: at once if they are in
	 * use, or else when next needed. Bytes in use are read back instead if allowed.
	 */
	for (end = refresh->address; end < size && bytes < limit; end++) {
		bytes += wanted[end] != ST7066_ANY;
		if (wanted[end] == ST7066_ANY || !ctrl->allow_read)
			ram[end] = ST7066_ANY;
	}

	if (bytes) {
		st7066_plan_hide_cursor(&ctrl->plan, known);
		err = ctrl->allow_read ? st7066_refresh_fetch(refresh, ctrl, end) : 0;
		if (err)
			return err;

		st7066_plan_ram(&ctrl->plan, known, want);
		err = st7066_ctrl_send(ctrl, refresh->chip);
		if (err)
			return err;

		st7066_refresh_resize(refresh, bytes, max(ktime_get(), ctrl->bus->ready) - start);
	}

	refresh->address = end % size;
	return end == size;
}

static int st7066_refresh_advance(struct st7066_refresh *refresh, struct st7066_controller *ctrl,
				  const struct st7066_state *want)
{
	unsigned int chip = refresh->chip;
	int ret;

	if (refresh->stage == ST7066_REFRESH_MODES) {
		ret = st7066_refresh_modes(refresh, ctrl, want);
		refresh->stage = ST7066_REFRESH_DDRAM;
		return ret;
	}

	ret = st7066_refresh_ram(refresh, ctrl, want);
	if (ret <= 0)
		return ret;

	if (refresh->stage == ST7066_REFRESH_DDRAM) {
		refresh->stage = ST7066_REFRESH_CGRAM;
		return 0;
	}

	refresh->repairs += refresh->damaged;
	refresh->stage = ++refresh->chip < ctrl->bus->chips ? ST7066_REFRESH_MODES :
							      ST7066_REFRESH_IDLE;

	/*
	 * Whatever damaged the RAM or the address counter may have changed the Function Set,
	 * which this refresh has not sent. So initialize, although that blanks the glass briefly.
	 */
	if (refresh->damaged && ctrl->variant->function_set_only_off) {
		ret = st7066_ctrl_initialize(ctrl, chip, want, ST7066_SYNC_RECOVER);
		if (ret)
			return ret;
	}

	/*
	 * After an initialization, this sends the whole state. Otherwise only the cursor and the
	 * display control are left.
	 */
	st7066_plan_update(&ctrl->plan, &ctrl->known[chip], want);
	return st7066_ctrl_send(ctrl, chip);
}

/**
 * st7066_refresh_step() - carry out the next step of a refresh, or begin one
 * @refresh: the refresh, which is no longer in progress after its last step or an error
 * @ctrl: the controllers
 * @want: a state for each, which st7066_controller_sync() has already sent
 *
 * Return: 0 or an error.
 */
int st7066_refresh_step(struct st7066_refresh *refresh, struct st7066_controller *ctrl,
			const struct st7066_state *want)
{
	int err;

	if (!st7066_refresh_in_progress(refresh)) {
		refresh->stage = ST7066_REFRESH_MODES;
		refresh->chip = 0;
		refresh->address = 0;
	}

	err = st7066_ctrl_check_power(ctrl) ?:
	      st7066_refresh_advance(refresh, ctrl, &want[refresh->chip]);
	if (err)
		st7066_refresh_cancel(refresh);

	return err;
}
