// SPDX-License-Identifier: GPL-2.0-only
/*
 * Schedules updates and periodic refreshes of the controllers.
 *
 * Each pass works from a copy of the current picture, so frames never queue up
 * and a writer never waits for the bus. A refresh runs between passes, and makes
 * way for one that is due.
 *
 * A writer asks for a pass with a kick. Whoever wants to wait for that pass also takes a
 * ticket, which is the next value of a counter. A pass covers the tickets that were taken
 * before its copy, and completes them once it has sent that copy or has failed to.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/sched.h>
#include <linux/sched/cputime.h>

#include "base/sleep.h"
#include "display/display.h"

#define ST7066_REFRESH_DEFAULT_MS	5000
#define ST7066_RETRY_MS			200

/*
 * How much earlier than its interval a refresh must end. A controller that has just got
 * power ignores a refresh for 40 ms, and the other 20 ms allow for rounding.
 */
#define ST7066_SLACK_MS			60

/* How long a shutdown waits for a writer to unlock the picture */
#define ST7066_LAST_SYNC_MS		250

static struct st7066 *to_st7066(struct st7066_flusher *flusher)
{
	return container_of(flusher, struct st7066, flusher);
}

/* Return: when the next pass is due; 0 stands for at once, and KTIME_MAX for never. */
static ktime_t st7066_next_pass(struct st7066_flusher *flusher)
{
	ktime_t due = READ_ONCE(flusher->kicked) ? 0 : flusher->next_pass;

	if (st7066_bus_is_stopping(flusher->ctrl.bus))
		return due;

	return max(due, st7066_pacer_earliest(&flusher->pass_pacer));
}

static ktime_t st7066_next_retry(struct st7066_flusher *flusher)
{
	return ktime_add_ms(flusher->refreshed_at + flusher->refresh_time, ST7066_RETRY_MS);
}

/*
 * A fault just after one refresh began must be repaired before the interval is
 * over. So the next refresh starts early by twice its duration, which grows with
 * the picture, and with the passes that come between its steps.
 */
static ktime_t st7066_latest_refresh(struct st7066_flusher *flusher, unsigned int interval_ms)
{
	return ktime_add_ms(flusher->refreshed_at - 2 * flusher->refresh_time,
			    interval_ms - ST7066_SLACK_MS);
}

/* Return: when the next step of a refresh is due. */
static ktime_t st7066_next_refresh(struct st7066_flusher *flusher)
{
	unsigned int interval_ms = st7066_flusher_get_refresh(flusher);
	ktime_t quarter = ms_to_ktime(interval_ms) >> 2;
	ktime_t planned, paced, rested;

	if (st7066_refresh_in_progress(&flusher->refresh))
		return 0;
	if (!interval_ms || flusher->min_mode != ST7066_SYNC_UPDATE ||
	    st7066_bus_is_stopping(flusher->ctrl.bus))
		return KTIME_MAX;

	/* Start a quarter of the interval earlier still, in case a long pass delays the start. */
	planned = st7066_latest_refresh(flusher, interval_ms) - quarter;

	/* Let the pacer delay the refresh, but never beyond the default interval. */
	paced = min(flusher->refresh_pacer.paid_at,
		    st7066_latest_refresh(flusher, ST7066_REFRESH_DEFAULT_MS));

	/* The bus stays free of refreshes for a quarter of the interval, however short that is. */
	rested = flusher->refreshed_at + flusher->refresh_time + quarter;

	return max3(planned, paced, rested);
}

/* Charge @pacer for the CPU time that the thread and the bus have used since the last charge. */
static void st7066_charge(struct st7066_flusher *flusher, struct st7066_pacer *pacer, ktime_t start)
{
	u64 user, system;
	u32 total;

	/* This omits the time since the last tick or sleep, which goes into the next charge. */
	task_cputime_adjusted(current, &user, &system);
	total = user + system + flusher->ctrl.bus->irq_ns;

	st7066_pacer_charge(pacer, start, total - flusher->cpu_ns);
	flusher->cpu_ns = total;
}

/* Only changes are logged, or an unplugged display would fill the log. */
static void st7066_report(struct st7066_flusher *flusher, int err)
{
	struct device *dev = flusher->ctrl.bus->dev;

	if (err == flusher->error)
		return;

	if (!err)
		dev_info_ratelimited(dev, "the display is working again\n");
	else if (err == -ST7066_ENOANSWER)
		dev_warn_ratelimited(dev, "no display answers; will keep trying\n");
	else if (err == -ST7066_ENOPOWER)
		dev_warn_ratelimited(dev, "cannot turn on vdd-supply or pwms; will keep trying\n");
	else if (err == -ETIMEDOUT)
		dev_warn_ratelimited(dev, "the display or its bus stays busy; will keep trying\n");
	else
		dev_warn_ratelimited(dev, "cannot reach the display (%pe); will keep trying\n",
				     ERR_PTR(err));
}

