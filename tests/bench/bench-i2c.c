// SPDX-License-Identifier: GPL-2.0-only
/*
 * A 20x4 on a simulated backpack: both kernel drivers, and LCDproc's through i2c-dev.
 */

#include <arpa/inet.h>

#include "../guest/lib/boards.h"
#include "bench.h"

#define I2C_FRAMES	10

static void bench_i2c(const char *name, const char *node, const char *board)
{
	struct subject s = begin(node, board, strcmp(name, "plate") ? BIG : PLATE ";" BIG,
				 "/dev/lcd");

	s.rest_ms = 500;
	report_cost(&s, name, FULL, I2C_FRAMES);
	if (!strcmp(name, "5us"))
		report_cpu_left(&s, name);
	end(&s);
}

TEST(bench, kernel_drivers_on_i2c, CHARLCD | FAST_KERNEL)
{
	bench_i2c("expander", "intree-expander", "i2c-expander");
	bench_i2c("expander", "lcd-expander", "i2c-expander");
	bench_i2c("plate", "intree-plate", "i2c-plate");
	bench_i2c("plate", "lcd-plate", "i2c-plate");
	bench_i2c("100k", NULL, "i2c-100k");
	bench_i2c("400k", NULL, "i2c-400k");
	bench_i2c("1m", NULL, "i2c-1m");
	bench_i2c("5us", NULL, "pins-5us");
	bench_i2c("2us", NULL, "pins-2us");
}

static int to_widgets(const char *want, char *input)
{
	int len = 0;

	for (int y = 0; y < 4; y++)
		len += sprintf(input + len, "widget_set s r%d 1 %d {%.20s}\n", y, y + 1,
			       want + 21 * y);

	return len;
}

/* The usual pin map, with the settings that cost LCDd least */
static void start_lcdd(struct display *d)
{
	FILE *conf = fopen("/tmp/conf", "w");

	fprintf(conf, "[server]\nDriverPath=/usr/lib/lcdproc/\nDriver=hd44780\nServerScreen=no\n"
		"[hd44780]\nConnectionType=i2c\nDevice=/dev/i2c-%d\nPort=0x27\nSize=20x4\n"
		"DelayBus=no\nCharMap=none\nBacklight=yes\n"
		"i2c_line_RS=0x01\ni2c_line_RW=0x02\ni2c_line_EN=0x04\ni2c_line_BL=0x08\n"
		"i2c_line_D4=0x10\ni2c_line_D5=0x20\ni2c_line_D6=0x40\ni2c_line_D7=0x80\n",
		atoi(d->device));
	fclose(conf);

	shell("ifconfig lo up");
	start("exec /usr/bin/LCDd -f -c /tmp/conf -u root");
	sleep_ms(2000);
}

static int connect_to_lcdd(void)
{
	struct sockaddr_in server = { AF_INET, htons(13666), { htonl(INADDR_LOOPBACK) } };
	int fd = socket(AF_INET, SOCK_STREAM, 0);

	CHECK_ERRNO(connect(fd, (struct sockaddr *)&server, sizeof(server)), 0);
	put(fd, "hello\nscreen_add s\nscreen_set s -heartbeat off\n");
	for (int y = 0; y < 4; y++)
		put(fd, text("widget_add s r%d string\n", y));
	sleep_ms(2000);

	return fd;
}

/*
 * LCDd gives Clear Display 1.6 ms and the bus adds 0.4, which is too short for a slow
 * controller: that drops a nibble and stays out of step. So it gets a typical one.
 */
TEST(bench, lcdd, FAST_KERNEL)
{
	static const char * const names[] = { SIM_VIOLATION_NAMES };
	struct subject s = { "LCDd", wire(NULL, "i2c-100k", BIG "; khz 270; slow 0") };

	sleep_ms(50);
	start_lcdd(s.d);
	s.fd = connect_to_lcdd();
	s.translate = to_widgets;
	for (int i = 0; i < SIM_VIOLATIONS; i++)
		if (look(s.d)->counts.violations[i])
			note("LCDd's start breaks %s %u times", names[i],
			     look(s.d)->counts.violations[i]);
	sim(s.d, "zero");

	/* Not a multiple of its eighth of a second, so frames arrive in every phase of that. */
	s.rest_ms = 507;
	report_cost(&s, "100k", FULL, 4 * I2C_FRAMES);
	close(s.fd);
}
