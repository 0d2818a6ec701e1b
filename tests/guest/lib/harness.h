/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef HARNESS_H
#define HARNESS_H

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>
#include <unistd.h>

#define LENGTH(array)	((int)(sizeof(array) / sizeof(*(array))))

#define FOR_EACH(item, array) \
	for (__auto_type item = (array); (item) < (array) + LENGTH(array); (item)++)

/* What a test needs besides the driver. Without it, the test is skipped. */
#define ANY		0
#define CHARLCD		1
#define NO_CHARLCD	2
#define FAST_KERNEL	4	/* no sanitizers to stretch its timing */
#define OVERLAYS	8	/* device tree overlays at run time */
#define FINE_TIMERS	16	/* a sleep can be shorter than a tick */
#define REGULATORS	32
#define SUSPEND		64
#define I2C_GPIO	128
#define SAFE_REFUSAL	256	/* a failed charlcd_register() leaves no timer in freed memory */
#define FINE_CLOCK	512	/* unlike a Pi Zero's, which counts whole microseconds */
#define MCP230XX	1024
#define GPIO_LEDS	2048
#define NO_RT		4096	/* not PREEMPT_RT, whose mutexes wake waiters by priority */
#define UDEV		8192	/* the real one, running */
#define NETWORK		16384	/* TCP sockets, which the debug kernel leaves out */

struct test {
	const char *suite;
	const char *name;
	int needs;
	void (*run)(void);
	struct test *next;
};

#pragma GCC diagnostic ignored "-Wformat-zero-length"

/* Tests run in the order in which they are written. */
#define TEST(suite, name, needs)						\
	static void suite##_##name(void);					\
	[[gnu::constructor]] static void add_##suite##_##name(void)		\
	{									\
		static struct test test = { #suite, #name, needs, suite##_##name };	\
		add_test(&test);						\
	}									\
	static void suite##_##name(void)

#define CHECK(condition)	check_range(__FILE__, __LINE__, #condition, !!(condition), 1, 1)
#define CHECK_EQ(value, want)	check_equal(__FILE__, __LINE__, #value, value, want)
#define CHECK_IN(value, lo, hi)	check_range(__FILE__, __LINE__, #value, value, lo, hi)
#define CHECK_STR(value, want)	check_string(__FILE__, __LINE__, value, want)
#define CHECK_HAS(value, part)	check_contains(__FILE__, __LINE__, value, part)
#define CHECK_ERRNO(call, want)	check_equal(__FILE__, __LINE__, #call, (call) < 0 ? errno : 0, want)

void add_test(struct test *test);
void check_range(const char *file, int line, const char *what, int64_t value, int64_t lo,
		 int64_t hi);
void check_equal(const char *file, int line, const char *what, int64_t value, int64_t want);
void check_string(const char *file, int line, const char *value, const char *want);
void check_contains(const char *file, int line, const char *value, const char *part);
[[gnu::noreturn, gnu::format(printf, 1, 2)]] void fail(const char *format, ...);
[[gnu::format(printf, 1, 2)]] void note(const char *format, ...);
[[gnu::format(printf, 1, 2)]] void context(const char *format, ...);
[[gnu::format(printf, 1, 2)]] const char *text(const char *format, ...);

bool has(int needs);
long setting(const char *name, long otherwise);
int64_t now_ns(void);
void sleep_ms(int64_t ms);
void interrupt_after(int us, bool repeat);
uint32_t below(unsigned int *seed, uint32_t limit);

int try_store(const char *path, const char *value);
void store(const char *path, const char *value);
const char *fetch(const char *path);
bool exists(const char *path);
void shell(const char *command);
int logged(const char *words);

/* A child is killed at the end of its test. start_child() returns 0 in the child. */
pid_t start_child(void);
void stop_child(pid_t pid);
void set_realtime(void);

#endif
