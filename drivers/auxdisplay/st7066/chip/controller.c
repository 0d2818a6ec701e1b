// SPDX-License-Identifier: GPL-2.0-only
/*
 * Carrying out plans on the controllers, and reading back where that is allowed.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "base/sleep.h"
#include "chip/controller.h"

/*
 * tADD: the address counter is valid 1.5 oscillator clocks after the busy flag falls. A
 * data write takes over 10 clocks, so a seventh of its time covers that.
 */
static u32 st7066_tadd_ns(const struct st7066_bus *bus)
{
	return bus->wait_ns[ST7066_WAIT_DATA] / 7;
}

static int st7066_ctrl_run(struct st7066_controller *ctrl, unsigned int chip,
			   struct st7066_insn *insn, unsigned int count)
{
	struct st7066_bus *bus = ctrl->bus;

	ctrl->instructions += count;
	return count ? st7066_bus_note_result(bus, bus->ops->run(bus, chip, insn, count)) : 0;
}

/* Return: the busy flag and the address counter, or an error. */
static int st7066_ctrl_status(struct st7066_controller *ctrl, unsigned int chip)
{
	struct st7066_insn insn = st7066_read_status();
	int err = st7066_ctrl_run(ctrl, chip, &insn, 1);

	return err ? err : insn.byte;
}

/* Poll the busy flag, to end the wait for a slow instruction early. */
static int st7066_ctrl_poll(struct st7066_controller *ctrl, unsigned int chip)
{
	struct st7066_bus *bus = ctrl->bus;
	ktime_t longest = ktime_sub(bus->ready, bus->strobed);
	ktime_t timeout = ktime_add(bus->ready, longest);
	bool late;
	int status;

	/*
	 * The wait is for the slowest oscillator. The fastest runs about twice as fast, so sleep
	 * through the first half before polling.
	 */
	st7066_sleep_until(ktime_add(bus->strobed, longest >> 1));
	do {
		late = ktime_after(ktime_get(), timeout);
		status = st7066_ctrl_status(ctrl, chip);
		if (status < 0)
			return status;
		if (status & ST7066_STATUS_BUSY && late)
			return -ETIMEDOUT;
	} while (status & ST7066_STATUS_BUSY);

	bus->ready = ktime_add_ns(bus->strobed, st7066_tadd_ns(bus));
	return 0;
}

/*
 * By the datasheet, a controller need not change its number of lines or its font once it has had
 * an instruction with a code below 0x20. It may just have lost power, so put a Function Set before
 * the first of those. That is no use on a 4-bit bus, where it would misread every byte by then.
 */
static void st7066_ctrl_plan_function_first(struct st7066_controller *ctrl)
{
	struct st7066_insn *insn = ctrl->plan.insn, *end = insn + ctrl->plan.count;

	if (!(ctrl->function & ST7066_FUNCTION_8BIT) || ctrl->variant->function_set_only_off)
		return;

	while (insn != end && (insn->flags & (ST7066_INSN_RS | ST7066_INSN_READ) ||
			       insn->byte >= st7066_cgram_address(0).byte))
		insn++;
	if (insn == end || insn->byte >= st7066_function_set(0).byte)
		return;

	memmove(insn + 1, insn, (end - insn) * sizeof(*insn));
	*insn = st7066_function_set(ctrl->function);
	ctrl->plan.count++;
}

/* Send the plan and empty it. The answers to its reads stay in its instructions. */
int st7066_ctrl_send(struct st7066_controller *ctrl, unsigned int chip)
{
	struct st7066_insn *first = ctrl->plan.insn, *end;
	int err;

	st7066_ctrl_plan_function_first(ctrl);
	end = first + ctrl->plan.count;
	ctrl->plan.count = 0;
	for (struct st7066_insn *insn = first; ctrl->allow_read && insn != end; insn++) {
		/*
		 * Poll only after Return Home. Clear Display is rare, and the others finish
		 * within ST7066_BF_DELAY_US, before the busy flag may be read.
		 */
		if (insn->wait != ST7066_WAIT_HOME)
			continue;

		err = st7066_ctrl_run(ctrl, chip, first, insn + 1 - first) ?:
		      st7066_ctrl_poll(ctrl, chip);
		if (err)
			return err;
		first = insn + 1;
	}

	return st7066_ctrl_run(ctrl, chip, first, end - first);
}

/* Return: 1 if the address counter is at @address, 0 if not, or an error. */
int st7066_ctrl_is_at(struct st7066_controller *ctrl, unsigned int chip, int address)
{
	int status;

	st7066_sleep_until(ktime_add_ns(ctrl->bus->ready, st7066_tadd_ns(ctrl->bus)));
	status = st7066_ctrl_status(ctrl, chip);

	return status < 0 ? status : status == (address & ST7066_STATUS_ADDRESS);
}

/*
 * Check that a controller answers, by setting its address counter and reading it back.
 * Unconnected lines read as a constant or as their last level, so try two addresses.
 */
