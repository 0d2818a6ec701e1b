// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lists of overlay parameters.
 */

#include <limits.h>
#include <sys/param.h>

#include "machine/params.h"

/* Longer than any parameter's name */
#define NAME_MAX_LEN	32

#define SWITCH_WORDS	"on off yes no y n true false"

/* What tutorials and other libraries call some parameters */
static const struct {
	const char *name;
	const char *guesses;
} synonyms[] = {
	{ "addr", "address i2c_addr i2c_address" },
	{ "display_height", "height rows lines" },
	{ "display_width", "width cols columns" },
	{ "pin_bl", "backlight light pin_backlight" },
	{ "pin_en", "e enable pin_e" },
	{ "rom", "charmap charset" },
};

/* The parameters that take a number. Any other but rom and i2c-path is a switch. */
static const struct {
	const char *prefix;
	long min;
	long max;
	const char *wanted;
} numbers[] = {
	{ "addr", 0x08, 0x77, "an address from 0x08 to 0x77" },
	{ "clock_frequency", 50000, 410000, "a number from 50000 to 410000" },
	{ "display_height", 1, 4, "a number from 1 to 4" },
	{ "display_width", 1, 80, "a number from 1 to 80" },
	{ "glyph_slots", 0, 8, "a number from 0 to 8" },
	{ "i2c_frequency", 1, INT_MAX, "a number of hertz" },
	{ "pin_", 0, INT_MAX, "a number" },
};

static const char *next_param(const char *params)
{
	params += strcspn(params, ",");

	return params + !!*params;
}

static const char *name_of(const char *param)
{
	return text("%.*s", (int)strcspn(param, "=,"), param);
}

static bool is_any_case_of(const char *word, const char *list)
{
	return strcasestr(text(" %s ", list), text(" %s ", word));
}

/* @value is that of a switch, or NULL if it was not given. */
bool is_on(const char *value)
{
	return value && *value && !is_any_case_of(value, "n no off false") &&
	       parse_number(value, 0, 0, 0) != 0;
}

bool is_second(const char *params)
{
	return is_on(find_param(params, "second"));
}

bool on_one_bus(const char *params, const char *others)
{
	return !strcmp(find_param(params, "i2c-path") ?: "", find_param(others, "i2c-path") ?: "");
}

/* Return: the last value that @params gives @name, "on" if it stands alone, or NULL. */
const char *find_param(const char *params, const char *name)
{
	const char *found = NULL;

	for (; *params; params = next_param(params))
		if (strcspn(params, "=,") == strlen(name) && has_prefix(params, name))
			found = params + strlen(name);
	if (!found)
		return NULL;

	return *found == '=' ? text("%.*s", (int)strcspn(found + 1, ","), found + 1) : "on";
}

const char *join_params(const char *first, const char *second)
{
	return text("%s%s%s", first, *first && *second ? "," : "", second);
}

const char *param_names(const char *params)
{
	const char *names = "";

	for (; *params; params = next_param(params))
		names = text("%s %s", names, name_of(params));

	return names;
}

static const char *filter(const char *params, const char *names, bool keep)
{
	char *kept = allocate(strlen(params) + 2), *end = kept;

	for (; *params; params = next_param(params))
		if (*params != ',' && is_word_of(name_of(params), names) == keep)
			end += sprintf(end, ",%.*s", (int)strcspn(params, ","), params);

	return kept + 1;
}

const char *params_with(const char *params, const char *names)
{
	return filter(params, names, true);
}

const char *params_without(const char *params, const char *names)
{
	return filter(params, names, false);
}

/* Return: how many characters have to be added, removed or changed to make @guess into @name. */
static int edit_distance(const char *guess, const char *name)
{
	int len = strlen(name), row[NAME_MAX_LEN];

	for (int j = 0; j <= len; j++)
		row[j] = j;

	for (int i = 0; guess[i] && i < NAME_MAX_LEN; i++) {
		int diagonal = row[0]++;

		for (int j = 1; j <= len; j++) {
			int changed = diagonal + !!strncasecmp(&guess[i], &name[j - 1], 1);

			diagonal = row[j];
			row[j] = MIN(changed, 1 + MIN(row[j], row[j - 1]));
		}
	}

	return row[len];
}

static const char *nearest_name(const char *guess, const char *names)
{
	int least = 2 * NAME_MAX_LEN;
	const char *nearest = NULL;

	for (int i = 0; i < LENGTH(synonyms); i++)
		if (is_word_of(guess, synonyms[i].guesses) && is_word_of(synonyms[i].name, names))
			return synonyms[i].name;

	for (char *rest = strdupa(names); rest;) {
		const char *name = strsep(&rest, " ");
		int distance = edit_distance(guess, name);

		if (distance && strcasestr(name, guess))
			distance = 1;
		if (*name && distance < least) {
			nearest = text("%s", name);
			least = distance;
		}
	}

	return nearest;
}

/* Return: those of @params that are among @names, or look like a slip for one. */
const char *params_near(const char *params, const char *names)
{
	const char *near = "";

	for (const char *at = params; *at; at = next_param(at)) {
		const char *name = name_of(at), *nearest = nearest_name(name, names);
		bool is_near = edit_distance(name, nearest) <= (int)strlen(name) / 3;

		for (int i = 0; i < LENGTH(synonyms); i++)
			is_near |= is_word_of(name, synonyms[i].guesses);
		if (is_near)
			near = text("%s %s", near, name);
	}

	return params_with(params, near);
}

static bool is_switch_value(const char *value, enum reader reader)
{
	if (reader == DRIVER)
		return is_any_case_of(value, SWITCH_WORDS " 0 1");

	return is_word_of(value, SWITCH_WORDS " up down") ||
	       parse_number(value, 0, 0, INT_MAX) >= 0;
}

/* Return: what @name takes if @value is not that, or NULL. */
static const char *wanted_value(const char *name, const char *value, enum reader reader)
{
	for (int i = 0; i < LENGTH(numbers); i++)
		if (has_prefix(name, numbers[i].prefix))
			return parse_number(value, 0, numbers[i].min, numbers[i].max) < 0 ?
			       numbers[i].wanted : NULL;

	if (!strcmp(name, "rom"))
		return is_any_case_of(value, ROM_NAMES) ? NULL : "one of these: " ROM_NAMES;
	if (!strcmp(name, "i2c-path"))
		return *value && strcmp(value, "on") ? NULL : "the path of a device tree node";

	return is_switch_value(value, reader) ? NULL : "on or off";
}

/* Whether each of @params is one of @names, and has a value of the right kind */
struct fault check_params(const char *params, const char *names, enum reader reader)
{
	for (; *params; params = next_param(params)) {
		const char *name = name_of(params), *wanted;
		const char *param = text("%.*s", (int)strcspn(params, ","), params);

		if (!*param)
			continue;
		if (!*name || !is_word_of(name, names))
			return (struct fault) {
				text("\"%.40s\" is not a parameter of this display.", name),
				text("Did you mean %s?", nearest_name(name, names))
			};

		wanted = wanted_value(name, find_param(param, name), reader);
		if (wanted)
			return (struct fault) {
				text("\"%.40s\" does not have a valid value.", param),
				text("The parameter %s takes %s.", name, wanted)
			};
	}

	return (struct fault) { };
}
