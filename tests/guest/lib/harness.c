// SPDX-License-Identifier: GPL-2.0-only
/*
 * lcdtest NAME...: runs suites or single tests inside the guest, but for any that is
 * named with a '-' before it. Results go to the kernel's log, which keeps their lines
 * whole and in order with the kernel's own.
 */

#include <glob.h>
#include <sched.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>

#include "rig.h"

static struct test *tests, **last = &tests;
static pid_t main_pid, children[16];
static jmp_buf abandon;
static char where[256];
static int log_out, log_in;

void add_test(struct test *test)
{
	*last = test;
	last = &test->next;
}

static const char *format_text(const char *format, va_list args)
{
	static char ring[16][1024];
	static unsigned int next;
	char *out = ring[next++ % LENGTH(ring)];

	vsnprintf(out, sizeof(*ring), format, args);
	return out;
}

/* Return: a string that lasts for the next 15 calls. */
const char *text(const char *format, ...)
{
	const char *out;
	va_list args;

	va_start(args, format);
	out = format_text(format, args);
	va_end(args);

	return out;
}

void note(const char *format, ...)
{
	char line[1000];
	va_list args;
	int len;

	va_start(args, format);
	len = sprintf(line, "<2>lcdtest: %.900s\n", format_text(format, args));
	va_end(args);

	if (write(log_out, line, len) != len)
		abort();
}

/* Names the case at hand, for a failure to mention. */
void context(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	snprintf(where, sizeof(where), "%s", format_text(format, args));
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	note("# %s (%s)", format_text(format, args), where);
	va_end(args);

	if (getpid() != main_pid)
		_exit(1);
	longjmp(abandon, 1);
}

void check_range(const char *file, int line, const char *what, int64_t value, int64_t lo,
		 int64_t hi)
{
	if (value < lo || value > hi)
		fail("%s:%d: %s is %jd, not %s", file, line, what, value,
		     lo == hi ? text("%jd", lo) : text("%jd to %jd", lo, hi));
}

void check_equal(const char *file, int line, const char *what, int64_t value, int64_t want)
{
	check_range(file, line, what, value, want, want);
}

void check_string(const char *file, int line, const char *value, const char *want)
{
	if (strcmp(value, want))
		fail("%s:%d: got \"%s\", not \"%s\"", file, line, value, want);
}

void check_contains(const char *file, int line, const char *value, const char *part)
{
	if (!strstr(value, part))
		fail("%s:%d: \"%s\" is not in \"%s\"", file, line, part, value);
}

static bool clock_is_fine(void)
{
	int64_t start = now_ns();

	for (int i = 0; i < 100; i++)
		if ((now_ns() - start) % 1000)
			return true;

	return false;
}

bool has(int needs)
{
	struct timespec tick;
	int has = exists("/sys/module/charlcd") ? CHARLCD : NO_CHARLCD;

	clock_getres(CLOCK_MONOTONIC, &tick);
	has |= tick.tv_nsec <= 1000 ? FINE_TIMERS : 0;
	has |= clock_is_fine() ? FINE_CLOCK : 0;
	has |= exists("/proc/lockdep") ? 0 : FAST_KERNEL;
	has |= exists("/sys/kernel/debug/lcdsim/apply") ? OVERLAYS : 0;
	has |= exists("/sys/class/regulator") ? REGULATORS : 0;
	has |= exists("/sys/module/suspend/parameters/pm_test_delay") ? SUSPEND : 0;
	has |= exists("/sys/bus/platform/drivers/i2c-gpio") ? I2C_GPIO : 0;
	has |= exists("/sys/bus/i2c/drivers/mcp230xx") ? MCP230XX : 0;
	has |= exists("/sys/bus/platform/drivers/leds-gpio") ? GPIO_LEDS : 0;
	has |= exists("/sys/kernel/realtime") ? 0 : NO_RT;
	has |= exists("/run/udev/control") ? UDEV : 0;
	has |= exists("/proc/net/tcp") ? NETWORK : 0;
	has |= setting("charlcd_leaks_timer", 0) ? 0 : SAFE_REFUSAL;

	return !(needs & ~has);
}

/* From the kernel's command line */
long setting(const char *name, long otherwise)
{
	return getenv(name) ? atol(getenv(name)) : otherwise;
}

int64_t now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