int st7066_ctrl_ping(struct st7066_controller *ctrl, unsigned int chip)
{
	static const u8 addresses[] = { 0x15, 0x4a };
	int ret;

	for (int i = 0; i < ARRAY_SIZE(addresses); i++) {
		st7066_plan_add(&ctrl->plan, st7066_ddram_address(addresses[i]));
		ret = st7066_ctrl_send(ctrl, chip);
		if (ret)
			return ret;

		ret = st7066_ctrl_is_at(ctrl, chip, addresses[i]);
		if (ret < 0)
			return ret;
		if (!ret)
			return -ST7066_ENOANSWER;
	}

	return 0;
}

/* With @settle, also wait for the LCD voltage to build up, as it must after power-on. */
void st7066_ctrl_plan_contrast(struct st7066_controller *ctrl, unsigned int chip,
			       const struct st7066_state *want, bool settle)
{
	if (ctrl->variant->plan_contrast && ctrl->known[chip].contrast != want->contrast)
		ctrl->variant->plan_contrast(&ctrl->plan, want, ctrl->geo, settle);
	ctrl->known[chip].contrast = want->contrast;
}

/*
 * A power loss resets the Function Set, which a refresh cannot send to a controller that
 * needs the display off for it. So report the loss as an error, which makes the next pass
 * initialize the controller. Call this before any write: the bus detects the loss by the
 * levels of its pins, and a write replaces them.
 */
int st7066_ctrl_check_power(struct st7066_controller *ctrl)
{
	struct st7066_bus *bus = ctrl->bus;

	if (!ctrl->variant->function_set_only_off || !bus->ops->check_power)
		return 0;

	return bus->ops->check_power(bus);
}

void st7066_ctrl_plan_setup(struct st7066_controller *ctrl, const struct st7066_state *want)
{
	if (ctrl->variant->plan_setup)
		ctrl->variant->plan_setup(&ctrl->plan, want->function, ctrl->geo);
}

int st7066_ctrl_initialize(struct st7066_controller *ctrl, unsigned int chip,
			   const struct st7066_state *want, enum st7066_sync_mode mode)
{
	int err;

	ctrl->variant->plan_init(&ctrl->plan, want->function);
	st7066_state_forget(&ctrl->known[chip]);
	st7066_plan_add(&ctrl->plan, st7066_function_set(want->function));
	err = ctrl->allow_read ? st7066_ctrl_ping(ctrl, chip) : 0;
	if (err)
		return err;

	/*
	 * The datasheets end the initialization with Display Off and Clear Display. The latter
	 * also clears the cells that are not on the glass.
	 */
	if (mode == ST7066_SYNC_INIT)
		st7066_plan_add(&ctrl->plan, st7066_display_control(0));
	st7066_ctrl_plan_setup(ctrl, want);
	if (mode == ST7066_SYNC_INIT)
		st7066_plan_add(&ctrl->plan, st7066_clear_display());

	return 0;
}

/**
 * st7066_controller_sync() - bring the controllers into the wanted state
 * @ctrl: the controllers
 * @want: a state for each
 * @mode: at least ST7066_SYNC_RECOVER the first time, and after an error
 *
 * Return: 0 once the last instruction is sent, which may still be executing, or an error.
 */
int st7066_controller_sync(struct st7066_controller *ctrl, const struct st7066_state *want,
			   enum st7066_sync_mode mode)
{
	struct st7066_bus *bus = ctrl->bus;
	/* If chip 0 is to show the cursor, update chip 1 first, or both could show one. */
	bool reverse = bus->chips > 1 && want[0].address != ST7066_ANY;
	bool initialize = mode >= ST7066_SYNC_RECOVER;
	int err;

	if (st7066_bus_is_given_up(bus))
		return -ETIMEDOUT;

	err = initialize ? bus->ops->reset(bus) : st7066_ctrl_check_power(ctrl);
	st7066_bus_note_result(bus, err);
	ctrl->function = want->function;
	if (!err && initialize)
		st7066_sleep_until(ktime_add_ms(ktime_get(), ctrl->variant->power_on_ms));

	for (unsigned int i = 0; !err && i < bus->chips; i++) {
		unsigned int chip = i ^ reverse;

		err = initialize ? st7066_ctrl_initialize(ctrl, chip, &want[chip], mode) : 0;
		if (err)
			break;

		if (ctrl->variant->function_set_only_off &&
		    ctrl->known[chip].function != want[chip].function)
			st7066_plan_control(&ctrl->plan, &ctrl->known[chip], 0);

		st7066_ctrl_plan_contrast(ctrl, chip, &want[chip], initialize);
		st7066_plan_update(&ctrl->plan, &ctrl->known[chip], &want[chip]);
		err = st7066_ctrl_send(ctrl, chip);
	}

	return err;
}

/* Blank the glass for a suspend or shutdown that leaves the supply on. Errors are ignored. */
void st7066_controller_display_off(struct st7066_controller *ctrl)
{
	for (unsigned int chip = 0; chip < ctrl->bus->chips; chip++) {
		st7066_plan_add(&ctrl->plan, st7066_display_control(0));
		st7066_ctrl_send(ctrl, chip);
	}
}
