// SPDX-License-Identifier: GPL-2.0-only
/*
 * A bus is stuck if its clock is held low. A writer is stuck if it has lost the CPU with the
 * display locked.
 */

#include <sched.h>

#include "boards.h"
#include "stuck.h"

const struct wiring stuck_buses[STUCK_BUSES] = {
	{ "lcd-plate", "i2c-plate", PLATE "; columns 20; rows 4" },
	{ "lcd-expander", "i2c-expander", "columns 20; rows 4" },
	{ NULL, "i2c-100k", "columns 20; rows 4" },
	{ NULL, "i2c-aip-100k", AIP31068 },
};

void get_bus_stuck(struct display *d, bool in_mid_frame)
{
	/* Let the pacer forget the earlier frames. */
	sleep_ms(1000);
	d->faulty = true;
	sim(d, "zero; scl_low 1");
	if (!in_mid_frame)
		return;

	for (int y = 0; y < d->rows; y++)
		put(d->fd, "xxxxxxxxxxxxxxxx\n");
	sleep_ms(10);
}

/* Start a writer of slow 4 kB blocks, which gets almost no CPU while any other task wants it. */
pid_t start_idle_writer(struct display *d, const char *head, const char *unit, const char *tail)
{
	pid_t writer = start_child();

	if (!writer) {
		int fd = open(text("/dev/%s", d->name), O_WRONLY);
		char block[4096], *end = stpcpy(block, head);

		while (end - block < sizeof(block) - 16)
			end = stpcpy(end, unit);
		end = stpcpy(end, tail);

		/* A shutdown ends this. */
		while (write(fd, block, end - block) > 0)
			;
		_exit(1);
	}
	sleep_ms(20);

	/* Without this, each child's session would get its own share of the CPU. */
	try_store("/proc/sys/kernel/sched_autogroup_enabled", "0");
	CHECK_ERRNO(sched_setscheduler(writer, SCHED_IDLE, &(struct sched_param) { }), 0);

	return writer;
}

/* Start tasks that compute. Return: the child whose end stops them. */
pid_t start_busy_tasks(int count)
{
	pid_t busy = start_child();

	while (!busy && --count && fork())
		;
	/* An empty loop would take the same virtual time, but is far slower to emulate. */
	while (!busy)
		asm volatile(".rept 200; nop; .endr");
	sleep_ms(20);

	return busy;
}

/* The display is then locked for seconds at a time. Return: as for start_busy_tasks(). */
pid_t start_stuck_writer(struct display *d, int busy_tasks)
{
	start_idle_writer(d, "㎯", "\033[999b", "");
	return start_busy_tasks(busy_tasks);
}
