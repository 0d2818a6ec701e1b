// SPDX-License-Identifier: GPL-2.0-only
/*
 * The shipped overlay on the Pi 3's own device tree and GPIO driver, seen
 * through the gpio_value tracepoint.
 */

#include <glob.h>
#include <sys/mount.h>

#include "../lib/rig.h"

#define TRACING	"/sys/kernel/tracing/"

enum { D4 = 6, D5 = 13, D6 = 19, D7 = 26, RS = 20, E = 21, PINS = 54 };

static int first_gpio(void)
{
	glob_t found;
	int base;

	CHECK(!glob("/sys/devices/platform/soc/*.gpio/gpio/gpiochip*/base", 0, NULL, &found));
	base = atoi(fetch(found.gl_pathv[0]));
	globfree(&found);

	return base;
}

TEST(pi3, overlay_drives_the_default_pins, CHARLCD)
{
	int base = first_gpio(), level[PINS] = { }, nibbles = 0, len = 0, fd;
	double last_fall = 0;
	char line[256], bytes[128];
	FILE *trace;

	CHECK_STR(fetch("/sys/class/misc/lcd0/device/of_node/name"), "auxdisplay");
	CHECK(exists("/sys/devices/platform/auxdisplay/of_node/display-width-chars"));
	store("/sys/class/misc/lcd0/refresh_interval_ms", "0");
	fd = open("/dev/lcd0", O_WRONLY);
	store("/dev/lcd", "\f");
	CHECK_ERRNO(fsync(fd), 0);

	/* This moves the address counter away from where the text will go. */
	store("/dev/lcd", "\n0");
	CHECK_ERRNO(fsync(fd), 0);

	CHECK_ERRNO(mount("tracefs", TRACING, "tracefs", 0, NULL), 0);
	store(TRACING "events/gpio/gpio_value/enable", "1");
	store("/dev/lcd", "\033[Hhello");
	CHECK_ERRNO(fsync(fd), 0);
	store(TRACING "events/gpio/gpio_value/enable", "0");
	close(fd);

	trace = fopen(TRACING "trace", "r");
	while (fgets(line, sizeof(line), trace)) {
		char *event = strstr(line, ": gpio_value:");
		int pin, value;
		double when;

		if (!event || sscanf(event, ": gpio_value: %d set %d", &pin, &value) != 2)
			continue;

		*event = 0;
		when = atof(strrchr(line, ' '));
		pin -= base;
		CHECK(pin == D4 || pin == D5 || pin == D6 || pin == D7 || pin == RS || pin == E);
		CHECK(pin == E || !level[E]);
		level[pin] = value;

		if (pin == E && value && nibbles && nibbles % 2 == 0)
			CHECK_IN((when - last_fall) * 1e6, 55, 1000);
		if (pin != E || value)
			continue;

		CHECK_IN(len, 0, 100);
		last_fall = when;
		len += sprintf(bytes + len, "%s%x", nibbles++ % 2 ? "" : level[RS] ? " d" : " i",
			       level[D7] << 3 | level[D6] << 2 | level[D5] << 1 | level[D4]);
	}
	fclose(trace);

	CHECK(len);
	CHECK_STR(bytes, " i80 d68 d65 d6c d6c d6f");
}