void sleep_ms(int64_t ms)
{
	struct timespec left = { ms / 1000, ms % 1000 * 1000000 };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

static void ignore(int signal)
{
}

/* A signal that only interrupts system calls. 0 calls it off. */
void interrupt_after(int us, bool repeat)
{
	const struct itimerval timer = { { 0, repeat ? us : 0 }, { 0, us } };
	const struct sigaction action = { .sa_handler = ignore };

	sigaction(SIGALRM, &action, NULL);
	setitimer(ITIMER_REAL, &timer, NULL);
}

uint32_t below(unsigned int *seed, uint32_t limit)
{
	return rand_r(seed) % limit;
}

/* Return: 0 or an errno. */
int try_store(const char *path, const char *value)
{
	int fd = open(path, O_WRONLY), err;

	if (fd < 0)
		return errno;

	err = write(fd, value, strlen(value)) < 0 ? errno : 0;
	close(fd);

	return err;
}

void store(const char *path, const char *value)
{
	int err = try_store(path, value);

	if (err)
		fail("writing \"%s\" to %s: %s", value, path, strerror(err));
}

const char *fetch(const char *path)
{
	int fd = open(path, O_RDONLY);
	char buf[1000];
	int len = read(fd, buf, sizeof(buf));

	if (len < 0)
		fail("cannot read %s", path);
	close(fd);

	return text("%.*s", len, buf);
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

void shell(const char *command)
{
	int status = system(command);

	if (status)
		fail("status %#x from: %s", status, command);
}

/* Return: how many lines with @words the kernel has logged since the last call, in this test. */
int logged(const char *words)
{
	char record[2048];
	int count = 0, len;

	while ((len = read(log_in, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		record[len > 0 ? len : 0] = 0;
		record[strcspn(record, "\n")] = 0;
		count += strstr(record, words) && !strstr(record, "lcdtest");
	}

	return count;
}

pid_t start_child(void)
{
	FOR_EACH(child, children) {
		if (*child)
			continue;

		*child = fork();
		CHECK(*child >= 0);
		if (!*child)
			setsid();
		return *child;
	}

	fail("too many children");
}

static int reap(pid_t *child)
{
	int status;

	kill(-*child, SIGKILL);
	kill(*child, SIGKILL);
	waitpid(*child, &status, 0);
	*child = 0;

	return status;
}

/* A child runs until it is stopped, so one that has ended by itself has failed. */
void stop_child(pid_t pid)
{
	FOR_EACH(child, children)
		if (*child == pid)
			CHECK_EQ(reap(child), SIGKILL);
}

/* From now on, this process preempts every normal one. */
void set_realtime(void)
{
	CHECK_ERRNO(sched_setscheduler(0, SCHED_FIFO, &(struct sched_param) { 1 }), 0);
}

/* Print and delete what lcdctl's sanitizers have reported. Return: whether there was nothing. */
static bool has_no_reports(void)
{
	glob_t found;

	if (glob("/reports/*", 0, NULL, &found))
		return true;

	for (size_t i = 0; i < found.gl_pathc; i++) {
		for (char *rest = strdupa(fetch(found.gl_pathv[i])); rest;)
			note("# %s", strsep(&rest, "\n"));
		unlink(found.gl_pathv[i]);
	}
	globfree(&found);

	return false;
}

static bool run(const struct test *test)
{
	static bool passed;

	passed = false;
	context("");
	lseek(log_in, 0, SEEK_END);

	if (!setjmp(abandon)) {
		test->run();
		FOR_EACH(child, children)
			if (*child)
				stop_child(*child);
		detach_all();
		passed = true;
	} else {
		FOR_EACH(child, children)
			if (*child)
				reap(child);
		abandon_all();
	}

	passed &= has_no_reports();
	note("%s %s.%s", passed ? "ok" : "not ok", test->suite, test->name);
	return passed;
}

static bool is_named(const struct test *test, const char *name)
{
	return !strcmp(name, test->suite) || !strcmp(name, text("%s.%s", test->suite, test->name));
}

static bool is_left_out(const struct test *test, char **names)
{
	for (; *names; names++)
		if (**names == '-' && is_named(test, *names + 1))
			return true;

	return false;
}

int main(int argc, char **argv)
{
	bool passed = true;

	main_pid = getpid();
	log_out = open("/dev/kmsg", O_WRONLY);
	log_in = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);

	for (int i = 1; i < argc; i++) {
		bool known = false;

		for (const struct test *test = tests; test; test = test->next) {
			if (!is_named(test, argv[i] + (*argv[i] == '-')))
				continue;

			known = true;
			if (is_left_out(test, argv))
				continue;
			if (has(test->needs))
				passed &= run(test);
			else
				note("skip %s.%s", test->suite, test->name);
		}

		if (!known)
			note("not ok %s: there is no such suite", argv[i]);
		passed &= known;
	}

	return !passed;
}
