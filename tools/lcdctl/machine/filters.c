// SPDX-License-Identifier: GPL-2.0-only
/*
 * The conditional filters of config.txt, such as [pi5].
 *
 * Only those by model can be judged. The others depend on what the firmware has found at boot,
 * such as a monitor or the level of a pin.
 */

#include "base/util.h"
#include "machine/filters.h"

#define MAKER	"Raspberry Pi "

/* How the name of each model goes on after MAKER. The first row that fits counts. */
static const struct {
	const char *name;
	const char *filters;
} models[] = {
	{ "Model ", "[pi1]" },
	{ "2 ", "[pi2]" },
	{ "3 Model A", "[pi3] [pi3+]" },
	{ "3 Model B Plus", "[pi3] [pi3+]" },
	{ "3 Model B+", "[pi3] [pi3+]" },
	{ "3 ", "[pi3]" },
	{ "400", "[pi4] [pi400]" },
	{ "4 ", "[pi4]" },
	{ "500", "[pi5] [pi500]" },
	{ "5", "[pi5]" },
	{ "Zero 2", "[pi0] [pi0w] [pi02]" },
	{ "Zero W", "[pi0] [pi0w]" },
	{ "Zero", "[pi0]" },
	{ "Compute Module Rev", "[pi1] [cm1]" },
	{ "Compute Module 3 Plus", "[pi3] [pi3+] [cm3+]" },
	{ "Compute Module 3", "[pi3] [cm3]" },
	{ "Compute Module 4S", "[pi4] [cm4s]" },
	{ "Compute Module 4", "[pi4] [cm4]" },
	{ "Compute Module 5", "[pi5] [cm5]" },
};

/* A filter or a model that is newer than the table is uncertain. */
static enum verdict judge_by_model(const char *filter, const char *model)
{
	const char *its_filters = NULL;
	bool is_known = false;

	for (int i = 0; i < LENGTH(models); i++) {
		is_known |= !!strcasestr(models[i].filters, filter);
		if (!its_filters && has_prefix(model, MAKER) &&
		    has_prefix(model + strlen(MAKER), models[i].name))
			its_filters = models[i].filters;
	}
	if (!is_known || !its_filters)
		return UNCERTAIN;

	return strcasestr(its_filters, filter) ? APPLIES : EXCLUDED;
}

static bool is_by_model(const char *name)
{
	return strchr(name, ']') && (!strncasecmp(name, "[pi", 3) || !strncasecmp(name, "[cm", 3) ||
				     has_prefix(name, "[board-type="));
}

/* Return: the filter with the higher verdict. In a tie that is @second, if it has a name. */
struct filter stricter(struct filter first, struct filter second)
{
	return first.verdict > second.verdict || !second.name ? first : second;
}

/* Take in the line @name. @model is that of the device tree, or "" if it is not known. */
void add_filter(struct filters *filters, const char *name, const char *model)
{
	enum verdict verdict = strcasecmp(name, "[none]") ? UNCERTAIN : EXCLUDED;

	if (!strcasecmp(name, "[all]"))
		*filters = (struct filters) { };
	else if (is_by_model(name))
		filters->model = (struct filter) { name, judge_by_model(name, model) };
	else
		filters->other = stricter(filters->other, (struct filter) { name, verdict });
}
