/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "base/util.h"

/* The time of --for infinity */
#define FOREVER	(-1)

/* The flags. A string is NULL, and a number 0, unless it was given. */
struct options {
	const char *display;
	const char *adapter;
	const char *board;
	const char *size;
	const char *rom;
	const char *params;
	const char *config;
	const char *seen;
	int address;
	int row;		/* the row plus 1 */
	int time_ms;
	bool has_time;
	bool keep;
	bool now;
	bool yes;
	bool save;
	bool no_save;
	bool no_test;
	bool remove;
	bool once;
};

/* @args are the arguments that are not flags. */
enum status run_setup(const struct options *options, char **args);
enum status run_doctor(const struct options *options, char **args);
enum status run_detach(const struct options *options, char **args);
enum status run_attach(const struct options *options, char **args);
enum status run_test(const struct options *options, char **args);
enum status run_big(const struct options *options, char **args);
enum status run_bar(const struct options *options, char **args);
enum status run_say(const struct options *options, char **args);
enum status run_backlight(const struct options *options, char **args);
enum status run_clear(const struct options *options, char **args);
enum status run_watch(const struct options *options, char **args);

#endif