/* Record how the work that began at @start has ended. After an error, the next pass recovers. */
static void st7066_set_result(struct st7066_flusher *flusher, struct st7066_pass *pass,
			      ktime_t start, int err)
{
	if (err || pass->refreshed) {
		flusher->refreshed_at = start;
		flusher->refresh_time = ktime_sub(ktime_get(), start);
		st7066_refresh_cancel(&flusher->refresh);
	}

	pass->error = st7066_bus_note_result(flusher->ctrl.bus, err);
	flusher->refreshes += pass->refreshed;
	flusher->errors += !!err;
	flusher->min_mode = err ? ST7066_SYNC_RECOVER : ST7066_SYNC_UPDATE;
	st7066_report(flusher, err);

	guard(spinlock)(&flusher->lock);
	flusher->error = err;
}

static void st7066_send(struct st7066_flusher *flusher, struct st7066_pass *pass,
			enum st7066_sync_mode mode)
{
	int err;

	pass->initialized = mode >= ST7066_SYNC_RECOVER;
	pass->refreshed = pass->initialized;

	/* No line may be driven while the module has no supply. */
	if (pass->initialized && st7066_power_on(&to_st7066(flusher)->power))
		err = -ST7066_ENOPOWER;
	else
		err = st7066_controller_sync(&flusher->ctrl, flusher->renderer.want, mode);

	st7066_set_result(flusher, pass, pass->now, err);
}

/* This ends each pass and each refresh, while the bus is idle. */
static void st7066_finish_pass(struct st7066_flusher *flusher, struct st7066_pass *pass)
{
	st7066_backlight_update(&to_st7066(flusher)->backlight, pass);
	flusher->screen.requests = 0;
	flusher->next_pass = pass->error ? min(pass->next, st7066_next_retry(flusher)) : pass->next;
}

/* The first half of a pass, which may wait for a writer but does not use the bus */
static void st7066_prepare_pass(struct st7066_flusher *flusher, struct st7066_pass *pass)
{
	struct st7066 *lcd = to_st7066(flusher);

	/*
	 * Take the kick and the tickets before the snapshot, which then includes every write that
	 * came before them.
	 */
	spin_lock(&flusher->lock);
	flusher->kicked = false;
	pass->for_sync = flusher->covered != flusher->requested;
	flusher->covered = flusher->requested;
	spin_unlock(&flusher->lock);

	st7066_snapshot(lcd, pass);
	flusher->renderer.contrast = READ_ONCE(lcd->power.contrast);
	pass->changed = st7066_render(&flusher->renderer, pass->screen);
	flusher->passes++;
	flusher->frames += pass->changed;

	/* Scroll after @changed is set, so that scrolling does not keep the backlight on. */
	if (st7066_scroll(lcd, pass))
		st7066_render(&flusher->renderer, pass->screen);
}

/* The second half of a pass, which uses the bus but does not wait for a writer */
static void st7066_send_pass(struct st7066_flusher *flusher, struct st7066_pass *pass)
{
	enum st7066_sync_mode mode = flusher->min_mode;

	/* Initializing can take half a second, which a shutdown should not have to wait for. */
	if (pass->screen->requests & ST7066_REQUEST_INIT &&
	    !st7066_bus_is_stopping(flusher->ctrl.bus))
		mode = ST7066_SYNC_INIT;

	/* After a failure, send nothing until the next retry, unless a sync is waiting. */
	if (mode != ST7066_SYNC_RECOVER || !ktime_before(pass->now, st7066_next_retry(flusher)) ||
	    flusher->covered != flusher->completed)
		st7066_send(flusher, pass, mode);

	st7066_finish_pass(flusher, pass);
	st7066_charge(flusher, &flusher->pass_pacer, pass->now);
}

/* Run steps of a refresh until it ends, or until a pass is due and @turn_end has come. */
static void st7066_do_refresh(struct st7066_flusher *flusher, ktime_t now, ktime_t turn_end)
{
	struct st7066_refresh *refresh = &flusher->refresh;
	int err;

	if (!st7066_refresh_in_progress(refresh)) {
		flusher->refreshed_at = now;
		flusher->refresh_pacer = (struct st7066_pacer) { };
	}

	do {
		err = st7066_refresh_step(refresh, &flusher->ctrl, flusher->renderer.want);
		cond_resched();
	} while (st7066_refresh_in_progress(refresh) && READ_ONCE(flusher->running) &&
		 ktime_before(ktime_get(), max(st7066_next_pass(flusher), turn_end)));

	if (!st7066_refresh_in_progress(refresh)) {
		struct st7066_pass pass = {
			.now = ktime_get(),
			.next = flusher->next_pass,
			.screen = &flusher->screen,
			.refreshed = true,
		};

		st7066_set_result(flusher, &pass, flusher->refreshed_at, err);
		st7066_finish_pass(flusher, &pass);
	}

	st7066_charge(flusher, &flusher->refresh_pacer, now);
}

