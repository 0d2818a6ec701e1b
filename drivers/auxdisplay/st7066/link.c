// SPDX-License-Identifier: GPL-2.0-only
/*
 * Carrying out plans on the controllers, and reading back where that is allowed.
 */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "link.h"

#define ST7066_TIOL_MS		40	/* all lines low after power-on */
#define ST7066_TADD_US		6	/* from the busy flag's fall until the counter is valid */

static int st7066_link_run(struct st7066_link *link, unsigned int chip, struct st7066_insn *insn,
			   unsigned int count)
{
	link->instructions += count;
	return count ? link->bus->ops->run(link->bus, chip, insn, count) : 0;
}

/* Return: the busy flag and the address counter, or an error. */
static int st7066_link_status(struct st7066_link *link, unsigned int chip)
{
	struct st7066_insn insn = st7066_read_status();

	return st7066_link_run(link, chip, &insn, 1) ?: insn.byte;
}

/* End the wait for a slow instruction as soon as the controller has. */
static int st7066_link_poll(struct st7066_link *link, unsigned int chip)
{
	struct st7066_bus *bus = link->bus;
	ktime_t longest = ktime_sub(bus->ready, bus->strobed);
	ktime_t timeout = ktime_add(bus->ready, longest);
	bool late;
	int status;

	/* The fastest oscillator is about twice the slowest, so earlier looks are wasted. */
	st7066_sleep_until(ktime_add(bus->strobed, longest >> 1));
	do {
		late = ktime_after(ktime_get(), timeout);
		status = st7066_link_status(link, chip);
		if (status < 0)
			return status;
		if (status & ST7066_STATUS_BUSY && late)
			return -ETIMEDOUT;
	} while (status & ST7066_STATUS_BUSY);

	bus->ready = ktime_add_ns(bus->strobed, ST7066_TADD_US * bus->ns_per_us);
	return 0;
}

/* The busy flag is no use until the bus width is set, or for less than it takes to look. */
static bool st7066_worth_polling(const struct st7066_insn *insn)
{
	return insn->exec_us > ST7066_BF_DELAY_US && !(insn->flags & ST7066_INSN_ONE_STROBE);
}

/* Send the plan and empty it. The answers to its reads stay in its instructions. */
static int st7066_link_send(struct st7066_link *link, unsigned int chip)
{
	struct st7066_insn *first = link->plan.insn, *end = first + link->plan.count;
	int err;

	link->plan.count = 0;
	for (struct st7066_insn *insn = first; link->allow_read && insn != end; insn++) {
		if (!st7066_worth_polling(insn))
			continue;

		err = st7066_link_run(link, chip, first, insn + 1 - first) ?:
		      st7066_link_poll(link, chip);
		if (err)
			return err;
		first = insn + 1;
	}

	return st7066_link_run(link, chip, first, end - first);
}

/* Return: 1 if the address counter is at @address, 0 if not, or an error. */
static int st7066_link_is_at(struct st7066_link *link, unsigned int chip, int address)
{
	int status;

	st7066_sleep_until(ktime_add_ns(link->bus->ready, ST7066_TADD_US * link->bus->ns_per_us));
	status = st7066_link_status(link, chip);

	return status < 0 ? status : status == (address & ST7066_STATUS_ADDRESS);
}

/* Open lines read as a constant or as what was last on them, never as these two in turn. */
static int st7066_link_ping(struct st7066_link *link, unsigned int chip)
{
	static const u8 addresses[] = { 0x15, 0x4a };
	int ret;

	for (int i = 0; i < ARRAY_SIZE(addresses); i++) {
		st7066_plan_add(&link->plan, st7066_ddram_address(addresses[i]));
		ret = st7066_link_send(link, chip) ?: st7066_link_is_at(link, chip, addresses[i]);
		if (ret <= 0)
			return ret ?: -ST7066_ENOANSWER;
	}

	return 0;
}

/**
 * st7066_link_fetch() - read the part of one RAM that matters into the known state
 * @link: the link
 * @chip: the controller
 * @base: 0 for DDRAM, or ST7066_IN_CGRAM
 * @want: what the RAM should come to hold
 * @sent: what it should hold now
 *
 * Return: 1 if it differs from @sent, 0 if not, or an error.
 */
