// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one thread of control that makes the glass match the picture.
 *
 * A pass copies the screen as it is now, so frames never queue up, and a
 * writer waits for that copy at most.
 */

#include <linux/jiffies.h>

#include "core.h"

/* Cleared text stays for one to two of these, a fraction of the 150 ms that glass needs to fade. */
#define ST7066_LINGER_MS	30

#define ST7066_RETRY_MS		200
#define ST7066_LIGHT_RETRY_MS	1000
#define ST7066_FLASH_MS		4000	/* as long as charlcd's */

/* A controller that has just got power ignores a refresh for 40 ms; the rest is for rounding. */
#define ST7066_SLACK_MS		60

#define ST7066_NEVER		U64_MAX

/**
 * struct st7066_pass - what one pass knows besides the screen
 * @now: when it began
 * @next: when the next is due if nobody writes
 * @asked: the requests that it answers
 * @sync: some of those are still waiting
 * @refresh_interval_ms: the attribute
 * @backlight_timeout_ms: the attribute
 */
struct st7066_pass {
	u64 now;
	u64 next;
	unsigned long asked;
	bool sync;
	unsigned int refresh_interval_ms;
	unsigned int backlight_timeout_ms;
};

/* Return: whether @when is still to come, in which case there will be a pass by then. */
static bool st7066_await(struct st7066_pass *pass, u64 when)
{
	if (when <= pass->now)
		return false;

	pass->next = min(pass->next, when);
	return true;
}

static u64 st7066_after(u64 since, unsigned int ms)
{
	return since + msecs_to_jiffies(ms);
}

/*
 * A fault just after one refresh began must be mended by the time the interval
 * is over. That leaves the interval less the pass itself, which can grow with
 * the picture, and less the eighth by which the timer wheel can be late.
 */
static u64 st7066_check_due(const struct st7066_flusher *flusher, const struct st7066_pass *pass)
{
	u64 interval = msecs_to_jiffies(pass->refresh_interval_ms);
	u64 spent = st7066_after((interval >> 2) + 2 * flusher->check_took, ST7066_SLACK_MS);

	if (flusher->effort >= ST7066_RECOVER)
		return st7066_after(flusher->checked + flusher->check_took, ST7066_RETRY_MS);
	if (!interval)
		return ST7066_NEVER;

	/* However short the interval, the bus gets a rest. */
	return flusher->checked + max(interval - min(spent, interval),
				      flusher->check_took + (interval >> 2));
}

static void st7066_take_screen(struct st7066 *lcd, struct st7066_pass *pass)
{
	struct st7066_flusher *flusher = &lcd->flusher;
	struct st7066_screen *screen = &lcd->screen;

	guard(mutex)(&lcd->lock);

	pass->asked = lcd->asked;
	pass->sync = lcd->asked != lcd->answered;
	pass->refresh_interval_ms = lcd->refresh_interval_ms;
	pass->backlight_timeout_ms = lcd->backlight_timeout_ms;

	if (screen->lingering && pass->now > st7066_after(flusher->aged, ST7066_LINGER_MS)) {
		st7066_screen_expire(screen, false);
		flusher->aged = pass->now;
	}
	if (screen->lingering)
		st7066_await(pass, st7066_after(flusher->aged, ST7066_LINGER_MS) + 1);

	if (screen->requests & ST7066_REQUEST_WAKE)
		flusher->active = pass->now;
	if (screen->requests & (ST7066_REQUEST_WAKE | ST7066_REQUEST_FLASH))
		flusher->unblank = true;

	flusher->screen = *screen;
	screen->requests = 0;
}

static bool st7066_wants_light(struct st7066_flusher *flusher, struct st7066_pass *pass)
{
	if (flusher->screen.requests & ST7066_REQUEST_FLASH)
		flusher->flashed = pass->now;
	if (st7066_await(pass, st7066_after(flusher->flashed, ST7066_FLASH_MS)))
		return true;

	if (!(flusher->screen.modes & ST7066_MODE_LIGHT))
		return false;

	return !pass->backlight_timeout_ms ||
	       st7066_await(pass, st7066_after(flusher->active, pass->backlight_timeout_ms) + 1);
}

static void st7066_light(struct st7066_flusher *flusher, struct st7066_pass *pass,
			 enum st7066_effort effort, bool light)
{
	struct st7066_backlight *backlight = &flusher->backlight;

	if (light != backlight->on || effort != ST7066_UPDATE || flusher->unblank ||
	    (backlight->error && pass->now >= flusher->light_retry)) {
		st7066_backlight_set(backlight, light, flusher->unblank);
		flusher->unblank = false;
		flusher->light_retry = st7066_after(pass->now, ST7066_LIGHT_RETRY_MS);
	}
	if (backlight->error)
		st7066_await(pass, flusher->light_retry);
}