/* A refresh hides the cursor, so the glass is not up to date until that has ended too. */
static void st7066_wake_waiters(struct st7066_flusher *flusher)
{
	if (flusher->completed == flusher->covered || st7066_refresh_in_progress(&flusher->refresh))
		return;

	st7066_sleep_until(flusher->ctrl.bus->ready);

	spin_lock(&flusher->lock);
	flusher->completed = flusher->covered;
	spin_unlock(&flusher->lock);

	wake_up_all(&flusher->waiters);
}

/*
 * Return: for how long the refresh may keep the bus after a pass that lasted @took.
 *
 * The refresh gets as much time as the pass, so that a busy writer cannot starve it. But
 * it gets no more than earlier passes have taken from it, so that a single large frame
 * does not delay the next write.
 */
static ktime_t st7066_refresh_turn(struct st7066_flusher *flusher, ktime_t took)
{
	ktime_t lost = st7066_refresh_in_progress(&flusher->refresh) ? flusher->refresh_lost : 0;

	flusher->refresh_lost = lost + took;

	return min(took, lost);
}

/* One round of the thread: a pass if one is due, and then steps of a refresh if that is due. */
static void st7066_do_work(struct st7066_flusher *flusher, ktime_t start)
{
	bool pass_is_due = !ktime_before(start, st7066_next_pass(flusher));
	struct st7066_pass pass = {
		.now = start,
		.next = KTIME_MAX,
		.screen = &flusher->screen,
		.error = flusher->error,
	};
	ktime_t now = start;

	if (pass_is_due)
		st7066_prepare_pass(flusher, &pass);

	guard(mutex)(&flusher->bus_lock);

	if (!READ_ONCE(flusher->running))
		return;

	if (pass_is_due) {
		st7066_send_pass(flusher, &pass);
		now = ktime_get();
	}

	if (!ktime_before(now, st7066_next_refresh(flusher)))
		st7066_do_refresh(flusher, now, now + st7066_refresh_turn(flusher, now - start));

	st7066_wake_waiters(flusher);
}

static int st7066_thread(void *data)
{
	struct st7066_flusher *flusher = data;
	ktime_t now, due;

	for (;;) {
		set_current_state(TASK_IDLE);
		due = READ_ONCE(flusher->running) ?
		      min(st7066_next_pass(flusher), st7066_next_refresh(flusher)) : KTIME_MAX;
		now = ktime_get();

		if (!kthread_should_stop() && ktime_before(now, due)) {
			schedule_hrtimeout(due == KTIME_MAX ? NULL : &due, HRTIMER_MODE_ABS);
			continue;
		}

		__set_current_state(TASK_RUNNING);
		if (kthread_should_stop())
			return 0;

		st7066_do_work(flusher, now);
		cond_resched();
	}
}

/* Ask for a pass as soon as the current one has ended and the pacer allows. */
void st7066_flusher_kick(struct st7066_flusher *flusher)
{
	spin_lock(&flusher->lock);
	if (flusher->running && !flusher->kicked) {
		WRITE_ONCE(flusher->kicked, true);
		wake_up_process(flusher->thread);
	}
	spin_unlock(&flusher->lock);
}

/* Return: -EINPROGRESS until a pass that covers @ticket has ended, and then its result. */
static int st7066_ticket_result(struct st7066_flusher *flusher, unsigned long ticket)
{
	int ret = -EINPROGRESS;

	spin_lock(&flusher->lock);
	if (!flusher->running)
		ret = -ENODEV;
	else if ((long)(flusher->completed - ticket) >= 0)
		ret = flusher->error;
	spin_unlock(&flusher->lock);

	return ret;
}

/* Ask for a pass. Return: its ticket. */
static unsigned long st7066_take_ticket(struct st7066_flusher *flusher)
{
	unsigned long ticket;

	spin_lock(&flusher->lock);
	ticket = ++flusher->requested;
	spin_unlock(&flusher->lock);
	st7066_flusher_kick(flusher);

	return ticket;
}

/* Return: 0 once the glass shows the picture as it is now, or why it does not. */
int st7066_flusher_sync(struct st7066_flusher *flusher, bool interruptible)
{
	unsigned long ticket = st7066_take_ticket(flusher);

	if (!interruptible)
		wait_event(flusher->waiters, st7066_ticket_result(flusher, ticket) != -EINPROGRESS);
	else if (wait_event_interruptible(flusher->waiters,
					  st7066_ticket_result(flusher, ticket) != -EINPROGRESS))
		return -ERESTARTSYS;

	return st7066_ticket_result(flusher, ticket);
}