static int st7066_link_fetch(struct st7066_link *link, unsigned int chip, int base,
			     const s16 *want, const s16 *sent)
{
	struct st7066_state *known = &link->known[chip];
	const struct st7066_insn *insn = link->plan.insn;
	int size = base ? ST7066_CGRAM_SIZE : ST7066_DDRAM_SIZE;
	u8 mask = base ? ST7066_GLYPH_MASK : U8_MAX;
	s16 *ram = base ? known->cgram : known->ddram;
	bool damaged = false;
	int err;

	/* A read is valid only after an address instruction, or another read. */
	known->address = ST7066_ANY;
	for (int i = 0; i < size; i++) {
		if (want[i] == ST7066_ANY)
			continue;

		st7066_plan_seek(&link->plan, known, base | i);
		st7066_plan_add(&link->plan, st7066_read_data());
	}

	err = st7066_link_send(link, chip);
	if (err)
		return err;

	for (int i = 0; i < size; i++) {
		if (want[i] == ST7066_ANY)
			continue;

		if (!(insn->flags & ST7066_INSN_READ))
			insn++;
		ram[i] = insn++->byte & mask;
		damaged |= sent[i] != ST7066_ANY && sent[i] != ram[i];
	}

	/* Reading moves the counter, but a write needs an address of its own. */
	known->address = ST7066_ANY;
	return damaged;
}

/* Modes cannot be read, so they are sent again. RAM is read, which leaves only damage to write. */
static int st7066_link_verify(struct st7066_link *link, unsigned int chip,
			      const struct st7066_state *want)
{
	struct st7066_state *known = &link->known[chip], sent = *known;
	int in_place = 1, ddram, cgram, err;

	if (sent.address != ST7066_ANY)
		in_place = st7066_link_is_at(link, chip, sent.address);
	if (in_place < 0)
		return in_place;

	st7066_plan_resync(&link->plan, known, want->function);
	st7066_plan_add(&link->plan, st7066_function_set(want->function));
	err = st7066_link_ping(link, chip);
	if (err)
		return err;

	st7066_plan_modes(&link->plan, known, want->function);
	err = st7066_link_send(link, chip);
	if (err)
		return err;

	ddram = st7066_link_fetch(link, chip, 0, want->ddram, sent.ddram);
	if (ddram < 0)
		return ddram;

	cgram = st7066_link_fetch(link, chip, ST7066_IN_CGRAM, want->cgram, sent.cgram);
	if (cgram < 0)
		return cgram;

	link->repairs += !in_place || ddram || cgram;
	return 0;
}

static int st7066_link_prepare(struct st7066_link *link, unsigned int chip,
			       const struct st7066_state *want, enum st7066_effort effort)
{
	struct st7066_state *known = &link->known[chip];
	int err;

	if (effort == ST7066_UPDATE)
		return 0;

	if (effort == ST7066_REFRESH) {
		if (link->allow_read)
			return st7066_link_verify(link, chip, want);

		st7066_plan_resync(&link->plan, known, want->function);
		return 0;
	}

	st7066_plan_init(&link->plan, known, want->function);
	st7066_plan_add(&link->plan, st7066_function_set(want->function));
	err = link->allow_read ? st7066_link_ping(link, chip) : 0;

	/* The datasheets' initialisation ends like this, which wipes RAM that we never write. */
	if (!err && effort == ST7066_START) {
		st7066_plan_add(&link->plan, st7066_display_control(0));
		st7066_plan_add(&link->plan, st7066_clear_display());
	}

	return err;
}

/**
 * st7066_link_show() - bring the controllers into the wanted state
 * @link: the link
 * @want: a state for each
 * @effort: at least ST7066_RECOVER the first time, and after an error
 *
 * Return: 0 once the last instruction is sent, which may still be executing, or an error.
 */
int st7066_link_show(struct st7066_link *link, const struct st7066_state *want,
		     enum st7066_effort effort)
{
	struct st7066_bus *bus = link->bus;
	/* The half that has the cursor goes last, so that there are never two. */
	bool reverse = bus->chips > 1 && want[0].address != ST7066_ANY;
	int err = 0;

	if (effort >= ST7066_REFRESH)
		err = bus->ops->reset(bus);
	if (!err && effort >= ST7066_RECOVER)
		st7066_sleep_until(ktime_add_ms(ktime_get(), ST7066_TIOL_MS));

	for (unsigned int i = 0; !err && i < bus->chips; i++) {
		unsigned int chip = i ^ reverse;

		err = st7066_link_prepare(link, chip, &want[chip], effort);
		if (err)
			break;

		st7066_plan_update(&link->plan, &link->known[chip], &want[chip]);
		err = st7066_link_send(link, chip);
	}

	return err;
}

/* Turn the glass off as far as the bus allows, since it may keep its power while we sleep. */
void st7066_link_darken(struct st7066_link *link)
{
	for (unsigned int chip = 0; chip < link->bus->chips; chip++) {
		st7066_plan_add(&link->plan, st7066_display_control(0));
		st7066_link_send(link, chip);
	}
}