static int st7066_show(struct st7066 *lcd, struct st7066_pass *pass, enum st7066_effort effort,
		       bool light)
{
	struct st7066_flusher *flusher = &lcd->flusher;
	int err = 0;

	/* No line may be driven while the module has no supply. */
	if (effort >= ST7066_RECOVER && st7066_power_on(&lcd->power))
		err = -ST7066_ENOPOWER;
	if (!err)
		err = st7066_link_show(&flusher->link, flusher->renderer.want, effort);
	if (!err)
		st7066_light(flusher, pass, effort, light);
	if (pass->sync)
		st7066_sleep_until(flusher->link.bus->ready);

	if (err || effort != ST7066_UPDATE) {
		flusher->checked = pass->now;
		flusher->check_took = get_jiffies_64() - pass->now;
	}

	flusher->refreshes += effort != ST7066_UPDATE;
	flusher->errors += !!err;
	flusher->effort = err ? ST7066_RECOVER : ST7066_UPDATE;

	return err;
}

/* Only changes are logged, or an unplugged display would fill the log for years. */
static void st7066_report(struct st7066 *lcd, int err)
{
	struct device *dev = lcd->bus->dev;

	if (err == lcd->error)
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

static void st7066_finish_pass(struct st7066 *lcd, const struct st7066_pass *pass, int err)
{
	u64 now = get_jiffies_64();

	guard(mutex)(&lcd->lock);

	lcd->error = err;
	lcd->answered = pass->asked;
	if (pass->sync)
		wake_up_all(&lcd->waiters);

	/* This does nothing if a writer has asked for a pass in the meantime. */
	if (lcd->running && pass->next != ST7066_NEVER)
		queue_delayed_work(system_highpri_wq, &lcd->flusher.work,
				   pass->next - min(now, pass->next));
}

static void st7066_make_pass(struct work_struct *work)
{
	struct st7066 *lcd = container_of(work, struct st7066, flusher.work.work);
	struct st7066_pass pass = { .now = get_jiffies_64(), .next = ST7066_NEVER };
	struct st7066_flusher *flusher = &lcd->flusher;
	enum st7066_effort effort = flusher->effort;
	int err = lcd->error;
	bool due, light;

	st7066_take_screen(lcd, &pass);
	if (st7066_render(&flusher->renderer, &flusher->screen)) {
		flusher->active = pass.now;
		flusher->frames++;
	}
	light = st7066_wants_light(flusher, &pass);

	due = pass.now >= st7066_check_due(flusher, &pass);
	if (flusher->screen.requests & ST7066_REQUEST_INIT)
		effort = ST7066_START;
	else if (due && effort == ST7066_UPDATE)
		effort = ST7066_REFRESH;

	/* Mere writes do not hasten the retry of a bus that has failed. */
	if (effort != ST7066_RECOVER || due || pass.sync) {
		err = st7066_show(lcd, &pass, effort, light);
		st7066_report(lcd, err);
	}

	pass.next = min(pass.next, st7066_check_due(flusher, &pass));
	st7066_finish_pass(lcd, &pass, err);
}

/* Start a pass now. */
void st7066_flush(struct st7066 *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->running)
		mod_delayed_work(system_highpri_wq, &lcd->flusher.work, 0);
}

static bool st7066_is_answered(struct st7066 *lcd, unsigned long ticket)
{
	return (long)(READ_ONCE(lcd->answered) - ticket) >= 0 || !READ_ONCE(lcd->running);
}

/* Return: 0 once the glass shows everything written so far, or why it does not. */
int st7066_sync(struct st7066 *lcd, bool interruptible)
{
	unsigned long ticket;

	mutex_lock(&lcd->lock);
	st7066_screen_expire(&lcd->screen, true);
	ticket = ++lcd->asked;
	st7066_flush(lcd);
	mutex_unlock(&lcd->lock);

	if (!interruptible)
		wait_event(lcd->waiters, st7066_is_answered(lcd, ticket));
	else if (wait_event_interruptible(lcd->waiters, st7066_is_answered(lcd, ticket)))
		return -ERESTARTSYS;

	guard(mutex)(&lcd->lock);
	return lcd->running ? lcd->error : -ENODEV;
}

void st7066_flusher_init(struct st7066 *lcd)
{
	struct st7066_flusher *flusher = &lcd->flusher;

	flusher->renderer.rom = lcd->config.rom;
	flusher->renderer.wide = lcd->bus->wide;
	flusher->link.bus = lcd->bus;
	flusher->link.allow_read = lcd->config.allow_read;
	INIT_DELAYED_WORK(&flusher->work, st7066_make_pass);
	init_waitqueue_head(&lcd->waiters);
}

void st7066_flusher_start(struct st7066 *lcd)
{
	guard(mutex)(&lcd->lock);

	lcd->flusher.effort = ST7066_START;
	lcd->running = true;
	st7066_flush(lcd);
}

/* Show what has been written, and leave the bus to the caller. */
void st7066_flusher_stop(struct st7066 *lcd)
{
	st7066_sync(lcd, false);

	mutex_lock(&lcd->lock);
	lcd->running = false;
	mutex_unlock(&lcd->lock);
	wake_up_all(&lcd->waiters);

	cancel_delayed_work_sync(&lcd->flusher.work);
}