/*
 * Prepare for st7066_flusher_stop(), so that a sync no longer waits for the pacer, or for
 * more than one failure of the bus.
 */
void st7066_flusher_hurry(struct st7066_flusher *flusher)
{
	st7066_bus_set_stopping(flusher->ctrl.bus, true);

	/* A kick does not wake a thread that was kicked before and is waiting for the pacer. */
	wake_up_process(flusher->thread);
}

/* The sync for a shutdown. It waits for a slow bus, but not for a stuck writer. */
void st7066_flusher_last_sync(struct st7066_flusher *flusher)
{
	unsigned long ticket = st7066_take_ticket(flusher);
	bool done;

	do {
		done = wait_event_timeout(flusher->waiters,
					  st7066_ticket_result(flusher, ticket) != -EINPROGRESS,
					  msecs_to_jiffies(ST7066_LAST_SYNC_MS));
	} while (!done && mutex_is_locked(&flusher->bus_lock));
}

unsigned int st7066_flusher_get_refresh(struct st7066_flusher *flusher)
{
	return READ_ONCE(flusher->refresh_ms);
}

void st7066_flusher_set_refresh(struct st7066_flusher *flusher, unsigned int ms)
{
	WRITE_ONCE(flusher->refresh_ms, ms);
	st7066_flusher_kick(flusher);
}

static void st7066_set_running(struct st7066_flusher *flusher, bool running)
{
	spin_lock(&flusher->lock);
	WRITE_ONCE(flusher->running, running);
	spin_unlock(&flusher->lock);
}

/* The first pass initializes the controllers. */
void st7066_flusher_start(struct st7066_flusher *flusher)
{
	guard(mutex)(&flusher->bus_lock);

	st7066_bus_set_stopping(flusher->ctrl.bus, false);
	flusher->min_mode = ST7066_SYNC_INIT;
	flusher->next_pass = 0;
	st7066_refresh_cancel(&flusher->refresh);
	st7066_set_running(flusher, true);
	wake_up_process(flusher->thread);
}

/* Wait until the thread has left the bus. The caller may then use the bus itself. */
void st7066_flusher_stop(struct st7066_flusher *flusher)
{
	st7066_set_running(flusher, false);
	wake_up_all(&flusher->waiters);

	mutex_lock(&flusher->bus_lock);
	mutex_unlock(&flusher->bus_lock);
}

/* The flusher must be stopped. */
void st7066_flusher_display_off(struct st7066_flusher *flusher)
{
	if (!flusher->error)
		st7066_controller_display_off(&flusher->ctrl);
}

/* Send a state for each controller. The flusher must be stopped. */
void st7066_flusher_show(struct st7066_flusher *flusher, const struct st7066_state *want)
{
	if (!flusher->error)
		st7066_controller_sync(&flusher->ctrl, want, flusher->min_mode);
}

static void st7066_end_thread(void *thread)
{
	kthread_stop(thread);
}

/* Call this once the configuration has been read. The flusher starts out stopped. */
int devm_st7066_flusher_init(struct st7066 *lcd)
{
	struct st7066_flusher *flusher = &lcd->flusher;
	const struct st7066_config *config = &lcd->config;
	struct st7066_bus *bus = lcd->bus;

	flusher->refresh_ms = ST7066_REFRESH_DEFAULT_MS;
	flusher->ctrl.geo = &config->geo;
	flusher->ctrl.bus = bus;
	flusher->ctrl.variant = config->variant;
	flusher->ctrl.allow_read = config->allow_read;
	init_waitqueue_head(&flusher->waiters);
	mutex_init(&flusher->bus_lock);
	spin_lock_init(&flusher->lock);

	flusher->thread = kthread_run(st7066_thread, flusher, "st7066/%s", lcd->name);
	if (IS_ERR(flusher->thread))
		return PTR_ERR(flusher->thread);

	/* A lone write should show at once, even on a busy machine. */
	set_user_nice(flusher->thread, MIN_NICE);

	return devm_add_action_or_reset(bus->dev, st7066_end_thread, flusher->thread);
}

void st7066_flusher_add_counters(struct st7066_flusher *flusher, struct dentry *dir)
{
	debugfs_create_u64("passes", 0444, dir, &flusher->passes);
	debugfs_create_u64("frames", 0444, dir, &flusher->frames);
	debugfs_create_u64("instructions", 0444, dir, &flusher->ctrl.instructions);
	debugfs_create_u64("refreshes", 0444, dir, &flusher->refreshes);
	debugfs_create_u64("repairs", 0444, dir, &flusher->refresh.repairs);
	debugfs_create_u64("errors", 0444, dir, &flusher->errors);
}
